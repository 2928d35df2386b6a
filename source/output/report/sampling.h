#pragma once

#include <cswp/field_sampler.h>

#include "base/algebra.h"
#include "output/report/canvas.h"

// What the report's pictures share.

namespace cswp::internal
{
struct ColorScale;

/// A section on a lattice in each cell, as fine as a picture needs.
struct Lattice
{
  explicit Lattice(const Section &section);

  /// What @p of_cell gives for each cell, in the order of the points.
  template <typename Function>
  auto gather(const Function &of_cell) const
  {
    decltype(of_cell(sampler(0))) all;
    for (std::size_t c = 0; c < section.n_cells(); ++c)
      for (auto &value : of_cell(sampler(c)))
        all.push_back(std::move(value));
    return all;
  }

  std::vector<PointFields> fields(const Solution &solution) const
  {
    return gather([&](const SampledCell &cell) { return cell.evaluate(solution); });
  }

  /// A view through the plies around @p center, if they are too thin to be told apart in the whole.
  std::optional<Window> detail(std::optional<Point2> center = {}) const;

  /// The color scale for the von Mises stresses of a state. A peak that covers almost no area, as
  /// at a sharp corner, is left outside the scale.
  ColorScale stress_scale(const std::vector<PointFields> &fields) const;

  /// A stress that is rounding alone, in a state whose largest displacement is this.
  double stress_noise(double displacement) const;

  const Section &section;
  unsigned int n; ///< The parts of a cell's side.
  FieldSampler sampler;
  std::vector<Point2> points;
  double radius = 0; ///< About the centroid.
};

/// Colors for the values from #low to #high.
struct ColorScale
{
  /// From pale to dark.
  static ColorScale rising(double low, double high);

  /// From blue through white at zero to red.
  static ColorScale around_zero(double largest);

  /// From 0 to 1.
  double share(double value) const;
  std::size_t level(double value) const;

  /// One for each level.
  std::vector<std::string> colors(double brightness = 1) const;

  /// With its labels, below a picture of this height.
  std::string bar(int height) const;

  static constexpr std::size_t n_levels = 15;
  static constexpr int bar_height = 34;

  double low;
  double high;
  Matrix3 stops;
};
} // namespace cswp::internal
