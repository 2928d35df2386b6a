#pragma once

#include <cswp/section.h>

#include "python/arrays.h"
#include "python/unlocked.h"

#include <pybind11/stl.h>

// The private module cswp._core, which _core.pyi describes. The package checks what it passes in.

namespace cswp::python
{
using namespace pybind11::literals;

void bind_section(py::module_ &module);
void bind_solutions(py::module_ &module);
void bind_fields(py::module_ &module);

/// Files may bring bytes that are no UTF-8.
py::str to_text(const std::string &text);
py::list to_texts(const std::vector<std::string> &texts);

/// An instance of a class in _records.py.
template <typename... Keywords>
py::object record(const char *const name, Keywords &&...keywords)
{
  return py::module_::import("cswp._records").attr(name)(std::forward<Keywords>(keywords)...);
}

py::object to_record(const Region &region);
} // namespace cswp::python
