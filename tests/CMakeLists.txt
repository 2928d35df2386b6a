find_package(Boost 1.74 QUIET COMPONENTS unit_test_framework)
cswp_require(Boost_FOUND "The tests need Boost.Test (libboost-test-dev; in Spack boost+test). "
  "Install it, or pass -DCSWP_BUILD_TESTS=OFF.")
get_filename_component(mpi_folder "${DEAL_II_MPIEXEC}" DIRECTORY)
find_program(CSWP_MPIEXEC NAMES mpiexec mpirun HINTS ${mpi_folder})
cswp_require(CSWP_MPIEXEC "The tests need mpiexec. Pass -DCSWP_MPIEXEC=/its/path, or "
  "-DCSWP_BUILD_TESTS=OFF.")

# Lets Open MPI 4 and 5 run as root, and with more ranks than cores.
set(mpi_environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
list(JOIN mpi_environment " " mpi_environment_text)

add_library(cswp_test_support STATIC support/harness.cc support/sections.cc)
cswp_compile_options(cswp_test_support)
target_include_directories(cswp_test_support PUBLIC .)
target_link_libraries(cswp_test_support PUBLIC cswp cswp_internal)
set_source_files_properties(support/harness.cc PROPERTIES COMPILE_DEFINITIONS
  "CSWP_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";CSWP_PROGRAM=\"${PROJECT_BINARY_DIR}/cswp\";CSWP_MPIEXEC=\"${CSWP_MPIEXEC}\";CSWP_MPI_ENVIRONMENT=\"${mpi_environment_text}\"")
cswp_group_sources(cswp_test_support harness harness)
add_dependencies(cswp_test_support cswp_program)

add_executable(cswp_benchmark benchmarks/benchmark.cc benchmarks/yardsticks.cc)
cswp_compile_options(cswp_benchmark)
target_link_libraries(cswp_benchmark PRIVATE cswp_test_support)
if(CSWP_HAS_MUMPS)
  target_compile_definitions(cswp_benchmark PRIVATE CSWP_HAS_MUMPS)
endif()

# The manual's commands go through every example, and so need every feature.
find_program(CSWP_GFORTRAN gfortran)
set(has_all_features OFF)
set(has_examples OFF)
if(CSWP_HAS_GMSH AND CSWP_HAS_MUMPS AND CSWP_HAS_SACADO AND CSWP_HAS_DXFLIB)
  set(has_all_features ON)
  if(CSWP_GFORTRAN)
    set(has_examples ON)
  endif()
endif()

# A program of Boost.Test. CTest asks it for its suites, and runs each in a process of its own.
function(cswp_add_test_program target)
  add_executable(${target} ${ARGN})
  cswp_compile_options(${target})
  # The time goes to the library, and Boost.Test's macros are slow to optimize.
  target_compile_options(${target} PRIVATE -O0)
  # In a unity build, GCC takes each file for a header, whose fixtures should not be private.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  target_compile_definitions(${target} PRIVATE BOOST_TEST_DYN_LINK)
  target_link_libraries(${target} PRIVATE cswp_test_support Boost::unit_test_framework ${CMAKE_DL_LIBS})
  set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}_suites.cmake)
  file(GENERATE OUTPUT ${script} CONTENT "
    set(program [[$<TARGET_FILE:${target}>]])
    set(mpiexec [[${CSWP_MPIEXEC}]])
    set(mpi_environment ${mpi_environment_text})
    set(has_examples ${has_examples})
    include([[${CMAKE_CURRENT_SOURCE_DIR}/find_suites.cmake]])\n")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${script})
endfunction()

file(GLOB test_sources CONFIGURE_DEPENDS api/*.cc input/*.cc physics/*.cc program/*.cc fuzz/*.cc)
list(FILTER test_sources EXCLUDE REGEX "/libfuzzer\\.cc$")
cswp_add_test_program(cswp_tests support/main.cc ${test_sources})
cswp_group_sources(cswp_tests input mutations optional parsers)
if(CSWP_HAS_GMSH)
  cswp_add_test_program(cswp_guest guest/guest.cc)
  target_link_libraries(cswp_guest PRIVATE cswp::gmsh)
endif()

# What users get: these work on an installed copy that has been moved.
set(package_checks install headers manual parameter_files browser debian_package fetch_content deal_ii_project api release_1_0 release_1_1 figures c_and_fortran)
set(package_environment CXX=${CMAKE_CXX_COMPILER} DEAL_II_DIR=${DEAL_II_PATH} ${mpi_environment})
# Where cswp is built once more, the same flags let the compiler's cache do most of it.
list(APPEND package_environment "CMAKE_ARGS=-DCMAKE_BUILD_TYPE=${CMAKE_BUILD_TYPE} -DCSWP_WARNINGS_AS_ERRORS=${CSWP_WARNINGS_AS_ERRORS}")
if(CCACHE_PROGRAM)
  list(APPEND package_environment CMAKE_CXX_COMPILER_LAUNCHER=${CCACHE_PROGRAM})
endif()
if(TARGET cswp_python)
  list(APPEND package_checks pip)
  list(APPEND package_environment CSWP_PYTHON=${Python_EXECUTABLE} CSWP_PYTHONDIR=${CSWP_INSTALL_PYTHONDIR})
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest -p no:cacheprovider -ra ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES COST 90 TIMEOUT 1200 ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;CSWP_PROGRAM=${PROJECT_BINARY_DIR}/cswp;CSWP_MPIEXEC=${CSWP_MPIEXEC};${mpi_environment}")
endif()
foreach(check ${package_checks})
  add_test(NAME ${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check ${check}
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR})
  set_tests_properties(${check} PROPERTIES SKIP_RETURN_CODE 77 LABELS package ENVIRONMENT "${package_environment}")
endforeach()
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed COST 200)
set_tests_properties(headers manual parameter_files browser deal_ii_project release_1_0 release_1_1 figures c_and_fortran PROPERTIES FIXTURES_REQUIRED installed)
set_tests_properties(manual PROPERTIES FIXTURES_SETUP built_examples COST 100)
if(NOT has_examples)
  set_tests_properties(manual PROPERTIES DISABLED ON)
endif()
if(NOT has_all_features)
  set_tests_properties(headers parameter_files debian_package release_1_0 release_1_1 figures PROPERTIES DISABLED ON)
endif()
