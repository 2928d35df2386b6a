#include "geometry/readers/abaqus_lines.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

namespace cswp::internal
{
AbaqusKeyword::AbaqusKeyword(std::string_view line, std::string place) : place(std::move(place))
{
  line = trim(line).substr(1);
  const std::size_t comma = std::min(line.find(','), line.size());
  name = fold(line.substr(0, comma));
  add_options(line.substr(comma));
}

bool AbaqusKeyword::is_continued_by(const std::string_view line) const
{
  // People also leave a stray comma before the data, which may start with a set's name.
  const std::string first = fold(split(line, ',')[0]);
  return ends_in_comma && trim(line)[0] != '*' &&
         (first.find('=') != std::string::npos || first == "generate" || first == "internal" ||
          first == "unsorted");
}

void AbaqusKeyword::add_options(const std::string_view line)
{
  ends_in_comma = !trim(line).empty() && trim(line).back() == ',';
  for (const std::string_view part : split(line, ',')) {
    const std::size_t equals = part.find('=');
    options[fold(part.substr(0, equals))] =
      equals == std::string_view::npos ? "" : unquote(part.substr(equals + 1));
  }
}

unsigned int AbaqusKeyword::n_nodes_of_type() const
{
  const std::string type = fold((*this)["type"]);
  if (type == "stri65")
    return 6;
  if (type == "coh2d4" || type == "cohax4")
    return 4;
  for (const std::string family :
       {"cpeg", "cpe", "cps", "cax", "cgax", "m3d", "r3d", "sfm3d", "dc2d", "dcax", "dcc2d", "ac2d",
        "warp2d", "warpf2d", "stri", "ds", "s"})
    if (type.rfind(family, 0) == 0 && type.size() > family.size() &&
        std::string_view("34689").find(type[family.size()]) != std::string_view::npos)
      return type[family.size()] - '0';
  for (const char *const family : {"t2d", "t3d", "b2", "b3", "r2d", "dc1d", "mass", "rotaryi",
                                   "spring", "dashpot", "conn", "pipe"})
    if (type.rfind(family, 0) == 0)
      return 0;
  fail("elements of type " + excerpt((*this)["type"]) +
       " are not triangles or quadrilaterals that can be read. Use CPS3, CPS4, CPS6 or CPS8.");
}

void AbaqusKeyword::fail(const std::string &message) const
{
  throw InputError(place + ": " + message);
}

AbaqusData::AbaqusData(const TextReader &reader, const std::string_view line) : reader(reader)
{
  for (const std::string_view cell : split(line, ',')) {
    const std::vector<std::string_view> parts = words(cell);
    fields.insert(fields.end(), parts.begin(), parts.end());
    if (parts.empty())
      fields.emplace_back();
  }
  while (!fields.empty() && fields.back().empty())
    fields.pop_back();
}

long long AbaqusData::integer(const std::size_t k) const
{
  const auto value = to_integer(fields.at(k));
  if (!value)
    reader.fail(excerpt(fields[k]) + " is not a whole number. Correct the line.");
  return *value;
}

double AbaqusData::number(const std::size_t k) const
{
  const auto value = is_omitted(k) ? 0. : to_number(fields[k]);
  if (!value)
    reader.fail(excerpt(fields[k]) + " is not a number. Correct the line.");
  return *value;
}

void AbaqusSystem::add_line(const TextReader &reader, const AbaqusData &data)
{
  const auto from_origin = [this](const Vector3 &p) {
    return Vector3{p[0] - origin[0], p[1] - origin[1], p[2] - origin[2]};
  };
  const auto unit = [&reader](const Vector3 &v) {
    const double length = std::sqrt(inner(v, v));
    if (!(length > 0 && std::isfinite(length)))
      reader.fail("the points of this *System do not define axes. Give distinct points that are "
                  "not on one line.");
    return Vector3{v[0] / length, v[1] / length, v[2] / length};
  };
  if (++n_lines == 1) {
    origin = data.point(0);
    if (data.size() > 3)
      along_x = from_origin(data.point(3));
    // With no third point z stays as it is. A point straight above the origin waits for one.
    if (along_x[0] == 0 && along_x[1] == 0 && along_x[2] != 0)
      return;
    axes[0] = unit({along_x[0], along_x[1], 0});
  } else {
    axes[0] = unit(along_x);
    axes[2] = unit(cross3(along_x, from_origin(data.point(0))));
  }
  axes[1] = cross3(axes[2], axes[0]);
}

Vector3 AbaqusSystem::to_global(const Vector3 &point) const
{
  Vector3 result = origin;
  for (unsigned int a = 0; a < 3; ++a)
    for (unsigned int c = 0; c < 3; ++c)
      result[c] += point[a] * axes[a][c];
  return result;
}
} // namespace cswp::internal
