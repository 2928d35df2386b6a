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
  /// The sensitivities of displacements and multipliers, with one column per load.
  DenseMatrix sensitivities;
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

/// The unloaded section.
struct Rest
{
  /// Whether rounding in the matrix may matter near a critical point. The softest mode there has
  /// about a millionth of its unloaded stiffness.
  bool is_slender() const { return rounding > 1e-6; }

  std::shared_ptr<const State> state;
  std::unique_ptr<Tangent> tangent; ///< Null once a Newton has taken it over.
  double rounding = 0;              ///< Tangent::rounding()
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
  /// A solve first tries how far it gets with the tangent of @p rest. If that is null, it tries its
  /// own last tangent, which is @p own at first. The last digits of a result then depend on the
  /// solves before it.
  Newton(const Problem &problem, const Rest &rest, std::unique_ptr<Tangent> own = nullptr);

  /// Nothing if the tangent of the unloaded section is singular.
  static std::optional<Rest> solve_rest(const Problem &problem);

  /// The paper's method: full updates from the warping of @p start, with no guard.
  Status solve_plain(const State &start, const Control &control, const DenseVector &target,
                     State &result, Effort &effort);

  /// Starts from the sensitivities and reuses factorizations while that saves time. Gives up as
  /// soon as a cell inverts or the updates stop shrinking, so that the caller can take a smaller
  /// step.
  Status solve_guarded(const State &start, const Control &control, const DenseVector &target,
                       State &result, Effort &effort, const UpdateBounds &bounds = {});

  /// One implicit step of laws with history, from @p guess, which has the step's history and
  /// duration. Each update has a line search, and the solve gives up beyond the distance
  /// UpdateBounds::hopeless. The result has its new history, but nothing that needs a tangent. With
  /// @p may_reuse the solve tries the last tangent first. Status::limit_point says that the solve
  /// failed because the section collapsed.
  Status solve_step(const Unknowns &guess, const Control &control, const DenseVector &target,
                    State &result, Effort &effort, const UpdateBounds &bounds, bool may_reuse);

  /// Completes a result of solve_step() with the tangent of a step to @p state from @p history. The
  /// state's own history and zero duration give the tangent of continued loading.
  Status add_tangent(State &state, const std::shared_ptr<const Records> &history, double duration);

  /// The tangent of the state that was found last.
  const Tangent &last_tangent() const { return *tangent; }

  const Problem &problem;
  const Rest &rest;

private:
  /// What a solve did with an update.
  enum class Move
  {
    made,
    converged, ///< The iterate needs no further update.
    given_up
  };

  /// An iteration that has not converged. The errors are those of compute_update().
  struct Iteration
  {
    unsigned int number;
    double error;
    double last_error;
  };

  struct Rules
  {
    unsigned int max_iterations;
    std::function<Move(const Iteration &)> move; ///< Applies #update, or a part of it.
    bool allows_inversion = false;               ///< Whether iterates may have J <= 0.
  };

  /// The one loop of all solves. If it converges, #update is the last correction, not yet applied.
  Status converge(const Rules &rules);

  /// Assembles over all ranks, and says whether the iterate is admissible.
  Status evaluate(const Unknowns *from, Depth depth);

  /// Factorizes the system that was evaluated last, after @p from. False if it is singular.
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

  /// Moves from #previous along #update, by at most the fraction @p share of it and not far past
  /// the minimum of the potential. Returns the fraction taken, or nothing if no place there is
  /// admissible.
  std::optional<double> search_line(double share);

  /// Makes the iterate a state.
  Status end_step(State &result);

  void begin(const Unknowns &start, const Control &control, const DenseVector &target,
             Effort &effort);

  std::unique_ptr<Assembler> assembler;
  std::unique_ptr<Tangent> tangent;
  System system;
  Anderson anderson;
  Unknowns iterate;
  Unknowns previous;
  Unknowns best;
  Unknowns update;
  /// The conjugates after the update of the warping alone, to first order.
  DenseVector relaxed_conjugates;

  // The present solve.
  const Control *control = nullptr;
  DenseVector target;
  Effort *effort = nullptr;
  double good_enough = 0;
  bool has_previous = false; ///< Whether the iterate is a linear step from #previous.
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
