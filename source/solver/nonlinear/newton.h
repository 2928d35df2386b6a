#pragma once

#include "solver/nonlinear/anderson.h"
#include "solver/nonlinear/control.h"
#include "solver/linear/tangent.h"

namespace cswp::internal
{
/// An equilibrium, in inner units at the weighted centroid.
struct State
{
  Unknowns unknowns;
  DenseMatrix sensitivities; ///< Of displacements and multipliers; a column a strain.
  Vector6 resultants{};
  Matrix6 stiffness{};
  double energy = 0;
  double min_J = 1;
  double max_von_mises = 0;
  unsigned int n_unstable_modes = 0; ///< With all strains prescribed.
  bool is_near_rest = true;          ///< Whether the tangent at rest sufficed to find it.
};

/// The work that a solve has done.
struct Effort
{
  unsigned int iterations = 0;
  std::vector<double> residuals; ///< The displacement rows' norm at each evaluation.
};

/// Newton's method on warping, multipliers and free strains at once, with its work space.
class Newton
{
public:
  /// @p rest is the factorized tangent of the unloaded section. With @p take_over, later tangents
  /// are factorized in its place, and the latest of them serves as it would.
  Newton(const Problem &problem, Tangent &rest, bool take_over = false);

  /// The unloaded state; leaves its tangent in @p rest, and Tangent::rounding() in @p rounding.
  /// Nothing if the tangent is singular.
  static std::optional<State> solve_rest(const Problem &problem, Tangent &rest, double &rounding);

  /// The paper's method: full updates from the warping of @p start, with no guard.
  Status solve_plain(const State &start, const Control &control, const Vector6 &target,
                     State &result, Effort &effort);

  /// Starts from the sensitivities and reuses factorizations while that pays. Gives up as soon as
  /// a cell inverts or the updates stop shrinking, so that the caller can take a smaller step.
  Status solve_guarded(const State &start, const Control &control, const Vector6 &target,
                       State &result, Effort &effort);

  /// The softest deformation of the state last found, scaled to a largest displacement of 1.
  std::vector<double> softest_mode(const Control &control);

private:
  /// Assembles over all ranks, and says whether the iterate is admissible.
  Status evaluate(const Unknowns *from, Depth depth);

  /// Sets #update from the residual, and gives its size relative to what counts as converged.
  double compute_update(const Tangent &matrix);

  /// Iterates with a frozen tangent until converged or slow. False if it left the iterate alone.
  bool accelerate(const Tangent &matrix, bool &converged);

  /// Whether an update of this relative size may be rounding alone.
  bool is_rounding(double error) const;

  Status finish(State &result);
  void begin(const State &start, const Control &control, const Vector6 &target, Effort &effort);

  const Problem &problem;
  const Tangent &rest;
  std::unique_ptr<Assembler> assembler;
  std::optional<Tangent> own_tangent; ///< Made on first use.
  Tangent *tangent;
  System system;
  Anderson anderson;
  Unknowns iterate;
  Unknowns previous;
  Unknowns best;
  Unknowns update;
  Vector6 relaxed_resultants{}; ///< After the update of the warping alone, to first order.

  // Of the solve at hand.
  const Control *control = nullptr;
  Vector6 target{};
  Effort *effort = nullptr;
};

/// Adds to @p unknowns the linear effect of changing the strains by @p change.
void add_strain_change(Unknowns &unknowns, const DenseMatrix &sensitivities, const Vector6 &change);
} // namespace cswp::internal
