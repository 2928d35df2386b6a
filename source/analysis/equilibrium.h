#pragma once

#include "model/model.h"
#include "solver/nonlinear/path.h"

namespace cswp::internal
{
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
