# The Python package, in python/ of the build. It is left out where something that it needs is missing.
option(CSWP_WITH_PYTHON "Build the Python module if pybind11 is found" ${cswp_is_top_level})
set(CSWP_INSTALL_PYTHONDIR lib/python3/dist-packages CACHE STRING "Where the Python package goes, below the prefix")
if(NOT CSWP_WITH_PYTHON OR CSWP_SANITIZE)
  return()
endif()

# The first Python on the path may be a bare one, as pyenv's often is.
if(NOT Python_EXECUTABLE)
  foreach(candidate python3 /usr/bin/python3)
    execute_process(COMMAND ${candidate} -c "import numpy, sys; print(sys.executable, end='')"
      OUTPUT_VARIABLE executable ERROR_QUIET)
    if(executable)
      set(Python_EXECUTABLE ${executable} CACHE FILEPATH "The Python that the module is for" FORCE)
      break()
    endif()
  endforeach()
endif()
find_package(Python 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir
    OUTPUT_VARIABLE pybind11_hint OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  find_package(pybind11 2.9 QUIET CONFIG HINTS ${pybind11_hint})
endif()
if(NOT pybind11_FOUND)
  message(STATUS "cswp: without the Python module. It needs Python 3.9 or later with its headers "
    "(python3-dev), and pybind11 2.9 or later (pybind11-dev, or pip install pybind11).")
  return()
endif()

set(python_package ${PROJECT_BINARY_DIR}/python/cswp)
file(GLOB python_bindings CONFIGURE_DEPENDS source/python/*.cc)
Python_add_library(cswp_python MODULE WITH_SOABI ${python_bindings})
cswp_compile_options(cswp_python)
cswp_group_sources(cswp_python)
# The time goes to the library, and pybind11 is slow to optimize.
target_compile_options(cswp_python PRIVATE -O1)
target_compile_definitions(cswp_python PRIVATE CSWP_INTERNAL CSWP_VERSION="${PROJECT_VERSION}")
target_include_directories(cswp_python PRIVATE source)
target_link_libraries(cswp_python PRIVATE cswp pybind11::headers)
# A wheel holds the library beside the module.
file(RELATIVE_PATH python_to_lib /${CSWP_INSTALL_PYTHONDIR}/cswp /${CMAKE_INSTALL_LIBDIR})
set_target_properties(cswp_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${python_package}
  CXX_VISIBILITY_PRESET hidden INSTALL_RPATH "$ORIGIN;$ORIGIN/${python_to_lib}" INSTALL_RPATH_USE_LINK_PATH ON)

file(GLOB python_sources CONFIGURE_DEPENDS source/python/cswp/*.py* source/python/cswp/py.typed)
# Links, so that an editable installation sees changes at once.
file(MAKE_DIRECTORY ${python_package})
foreach(source ${python_sources})
  get_filename_component(name ${source} NAME)
  file(CREATE_LINK ${source} ${python_package}/${name} COPY_ON_ERROR SYMBOLIC)
endforeach()

install(TARGETS cswp_python DESTINATION ${CSWP_INSTALL_PYTHONDIR}/cswp)
install(FILES ${python_sources} DESTINATION ${CSWP_INSTALL_PYTHONDIR}/cswp)
install(TARGETS cswp_python cswp LIBRARY DESTINATION cswp COMPONENT wheel EXCLUDE_FROM_ALL NAMELINK_SKIP)
install(FILES ${python_sources} DESTINATION cswp COMPONENT wheel EXCLUDE_FROM_ALL)
add_dependencies(cswp_product cswp_python)
