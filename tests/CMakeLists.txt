find_package(Boost 1.74 QUIET COMPONENTS unit_test_framework)
cswp_require(Boost_FOUND "The tests need Boost.Test (libboost-test-dev; in Spack boost+test). "
  "Install it, or pass -DCSWP_BUILD_TESTS=OFF.")
get_filename_component(mpi_folder "${DEAL_II_MPIEXEC}" DIRECTORY)
find_program(CSWP_MPIEXEC NAMES mpiexec mpirun HINTS ${mpi_folder})
cswp_require(CSWP_MPIEXEC "The tests need mpiexec. Pass -DCSWP_MPIEXEC=/its/path, or "
  "-DCSWP_BUILD_TESTS=OFF.")

add_library(cswp_test_support STATIC support/harness.cc support/sections.cc)
cswp_compile_options(cswp_test_support)
target_include_directories(cswp_test_support PUBLIC .)
target_link_libraries(cswp_test_support PUBLIC cswp cswp_internal)
set_source_files_properties(support/harness.cc PROPERTIES COMPILE_DEFINITIONS
  "CSWP_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";CSWP_PROGRAM=\"${PROJECT_BINARY_DIR}/cswp\";CSWP_MPIEXEC=\"${CSWP_MPIEXEC}\"")
add_dependencies(cswp_test_support cswp_program)

add_executable(cswp_benchmark benchmarks/benchmark.cc benchmarks/yardsticks.cc)
cswp_compile_options(cswp_benchmark)
target_link_libraries(cswp_benchmark PRIVATE cswp_test_support)
if(CSWP_HAS_MUMPS)
  set_source_files_properties(benchmarks/yardsticks.cc PROPERTIES COMPILE_DEFINITIONS CSWP_HAS_MUMPS)
endif()

file(GLOB test_sources CONFIGURE_DEPENDS *.cc)
add_executable(cswp_tests ${test_sources} fuzz/parsers.cc fuzz/mutations.cc)
cswp_compile_options(cswp_tests)
# The time goes to the library, and Boost.Test's macros are slow to optimize.
target_compile_options(cswp_tests PRIVATE -O0)
target_compile_definitions(cswp_tests PRIVATE BOOST_TEST_DYN_LINK)
target_link_libraries(cswp_tests PRIVATE cswp_test_support Boost::unit_test_framework)

# MPI keeps memory to the end, which the leak checker would report.
set(environment OPENBLAS_NUM_THREADS=1 ASAN_OPTIONS=detect_leaks=0)

# Those labeled "quick" are also run under the sanitizers.
set(quick_suites materials assembly closed_forms paper invariance mesh_files abaqus_files vtk_and_unv_files names exchange library public_face c_interface solver input waves history_laws handbook recovery drawings fuzz)
foreach(suite ${quick_suites} spaces shapes pressure natural_states combined_loads
    buckling buckling_runs plasticity histories reports meshes paths verdicts command ranks resuming stored_runs)
  add_test(NAME ${suite} COMMAND cswp_tests --run_test=${suite})
  set_tests_properties(${suite} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
set_tests_properties(${quick_suites} PROPERTIES LABELS quick)
set_tests_properties(ranks resuming stored_runs PROPERTIES PROCESSORS 2)

if(CSWP_HAS_GMSH)
  add_executable(cswp_guest guest/guest.cc)
  cswp_compile_options(cswp_guest)
  target_compile_options(cswp_guest PRIVATE -O0)
  target_compile_definitions(cswp_guest PRIVATE BOOST_TEST_DYN_LINK)
  target_link_libraries(cswp_guest PRIVATE cswp_test_support cswp::gmsh Boost::unit_test_framework ${CMAKE_DL_LIBS})
  add_test(NAME guest_with_gmsh_and_mpi COMMAND ${CSWP_MPIEXEC} -n 2 $<TARGET_FILE:cswp_guest> --run_test=a_caller*)
  add_test(NAME guest_without_mpi COMMAND cswp_guest --run_test=mpi_starts*)
  add_test(NAME guest_with_threads COMMAND cswp_guest --run_test=threads*)
  set_tests_properties(guest_with_gmsh_and_mpi guest_without_mpi guest_with_threads PROPERTIES TIMEOUT 300 ENVIRONMENT
    "ASAN_OPTIONS=detect_leaks=0;OMPI_ALLOW_RUN_AS_ROOT=1;OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1;OMPI_MCA_rmaps_base_oversubscribe=1")
endif()

# What users get: these work on an installed copy that has been moved.
set(package_checks install headers manual parameter_files browser debian_package fetch_content api release_1_0 c_and_fortran)
set(package_environment CXX=${CMAKE_CXX_COMPILER} CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER} DEAL_II_DIR=${DEAL_II_PATH})
if(TARGET cswp_python)
  list(APPEND package_checks pip)
  list(APPEND package_environment CSWP_PYTHON=${Python_EXECUTABLE} CSWP_PYTHONDIR=${CSWP_INSTALL_PYTHONDIR})
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest -p no:cacheprovider -ra ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES COST 90 TIMEOUT 1200 ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;CSWP_PROGRAM=${PROJECT_BINARY_DIR}/cswp;CSWP_MPIEXEC=${CSWP_MPIEXEC}")
endif()
foreach(check ${package_checks})
  add_test(NAME ${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check ${check}
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
  set_tests_properties(${check} PROPERTIES SKIP_RETURN_CODE 77 ENVIRONMENT "${package_environment}")
endforeach()
add_test(NAME examples COMMAND cswp_tests --run_test=examples WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed)
set_tests_properties(headers manual parameter_files browser release_1_0 c_and_fortran PROPERTIES FIXTURES_REQUIRED installed)
set_tests_properties(manual PROPERTIES FIXTURES_SETUP built_examples COST 100)
set_tests_properties(examples PROPERTIES FIXTURES_REQUIRED built_examples ENVIRONMENT "${environment}")
set_tests_properties(${package_checks} examples PROPERTIES LABELS package)
# These go through every example, and so need every feature.
find_program(CSWP_GFORTRAN gfortran)
if(NOT CSWP_GFORTRAN)
  set_tests_properties(manual examples PROPERTIES DISABLED ON)
endif()
if(NOT (CSWP_HAS_GMSH AND CSWP_HAS_MUMPS AND CSWP_HAS_SACADO))
  set_tests_properties(headers manual parameter_files debian_package release_1_0 examples PROPERTIES DISABLED ON)
endif()
