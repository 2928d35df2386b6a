find_program(CSWP_MPIEXEC NAMES mpiexec mpirun REQUIRED)

add_library(cswp_test_support STATIC support/harness.cc support/sections.cc)
cswp_compile_options(cswp_test_support)
target_include_directories(cswp_test_support PUBLIC . ../source)
target_link_libraries(cswp_test_support PUBLIC cswp)
set_source_files_properties(support/harness.cc PROPERTIES COMPILE_DEFINITIONS
  "CSWP_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";CSWP_PROGRAM=\"${PROJECT_BINARY_DIR}/cswp\";CSWP_MPIEXEC=\"${CSWP_MPIEXEC}\"")
add_dependencies(cswp_test_support cswp_program)

add_executable(cswp_benchmark benchmarks/benchmark.cc benchmarks/yardsticks.cc)
cswp_compile_options(cswp_benchmark)
target_link_libraries(cswp_benchmark PRIVATE cswp_test_support)
