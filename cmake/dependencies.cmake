# Finds all that the build needs, and stops with the remedy if something is missing. Sets
# CSWP_HAS_AMESOS, CSWP_HAS_MUMPS, CSWP_HAS_GMSH, CSWP_HAS_DXFLIB and CSWP_HAS_SACADO for what may be.

option(CSWP_WITH_MUMPS "Use MUMPS if Trilinos's Amesos has it" ON)
option(CSWP_WITH_GMSH "Use Gmsh if it is found" ON)
option(CSWP_WITH_DXFLIB "Use dxflib if it is found" ON)
option(CSWP_WITH_AMESOS "Use Amesos if Trilinos has it; else KLU comes from Amesos2" ON)

function(cswp_require found remedy)
  if(NOT ${found})
    message(FATAL_ERROR "${remedy}" ${ARGN})
  endif()
endfunction()

# Sets VARIABLE to whether a program with this header and body builds with deal.II and the further
# targets. It is tried on each run until it succeeds, so that installing what was missing helps.
function(cswp_check variable header body)
  if(NOT CSWP_BUILDS_${variable})
    set(file ${PROJECT_BINARY_DIR}/checks/${variable})
    file(WRITE ${file}.cc "#include <${header}>\nint main() { ${body} }\n")
    try_compile(CSWP_BUILDS_${variable} ${PROJECT_BINARY_DIR}/checks ${file}.cc CXX_STANDARD 17
      LINK_LIBRARIES cswp::deal_ii ${ARGN} OUTPUT_VARIABLE log)
    file(WRITE ${file}.log "${log}")
  endif()
  if(CSWP_BUILDS_${variable})
    set(${variable} true PARENT_SCOPE)
  else()
    set(${variable} false PARENT_SCOPE)
  endif()
endfunction()

find_package(deal.II 9.4 QUIET HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
cswp_require(deal.II_FOUND "deal.II 9.4 or later was not found (versions seen: "
  "'${deal.II_CONSIDERED_VERSIONS}'). On Debian, ./run installs it; for your own, pass "
  "-DDEAL_II_DIR=/its/prefix.")
foreach(feature MPI TRILINOS LAPACK HDF5)
  cswp_require(DEAL_II_WITH_${feature}
    "The deal.II in ${DEAL_II_PATH} lacks ${feature}. Build it with -DDEAL_II_WITH_${feature}=ON.")
endforeach()
if(DEAL_II_LAPACK_WITH_64BIT_BLAS_INDICES)
  message(FATAL_ERROR "The deal.II in ${DEAL_II_PATH} uses a BLAS with 64-bit indices. Build it "
                      "with -DLAPACK_WITH_64BIT_BLAS_INDICES=OFF.")
endif()

if(CMAKE_BUILD_TYPE STREQUAL "Debug" AND DEAL_II_BUILD_TYPE MATCHES "Debug" OR DEAL_II_BUILD_TYPE STREQUAL "Debug")
  set(CSWP_DEAL_II_BUILD DEBUG)
else()
  set(CSWP_DEAL_II_BUILD RELEASE)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/cswpDealII.cmake)

find_package(Threads REQUIRED)
find_package(Boost 1.74 QUIET COMPONENTS program_options locale)
cswp_require(Boost_FOUND "Boost 1.74 or later was not found with Program_options and Locale, "
  "which deal.II's bundled one lacks. Install them (libboost-program-options-dev and "
  "libboost-locale-dev; in Spack boost+program_options+locale), or pass -DBOOST_ROOT=/its/prefix.")
find_package(nlohmann_json 3.9 QUIET)
cswp_require(nlohmann_json_FOUND "nlohmann-json 3.9 or later was not found. Install it "
  "(nlohmann-json3-dev; in Spack nlohmann-json), or add its prefix to CMAKE_PREFIX_PATH.")
find_package(Eigen3 QUIET NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  set(Eigen3_FOUND FALSE)
endif()
cswp_require(Eigen3_FOUND "Eigen 3.4 or later was not found. Install it (libeigen3-dev; in Spack "
  "eigen), or add its prefix to CMAKE_PREFIX_PATH.")
find_path(SPECTRA_INCLUDE_DIR Spectra/Util/SelectionRule.h)
cswp_require(SPECTRA_INCLUDE_DIR "Spectra 1.0 or later was not found. Install its headers "
  "(libspectra-dev; in Spack spectra), or add their prefix to CMAKE_PREFIX_PATH.")

# Trilinos is asked through deal.II's own paths and libraries, so it is the one that deal.II uses.
cswp_check(has_teuchos Teuchos_LAPACK.hpp "return Teuchos::LAPACK<int, double>().LAMCH('E') < 0;")
if(NOT has_teuchos)
  set(log ${PROJECT_BINARY_DIR}/checks/has_teuchos.log)
  file(STRINGS ${log} reason LIMIT_COUNT 1 REGEX "error|cannot find|No rule to make|undefined")
  message(FATAL_ERROR "A program with deal.II and Trilinos's Teuchos does not build:\n  ${reason}\n"
    "The whole output is in ${log}. Install what it misses, and use the compiler and the modules "
    "that deal.II was built with: it had ${DEAL_II_CXX_COMPILER}.")
endif()
cswp_check(CSWP_HAS_SACADO Sacado.hpp "")

set(CSWP_HAS_AMESOS false)
if(CSWP_WITH_AMESOS)
  cswp_check(CSWP_HAS_AMESOS Amesos_Klu.h "Epetra_LinearProblem p; Amesos_Klu solver(p);")
endif()
if(NOT CSWP_HAS_AMESOS)
  cswp_check(has_klu2 Amesos2_KLU2_FunctionMap.hpp "")
  cswp_require(has_klu2 "deal.II's Trilinos has KLU in neither Amesos nor Amesos2. Build it with "
    "-DTrilinos_ENABLE_Amesos=ON, or from version 17 with -DTrilinos_ENABLE_Amesos2=ON.")
endif()

# We call the very MUMPS that Amesos does, which deal.II's libraries name as a rule.
set(CSWP_HAS_MUMPS false)
if(CSWP_WITH_MUMPS AND CSWP_HAS_AMESOS)
  add_library(cswp::mumps INTERFACE IMPORTED)
  if(MUMPS_DIR OR DEFINED ENV{MUMPS_DIR})
    find_path(MUMPS_INCLUDE_DIR dmumps_c.h NO_DEFAULT_PATH HINTS ${MUMPS_DIR} ENV MUMPS_DIR PATH_SUFFIXES include)
    find_library(MUMPS_LIBRARY dmumps NO_DEFAULT_PATH HINTS ${MUMPS_DIR} ENV MUMPS_DIR
      PATH_SUFFIXES lib lib64 lib/${CMAKE_LIBRARY_ARCHITECTURE})
  endif()
  if(MUMPS_INCLUDE_DIR AND MUMPS_LIBRARY)
    target_include_directories(cswp::mumps INTERFACE ${MUMPS_INCLUDE_DIR})
    target_link_libraries(cswp::mumps INTERFACE ${MUMPS_LIBRARY})
  endif()
  cswp_check(CSWP_HAS_MUMPS Amesos_Mumps.h
    "Epetra_LinearProblem p; Amesos_Mumps solver(p); dmumps_c(nullptr);" cswp::mumps)
endif()

set(CSWP_HAS_GMSH false)
if(CSWP_WITH_GMSH)
  # deal.II's own Gmsh comes before the system's, since one process can hold only one.
  find_path(GMSH_INCLUDE_DIR gmsh.h HINTS ${GMSH_DIR}/include $ENV{GMSH_DIR}/include ${CSWP_DEAL_II_INCLUDE_DIRS})
  find_library(GMSH_LIBRARY gmsh HINTS ${GMSH_INCLUDE_DIR}/../lib ${GMSH_INCLUDE_DIR}/../lib64)
  if(GMSH_INCLUDE_DIR AND GMSH_LIBRARY)
    add_library(cswp::gmsh INTERFACE IMPORTED)
    target_include_directories(cswp::gmsh INTERFACE ${GMSH_INCLUDE_DIR})
    target_link_libraries(cswp::gmsh INTERFACE ${GMSH_LIBRARY})
    cswp_check(CSWP_HAS_GMSH gmsh.h
      "static_assert(100 * GMSH_API_VERSION_MAJOR + GMSH_API_VERSION_MINOR >= 408); gmsh::initialize();" cswp::gmsh)
  endif()
endif()

set(CSWP_HAS_DXFLIB false)
if(CSWP_WITH_DXFLIB)
  find_path(DXFLIB_INCLUDE_DIR dl_dxf.h HINTS ${DXFLIB_DIR} ENV DXFLIB_DIR PATH_SUFFIXES dxflib include/dxflib include src)
  find_library(DXFLIB_LIBRARY dxflib HINTS ${DXFLIB_DIR} ENV DXFLIB_DIR PATH_SUFFIXES lib lib64)
  if(DXFLIB_INCLUDE_DIR AND DXFLIB_LIBRARY)
    add_library(cswp::dxflib INTERFACE IMPORTED)
    target_include_directories(cswp::dxflib INTERFACE ${DXFLIB_INCLUDE_DIR})
    target_link_libraries(cswp::dxflib INTERFACE ${DXFLIB_LIBRARY})
    cswp_check(CSWP_HAS_DXFLIB dl_dxf.h "std::stringstream s; DL_Dxf().in(static_cast<std::istream &>(s), nullptr);" cswp::dxflib)
  endif()
endif()

if(NOT CSWP_HAS_MUMPS)
  message(STATUS "cswp: without MUMPS, so large sections are slower and ranks cannot share cells. "
    "It needs a Trilinos up to 16 built with -DTPL_ENABLE_MUMPS=ON (in Spack trilinos+mumps); if "
    "yours is, pass -DMUMPS_DIR=/the/prefix/of/that/MUMPS.")
endif()
if(NOT CSWP_HAS_GMSH)
  message(STATUS "cswp: without Gmsh, so .msh files and freely meshed shapes are refused. Install "
    "4.8 or later with its API (libgmsh-dev), or pass -DGMSH_DIR=/its/prefix.")
endif()
if(NOT CSWP_HAS_DXFLIB)
  message(STATUS "cswp: without dxflib, so .dxf files are refused. Install it (libdxflib-dev), or pass "
    "-DDXFLIB_DIR=/its/prefix.")
endif()
if(NOT CSWP_HAS_SACADO)
  message(STATUS "cswp: without Sacado, so your own laws cannot use energy_material.h. Build "
    "Trilinos with -DTrilinos_ENABLE_Sacado=ON.")
endif()
