# Most of the compile time goes to the libraries' headers, so the files of a folder are compiled as
# one. Their private names must then differ. -DCMAKE_UNITY_BUILD=OFF compiles each file by itself.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

# Groups the sources of TARGET by folder. The further arguments are pairs of a group's name and a
# pattern, for files that go there instead.
function(cswp_group_sources target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cc$")
  foreach(source ${sources})
    get_filename_component(group ${source} DIRECTORY)
    get_filename_component(group "${group}" NAME)
    set(exceptions ${ARGN})
    while(exceptions)
      list(POP_FRONT exceptions name pattern)
      if(source MATCHES "/(${pattern})\\.cc$")
        set(group ${name})
        break()
      endif()
    endwhile()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()
