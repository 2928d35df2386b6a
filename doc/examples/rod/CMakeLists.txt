cmake_minimum_required(VERSION 3.18)
project(rod CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
find_package(cswp 1.0 REQUIRED)
add_executable(rod main.cc rod.cc kinematics.cc)
target_link_libraries(rod PRIVATE cswp::cswp)
