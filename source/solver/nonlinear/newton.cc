#include "solver/nonlinear/newton.h"

#include <cswp/base/errors.h>

#include "base/assertions.h"
#include "base/phases.h"

#include <limits>

namespace cswp::internal
{
namespace
{
/// A J that is zero but for rounding is no solution.
constexpr double smallest_J = 1e-9;

/// Near a critical point, or in very thin walls, rounding keeps the update above the tolerance. An
/// update that has stopped shrinking is accepted up to this size, relative to the state.
constexpr double rounding_limit = 1e-6;

void sum_over_ranks(const Communicator &ranks, const Depth depth, System &system)
{
  system.min_J = ranks.min(system.min_J);
  ranks.sum(&system.energy, 1);
  ranks.sum(system.conjugates.data(), system.conjugates.size());
  ranks.sum(system.residual.data(), system.residual.size());
  if (depth == Depth::tangent) {
    system.max_von_mises = ranks.max(system.max_von_mises);
    ranks.sum(&system.lag_squared, 1);
    for (DenseMatrix *const matrix : {&system.rigid_stiffness, &system.load_columns})
      ranks.sum(matrix->data(), matrix->size());
  }
}

DenseMatrix final_stiffness(const Problem &problem, const Unknowns &unknowns,
                            const Tangent &tangent)
{
  std::optional<DenseMatrix> own =
    problem.assembler->integrate_stiffness(unknowns, tangent.sensitivities());
  if (!own)
    return tangent.stiffness();
  problem.communicator.sum(own->data(), own->size());
  return symmetrized(*own);
}
} // namespace

void add_load_change(Unknowns &unknowns, const DenseMatrix &sensitivities,
                     const DenseVector &change)
{
  AssertDimension(sensitivities.rows(), unknowns.layout.n_saddle());
  unknowns.saddle_part().noalias() += sensitivities * change;
  unknowns.loads() += change;
}

Unknowns rate_along(const DenseVector &direction, const State &state, const Control &control)
{
  Unknowns rate(state.unknowns.layout);
  add_load_change(rate, state.sensitivities, control.load_change(direction, state.stiffness));
  return rate;
}

Newton::Newton(const Problem &problem, const Rest &rest, std::unique_ptr<Tangent> own)
  : problem(problem), rest(rest), assembler(problem.assembler->clone()),
    tangent(own ? std::move(own) : std::make_unique<Tangent>(problem)), iterate(problem.layout),
    update(iterate)
{
}

std::optional<Rest> Newton::solve_rest(const Problem &problem)
{
  Rest rest;
  Newton newton(problem, rest);
  Tangent &tangent = *newton.tangent;
  if (newton.evaluate(nullptr, Depth::tangent) != Status::converged ||
      !tangent.factorize(newton.system) || !tangent.refine(newton.iterate))
    return {};
  tangent.prepare_for_many_solves();
  rest.state = std::make_shared<const State>(
    State{newton.iterate, tangent.sensitivities(), DenseVector::Zero(problem.layout.n_loads),
          final_stiffness(problem, newton.iterate, tangent), newton.system.energy});
  rest.rounding = tangent.rounding();
  rest.tangent = std::move(newton.tangent);
  return rest;
}

Status Newton::evaluate(const Unknowns *const from, const Depth depth)
{
  throw_if_stopped(problem.communicator);
  {
    const PhaseTimer timer(depth == Depth::tangent ? Phase::tangent : Phase::residual);
    assembler->assemble(iterate, from, depth, system);
    sum_over_ranks(problem.communicator, depth, system);
  }
  if (problem.has_history)
    if (const double skew = problem.communicator.max(system.asymmetry); skew > allowed_asymmetry)
      throw InputError("A material with history cannot be used: " + asymmetry_fault(skew));
  const double squared = system.residual.head(problem.layout.n_displacements).squaredNorm();
  if (effort != nullptr)
    effort->residuals.push_back(problem.options.warping ? std::sqrt(squared) : 0);
  if (!std::isfinite(iterate.values.squaredNorm()))
    return Status::not_converged;
  if (!(system.min_J > smallest_J))
    return Status::inverted;
  return std::isfinite(system.energy + squared) ? Status::converged : Status::material_limit;
}

bool Newton::factorize(const Unknowns *const from)
{
  return tangent->factorize(system) &&
         (!rest.is_slender() || tangent->correct_soft_modes(system, iterate, from));
}

double Newton::compute_update(const Tangent &matrix)
{
  update.saddle_part() = -system.residual;
  update.loads().setZero();
  matrix.solve(as_column(update.saddle_part()));
  relaxed_conjugates = system.conjugates;
  relaxed_conjugates.noalias() += matrix.sensitivities().transpose() * system.residual;
  if (control->has_free())
    add_load_change(
      update, matrix.sensitivities(),
      control->load_change(target - control->values(iterate.loads(), relaxed_conjugates),
                           matrix.stiffness()));

  // The largest displacement sees soft modes, and the energy norm stiff ones.
  const double work = system.residual.dot(update.saddle_part());
  const double error =
    larger(larger(std::sqrt(std::abs(work)), update.magnitude()), std::sqrt(system.lag_squared));
  return std::isfinite(error) ? error / goal() : std::numeric_limits<double>::infinity();
}

bool Newton::accelerate(const Tangent &matrix, bool &converged)
{
  constexpr unsigned int max_iterations = 40;
  std::array<double, max_iterations> errors{};
  double smallest = std::numeric_limits<double>::max();
  best = iterate;
  anderson.restart();
  converged = false;
  for (unsigned int k = 0;
       k < max_iterations && evaluate(nullptr, Depth::residual) == Status::converged; ++k) {
    errors[k] = compute_update(matrix);
    if (k == 0)
      smallest = 0.1 * errors[0]; // A lesser gain is not worth the carried stress that it loses.
    else if (errors[k] < smallest) {
      smallest = errors[k];
      best = iterate;
    }
    converged = errors[k] <= 1;
    // A factorization costs some 15 of these iterations, and Newton's method needs two or three.
    if (!converged &&
        (!(errors[k] <= 3 * errors[0]) || (k >= 3 && errors[k] > 0.35 * errors[k - 3])))
      break;
    anderson.advance(iterate.values, update.values);
    ++effort->iterations;
    if (converged)
      return true;
  }
  iterate = best;
  return smallest < 0.1 * errors[0];
}

void Newton::begin(const Unknowns &start, const Control &new_control, const DenseVector &new_target,
                   Effort &new_effort)
{
  AssertDimension(start.values.size(), problem.layout.size());
  AssertDimension(new_target.size(), problem.layout.n_loads);
  control = &new_control;
  target = new_target;
  effort = &new_effort;
  good_enough = 0;
  has_previous = false;
  iterate = start;
}

Status Newton::finish(State &result)
{
  const std::optional<unsigned int> n_unstable = tangent->count_unstable_modes();
  if (!n_unstable || !tangent->refine(iterate))
    return Status::not_converged;
  result.n_unstable_modes = *n_unstable;
  result.stiffness = final_stiffness(problem, iterate, *tangent);
  result.sensitivities = tangent->sensitivities();
  result.min_J = system.min_J;
  result.max_von_mises = system.max_von_mises;

  // The last update is at hand, and applying it to first order costs nothing.
  result.unknowns = iterate;
  result.unknowns.values += update.values;
  result.energy = system.energy + system.conjugates.dot(update.loads()) +
                  iterate.multipliers().dot(system.residual.tail<Layout::n_multipliers>());
  result.conjugates = relaxed_conjugates + tangent->stiffness() * update.loads();
  return Status::converged;
}

Status Newton::converge(const Rules &rules)
{
  double last_error = std::numeric_limits<double>::max();
  for (unsigned int k = 0; k < rules.max_iterations; ++k) {
    const Unknowns *const from = has_previous ? &previous : nullptr;
    const Status status = evaluate(from, Depth::tangent);
    const bool is_admissible = status == Status::converged;
    const bool is_finite = std::isfinite(system.energy) && status != Status::not_converged;
    if (!is_admissible && !(rules.allows_inversion && is_finite))
      return status;
    if (!factorize(from))
      return is_admissible ? Status::not_converged : status;
    const double error = compute_update(*tangent);
    if (error <= 1 || (error > 0.5 * last_error && is_rounding(error)))
      return status;
    if (const Move move = rules.move({k, error, last_error}); move != Move::made)
      return move == Move::converged ? Status::converged : Status::not_converged;
    last_error = error;
  }
  return Status::not_converged;
}

Status Newton::solve_plain(const State &start, const Control &new_control,
                           const DenseVector &new_target, State &result, Effort &new_effort)
{
  begin(start.unknowns, new_control, new_target, new_effort);
  iterate.loads() = control->loads_for(target, iterate.loads(), start.conjugates, start.stiffness);
  const auto move = [this](const Iteration &) {
    iterate.values += update.values;
    ++effort->iterations;
    return Move::made;
  };
  const Status status = converge({50, move, true});
  return status == Status::converged ? finish(result) : status;
}

Status Newton::solve_guarded(const State &start, const Control &new_control,
                             const DenseVector &new_target, State &result, Effort &new_effort,
                             const UpdateBounds &bounds)
{
  begin(start.unknowns, new_control, new_target, new_effort);
  good_enough = bounds.good_enough;
  const DenseVector loads =
    control->loads_for(target, iterate.loads(), start.conjugates, start.stiffness);
  add_load_change(iterate, start.sensitivities, loads - iterate.loads());
  iterate.loads() = loads;
  previous = start.unknowns;

  result.is_near_rest = false;
  const Tangent &at_hand = rest.tangent ? *rest.tangent : *tangent;
  has_previous =
    !(start.is_near_rest && at_hand.is_factorized() && accelerate(at_hand, result.is_near_rest));
  bool may_accelerate = true;
  double last_size = std::numeric_limits<double>::max();
  const auto move = [&](const Iteration &now) {
    const double size = update.magnitude();
    if (!(size < std::min(1 + iterate.magnitude(), bounds.hopeless)) ||
        (now.number >= 2 && size > 0.9 * last_size && now.error > 0.9 * now.last_error))
      return Move::given_up;
    last_size = size;

    previous = iterate;
    iterate.values += update.values;
    ++effort->iterations;
    has_previous = true;
    // A small update leaves the tangent nearly as it is. If even the square of the error is small
    // enough, the next Newton iterate has converged anyway.
    if (may_accelerate && size < 0.05 * iterate.magnitude() &&
        now.error * now.error * goal() > 0.1 * iterate.magnitude())
      has_previous = !accelerate(*tangent, may_accelerate);
    return Move::made;
  };
  const Status status = converge({16, move});
  return status == Status::converged ? finish(result) : status;
}

double Newton::goal() const
{
  return problem.options.tolerance * iterate.magnitude() + good_enough + 1e-300;
}

bool Newton::is_rounding(const double error) const
{
  // A law that forms I + 2 E has an absolute error as well, which shows at tiny strains.
  return error * goal() <= rounding_limit * iterate.magnitude() + 1e-14;
}
} // namespace cswp::internal
