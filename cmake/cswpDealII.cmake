# The target cswp::deal_ii: the build of deal.II that cswp was compiled against, with none of its
# optimization or warning flags. deal.II's debug and release libraries cannot be mixed in one
# program, so this does not follow the caller's build type. Needs CSWP_DEAL_II_BUILD.
if(NOT TARGET cswp::deal_ii)
  add_library(cswp::deal_ii INTERFACE IMPORTED GLOBAL)
  if(TARGET dealii::dealii)
    string(TOLOWER ${CSWP_DEAL_II_BUILD} cswp_deal_ii_suffix)
    target_link_libraries(cswp::deal_ii INTERFACE dealii::dealii_${cswp_deal_ii_suffix})
  else()
    if(NOT TARGET ${DEAL_II_TARGET_${CSWP_DEAL_II_BUILD}})
      include(${DEAL_II_TARGET_CONFIG})
    endif()
    target_link_libraries(cswp::deal_ii INTERFACE ${DEAL_II_TARGET_${CSWP_DEAL_II_BUILD}})
    target_include_directories(cswp::deal_ii INTERFACE ${DEAL_II_INCLUDE_DIRS})
    target_compile_definitions(cswp::deal_ii INTERFACE
      ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${CSWP_DEAL_II_BUILD}})
    # A deal.II built for one processor needs its flags in all code that includes it.
    string(REGEX MATCHALL "(^| )-m[^ ]+" cswp_machine_flags "${DEAL_II_CXX_FLAGS}")
    list(TRANSFORM cswp_machine_flags STRIP)
    target_compile_options(cswp::deal_ii INTERFACE ${cswp_machine_flags})
    # And the linker that it chose is much quicker on its libraries than the default one.
    string(REGEX MATCH "-fuse-ld=[a-z]+" cswp_linker "${DEAL_II_LINKER_FLAGS}")
    target_link_options(cswp::deal_ii INTERFACE ${cswp_linker})
  endif()
endif()
