#pragma once

#include "support/checks.h"

// Sections, loads and strains that several suites use.

namespace cswp::testing
{
/// From a file in parameter_files/.
inline Section build_example(const std::string &name, const Strings &settings = {})
{
  return build(settings, source_path("parameter_files/" + name + ".prm"));
}

/// Its mean radius is 1.
inline Strings unit_tube(const double thickness)
{
  return in("Geometry", "Shape=tube; Radius=" + to_text(1 + thickness / 2) +
                          "; Thickness=" + to_text(thickness));
}

/// About X1, with the axial force prescribed.
inline Load bent(const double curvature, const double force = 0)
{
  return Load(BeamStrains{{}, {curvature, 0, 0}}).prescribe(Resultant::n3, force);
}

/// Of a law, for make_material().
using Constants = std::vector<std::pair<std::string, std::vector<double>>>;

/// The Green strain of these stretches along the axes.
inline Voigt<double> stretched(const double a, const double b, const double c)
{
  return {(a * a - 1) / 2, (b * b - 1) / 2, (c * c - 1) / 2, 0, 0, 0};
}
} // namespace cswp::testing
