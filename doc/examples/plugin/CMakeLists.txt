cmake_minimum_required(VERSION 3.18)
project(plugin CXX)

find_package(cswp 1.0 REQUIRED)
add_library(example_plugin MODULE material.cc viscous.cc shape.cc output.cc)
target_link_libraries(example_plugin PRIVATE cswp::cswp)

# The parameter files name the library by a relative path, so they go beside it.
foreach(file plugin.prm relaxation.prm relaxation.csv)
  configure_file(${file} ${file} COPYONLY)
endforeach()
