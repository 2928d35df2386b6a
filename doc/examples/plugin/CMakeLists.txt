cmake_minimum_required(VERSION 3.18)
project(plugin CXX)

find_package(cswp 1.0 REQUIRED)
add_library(example_plugin MODULE material.cc shape.cc output.cc)
target_link_libraries(example_plugin PRIVATE cswp::cswp)

# The parameter file names the library by a relative path, so it goes beside it.
configure_file(plugin.prm plugin.prm COPYONLY)
