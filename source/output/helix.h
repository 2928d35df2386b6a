#pragma once

#include <cswp/section.h>

#include "base/algebra.h"

namespace cswp::internal
{
/// The frames along a beam of constant strains, which are the section's own axes at s = 0.
class Helix
{
public:
  Helix(const Section &section, const BeamStrains &strains)
    : kappa(plus(section.options().initial_curvature, strains.kappa)),
      v(plus({0, 0, 1}, strains.eps))
  {
    // The strains of the line through the origin.
    const Point2 curved = section.initial_curvature_point();
    const Point2 loaded = section.properties().reference_point;
    v = plus(v, cross3({curved.x, curved.y, 0}, section.options().initial_curvature));
    v = plus(v, cross3({loaded.x, loaded.y, 0}, strains.kappa));
  }

  Vector3 turn(const double s, const Vector3 &x) const
  {
    return series(s, x, 1, sinc(angle(s)), std::pow(sinc(angle(s) / 2), 2) / 2);
  }

  Vector3 place(const double s, const Vector3 &x) const
  {
    const double a = angle(s);
    return plus(turn(s, x), series(s, v, s, s * std::pow(sinc(a / 2), 2) / 2,
                                   s * (a > 1e-4 ? (1 - sinc(a)) / (a * a) : 1. / 6)));
  }

private:
  static double sinc(const double a) { return a == 0 ? 1 : std::sin(a) / a; }
  double angle(const double s) const { return std::abs(s) * std::sqrt(inner(kappa, kappa)); }

  /// (a + b K + c K^2) x, where K is the cross product with s kappa.
  Vector3 series(const double s, const Vector3 &x, const double a, const double b,
                 const double c) const
  {
    const Vector3 once = cross3(kappa, x);
    const Vector3 twice = cross3(kappa, once);
    Vector3 result;
    for (unsigned int i = 0; i < 3; ++i)
      result[i] = a * x[i] + b * s * once[i] + c * s * s * twice[i];
    return result;
  }

  Vector3 kappa;
  Vector3 v;
};
} // namespace cswp::internal
