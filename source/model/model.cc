#include "model/model.h"

#include <cswp/base/errors.h>

#include "base/small_matrices.h"
#include "base/strings.h"
#include "discretization/ordering.h"
#include "discretization/outermost_points.h"
#include "model/pins.h"
#include "parallel/threads.h"

#include <atomic>

namespace cswp::internal
{
namespace
{
std::atomic<std::uint64_t> n_models = 0;

void check_options(const Options &options)
{
  if (!(options.tolerance >= 1e-15 && options.tolerance <= 1e-3))
    throw InputError("The tolerance " + to_text(options.tolerance) +
                     " is out of range. Give a number from 1e-15 to 1e-3.");
  if (!(options.step_tolerance >= 1e-6 && options.step_tolerance <= 0.1))
    throw InputError("The step tolerance " + to_text(options.step_tolerance) +
                     " is out of range. Give a number from 1e-6 to 0.1.");
  if (const auto *const point = std::get_if<Point2>(&options.reference_point);
      point != nullptr && !std::isfinite(norm(*point)))
    throw InputError("The reference point is not finite. Give a point near the section.");
}

/// The tension center of a curved beam depends on which line is curved, so it cannot define that
/// line. The tension center of the straight section takes its place.
void settle_curved_line(const Communicator &ranks, Blueprint &blueprint)
{
  const auto *const center = std::get_if<Center>(&blueprint.options.reference_point);
  if (center == nullptr || *center != Center::tension_center || blueprint.curved_line ||
      blueprint.options.initial_curvature == Vector3{0, 0, 0})
    return;
  Blueprint straight = blueprint;
  straight.options.initial_curvature = {};
  blueprint.options.reference_point = Model(std::move(straight), {ranks}).frame().reference_point;
  blueprint.geometry.remarks.notes.emplace_back(
    "The reference point is the tension center of the straight section. The tension center of the "
    "curved beam lies elsewhere.");
}

/// Settles the curved line, and returns a copy of the blueprint if that is worth keeping.
std::optional<Blueprint> prepare(const Communicator &ranks, Blueprint &blueprint)
{
  check_options(blueprint.options);
  settle_curved_line(ranks, blueprint);
  const auto *const mesh = std::get_if<Mesh>(&blueprint.geometry.cells);
  if (blueprint.geometry.is_borrowed || (mesh != nullptr && mesh->cells.size() > 50'000))
    return {};
  return blueprint;
}

void add_material_warnings(const ReferenceSection &section, std::vector<std::string> &warnings)
{
  for (const Region &region : section.regions)
    for (const std::string &warning : region.material->warnings)
      if (std::count(warnings.begin(), warnings.end(), warning) == 0)
        warnings.push_back(warning);
}
} // namespace

Model::Model(Blueprint blueprint, const Execution &execution)
  : id(++n_models), kept_blueprint(prepare(execution.communicator, blueprint)),
    all_remarks(blueprint.geometry.remarks),
    section(std::move(blueprint.geometry), std::move(blueprint.regions),
            std::move(blueprint.piece_regions)),
    element_choice(section, blueprint.options.element, blueprint.requests.element)
{
  const std::lock_guard hold(serial_blas());
  discretize(blueprint, execution.communicator);
  add_material_warnings(section, all_remarks.warnings);
  if (const auto warning = element_choice.locking_warning())
    all_remarks.warnings.push_back(*warning);
  solve_rest();
  user_frame.reference_point = find_reference_point();
  if (kept_blueprint) {
    kept_blueprint->options.reference_point = user_frame.reference_point;
    kept_blueprint->options.linear_solver = discrete->options.linear_solver;
  }

  pool = std::make_unique<NewtonPool>(*discrete, unloaded);
  // Only the factors of MUMPS are so large that a second set matters.
  if (execution.kept_factors == KeptFactors::latest &&
      discrete->options.linear_solver == LinearSolver::mumps)
    pool->add(std::make_unique<Newton>(*discrete, unloaded, std::move(unloaded.tangent)));
}

void Model::discretize(const Blueprint &blueprint, const Communicator &ranks)
{
  Options options = blueprint.options;
  Tabulation tabulation =
    tabulate(section, element_choice, options, blueprint.curved_line, blueprint.requests, ranks);
  integrals = std::move(tabulation.measures);
  found_chambers = std::move(tabulation.chambers);
  if (found_chambers.empty())
    options.chambers = {};

  const Units &units = user_frame.units = integrals.units;
  user_frame.load_list = load_list(section.regions, options);
  for (const Chamber &chamber : found_chambers)
    user_frame.conjugate_per_ratio.push_back((chamber.is_surroundings ? 1 : -1) * chamber.volume /
                                             (units.length * units.length));

  boundary.emplace(section.space, units, tabulation.body->initial);
  outermost = outermost_points(boundary->points());
  check_curvature(tabulation.body->initial, blueprint.requests.initial_curvature);
  if (integrals.has_history() || element_choice.has_mixed_cells())
    at_gauss_points.emplace(section.space, [this](const unsigned int n_corners) {
      return gauss_rule(n_corners, integrals.n_gauss);
    });
  discrete.emplace(std::move(tabulation.body), user_frame.load_list,
                   choose_pins(section.space, integrals), options, ranks, integrals.has_history(),
                   find_inner_nodes(section.space), all_remarks.warnings);
}

void Model::check_curvature(const InitialStrains &initial, const std::string &place) const
{
  if (!initial)
    return;
  if (!std::isfinite(max_norm(initial->kappa.data(), 3)))
    throw InputError(place + ": the curvature is not finite. Give three numbers.");
  std::pair<double, Point2> shortest = {HUGE_VAL, {}};
  for (const Point2 point : boundary->fine_points())
    if (const double length = unloaded_volume(initial, units().to_inner(point));
        length < shortest.first)
      shortest = {length, point};
  if (shortest.first <= 1e-9)
    throw InputError(place + ": the section reaches its center of curvature, at the point " +
                     point_text(shortest.second) + ". The bending curvature must be less than " +
                     to_text(1 / (1 - shortest.first), 4) +
                     " times the given value, in radians per unit length. Reduce the curvature, or "
                     "move the line that it refers to.");
}

void Model::solve_rest()
{
  std::optional<Rest> found = Newton::solve_rest(*discrete);
  if (!found || !(found->rounding < 1) ||
      !is_positive_definite(to_matrix6(found->state->stiffness)))
    throw InputError("The section's stiffness cannot be found in double precision: its walls are "
                     "too thin for their length, or its moduli differ too much. Thicken the walls, "
                     "or lower the ratio of the largest modulus to the smallest.");
  unloaded = std::move(*found);
  if (unloaded.rounding > 0.1)
    all_remarks.warnings.emplace_back(
      "The section is so slender that double precision is barely enough. Its stiffness has been "
      "refined and is correct, but the stability flag may be wrong, and states may fail. Fewer "
      "cells help.");
}

Point2 Model::find_reference_point() const
{
  const std::variant<Point2, Center> &choice = discrete->options.reference_point;
  if (const auto *const point = std::get_if<Point2>(&choice))
    return *point;
  return std::get<Center>(choice) == Center::centroid
           ? integrals.area.center()
           : units().to_user(tension_center(to_matrix6(unloaded.state->stiffness)));
}

bool Model::reaches_center_of_curvature(const BeamStrains &strains) const
{
  return std::any_of(outermost.begin(), outermost.end(), [&](const Point2 point) {
    return unloaded_volume(discrete->body->initial, units().to_inner(point)) + strains.eps[2] +
             cross({strains.kappa[0], strains.kappa[1]}, point - user_frame.reference_point) <=
           1e-9;
  });
}

BodyCell Model::gauss_cell(const std::size_t index) const
{
  const SpaceCell &cell = section.space.cells[index];
  const Tabulator &tabulator = at_gauss_points.value();
  BodyCell result = {tabulator(cell), section.region_of(cell).material.get(), {}, {}};
  for (std::size_t q = 0; q < result.table.points.size(); ++q)
    if (const auto axes =
          section.axes_at(cell, tabulator.rule(cell).points[q], result.table.points[q]))
      result.axes.push_back(*axes);
  result.table.rescale(units().origin, units().length, units().area);
  element_choice.equip(cell, body(), result);
  return result;
}

const Tangent &Model::tangent_at_rest() const
{
  return keeps_tangent_at_rest() ? *unloaded.tangent : lend_newton()->last_tangent();
}
} // namespace cswp::internal
