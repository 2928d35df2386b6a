include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/cswp)

# Relative, so that the installation can be moved.
file(RELATIVE_PATH bin_to_lib /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR})
set_target_properties(cswp_program PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
set_target_properties(cswp cswp_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS cswp cswp_program cswp_c cswp_fortran EXPORT cswpTargets)
install(EXPORT cswpTargets NAMESPACE cswp:: DESTINATION ${package_dir})
install(DIRECTORY include/cswp TYPE INCLUDE)
install(DIRECTORY doc parameter_files DESTINATION ${CMAKE_INSTALL_DATADIR}/cswp PATTERN __pycache__ EXCLUDE)
install(FILES README.md CITATION.cff DESTINATION ${CMAKE_INSTALL_DATADIR}/cswp)

configure_package_config_file(cmake/cswpConfig.cmake.in cswpConfig.cmake INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(cswpConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/cswpConfig.cmake ${PROJECT_BINARY_DIR}/cswpConfigVersion.cmake
              cmake/cswpDealII.cmake cmake/cswpOneDealII.cmake DESTINATION ${package_dir})

# With these, find_package takes the build folder as well.
export(EXPORT cswpTargets NAMESPACE cswp:: FILE cswpTargets.cmake)
configure_file(cmake/cswpDealII.cmake cswpDealII.cmake COPYONLY)
configure_file(cmake/cswpOneDealII.cmake cswpOneDealII.cmake COPYONLY)

if(cswp_is_top_level)
  find_package(Doxygen QUIET)
  if(DOXYGEN_FOUND)
    set(DOXYGEN_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/api)
    set(DOXYGEN_FILE_PATTERNS *.h)
    set(DOXYGEN_EXCLUDE_SYMBOLS cswp::internal)
    set(DOXYGEN_STRIP_FROM_PATH ${PROJECT_SOURCE_DIR}/include)
    set(DOXYGEN_STRIP_FROM_INC_PATH ${PROJECT_SOURCE_DIR}/include)
    set(DOXYGEN_JAVADOC_AUTOBRIEF YES)
    set(DOXYGEN_HAVE_DOT NO)
    set(DOXYGEN_QUIET YES)
    set(DOXYGEN_WARN_AS_ERROR YES)
    doxygen_add_docs(api include)
  endif()

  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The cswp developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The headers need deal.II's, and the reference BLAS is several times slower.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libdeal.ii-dev, libopenblas0, openmpi-bin")
  if(TARGET cswp_python)
    math(EXPR next_minor "${Python_VERSION_MINOR} + 1")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
      ", python3 (>= 3.${Python_VERSION_MINOR}), python3 (<< 3.${next_minor}), python3-numpy")
  endif()
  include(CPack)
endif()
