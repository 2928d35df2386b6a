#include "python/arrays.h"

#include <pybind11/stl.h>

#include <cmath>

namespace cswp::python
{
std::pair<py::object, double *> make_array(const Shape &shape)
{
  const py::buffer array = py::module_::import("numpy").attr("full")(shape, std::nan(""));
  return {array, static_cast<double *>(array.request(true).ptr)};
}

std::vector<double> read_array(const py::buffer &array, const std::size_t width)
{
  const py::buffer_info info = array.request();
  if (info.format != "d" || PyBuffer_IsContiguous(info.view(), 'C') == 0 || info.size % width != 0)
    throw std::invalid_argument("Contiguous rows of " + std::to_string(width) +
                                " doubles are needed.");
  const auto *const first = static_cast<const double *>(info.ptr);
  return {first, first + info.size};
}

std::vector<Point2> read_points(const py::buffer &array)
{
  const std::vector<double> numbers = read_array(array, 2);
  std::vector<Point2> points;
  for (std::size_t k = 0; k < numbers.size(); k += 2)
    points.push_back({numbers[k], numbers[k + 1]});
  return points;
}
} // namespace cswp::python
