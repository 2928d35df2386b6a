cmake_minimum_required(VERSION 3.18)
project(ten_lines CXX)

find_package(cswp 1.0 REQUIRED)
add_executable(ten_lines ten_lines.cc)
target_link_libraries(ten_lines PRIVATE cswp::cswp)
