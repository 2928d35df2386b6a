cmake_minimum_required(VERSION 3.18)
project(cantilever Fortran)

find_package(cswp 1.1 REQUIRED)
find_package(OpenMP)
add_executable(cantilever cantilever.f90)
target_link_libraries(cantilever PRIVATE cswp::fortran $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_Fortran>)
