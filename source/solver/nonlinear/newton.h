#pragma once

#include "solver/linear/tangent.h"
#include "solver/nonlinear/anderson.h"
#include "solver/nonlinear/control.h"

namespace cswp::internal
{
/// An equilibrium, in inner units at the weighted centroid.
struct State
{
  Unknowns unknowns;
  DenseMatrix sensitivities; ///< Of displacements and multipliers; a column a load.
  DenseVector conjugates;
  DenseMatrix stiffness;
  double energy = 0;
  double min_J = 1;
  double max_von_mises = 0;
  unsigned int n_unstable_modes = 0; ///< With all loads prescribed.
  bool is_near_rest = true;          ///< Whether a tangent that was at hand sufficed to find it.
  double dissipation = 0;
  double max_plastic_strain = 0;
};

/// The work that a solve has done.
struct Effort
{
  unsigned int iterations = 0;
  std::vector<double> residuals; ///< The displacement rows' norm at each evaluation.
};

/// Sizes of an update, as displacements in inner units, at which a solve may end early.
struct UpdateBounds
{
  double good_enough = 0; ///< Beyond the tolerance.
  double hopeless = HUGE_VAL;
};

/// Newton's method on warping, multipliers and free loads at once, with its work space.
class Newton
{
public:
  /// A solve first tries how far it gets with the factorized tangent of the unloaded section,
  /// @p rest. If that is null it tries the last one of its own; the last digits of a result then
  /// depend on the solves before it.
  Newton(const Problem &problem, const Tangent *rest);

  /// The unloaded state, whose tangent stays as the last one. Nothing if that is singular.
  std::optional<State> solve_rest();

  /// The paper's method: full updates from the warping of @p start, with no guard.
  Status solve_plain(const State &start, const Control &control, const DenseVector &target,
                     State &result, Effort &effort);

  /// Starts from the sensitivities and reuses factorizations while that pays. Gives up as soon as
  /// a cell inverts or the updates stop shrinking, so that the caller can take a smaller step.
  Status solve_guarded(const State &start, const Control &control, const DenseVector &target,
                       State &result, Effort &effort, const UpdateBounds &bounds = {});

  /// One implicit step of laws with history, from @p guess, which has the step's history and
  /// duration. Updates are searched along, and it gives up beyond the distance that is hopeless.
  /// The result has its new history, but nothing that needs a tangent. With @p may_reuse it tries
  /// the last one first. Status::limit_point says that it failed where the section gave way.
  Status solve_step(const Unknowns &guess, const Control &control, const DenseVector &target,
                    State &result, Effort &effort, const UpdateBounds &bounds, bool may_reuse);

  /// Completes such a result, with the tangent of a step to it from @p history. Its own history and
  /// no duration give that of continued loading.
  Status add_tangent(State &state, const std::shared_ptr<const Records> &history, double duration);

  const Problem &discrete_problem() const { return problem; }

  /// That of the state last found.
  const Tangent &last_tangent() const { return *tangent; }
  std::unique_ptr<Tangent> release_tangent() { return std::move(tangent); }

private:
  /// Assembles over all ranks, and says whether the iterate is admissible.
  Status evaluate(const Unknowns *from, Depth depth);

  /// Of the system that was evaluated last, after @p from. False if it is singular.
  bool factorize(const Unknowns *from);

  /// Sets #update from the residual, and gives its size relative to what counts as converged.
  double compute_update(const Tangent &matrix);

  /// Iterates with a frozen tangent until converged or slow. False if it left the iterate alone.
  bool accelerate(const Tangent &matrix, bool &converged);

  /// The size of an update that counts as converged.
  double goal() const;

  /// Whether an update of this relative size may be rounding alone.
  bool is_rounding(double error) const;

  Status finish(State &result);

  /// The derivative of the step's potential along #update.
  double slope() const;

  /// Moves from #previous along #update, by at most @p share of it and not far past the least
  /// potential. Gives the share taken, or nothing if no place there is admissible.
  std::optional<double> search_line(double share);

  /// Makes the iterate a state.
  Status end_step(State &result);

  void begin(const Unknowns &start, const Control &control, const DenseVector &target,
             Effort &effort);

  const Problem &problem;
  const Tangent *rest;
  std::unique_ptr<Assembler> assembler;
  std::unique_ptr<Tangent> tangent; ///< Made on first use.
  System system;
  Anderson anderson;
  Unknowns iterate;
  Unknowns previous;
  Unknowns best;
  Unknowns update;
  DenseVector relaxed_conjugates; ///< After the update of the warping alone, to first order.

  // Of the solve at hand.
  const Control *control = nullptr;
  DenseVector target;
  Effort *effort = nullptr;
  double good_enough = 0;
};

/// The unstable modes of a state that @p control allows.
inline unsigned int count_unstable(const State &state, const Control &control)
{
  return control.count_unstable_modes(state.n_unstable_modes, state.stiffness);
}

/// The derivative of a state as its prescribed values move in @p direction.
Unknowns rate_along(const DenseVector &direction, const State &state, const Control &control);

/// Adds to @p unknowns the linear effect of changing the loads by @p change.
void add_load_change(Unknowns &unknowns, const DenseMatrix &sensitivities,
                     const DenseVector &change);
} // namespace cswp::internal
