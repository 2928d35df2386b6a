# The target cswp::deal_ii: the build of deal.II that cswp was compiled against, with none of its
# optimization or warning flags. deal.II's debug and release libraries cannot be mixed in one
# program, so this does not follow the caller's build type. Needs CSWP_DEAL_II_BUILD.
set(cswp_deal_ii_target ${DEAL_II_TARGET_${CSWP_DEAL_II_BUILD}})
if(NOT TARGET ${cswp_deal_ii_target})
  include(${DEAL_II_TARGET_CONFIG})
endif()

# From 9.5 the target has the paths and the definitions, and these variables are empty.
get_property(CSWP_DEAL_II_INCLUDE_DIRS TARGET ${cswp_deal_ii_target} PROPERTY INTERFACE_INCLUDE_DIRECTORIES)
list(APPEND CSWP_DEAL_II_INCLUDE_DIRS ${DEAL_II_INCLUDE_DIRS})

if(NOT TARGET cswp::deal_ii)
  add_library(cswp::deal_ii INTERFACE IMPORTED GLOBAL)
  target_link_libraries(cswp::deal_ii INTERFACE ${cswp_deal_ii_target})
  target_include_directories(cswp::deal_ii INTERFACE ${DEAL_II_INCLUDE_DIRS})
  target_compile_definitions(cswp::deal_ii INTERFACE
    ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${CSWP_DEAL_II_BUILD}})

  # A deal.II built for one processor or one C++ standard needs that in all code that includes it.
  separate_arguments(cswp_flags UNIX_COMMAND "${DEAL_II_CXX_FLAGS} ${DEAL_II_CXX_FLAGS_${CSWP_DEAL_II_BUILD}}")
  foreach(cswp_flag ${cswp_flags})
    if(cswp_flag MATCHES "^-(m|x[A-Z]|fopenmp$)" AND NOT cswp_flag STREQUAL "-mllvm")
      target_compile_options(cswp::deal_ii INTERFACE $<$<COMPILE_LANGUAGE:CXX>:${cswp_flag}>)
    elseif(cswp_flag MATCHES "^-std=(c|gnu)\\+\\+(2[0-9])$")
      target_compile_features(cswp::deal_ii INTERFACE cxx_std_${CMAKE_MATCH_2})
    endif()
  endforeach()
  if(DEAL_II_LINKER_FLAGS MATCHES "-fopenmp( |$)")
    target_link_options(cswp::deal_ii INTERFACE -fopenmp)
  endif()

  # The linker that deal.II chose is much quicker on its libraries than the default one, but its
  # package does not install it.
  if(DEAL_II_LINKER_FLAGS MATCHES "-fuse-ld=[a-z]+")
    set(cswp_flag ${CMAKE_MATCH_0})
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} ${cswp_flag} -Wl,--version
      RESULT_VARIABLE cswp_linker_fails OUTPUT_QUIET ERROR_QUIET)
    if(NOT cswp_linker_fails)
      target_link_options(cswp::deal_ii INTERFACE $<$<LINK_LANGUAGE:CXX>:${cswp_flag}>)
    endif()
  endif()
endif()
