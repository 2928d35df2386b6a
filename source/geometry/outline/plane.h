#pragma once

#include "base/algebra.h"
#include "base/remarks.h"

namespace cswp::internal
{
/// The coordinate plane in which a file has drawn the section.
class Plane
{
public:
  /// The plane of @p points, which must hold at least one finite point. Throws InputError if they
  /// lie in no coordinate plane, and leaves a note unless the plane is the x-y plane.
  Plane(const std::vector<Vector3> &points, const std::string &source, Remarks &remarks);

  /// X1 and X2 are the two axes that follow the normal in cyclic order, so the frame stays
  /// right-handed.
  Point2 operator()(const Vector3 &point) const
  {
    return {point[(normal + 1) % 3], point[(normal + 2) % 3]};
  }

private:
  unsigned int normal = 2;
};
} // namespace cswp::internal
