#include "geometry/outline/plane.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

namespace cswp::internal
{
Plane::Plane(const std::vector<Vector3> &points, const std::string &source, Remarks &remarks)
{
  Vector3 low = points.at(0);
  Vector3 high = low;
  for (const Vector3 &point : points)
    for (unsigned int c = 0; c < 3; ++c) {
      low[c] = std::min(low[c], point[c]);
      high[c] = std::max(high[c], point[c]);
    }
  const auto name = [](const unsigned int axis) { return std::string(1, "xyz"[axis % 3]); };
  for (const unsigned int axis : {2, 0, 1}) {
    normal = axis;
    if (high[axis] - low[axis] > 1e-6 * norm((*this)(high) - (*this)(low)))
      continue;
    if (axis != 2)
      remarks.notes.push_back(source + " lies in a plane of constant " + name(axis) + ", so its " +
                              name(axis + 1) + " is used as X1 and its " + name(axis + 2) +
                              " as X2.");
    return;
  }
  std::vector<std::string> ranges;
  for (unsigned int c = 0; c < 3; ++c)
    ranges.push_back(name(c) + " from " + to_text(low[c], 7) + " to " + to_text(high[c], 7));
  throw InputError(source + " does not lie in a plane of constant x, y or z: it has " +
                   join(ranges) + ". Draw the section in the x-y plane.");
}
} // namespace cswp::internal
