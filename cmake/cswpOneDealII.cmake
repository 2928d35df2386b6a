# Stops a project in which one target gets both cswp's build of deal.II and the other one. Such a
# program crashes. deal.II's usual lines lead there, since they default to Debug. It needs
# CMake 3.19; with an older one, the library says the same as it builds a section.

# Sets RESULT to all that TARGET links, directly or not.
function(cswp_find_linked target result)
  get_target_property(open ${target} LINK_LIBRARIES)
  set(linked "")
  string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
  while(open)
    list(POP_FRONT open item)
    # deal.II chooses its library by the build type.
    if(item MATCHES "^\\$<\\$<(NOT:\\$<)?CONFIG:([A-Za-z]+)>>?:(.+)>$")
      string(TOUPPER "${CMAKE_MATCH_2}" named_type)
      if((CMAKE_MATCH_1 AND NOT build_type STREQUAL named_type) OR (NOT CMAKE_MATCH_1 AND build_type STREQUAL named_type))
        set(item ${CMAKE_MATCH_3})
      endif()
    endif()
    if(item MATCHES "^\\$<LINK_ONLY:(.+)>$")
      set(item ${CMAKE_MATCH_1})
    endif()
    list(FIND linked "${item}" place)
    if(place EQUAL -1 AND TARGET "${item}")
      list(APPEND linked ${item})
      get_target_property(further ${item} INTERFACE_LINK_LIBRARIES)
      if(further)
        list(APPEND open ${further})
      endif()
    endif()
  endwhile()
  set(${result} "${linked}" PARENT_SCOPE)
endfunction()

# Checks the targets of FOLDER and those below it. OURS is Debug or Release, and
# OTHER_LIBRARY the target of deal.II's other build.
function(cswp_check_one_deal_ii folder ours other_library)
  get_property(targets DIRECTORY ${folder} PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_target_property(type ${target} TYPE)
    if(NOT type STREQUAL "INTERFACE_LIBRARY")
      cswp_find_linked(${target} linked)
      list(FIND linked cswp::deal_ii our_place)
      list(FIND linked ${other_library} other_place)
      if(our_place GREATER -1 AND other_place GREATER -1)
        string(TOUPPER ${ours} flavor)
        message(SEND_ERROR "The target ${target} would link both of deal.II's libraries, and "
          "crash: cswp uses the ${ours} build, but the target also links ${other_library}. Pass "
          "-DCMAKE_BUILD_TYPE=${ours}, or write deal_ii_setup_target(${target} ${flavor}), or use "
          "a cswp of your build type.")
      endif()
    endif()
  endforeach()
  get_property(folders DIRECTORY ${folder} PROPERTY SUBDIRECTORIES)
  foreach(below ${folders})
    cswp_check_one_deal_ii(${below} ${ours} ${other_library})
  endforeach()
endfunction()

if(DEAL_II_TARGET_DEBUG AND DEAL_II_TARGET_RELEASE AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.19)
  if(CSWP_DEAL_II_BUILD STREQUAL "DEBUG")
    set(cswp_builds "Debug ${DEAL_II_TARGET_RELEASE}")
  else()
    set(cswp_builds "Release ${DEAL_II_TARGET_DEBUG}")
  endif()
  cmake_language(EVAL CODE
    "cmake_language(DEFER CALL cswp_check_one_deal_ii [[${CMAKE_CURRENT_SOURCE_DIR}]] ${cswp_builds})")
endif()
