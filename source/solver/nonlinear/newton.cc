#include "solver/nonlinear/newton.h"

#include "base/phases.h"

#include <limits>

namespace cswp::internal
{
namespace
{
/// A J that is zero but for rounding is no solution.
constexpr double smallest_J = 1e-9;

/// Near a critical point, or in very thin walls, rounding keeps the update above the tolerance.
/// One that has stopped shrinking is accepted up to this size, relative to the state.
constexpr double rounding_limit = 1e-6;

Vector6 difference(const Vector6 &a, const Vector6 &b)
{
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3], a[4] - b[4], a[5] - b[5]};
}

void sum_over_ranks(const Communicator &ranks, const Depth depth, System &system)
{
  system.min_J = ranks.min(system.min_J);
  ranks.sum(&system.energy, 1);
  ranks.sum(system.resultants.data(), 6);
  ranks.sum(system.residual.data(), system.residual.size());
  if (depth == Depth::tangent) {
    system.max_von_mises = ranks.max(system.max_von_mises);
    ranks.sum(&system.lag_squared, 1);
    for (auto &row : system.rigid_stiffness)
      ranks.sum(row.data(), 6);
    ranks.sum(system.constraint_columns.data(), system.constraint_columns.size());
    ranks.sum(system.strain_columns.data(), system.strain_columns.size());
  }
}

Matrix6 final_stiffness(const Problem &problem, const Unknowns &unknowns, const Tangent &tangent)
{
  std::optional<Matrix6> own =
    problem.assembler->integrate_stiffness(unknowns, tangent.sensitivities());
  if (!own)
    return tangent.stiffness();
  for (auto &row : *own)
    problem.communicator.sum(row.data(), 6);
  return symmetrized(*own);
}
} // namespace

void add_strain_change(Unknowns &unknowns, const DenseMatrix &sensitivities, const Vector6 &change)
{
  add_product(unknowns.saddle_part(), 1, sensitivities, change);
  add_scaled(&unknowns.values[unknowns.n_displacements() + 6], 1, change.data(), 6);
}

Newton::Newton(const Problem &problem, Tangent &rest, const bool take_over)
  : problem(problem), rest(rest), assembler(problem.assembler->clone()),
    tangent(take_over ? &rest : nullptr), iterate(problem.body.n_displacements()), update(iterate)
{
}

std::optional<State> Newton::solve_rest(const Problem &problem, Tangent &rest, double &rounding)
{
  Newton newton(problem, rest);
  if (newton.evaluate(nullptr, Depth::tangent) != Status::converged ||
      !rest.factorize(newton.system) || !rest.refine(newton.iterate, newton.system))
    return {};
  rounding = rest.rounding(newton.system);
  rest.prepare_for_many_solves();
  State state;
  state.unknowns = newton.iterate;
  state.sensitivities = rest.sensitivities();
  state.stiffness = final_stiffness(problem, state.unknowns, rest);
  state.energy = newton.system.energy;
  return state;
}

Status Newton::evaluate(const Unknowns *const from, const Depth depth)
{
  if (problem.should_stop != nullptr && problem.communicator.max(problem.should_stop() ? 1 : 0) > 0)
    throw Stopped();
  {
    const PhaseTimer timer(depth == Depth::tangent ? Phase::tangent : Phase::residual);
    assembler->assemble(iterate, from, depth, system);
    sum_over_ranks(problem.communicator, depth, system);
  }
  const double squared =
    dot_product(system.residual.data(), system.residual.data(), iterate.n_displacements());
  if (effort != nullptr)
    effort->residuals.push_back(problem.options.warping ? std::sqrt(squared) : 0);
  if (!std::isfinite(
        dot_product(iterate.values.data(), iterate.values.data(), iterate.values.size())))
    return Status::not_converged;
  if (!(system.min_J > smallest_J))
    return Status::inverted;
  return std::isfinite(system.energy + squared) ? Status::converged : Status::material_limit;
}

double Newton::compute_update(const Tangent &matrix)
{
  const std::size_t n = system.residual.size();
  std::transform(system.residual.begin(), system.residual.end(), update.values.begin(),
                 std::negate<>());
  update.set_strains({});
  matrix.solve(update.saddle_part());
  relaxed_resultants = system.resultants;
  add_transpose_product(relaxed_resultants, 1, matrix.sensitivities(), system.residual);
  if (control->has_free())
    add_strain_change(update, matrix.sensitivities(),
                      control->strain_change(
                        difference(target, control->values(iterate.strains(), relaxed_resultants)),
                        matrix.stiffness()));

  // The largest displacement sees soft modes, and the energy norm stiff ones.
  const double work = dot_product(system.residual.data(), update.values.data(), n);
  const double error =
    std::max({std::sqrt(std::abs(work)), update.size(), std::sqrt(system.lag_squared)});
  return std::isfinite(work) ? error / (problem.options.tolerance * iterate.size() + 1e-300)
                             : std::numeric_limits<double>::infinity();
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

void Newton::begin(const State &start, const Control &new_control, const Vector6 &new_target,
                   Effort &new_effort)
{
  control = &new_control;
  target = new_target;
  effort = &new_effort;
  if (tangent == nullptr)
    tangent = &own_tangent.emplace(problem);
  iterate = start.unknowns;
}

Status Newton::finish(State &result)
{
  const std::optional<unsigned int> n_unstable = tangent->count_unstable_modes(system);
  if (!n_unstable || !tangent->refine(iterate, system))
    return Status::not_converged;
  result.n_unstable_modes = *n_unstable;
  result.stiffness = final_stiffness(problem, iterate, *tangent);
  result.sensitivities = tangent->sensitivities();
  result.min_J = system.min_J;
  result.max_von_mises = system.max_von_mises;

  // The last update is at hand, and applying it to first order costs nothing.
  result.unknowns = iterate;
  add_scaled(result.unknowns.values.data(), 1, update.values.data(), update.values.size());
  result.energy =
    system.energy + inner(system.resultants, update.strains()) +
    dot_product(iterate.multipliers().data(), &system.residual[iterate.n_displacements()], 6);
  result.resultants = times(tangent->stiffness(), update.strains());
  add_scaled(result.resultants.data(), 1, relaxed_resultants.data(), 6);
  return Status::converged;
}

Status Newton::solve_plain(const State &start, const Control &new_control,
                           const Vector6 &new_target, State &result, Effort &new_effort)
{
  begin(start, new_control, new_target, new_effort);
  iterate.set_strains(
    control->strains_for(target, iterate.strains(), start.resultants, start.stiffness));
  double last_error = std::numeric_limits<double>::max();
  for (unsigned int k = 0; k < 50; ++k) {
    const Status status = evaluate(nullptr, Depth::tangent);
    if (!std::isfinite(system.energy) || status == Status::not_converged ||
        !tangent->factorize(system))
      return status == Status::converged ? Status::not_converged : status;
    const double error = compute_update(*tangent);
    if (error <= 1 || (error > 0.5 * last_error && is_rounding(error)))
      return status == Status::converged ? finish(result) : status;
    last_error = error;
    add_scaled(iterate.values.data(), 1, update.values.data(), update.values.size());
    ++effort->iterations;
  }
  return Status::not_converged;
}

Status Newton::solve_guarded(const State &start, const Control &new_control,
                             const Vector6 &new_target, State &result, Effort &new_effort)
{
  begin(start, new_control, new_target, new_effort);
  const Vector6 strains =
    control->strains_for(target, iterate.strains(), start.resultants, start.stiffness);
  add_strain_change(iterate, start.sensitivities, difference(strains, iterate.strains()));
  iterate.set_strains(strains);
  previous = start.unknowns;

  result.is_near_rest = false;
  bool has_previous =
    !(start.is_near_rest && rest.is_factorized() && accelerate(rest, result.is_near_rest));
  bool may_accelerate = true;
  double last_error = std::numeric_limits<double>::max();
  double last_size = last_error;
  for (unsigned int k = 0; k < 16; ++k) {
    if (const Status status = evaluate(has_previous ? &previous : nullptr, Depth::tangent);
        status != Status::converged)
      return status;
    if (!tangent->factorize(system))
      break;
    const double error = compute_update(*tangent);
    if (error <= 1 || (error > 0.5 * last_error && is_rounding(error)))
      return finish(result);
    const double size = update.size();
    if (!(size < 1 + iterate.size()) ||
        (k >= 2 && size > 0.9 * last_size && error > 0.9 * last_error))
      break;
    last_error = error;
    last_size = size;

    previous = iterate;
    add_scaled(iterate.values.data(), 1, update.values.data(), update.values.size());
    ++effort->iterations;
    has_previous = true;
    // Below 1e-5 the next Newton iterate has converged anyway.
    if (const double relative = error * problem.options.tolerance;
        may_accelerate && relative < 0.05 && relative > 1e-5)
      has_previous = !accelerate(*tangent, may_accelerate);
  }
  return Status::not_converged;
}

bool Newton::is_rounding(const double error) const
{
  // A law that forms I + 2 E has an absolute error as well, which shows at tiny strains.
  const double size = iterate.size();
  return error * problem.options.tolerance * size <= rounding_limit * size + 1e-14;
}

std::vector<double> Newton::softest_mode(const Control &mode_control)
{
  // Inverse iteration, from a start with no symmetry.
  const std::size_t n = update.n_displacements();
  std::vector<double> mode(n + 6);
  for (std::size_t i = 0; i < n; ++i)
    mode[i] = std::sin(static_cast<double>(i * i + 1));
  for (unsigned int pass = 0; pass < 4; ++pass) {
    Vector6 forces{};
    add_transpose_product(forces, 1, tangent->sensitivities(), mode);
    tangent->solve(mode);
    add_product(mode, 1, tangent->sensitivities(),
                mode_control.strain_change(mode_control.values({}, forces), tangent->stiffness()));
    const double scale = 1 / (max_norm(mode.data(), n) + 1e-300);
    for (std::size_t i = 0; i < n + 6; ++i)
      mode[i] *= i < n ? scale : 0;
  }
  return mode;
}
} // namespace cswp::internal
