#include "section/model.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <atomic>

namespace cswp::internal
{
namespace
{
std::atomic<std::uint64_t> n_models = 0;

Problem problem_with(const Options &options, const Communicator &communicator)
{
  if (!(options.tolerance >= 1e-15 && options.tolerance <= 1e-3))
    throw InputError("The tolerance " + to_text(options.tolerance) +
                     " is out of range. Give one from 1e-15 to 1e-3.");
  Problem problem;
  problem.options = options;
  problem.communicator = communicator;
  return problem;
}
} // namespace

/// A work space for the time of one solve.
class Model::Lease
{
public:
  explicit Lease(const Model &model) : model(model)
  {
    if (const std::lock_guard lock(model.pool_mutex); !model.pool.empty()) {
      newton = std::move(model.pool.back());
      model.pool.pop_back();
      return;
    }
    newton = std::make_unique<Newton>(model.discrete, *model.rest_tangent);
  }
  Lease(const Lease &) = delete;
  Lease &operator=(const Lease &) = delete;

  ~Lease()
  {
    const std::lock_guard lock(model.pool_mutex);
    model.pool.push_back(std::move(newton));
  }

  const Model &model;
  std::unique_ptr<Newton> newton;
};

Model::Model(Geometry geometry, std::vector<PieceMaterial> materials, const Options &options,
             const Communicator &communicator)
  : id(++n_models), discrete(problem_with(options, communicator)),
    section(std::move(geometry), std::move(materials), discrete),
    rest_tangent(std::make_unique<Tangent>(discrete))
{
  double rounding = 0;
  std::optional<State> unloaded = Newton::solve_rest(discrete, *rest_tangent, rounding);
  if (!unloaded || !(rounding < 1) || !is_positive_definite(unloaded->stiffness))
    throw InputError("The section's stiffness cannot be found in double precision: its walls are "
                     "too thin for their length, or its moduli too far apart. Thicken the walls, "
                     "or lower the ratio of the largest modulus to the smallest.");
  rest = std::make_shared<const State>(std::move(*unloaded));
  if (rounding > 0.1)
    section.warnings.emplace_back(
      "The section is so slender that double precision barely suffices. Its stiffness has been "
      "refined and is right, but the stability flag may be wrong, and states may fail. Fewer cells "
      "help.");

  if (const auto *const point = std::get_if<Point2>(&options.reference_point))
    reference_point = *point;
  else if (std::get<Center>(options.reference_point) == Center::centroid)
    reference_point = section.area.center();
  else
    reference_point = section.units.origin + section.units.length * tension_center(rest->stiffness);
  if (!std::isfinite(norm(reference_point)))
    throw InputError("The reference point is not finite. Give a point near the section.");
}

void Model::promise_one_sequence()
{
  if (discrete.options.linear_solver != LinearSolver::mumps)
    return;
  flexure(); // While the tangent at rest is still there.
  pool.push_back(std::make_unique<Newton>(discrete, *rest_tangent, true));
}

Solution Model::solve(const Load &load, const Solution *const start) const
{
  std::array<bool, 6> free{};
  Vector6 target;
  for (unsigned int i = 0; i < 6; ++i) {
    free[i] = load.is_free(i);
    target[i] = load.value(i) / (free[i] ? section.units.resultant(i) : section.units.strain(i));
    if (!std::isfinite(load.value(i)))
      throw InputError(std::string("The prescribed ") +
                       (free[i] ? resultant_names : strain_names)[i] +
                       " is not finite. Give a number.");
  }
  const Control control(centroid_offset(), free);
  if (start != nullptr)
    state_of(*start);
  const std::shared_ptr<const State> &from = start != nullptr ? start->data().path.state : rest;

  const auto data = std::make_shared<SolutionData>();
  data->model_id = id;
  data->load = load;
  if (from == rest && max_norm(target) == 0)
    data->path.state = rest;
  else if (const Lease lease(*this); discrete.options.method == Method::automatic)
    data->path = follow_path(*lease.newton, from, control, target, rest->stiffness,
                             discrete.options.tolerance);
  else {
    const auto state = std::make_shared<State>();
    data->path.status =
      lease.newton->solve_plain(*from, control, target, *state, data->path.effort);
    data->path.state = data->path.status == Status::converged ? state : from;
  }
  fill_results(control, *data);
  return Solution(data);
}

void Model::fill_results(const Control &control, SolutionData &data) const
{
  const State &state = *data.path.state;
  const Units &units = section.units;
  data.strains = user_strains(state.unknowns.strains());
  data.resultants = user_resultants(state.resultants);
  if (const auto &instability = data.path.instability)
    data.critical_point = {user_strains(instability->strains),
                           user_resultants(instability->resultants)};
  if (data.path.status != Status::converged) {
    data.message = describe_failure(data);
    return;
  }

  for (unsigned int i = 0; i < 6; ++i)
    (data.load.is_free(i) ? data.resultants[i] : data.strains[i]) = data.load.value(i);
  data.stiffness = user_stiffness(state.stiffness);
  data.energy = units.energy() * state.energy;
  data.max_von_mises = units.modulus * state.max_von_mises;
  data.stable = state.n_unstable_modes + control.count_unstable_modes(state.stiffness) == 0;
  const Vector6 multipliers = state.unknowns.multipliers();
  for (unsigned int i = 0; i < 3; ++i) {
    const bool is_angle = i == 2 && discrete.options.rotation == RotationConstraint::angle;
    data.multipliers.lambda[i] = multipliers[i] * units.modulus / units.length;
    data.multipliers.mu[i] =
      multipliers[i + 3] * units.modulus / (is_angle ? 1 : units.length * units.length);
  }
}

std::string describe_load(const Load &load, const BeamStrains &strains,
                          const Resultants &resultants)
{
  std::vector<std::string> parts;
  for (unsigned int i = 0; i < 6; ++i)
    if (load.value(i) != 0)
      parts.push_back((load.is_free(i) ? resultant_names : strain_names)[i] +
                      (" = " + to_text(load.is_free(i) ? resultants[i] : strains[i], 5)));
  return parts.empty() ? "zero load" : join(parts);
}

std::string Model::describe_failure(const SolutionData &data) const
{
  const Status status = data.path.status;
  if (discrete.options.method == Method::newton)
    return std::string(
             status == Status::inverted         ? "Newton's method ended in inverted cells (J <= 0)"
             : status == Status::material_limit ? "Newton's method left the material law's range"
                                                : "Newton's method did not converge") +
           ". Use Method = auto, or more steps.";

  const std::string where = " near " + describe_load(data.load, data.strains, data.resultants);
  std::string message = "No convergence" + where + ".";
  if (status == Status::limit_point)
    message = "Limit load" + where +
              ": the branch turns back there, so no state beyond it is connected to this path.";
  else if (status == Status::inverted)
    message = "No admissible state beyond a point" + where +
              ": the material is crushed or turned inside out (J reaches 0).";
  else if (status == Status::material_limit)
    message = "No admissible state beyond a point" + where +
              ": the material law reaches the end of its range.";
  if (const auto place = most_crushed_point(*this, *data.path.state))
    message += " It is local, at " + point_text(*place) +
               "; if that is a sharp inner corner, give it a fillet.";
  return message;
}

const State &Model::state_of(const Solution &solution) const
{
  if (solution.data().model_id != id)
    throw InputError("The solution belongs to another section. Use one that this section gave.");
  if (!solution.converged())
    throw NotConverged(solution.message());
  return *solution.data().path.state;
}

const Flexure &Model::flexure() const
{
  std::call_once(linear_once, [this] {
    flexure_solution = solve_flexure(discrete, *rest_tangent);
    linear_properties =
      compute_properties(*this, reference_point, rest->stiffness, flexure_solution.compliance);
  });
  return flexure_solution;
}

const Properties &Model::properties() const
{
  flexure();
  return linear_properties;
}

bool Model::reaches_center_of_curvature(const BeamStrains &strains) const
{
  return std::any_of(section.extremes.begin(), section.extremes.end(), [&](const Point2 point) {
    return 1 + strains.eps[2] +
             cross({strains.kappa[0], strains.kappa[1]}, point - reference_point) <=
           1e-9;
  });
}

BeamStrains Model::user_strains(const Vector6 &strains) const
{
  const Vector6 shifted = times(strain_shift(-1 * centroid_offset()), strains);
  BeamStrains result;
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = shifted[i] * section.units.strain(i);
  return result;
}

Resultants Model::user_resultants(const Vector6 &resultants) const
{
  const Vector6 shifted = transpose_times(strain_shift(centroid_offset()), resultants);
  Resultants result;
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = shifted[i] * section.units.resultant(i);
  return result;
}

Matrix6 Model::user_stiffness(const Matrix6 &stiffness) const
{
  Matrix6 result = congruence(stiffness, strain_shift(centroid_offset()));
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j)
      result[i][j] *= section.units.resultant(i) / section.units.strain(j);
  return symmetrized(result);
}
} // namespace cswp::internal
