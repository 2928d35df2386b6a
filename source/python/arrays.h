#pragma once

#include <cswp/base/types.h>

#include <pybind11/pybind11.h>

#include <functional>

// NumPy's arrays, through the buffer protocol. pybind11's own support depends on NumPy's binary
// layout, and before 2.12 it misreads that of NumPy 2.

namespace cswp::python
{
namespace py = pybind11;

using Shape = std::vector<std::size_t>;

/// A new array of NaN, and where its numbers lie.
std::pair<py::object, double *> make_array(const Shape &shape);

/// The numbers of a contiguous array of doubles, which has rows of @p width.
std::vector<double> read_array(const py::buffer &array, std::size_t width);
std::vector<Point2> read_points(const py::buffer &array);

/// Writes the numbers of @p value in a row, and gives their end. Nothing leaves them as they are.
template <typename Value>
double *flatten(const Value &value, double *out)
{
  if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>)
    *out++ = static_cast<double>(value);
  else if constexpr (std::is_same_v<Value, Point2>)
    out = flatten(std::array{value.x, value.y}, out);
  else if constexpr (std::is_same_v<Value, std::optional<Point2>>)
    out = value ? flatten(*value, out) : out + 2;
  else if constexpr (std::is_same_v<Value, BeamStrains> || std::is_same_v<Value, Resultants>)
    for (unsigned int i = 0; i < 6; ++i)
      *out++ = value[i];
  else
    for (const auto &entry : value)
      out = flatten(entry, out);
  return out;
}

template <typename Value>
py::object to_array(const Value &value, const Shape &shape)
{
  const auto [array, numbers] = make_array(shape);
  flatten(value, numbers);
  return array;
}

template <typename Value>
py::object to_array(const std::optional<Value> &value, const Shape &shape)
{
  return value ? to_array(*value, shape) : py::none();
}

/// Named arrays whose leading axis runs over items. Those that are not filled stay NaN.
template <typename Item>
class Table
{
public:
  explicit Table(const std::size_t n_items) : n_items(n_items) {}

  /// @p get is a member of Item or a function of one, and gives numbers of that @p shape.
  template <typename Get>
  void add(const char *const name, Shape shape, const Get &get)
  {
    std::size_t width = 1;
    for (const std::size_t extent : shape)
      width *= extent;
    shape.insert(shape.begin(), n_items);
    const auto [array, numbers] = make_array(shape);
    arrays[name] = array;
    writers.push_back([get, width, first = numbers](const std::size_t k, const Item &item) {
      flatten(std::invoke(get, item), first + k * width);
    });
  }

  /// Needs no lock on the interpreter.
  void fill(const std::size_t k, const Item &item) const
  {
    for (const auto &write : writers)
      write(k, item);
  }

  py::dict arrays;

private:
  std::size_t n_items;
  std::vector<std::function<void(std::size_t, const Item &)>> writers;
};
} // namespace cswp::python
