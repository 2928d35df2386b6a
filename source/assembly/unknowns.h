#pragma once

#include "base/dense.h"
#include "base/loads.h"

#include <memory>

namespace cswp::internal
{
/// Where each kind of unknown stands, in a vector of all unknowns and in the rows of a matrix:
/// three displacements per node, then the six multipliers, then the loads.
struct Layout
{
  static constexpr Eigen::Index n_multipliers = 6;

  /// The displacements and multipliers, which the saddle-point system is for.
  Eigen::Index n_saddle() const { return n_displacements + n_multipliers; }
  Eigen::Index size() const { return n_saddle() + n_loads; }

  // The first of three rows each.
  Eigen::Index lambda() const { return n_displacements; }
  Eigen::Index mu() const { return n_displacements + 3; }
  Eigen::Index eps() const { return n_saddle(); }
  Eigen::Index kappa() const { return n_saddle() + 3; }

  /// The index of the temperature among the loads.
  Eigen::Index temperature_load() const { return n_beam_strains + n_chambers; }
  bool has_temperature() const { return n_loads > temperature_load(); }

  Eigen::Index n_displacements = 0;
  Eigen::Index n_loads = n_beam_strains; ///< In the order of the LoadList.
  Eigen::Index n_chambers = 0;
};

/// The records of a body's Gauss points, cell after cell.
using Records = std::vector<double>;

/// All unknowns as one vector, and the step that leads to them.
struct Unknowns
{
  Unknowns() = default;
  explicit Unknowns(const Layout &layout) : layout(layout), values(DenseVector::Zero(layout.size()))
  {
  }

  auto displacements() const { return values.head(layout.n_displacements); }
  auto multipliers() { return values.segment<Layout::n_multipliers>(layout.lambda()); }
  auto multipliers() const { return values.segment<Layout::n_multipliers>(layout.lambda()); }
  auto saddle_part() { return values.head(layout.n_saddle()); }
  auto saddle_part() const { return values.head(layout.n_saddle()); }
  auto loads() { return values.tail(layout.n_loads); }
  auto loads() const { return values.tail(layout.n_loads); }

  Vector3 lambda() const { return three(layout.lambda()); }
  Vector3 mu() const { return three(layout.mu()); }
  Vector3 eps() const { return three(layout.eps()); }
  Vector3 kappa() const { return three(layout.kappa()); }

  BeamStrains strains() const { return {eps(), kappa()}; }
  double pressure(const Eigen::Index chamber) const { return loads()[n_beam_strains + chamber]; }
  double temperature() const
  {
    return layout.has_temperature() ? loads()[layout.temperature_load()] : 0;
  }

  /// The largest displacement or load.
  double magnitude() const { return larger(max_norm(displacements()), max_norm(loads())); }

  Layout layout;
  DenseVector values;
  /// The records at the step's start; null at first. An equilibrium has its own records here, and
  /// no duration, so that its tangent is that of continued loading.
  std::shared_ptr<const Records> history;
  double duration = 0;

private:
  Vector3 three(const Eigen::Index first) const
  {
    return {values[first], values[first + 1], values[first + 2]};
  }
};
} // namespace cswp::internal
