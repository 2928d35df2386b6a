# CTest runs this before each run. It makes a test of each top-level suite or case of `program`,
# which has the label of its source's folder. Labels in the source say the rest:
#   slow       not among the quick tests, which also run with sanitizers, and physics with KLU
#   two_cores  needs both cores of a small machine
#   two_ranks  runs under mpiexec
#   package    needs the examples, as the test of the manual builds them

# MPI keeps memory to the end, which the leak checker would report.
set(environment OPENBLAS_NUM_THREADS=1 ASAN_OPTIONS=detect_leaks=0 ${mpi_environment})
execute_process(COMMAND env ${environment} ${program} --list_content=DOT
  RESULT_VARIABLE failure OUTPUT_VARIABLE graph ERROR_VARIABLE graph)
string(REPLACE ";" "" graph "${graph}")
string(REGEX REPLACE "[][]" " " graph "${graph}")
string(REGEX MATCHALL "label=\"[^\n]*\ntu1 -> " units "${graph}")
if(failure OR NOT units)
  # A test that fails, so that a program which is missing or broken cannot pass unseen.
  get_filename_component(name ${program} NAME)
  add_test(${name}_has_no_suites false)
  set_tests_properties(${name}_has_no_suites PROPERTIES LABELS quick)
  return()
endif()

foreach(unit ${units})
  string(REGEX MATCH "label=\"([^|]+)\\|[^|]*/([^/|]+)/[^/|]+\\.cc" place "${unit}")
  set(name ${CMAKE_MATCH_1})
  set(folder ${CMAKE_MATCH_2})
  set(labels ${folder})
  if(NOT unit MATCHES "@slow")
    list(APPEND labels quick)
  endif()

  if(unit MATCHES "@two_ranks")
    add_test(${name} ${mpiexec} -n 2 ${program} --run_test=${name})
  else()
    add_test(${name} ${program} --run_test=${name})
  endif()
  if(unit MATCHES "@two_")
    set_tests_properties(${name} PROPERTIES PROCESSORS 2)
  endif()
  if(unit MATCHES "@package")
    list(APPEND labels package)
    set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED built_examples)
    if(NOT has_examples)
      set_tests_properties(${name} PROPERTIES DISABLED ON)
    endif()
  endif()
  set_tests_properties(${name} PROPERTIES LABELS "${labels}" ENVIRONMENT "${environment}" TIMEOUT 1500)

  if(labels STREQUAL "physics;quick")
    add_test(${name}_on_klu ${program} --run_test=${name})
    set_tests_properties(${name}_on_klu PROPERTIES LABELS klu TIMEOUT 1500
      ENVIRONMENT "${environment};CSWP_TEST_SOLVER=klu")
  endif()
endforeach()
