#include "section/section_core.h"

#include <cswp/base/errors.h>

#include "analysis/handbook.h"
#include "assembly/chamber_terms.h"
#include "base/small_matrices.h"
#include "base/strings.h"
#include "discretization/ordering.h"
#include "discretization/outermost_points.h"
#include "model/chambers.h"
#include "model/locking.h"
#include "model/pins.h"
#include "parallel/threads.h"
#include "section/waves.h"
#include "solver/linear/saddle_solver.h"

#include <atomic>

namespace cswp::internal
{
namespace
{
std::atomic<std::uint64_t> n_sections = 0;

bool is_worth_keeping(const Geometry &geometry)
{
  const auto *const mesh = std::get_if<Mesh>(&geometry.cells);
  return !geometry.is_borrowed && (mesh == nullptr || mesh->cells.size() <= 50'000);
}
} // namespace

SectionCore::SectionCore(Blueprint blueprint, const Execution &execution)
  : remarks(blueprint.geometry.remarks), input_files(blueprint.input_files),
    wave_ranks(execution.wave_ranks), curved_line(blueprint.curved_line), id(++n_sections),
    kept_blueprint(is_worth_keeping(blueprint.geometry) ? std::optional(blueprint) : std::nullopt),
    section(std::move(blueprint.geometry), std::move(blueprint.regions),
            std::move(blueprint.piece_regions))
{
  const std::lock_guard hold(serial_blas());
  set_up_problem(blueprint, execution);
  for (const Region &region : section.regions)
    for (const std::string &warning : region.material->warnings)
      if (std::count(remarks.warnings.begin(), remarks.warnings.end(), warning) == 0)
        remarks.warnings.push_back(warning);
  if (const auto warning = locking_warning(section))
    remarks.warnings.push_back(*warning);
  std::unique_ptr<Newton> newton = solve_rest();
  user_frame.reference_point = find_reference_point();

  // Only MUMPS's factors are large enough for a second set to matter.
  if (execution.kept_factors == KeptFactors::latest &&
      discrete.options.linear_solver == LinearSolver::mumps) {
    std::call_once(linear_once, [&] { solve_linear(newton->last_tangent()); });
    pool = std::make_unique<NewtonPool>(discrete, nullptr);
    pool->add(std::move(newton));
  } else {
    rest_tangent = newton->release_tangent();
    pool = std::make_unique<NewtonPool>(discrete, rest_tangent.get());
  }
}

void SectionCore::set_up_problem(const Blueprint &blueprint, const Execution &execution)
{
  Options options = blueprint.options;
  if (!(options.tolerance >= 1e-15 && options.tolerance <= 1e-3))
    throw InputError("The tolerance " + to_text(options.tolerance) +
                     " is out of range. Give one from 1e-15 to 1e-3.");
  if (!(options.step_tolerance >= 1e-6 && options.step_tolerance <= 0.1))
    throw InputError("The step tolerance " + to_text(options.step_tolerance) +
                     " is out of range. Give one from 1e-6 to 0.1.");
  if (const auto *const point = std::get_if<Point2>(&options.reference_point);
      point != nullptr && !std::isfinite(norm(*point)))
    throw InputError("The reference point is not finite. Give a point near the section.");
  Tabulation tabulation = tabulate(section, options, blueprint.curved_line, execution.communicator);
  measures = std::move(tabulation.measures);
  const Units &units = user_frame.units = measures.units;
  chambers = find_chambers(section.space, options, blueprint.requests, units,
                           execution.communicator, *tabulation.body);
  if (chambers.empty())
    options.chambers = {};
  for (const Chamber &chamber : chambers)
    user_frame.conjugate_per_ratio.push_back((chamber.is_surroundings ? 1 : -1) * chamber.volume /
                                             (units.length * units.length));
  user_frame.load_list = load_list(section.regions, options);
  discrete.body = std::move(tabulation.body);
  overlap_check.emplace(section.space, units, discrete.body->initial);
  outermost = outermost_points(overlap_check->points());
  check_curvature(blueprint.requests.initial_curvature);
  const Body &body = *discrete.body;
  discrete.layout = {Eigen::Index(body.pattern.n_rows()), user_frame.load_list.size(),
                     user_frame.load_list.n_chambers()};
  std::unique_ptr<Assembler> cells = options.formulation == Formulation::pk1
                                       ? make_pk1_assembler(body)
                                       : make_voigt_assembler(body, chosen_instruction_set());
  discrete.assembler = chambers.empty() ? std::move(cells) : with_chambers(body, std::move(cells));
  discrete.pins = choose_pins(section.space, measures);
  discrete.options = options;
  discrete.has_history = measures.first_records.back() > 0;
  if (discrete.has_history)
    at_gauss_points.emplace(section.space, [this](const unsigned int n_corners) {
      return gauss_rule(n_corners, measures.n_gauss);
    });
  discrete.communicator = execution.communicator;
  discrete.plan =
    std::make_shared<const SolverPlan>(discrete, find_inner_nodes(section.space), remarks.warnings);
}

void SectionCore::check_curvature(const std::string &place) const
{
  const InitialStrains &initial = discrete.body->initial;
  if (!initial)
    return;
  if (!std::isfinite(max_norm(initial->kappa.data(), 3)))
    throw InputError(place + ": it is not finite. Give three numbers.");
  std::pair<double, Point2> shortest = {HUGE_VAL, {}};
  for (const Point2 point : overlap_check->fine_points())
    if (const double length = unloaded_volume(initial, measures.units.to_inner(point));
        length < shortest.first)
      shortest = {length, point};
  if (shortest.first <= 1e-9)
    throw InputError(place + ": the section reaches its center of curvature, with the point " +
                     point_text(shortest.second) + ". The bending must be less than " +
                     to_text(1 / (1 - shortest.first), 4) +
                     " times this, in radians per unit length; or move the line that has it.");
}

std::unique_ptr<Newton> SectionCore::solve_rest()
{
  auto newton = std::make_unique<Newton>(discrete, nullptr);
  std::optional<State> unloaded = newton->solve_rest();
  const double rounding = unloaded ? newton->last_tangent().rounding() : HUGE_VAL;
  if (!(rounding < 1) || !is_positive_definite(to_matrix6(unloaded->stiffness)))
    throw InputError("The section's stiffness cannot be found in double precision: its walls are "
                     "too thin for their length, or its moduli too far apart. Thicken the walls, "
                     "or lower the ratio of the largest modulus to the smallest.");
  rest = std::make_shared<const State>(std::move(*unloaded));
  // Next to a critical point, the softest mode has a millionth of its stiffness at rest or so.
  discrete.is_slender = rounding > 1e-6;
  discrete.rounding = rounding;
  if (rounding > 0.1)
    remarks.warnings.emplace_back(
      "The section is so slender that double precision barely suffices. Its stiffness has been "
      "refined and is right, but the stability flag may be wrong, and states may fail. Fewer cells "
      "help.");
  return newton;
}

Point2 SectionCore::find_reference_point() const
{
  const std::variant<Point2, Center> &choice = discrete.options.reference_point;
  if (const auto *const point = std::get_if<Point2>(&choice))
    return *point;
  return std::get<Center>(choice) == Center::centroid
           ? measures.area.center()
           : measures.units.to_user(tension_center(to_matrix6(rest->stiffness)));
}

void SectionCore::check(const Load &load, const double then) const
{
  user_frame.load_list.check(load);
  if (const double now = load.time().value_or(then); !(now >= then && std::isfinite(now)))
    throw InputError("The load's time, " + to_text(now) +
                     ", is not at or after that of the start, " + to_text(then) +
                     ". Give the time since the unloaded state.");
}

std::pair<Control, DenseVector> SectionCore::to_inner(const Load &load) const
{
  user_frame.load_list.check(load);
  std::vector<bool> free(discrete.layout.n_loads);
  DenseVector target(discrete.layout.n_loads);
  for (unsigned int i = 0; i < free.size(); ++i) {
    const Prescribed entry = user_frame.load_list.prescribed(load, i);
    free[i] = entry.is_conjugate;
    target[i] = user_frame.inner_value(i, entry);
  }
  return {Control(user_frame.centroid_offset(), std::move(free), discrete.layout.n_chambers),
          target};
}

Solution SectionCore::solve(const Load &load, const Solution *const start, const Steps steps) const
{
  const auto [control, target] = to_inner(load);
  if (start != nullptr)
    state_of(*start);
  const double then = start != nullptr ? start->time() : 0;
  check(load, then);
  const double now = load.time().value_or(then);

  const std::lock_guard hold(serial_blas());

  Progress at_rest;
  at_rest.state = rest;
  const auto data = std::make_shared<SolutionData>(
    id, load, start != nullptr ? start->data().load : Load(),
    advance({start != nullptr ? start->data().progress : at_rest, control, target,
             measures.depends_on_time ? now - then : 0},
            steps),
    control, discrete, user_frame);
  data->time = now;
  if (data->progress.status == Status::converged) {
    data->overlap_place = (*overlap_check)(data->progress.state->unknowns);
    data->history = gather(data->progress.state->unknowns.history);
  }
  return Solution(data);
}

std::shared_ptr<const Records> SectionCore::gather(const std::shared_ptr<const Records> &own) const
{
  const Communicator &ranks = discrete.communicator;
  if (!own || ranks.size() == 1)
    return own;
  const auto all = std::make_shared<Records>(measures.first_records.back());
  std::copy(own->begin(), own->end(),
            all->data() + measures.first_records[ranks.share_of(section.space.cells.size()).first]);
  ranks.sum(all->data(), all->size());
  return all;
}

Progress SectionCore::advance(const Leg &leg, const Steps steps) const
{
  const auto &[from, control, target, duration] = leg;
  Progress progress;
  progress.state = from.state;
  if (from.state == rest && max_norm(target) == 0 && duration == 0)
    return progress;
  const std::shared_ptr<Newton> newton = pool->lend();
  if (discrete.has_history)
    return steps == Steps::controlled && discrete.options.method == Method::automatic
             ? follow_history(*newton, leg, *rest)
             : take_step(*newton, leg, *rest,
                         steps == Steps::one ? StepTangent::algorithmic : StepTangent::continued);
  if (discrete.options.method == Method::automatic)
    return continue_to(*newton, from, control, target, rest->stiffness, discrete.options.tolerance);

  const auto state = std::make_shared<State>();
  progress.status = newton->solve_plain(*from.state, control, target, *state, progress.effort);
  progress.reached = progress.status == Status::converged ? 1 : 0;
  if (progress.status == Status::converged) {
    progress.state = state;
    progress.points = ends_of_step(*from.state, *state, control);
  }
  return progress;
}

const SolutionData &SectionCore::data_of(const Solution &solution) const
{
  if (solution.data().section_id != id)
    throw InputError("The solution belongs to another section. Use one that this section gave.");
  return solution.data();
}

const State &SectionCore::state_of(const Solution &solution) const
{
  if (data_of(solution).progress.status != Status::converged)
    throw NotConverged(solution.message());
  return *solution.data().progress.state;
}

const Instability &SectionCore::instability_of(const Solution &solution) const
{
  if (!data_of(solution).progress.instability)
    throw InputError(
      "The solution has no critical point, and so no mode. Look at its critical_point first.");
  return *solution.data().progress.instability;
}

void SectionCore::solve_linear(const Tangent &at_rest) const
{
  const std::lock_guard hold(serial_blas());
  flexure_solution = solve_flexure(discrete, at_rest);
  linear_properties =
    compute_properties(measures, user_frame, to_matrix6(rest->stiffness),
                       flexure_solution.compliance, discrete.body->initial.has_value());
  linear_properties.warping_stiffness = warping_stiffness(discrete, flexure_solution) *
                                        measures.units.energy() *
                                        std::pow(measures.units.length, 4);
  if (!discrete.body->initial && discrete.options.warping)
    linear_properties.handbook = find_handbook(section, measures.area, linear_properties);
}

const Flexure &SectionCore::flexure() const
{
  std::call_once(linear_once, [this] { solve_linear(*rest_tangent); });
  return flexure_solution;
}

const Properties &SectionCore::properties() const
{
  flexure();
  return linear_properties;
}

const PointSearch &SectionCore::point_search() const
{
  std::call_once(search_once, [this] { search.emplace(section.space); });
  return *search;
}

const Waves &SectionCore::waves() const
{
  if (!discrete.options.warping)
    throw InputError("Buckling along the beam needs a section that warps. Set Warping to true.");
  std::call_once(waves_once,
                 [this] { shared_waves = std::make_shared<const Waves>(*this, *rest); });
  return *shared_waves;
}

bool SectionCore::reaches_center_of_curvature(const BeamStrains &strains) const
{
  return std::any_of(outermost.begin(), outermost.end(), [&](const Point2 point) {
    return unloaded_volume(discrete.body->initial, measures.units.to_inner(point)) +
             strains.eps[2] +
             cross({strains.kappa[0], strains.kappa[1]}, point - user_frame.reference_point) <=
           1e-9;
  });
}
} // namespace cswp::internal
