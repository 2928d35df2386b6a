cmake_minimum_required(VERSION 3.18)
project(step CXX)

find_package(cswp 1.2 REQUIRED)
add_executable(step step.cc)
target_link_libraries(step PRIVATE cswp::cswp)

add_library(step_plugin MODULE law.cc peak_stress.cc)
target_link_libraries(step_plugin PRIVATE cswp::cswp)

# The parameter files name the library by a relative path, so they go beside it.
foreach(file step.prm run.prm)
  configure_file(${file} ${file} COPYONLY)
endforeach()
