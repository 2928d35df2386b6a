cmake_minimum_required(VERSION 3.18)

# deal.II knows these two build types only.
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, or Debug for deal.II's debug library")
endif()

project(cswp VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "The cross-sectional warping problem for hyperelastic beams")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" cswp_is_top_level)
option(CSWP_BUILD_TESTS "Build the tests and the benchmark" ${cswp_is_top_level})
option(CSWP_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
option(CSWP_SANITIZE "Build with the address and undefined-behavior sanitizers" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/compile_options.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS source/*.cc)
list(FILTER library_sources EXCLUDE REGEX "/app/main\\.cc$")

# Shared, because a linker drops self-registering classes from an archive.
add_library(cswp SHARED ${library_sources})
add_library(cswp::cswp ALIAS cswp)
cswp_compile_options(cswp)
# A minor release may add members to public structs. Sources keep working, but binaries must be
# built again, and the loader says so.
set_target_properties(cswp PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(cswp PUBLIC cxx_std_17)
target_include_directories(cswp
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE source)
target_include_directories(cswp SYSTEM PRIVATE ${GMSH_INCLUDE_DIR} ${MUMPS_INCLUDE_DIR})
target_link_libraries(cswp
  PUBLIC cswp::deal_ii
  PRIVATE Boost::program_options Boost::locale nlohmann_json::nlohmann_json
          ${GMSH_LIBRARY} ${MUMPS_LIBRARY} Threads::Threads ${CMAKE_DL_LIBS})
set_source_files_properties(source/base/version.cc PROPERTIES
  COMPILE_DEFINITIONS CSWP_VERSION="${PROJECT_VERSION}")

add_executable(cswp_program source/app/main.cc)
add_executable(cswp::program ALIAS cswp_program)
cswp_compile_options(cswp_program)
target_include_directories(cswp_program PRIVATE source)
target_link_libraries(cswp_program PRIVATE cswp)
set_target_properties(cswp_program PROPERTIES OUTPUT_NAME cswp EXPORT_NAME program)

include(cmake/install.cmake)

if(CSWP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
