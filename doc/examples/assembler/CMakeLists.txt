cmake_minimum_required(VERSION 3.18)
project(assembler CXX)

find_package(cswp 1.0 REQUIRED)
add_executable(assembler assembler.cc)
target_link_libraries(assembler PRIVATE cswp::cswp)
