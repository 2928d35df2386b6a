#pragma once

#include "model/model.h"
#include "solver/nonlinear/path.h"

namespace cswp::internal
{
/// The loads through which a section with history has come, from the last back to the first.
struct Route
{
  static constexpr unsigned int max_legs = 1000;

  Load load;
  std::shared_ptr<const Route> before; ///< Null for the first leg, and after #max_legs.
  unsigned int n_legs;
};

/// Where a solve has ended, in inner units. If it failed, the state is the farthest one reached.
struct Equilibrium
{
  bool converged() const { return progress.status == Status::converged; }
  const State &state() const { return *progress.state; }

  /// The state's loads in the user's units.
  CriticalPoint place(const Frame &frame) const;

  Load load;
  Load load_before; ///< The load of the solve's start.
  Control control;
  double time;
  Progress progress;
  std::shared_ptr<const Route> route; ///< Null for an elastic section.
  std::uint64_t n_iterations;         ///< Since the unloaded state.
};

/// How a section with history goes from one load to the next.
enum class Stepping
{
  controlled, ///< In steps that are chosen by their error.
  one_step    ///< In one implicit step, which gives the algorithmic tangent.
};

/// Throws InputError unless @p load suits the model, after a start at the time @p then.
void check_load(const Model &model, const Load &load, double then = 0);

/// What @p load prescribes, and the values in inner units.
std::pair<Control, DenseVector> to_inner(const Model &model, const Load &load);

/// Solves along the straight line to @p load from @p start, which has converged, or from the
/// unloaded state if that is null. Throws as check_load() does.
Equilibrium find_equilibrium(const Model &model, const Load &load,
                             const Equilibrium *start = nullptr,
                             Stepping stepping = Stepping::controlled);
} // namespace cswp::internal
