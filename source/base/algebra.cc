#include "base/algebra.h"

#include "base/strings.h"

namespace cswp::internal
{
std::string point_text(const Point2 point)
{
  return "(" + to_text(point.x, 7) + ", " + to_text(point.y, 7) + ")";
}
} // namespace cswp::internal
