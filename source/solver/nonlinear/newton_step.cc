#include "solver/nonlinear/newton.h"

// The part of Newton for laws with history. A step of such a law minimizes a potential that is
// nearly convex but has kinks, where points start and stop flowing. So an update gets a line search
// in cases where it would be rejected for a smooth law.

namespace cswp::internal
{
double Newton::slope() const
{
  return system.residual.dot(update.saddle_part()) +
         (control->values(iterate.loads(), system.conjugates) - target)
           .dot(control->responses(update.loads(), DenseVector::Zero(target.size())));
}

std::optional<double> Newton::search_line(double share)
{
  struct Probe
  {
    double share = 0;
    double slope = 0;
  };
  const double first = slope();
  Probe low = {0, first};
  Probe high;
  for (unsigned int pass = 0; pass < 12; ++pass) {
    iterate.values = previous.values + share * update.values;
    const bool is_admissible = evaluate(nullptr, Depth::residual) == Status::converged;
    const Probe here = {share, is_admissible ? slope() : HUGE_VAL};
    const bool is_flat = (pass == 0 ? here.slope : std::abs(here.slope)) < -0.5 * first;
    if (is_admissible && (!(first < 0) || pass >= 8 || is_flat))
      return share;
    (here.slope > 0 ? high : low) = here;
    const double secant = low.slope / (low.slope - high.slope);
    share = low.share +
            (high.share - low.share) *
              (std::isfinite(high.slope) ? std::clamp(secant, pass == 0 ? 0.02 : 0.2, 0.8) : 0.3);
  }
  return {};
}

Status Newton::solve_step(const Unknowns &guess, const Control &new_control,
                          const DenseVector &new_target, State &result, Effort &new_effort,
                          const UpdateBounds &bounds, const bool may_reuse)
{
  begin(guess, new_control, new_target, new_effort);
  good_enough = bounds.good_enough;
  if (!control->has_free())
    iterate.loads() = control->loads_for(target, {}, {}, {});

  bool is_converged = false;
  if (may_reuse && tangent->is_factorized())
    accelerate(*tangent, is_converged);
  if (is_converged)
    return end_step(result);

  bool gives_way = false;
  const auto move = [&](const Iteration &) {
    const double size = update.magnitude();
    gives_way = gives_way || size > bounds.hopeless ||
                control->count_unstable_modes(0, tangent->stiffness()) > 0 || slope() > 0;
    previous = iterate;
    const std::optional<double> share = search_line(std::min(1., bounds.hopeless / size));
    ++effort->iterations;
    Unknowns distance = iterate;
    distance.values -= guess.values;
    if (!share || !(distance.magnitude() < 0.999 * bounds.hopeless))
      return Move::given_up;
    has_previous = *share < 1 || !accelerate(*tangent, is_converged);
    return is_converged ? Move::converged : Move::made;
  };
  const Status status = converge({25, move});
  if (status != Status::converged)
    return status == Status::not_converged && gives_way ? Status::limit_point : status;
  if (!is_converged)
    iterate.values += update.values;
  return end_step(result);
}

Status Newton::end_step(State &result)
{
  // The records must be those of the very iterate, or its points would miss the yield surface.
  if (const Status status = evaluate(nullptr, Depth::residual); status != Status::converged)
    return status;
  result.unknowns = iterate;
  result.unknowns.history = std::make_shared<const Records>(system.history);
  result.unknowns.duration = 0;
  result.conjugates = system.conjugates;
  result.energy = system.energy;

  result.dissipation = result.max_plastic_strain = 0;
  for (const BodyCell &cell : problem.body->cells)
    for (std::size_t q = 0; cell.law != nullptr && q < cell.table.points.size(); ++q) {
      const double *const own = &system.history[cell.record_of(q)];
      result.dissipation += problem.body->weight(cell.table, q) * own[record::dissipation];
      result.max_plastic_strain = larger(result.max_plastic_strain, own[record::plastic_strain]);
    }
  problem.communicator.sum(&result.dissipation, 1);
  result.max_plastic_strain = problem.communicator.max(result.max_plastic_strain);
  return std::isfinite(result.dissipation + result.max_plastic_strain) ? Status::converged
                                                                       : Status::material_limit;
}

Status Newton::add_tangent(State &state, const std::shared_ptr<const Records> &history,
                           const double duration)
{
  const Unknowns own = state.unknowns;
  iterate = own;
  iterate.history = history;
  iterate.duration = duration;
  effort = nullptr;
  if (const Status status = evaluate(nullptr, Depth::tangent); status != Status::converged)
    return status;
  if (!factorize(nullptr))
    return Status::not_converged;
  update.values.setZero();
  relaxed_conjugates = system.conjugates;
  const Status status = finish(state);
  state.unknowns = own;
  return status;
}
} // namespace cswp::internal
