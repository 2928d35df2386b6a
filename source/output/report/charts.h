#pragma once

#include <cswp/buckling.h>
#include <cswp/solution.h>

#include "output/stored_run.h"

// The report's plots, as SVG. Their size is bounded whatever the number of states.

namespace cswp::internal
{
/// A place on a path that the plots point out.
struct PathMark
{
  std::string label;
  CriticalPoint place;
};

/// Plots of each resultant against its own strain or against the driving load, and plots of the
/// stiffness. Quantities that are zero along the whole path are not shown.
std::string chart_path(const StoredRun &run, const std::vector<PathMark> &marks);

/// Where a campaign's states lie, and how they ended.
std::string chart_coverage(const StoredRun &run);

/// The load factor against the logarithm of the half-wavelength.
std::string chart_signature(const SignatureCurve &curve);
} // namespace cswp::internal
