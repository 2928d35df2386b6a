cmake_minimum_required(VERSION 3.18)
# Boost is found by its own CMake package.
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)
endif()

# deal.II knows these two build types only.
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, or Debug for deal.II's debug library")
endif()

project(cswp VERSION 1.2.0 LANGUAGES C CXX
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
include(cmake/unity.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS source/*.cc)
list(FILTER library_sources EXCLUDE REGEX "/source/(app/main|python/[a-z_]+)\\.cc$")

# Files for a library that this build lacks.
function(cswp_needs found pattern)
  if(NOT ${found})
    list(FILTER library_sources EXCLUDE REGEX "/(${pattern})\\.cc$")
    set(library_sources ${library_sources} PARENT_SCOPE)
  endif()
endfunction()
cswp_needs(CSWP_HAS_MUMPS "amesos_mumps")
cswp_needs(CSWP_HAS_AMESOS "amesos_klu|epetra_matrix")
cswp_needs(CSWP_HAS_GMSH "gmsh_[a-z_]+")
cswp_needs(CSWP_HAS_DXFLIB "dxf_reader")
if(CSWP_HAS_AMESOS)
  list(FILTER library_sources EXCLUDE REGEX "/amesos2_klu\\.cc$")
endif()
configure_file(source/base/features.h.in generated/base/features.h)

# What our sources need, and the tests that look inside.
add_library(cswp_internal INTERFACE)
target_include_directories(cswp_internal INTERFACE include source ${PROJECT_BINARY_DIR}/generated)
target_include_directories(cswp_internal SYSTEM INTERFACE ${SPECTRA_INCLUDE_DIR})
target_compile_definitions(cswp_internal INTERFACE CSWP_INTERNAL EIGEN_USE_BLAS $<$<NOT:$<CONFIG:Debug>>:EIGEN_NO_DEBUG>)
target_compile_features(cswp_internal INTERFACE cxx_std_17)
target_link_libraries(cswp_internal INTERFACE Eigen3::Eigen nlohmann_json::nlohmann_json Threads::Threads)

# These call Boost's compiled libraries, so they must not see the headers of another Boost, which
# deal.II may have bundled.
set(boost_sources ${PROJECT_SOURCE_DIR}/source/app/command_line.cc ${PROJECT_SOURCE_DIR}/source/base/text_reader.cc)
list(REMOVE_ITEM library_sources ${boost_sources})
add_library(cswp_boost OBJECT ${boost_sources})
cswp_compile_options(cswp_boost)
set_target_properties(cswp_boost PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(cswp_boost PRIVATE cswp_internal Boost::program_options Boost::locale)

# Shared, because a linker drops self-registering classes from an archive.
add_library(cswp SHARED ${library_sources} $<TARGET_OBJECTS:cswp_boost>)
add_library(cswp::cswp ALIAS cswp)
cswp_compile_options(cswp)
# Only few groups read deal.II's headers, and only one depends on which libraries are there.
cswp_group_sources(cswp
  deal_ii_grids "grid_in_reader|plugin_shape|user_triangulation|from_triangulation|point_search|vtu|hdf5|handler_bridge"
  deal_ii_elements "lagrange_space|reference_cell|cell_assembler|pk1_assembler|logarithmic_strain"
  optional "amesos[a-z0-9_]+|epetra_matrix|gmsh_[a-z_]+|dxf_reader|dxf_file|mesh_file|outline_mesher|release_1_0_outline|factorization|work_share|declarations"
  geometry "(outline|mesh)/[a-z_]+"
  app "studies/[a-z_]+"
  output "results/[a-z_]+"
  model "solver/problem|section/[a-z_]+")
# A minor release may add members to public structs. Sources keep working, but binaries must be
# built again, and the loader says so.
set_target_properties(cswp PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(cswp PUBLIC cxx_std_17)
target_include_directories(cswp
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(cswp
  PUBLIC cswp::deal_ii
  PRIVATE $<BUILD_INTERFACE:cswp_internal> Boost::program_options Boost::locale ${CMAKE_DL_LIBS})
if(CSWP_HAS_MUMPS)
  target_link_libraries(cswp PRIVATE cswp::mumps)
endif()
if(CSWP_HAS_GMSH)
  target_link_libraries(cswp PRIVATE cswp::gmsh)
endif()
if(CSWP_HAS_DXFLIB)
  target_link_libraries(cswp PRIVATE cswp::dxflib)
endif()
target_link_options(cswp PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/hidden_symbols.map)
set_source_files_properties(source/base/version.cc PROPERTIES
  COMPILE_DEFINITIONS CSWP_VERSION="${PROJECT_VERSION}" SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(cswp_program source/app/main.cc)
add_executable(cswp::program ALIAS cswp_program)
cswp_compile_options(cswp_program)
target_include_directories(cswp_program PRIVATE source)
target_link_libraries(cswp_program PRIVATE cswp)
set_target_properties(cswp_program PROPERTIES OUTPUT_NAME cswp EXPORT_NAME program)

# For callers in C and Fortran: the library, with nothing of C++ or deal.II.
add_library(cswp_c INTERFACE)
add_library(cswp::c ALIAS cswp_c)
add_dependencies(cswp_c cswp)
set_target_properties(cswp_c PROPERTIES EXPORT_NAME c)
target_include_directories(cswp_c
  INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(cswp_c INTERFACE $<TARGET_FILE:cswp::cswp>)

# The same with the Fortran module, which only the caller's own compiler can build for it.
add_library(cswp_fortran INTERFACE)
add_library(cswp::fortran ALIAS cswp_fortran)
set_target_properties(cswp_fortran PROPERTIES EXPORT_NAME fortran)
target_sources(cswp_fortran INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/cswp/c/cswp.f90>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/cswp/c/cswp.f90>)
target_link_libraries(cswp_fortran INTERFACE cswp_c)

# All but the tests.
add_custom_target(cswp_product)
add_dependencies(cswp_product cswp_program)

include(cmake/python.cmake)
include(cmake/install.cmake)

if(CSWP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
