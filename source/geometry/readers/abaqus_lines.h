#pragma once

#include "base/algebra.h"
#include "base/text_reader.h"

#include <map>
#include <vector>

// The kinds of line in an Abaqus input.

namespace cswp::internal
{
/// A line that starts with a star.
class AbaqusKeyword
{
public:
  AbaqusKeyword(std::string_view line, std::string place);

  /// Whether it ended in a comma, and @p line has options rather than data.
  bool is_continued_by(std::string_view line) const;
  void add_options(std::string_view line);

  // An option is known by its folded name. One that is not there is empty.
  bool has(const std::string &option) const { return options.count(option) > 0; }
  std::string operator[](const std::string &option) const
  {
    return has(option) ? options.at(option) : "";
  }

  /// The number of nodes of a surface element of this keyword's TYPE; 0 for a point or a line.
  /// Fails for any other type.
  unsigned int n_nodes_of_type() const;

  [[noreturn]] void fail(const std::string &message) const;

  std::string name; ///< Folded.
  std::string place;

private:
  std::map<std::string, std::string> options;
  bool ends_in_comma = false;
};

/// A line of numbers. One that is left out, between commas or at the end, is zero.
class AbaqusData
{
public:
  /// Both must outlive it.
  AbaqusData(const TextReader &reader, std::string_view line);

  /// Without those left out at the end.
  std::size_t size() const { return fields.size(); }
  bool is_blank() const { return fields.empty(); }
  bool is_omitted(const std::size_t k) const { return k >= size() || fields[k].empty(); }

  long long integer(std::size_t k) const;
  double number(std::size_t k) const;
  Vector3 point(const std::size_t first) const
  {
    return {number(first), number(first + 1), number(first + 2)};
  }

private:
  const TextReader &reader;
  std::vector<std::string_view> fields;
};

/// The axes in which the nodes after a *System are given. With no data they are the global ones.
class AbaqusSystem
{
public:
  /// The first has the origin and a point on the x axis; the second a point in the x-y plane.
  void add_line(const TextReader &reader, const AbaqusData &data);

  Vector3 to_global(const Vector3 &point) const;

private:
  unsigned int n_lines = 0;
  Vector3 origin{};
  Vector3 along_x = {1, 0, 0};
  Matrix3 axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};
} // namespace cswp::internal
