#include "model/tabulation.h"

#include <cswp/base/errors.h>

#include "base/small_matrices.h"
#include "base/strings.h"
#include "model/chambers.h"
#include "model/rims.h"

#include <map>

namespace cswp::internal
{
namespace
{
/// Tabulates a cell in the user's units, with the axial moduli in place of the constraint weights.
BodyCell tabulate_cell(const ReferenceSection &section, const Tabulator &tabulator,
                       const SpaceCell &cell, const Matrix6 &compliance)
{
  BodyCell result = {tabulator(cell), section.region_of(cell).material.get(), {}, {}};
  for (std::size_t q = 0; q < result.table.points.size(); ++q) {
    const Point2 point = result.table.points[q];
    if (!(result.table.weights[q] > 0 && std::isfinite(result.table.weights[q])))
      throw InputError(section.source() + ": the cell at " + point_text(point) +
                       " is inverted or degenerate. Repair the geometry there, or use more cells "
                       "along curved thin walls.");
    if (const auto axes = section.axes_at(cell, tabulator.rule(cell).points[q], point))
      result.axes.push_back(*axes);
    result.constraint_weights.push_back(axial_modulus(compliance, result.axes_at(q)));
  }
  return result;
}

/// Adds a cell from tabulate_cell() to the integrals.
void measure(const BodyCell &cell, Measures &measures, Moments &stiffness)
{
  const CellTable &table = cell.table;
  for (std::size_t q = 0; q < table.points.size(); ++q) {
    const double modulus = cell.constraint_weights[q];
    for (std::size_t i = 0; i < table.nodes.size(); ++i) {
      measures.node_supports[table.nodes[i]] +=
        table.weights[q] * std::pow(table.shape(q, i)[2], 2);
      measures.node_moduli[table.nodes[i]] =
        std::max(measures.node_moduli[table.nodes[i]], modulus);
    }
    measures.area.add(table.points[q], table.weights[q]);
    stiffness.add(table.points[q], modulus * table.weights[q]);
  }
  const HistoryMaterial *const law = with_history(*cell.material);
  measures.first_records.push_back(measures.first_records.back() +
                                   (law != nullptr ? record_size(*law) * table.points.size() : 0));
  measures.depends_on_time = measures.depends_on_time || (law != nullptr && law->depends_on_time());
}

/// The initial strains of the line through the weighted centroid, in inner units.
InitialStrains initial_strains(const Options &options, const std::optional<Point2> &curved_line,
                               const Measures &measures)
{
  if (options.initial_curvature == Vector3{0, 0, 0})
    return {};
  const auto *const point = std::get_if<Point2>(&options.reference_point);
  const Point2 c = measures.units.origin -
                   curved_line.value_or(point != nullptr ? *point : measures.area.center());
  BeamStrains initial = {cross3(options.initial_curvature, {c.x, c.y, 0}),
                         options.initial_curvature};
  for (double &kappa : initial.kappa)
    kappa *= measures.units.length;
  return initial;
}

double temperature_unit(const std::vector<Region> &regions)
{
  double largest = 0;
  for (const Region &region : regions)
    largest = std::max(largest, max_norm(region.material->expansion.value_or(Voigt<double>())));
  return largest > 1e-300 ? 1 / largest : 1;
}

void check_range(const Units &units)
{
  const double bending = units.energy() * units.length * units.length;
  if (!(units.length > 1e-30 && units.length < 1e30 && units.modulus > 1e-60 &&
        units.modulus < 1e60 && std::isfinite(bending)))
    throw InputError("The section's size, " + to_text(units.length, 3) + ", or its modulus, " +
                     to_text(units.modulus, 3) +
                     ", is out of range. Choose units in which lengths lie within 1e-30 to 1e30, "
                     "and moduli within 1e-60 to 1e60.");
}

void scale_to_inner_units(const Units &units, const Weighting weighting, BodyCell &cell)
{
  cell.table.rescale(units.origin, units.length, units.area);
  for (std::size_t q = 0; q < cell.table.weights.size(); ++q)
    cell.constraint_weights[q] =
      cell.table.weights[q] *
      (weighting == Weighting::modulus ? cell.constraint_weights[q] / units.modulus : 1);
}

/// Tabulates with @p n_gauss points per direction. Returns nothing if the rotation constraint has
/// no value at one of the points.
std::optional<Tabulation> tabulate_with(const unsigned int n_gauss, const ReferenceSection &section,
                                        const ElementChoice &elements, const Options &options,
                                        const std::optional<Point2> &curved_line,
                                        const Requests &requests, const Communicator &ranks)
{
  const Space &space = section.space;
  const Tabulator tabulator(
    space, [n_gauss](const unsigned int n_corners) { return gauss_rule(n_corners, n_gauss); });
  std::map<const Material *, Matrix6> compliances;
  for (const Region &region : section.regions)
    compliances[region.material.get()] = inverse(region.material->evaluate({}).tangent).value();

  // Every rank integrates over all cells, so that all agree on the units and on any error. The
  // cells follow the band, so that a range of them is a strip of the section.
  Moments stiffness = {space.nodes[0], 0, {}};
  const std::vector<double> zeros(space.nodes.size());
  Measures measures = {{}, stiffness, stiffness, zeros, zeros, n_gauss};
  const auto [first_cell, end_cell] = ranks.share_of(space.cells.size());
  std::vector<BodyCell> cells;
  std::vector<Point2> points;
  std::vector<double> masses; // The mass of each point, if the beam were straight.
  for (std::size_t c = 0; c < space.cells.size(); ++c) {
    BodyCell cell = tabulate_cell(section, tabulator, space.cells[c],
                                  compliances.at(section.region_of(space.cells[c]).material.get()));
    measure(cell, measures, stiffness);
    points.insert(points.end(), cell.table.points.begin(), cell.table.points.end());
    if (!cell.material->density)
      measures.mass.reset();
    for (std::size_t q = 0; q < cell.table.points.size() && measures.mass; ++q)
      masses.push_back(*cell.material->density * cell.table.weights[q]);
    if (c >= first_cell && c < end_cell)
      cells.push_back(std::move(cell));
  }

  const Point2 origin =
    (options.weighting == Weighting::modulus ? stiffness : measures.area).center();
  const auto [nearest, farthest] =
    std::minmax_element(points.begin(), points.end(), [origin](const Point2 a, const Point2 b) {
      return norm(a - origin) < norm(b - origin);
    });
  const Units &units =
    measures.units = {origin, norm(*farthest - origin), measures.area.total,
                      stiffness.total / measures.area.total, temperature_unit(section.regions)};
  check_range(units);
  if (options.rotation == RotationConstraint::angle &&
      norm(*nearest - origin) < 1e-8 * units.length)
    return {};

  for (BodyCell &cell : cells)
    scale_to_inner_units(units, options.weighting, cell);
  const InitialStrains initial = initial_strains(options, curved_line, measures);
  for (std::size_t k = 0; k < points.size() && measures.mass; ++k)
    measures.mass->add(points[k], masses[k] * unloaded_volume(initial, units.to_inner(points[k])));
  ChamberWalls found = find_chambers(space, options, requests, units, initial, ranks);
  BodyParts parts = {std::move(cells),      options.rotation, 1 / units.modulus,
                     units.temperature,     initial,          elements.has_mixed_cells(),
                     std::move(found.walls)};
  if (measures.has_history())
    parts.rims = tabulate_rims(section, units, first_cell, end_cell);
  for (std::size_t c = first_cell; c < end_cell; ++c)
    elements.equip(space.cells[c], parts, parts.cells[c - first_cell]);
  auto body = std::make_unique<const Body>(space.nodes.size(), std::move(parts));
  return Tabulation{std::move(measures), std::move(found.chambers), std::move(body)};
}
} // namespace

double axial_modulus(const Matrix6 &compliance, const Matrix3 *const axes)
{
  const Vector3 z =
    axes != nullptr ? Vector3{(*axes)[0][2], (*axes)[1][2], (*axes)[2][2]} : Vector3{0, 0, 1};
  const Voigt<double> pull = {z[0] * z[0], z[1] * z[1], z[2] * z[2],
                              z[0] * z[1], z[1] * z[2], z[0] * z[2]};
  return 1 / inner(pull, times(compliance, pull));
}

void Moments::add(const Point2 point, const double weight)
{
  const Point2 p = point - origin;
  total += weight;
  first = first + weight * p;
  xx += weight * p.x * p.x;
  xy += weight * p.x * p.y;
  yy += weight * p.y * p.y;
}

Tabulation tabulate(const ReferenceSection &section, const ElementChoice &elements,
                    const Options &options, const std::optional<Point2> &curved_line,
                    const Requests &requests, const Communicator &ranks)
{
  // The paper's angle has no value at the center. A finer rule has its points elsewhere.
  for (unsigned int extra = 1; extra <= 3; ++extra)
    if (auto tabulation = tabulate_with(section.space.degree + extra, section, elements, options,
                                        curved_line, requests, ranks))
      return std::move(*tabulation);
  throw InputError(
    "Rotation = angle cannot be used: a Gauss point lies on the centroid. Use Rotation = moment.");
}
} // namespace cswp::internal
