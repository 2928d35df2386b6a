#include "section/reference_section.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <map>
#include <set>

namespace cswp::internal
{
namespace
{
/// Band Cholesky beats MUMPS and its count of pivots up to here, unless the band needs 1 GB.
LinearSolver choose_solver(const Problem &problem)
{
  if (problem.communicator.size() > 1)
    return LinearSolver::mumps;
  const double band_bytes =
    8. * problem.bandwidth * static_cast<double>(problem.body.n_displacements());
  if (problem.options.linear_solver == LinearSolver::automatic)
    return problem.bandwidth <= 300 && band_bytes <= 1e9 ? LinearSolver::lapack
                                                         : LinearSolver::mumps;
  if (problem.options.linear_solver == LinearSolver::lapack && problem.options.warping &&
      band_bytes > 4e9)
    throw InputError(
      "Linear solver = lapack would need " + to_text(band_bytes / 1e9, 3) +
      " GB for each copy of this section's band; the limit is 4. Use auto or mumps.");
  return problem.options.linear_solver;
}

/// Young's modulus along the beam, from the compliance in the material's axes.
double axial_modulus(const Matrix6 &compliance, const std::optional<Matrix3> &axes)
{
  const Vector3 z = axes ? Vector3{(*axes)[0][2], (*axes)[1][2], (*axes)[2][2]} : Vector3{0, 0, 1};
  const Voigt<double> pull = {z[0] * z[0], z[1] * z[1], z[2] * z[2],
                              z[0] * z[1], z[1] * z[2], z[0] * z[2]};
  return 1 / inner(pull, times(compliance, pull));
}
} // namespace

void Moments::add(const Point2 point, const double weight)
{
  const Point2 p = point - origin;
  total += weight;
  first = first + weight * p;
  xx += weight * p.x * p.x;
  xy += weight * p.x * p.y;
  yy += weight * p.y * p.y;
}

ReferenceSection::ReferenceSection(Geometry new_geometry, std::vector<PieceMaterial> new_materials,
                                   Problem &problem)
  : space(make_space(new_geometry)), warnings(new_geometry.notes),
    geometry(std::move(new_geometry)), materials(std::move(new_materials))
{
  geometry.cells = Mesh();
  // The cells follow the band, so that a range of them is a strip of the section.
  const Communicator &ranks = problem.communicator;
  first_cell = space.cells.size() * ranks.rank() / ranks.size();
  end_cell = space.cells.size() * (ranks.rank() + 1) / ranks.size();

  // The paper's angle has no value at the center. A finer rule has its points elsewhere.
  tabulate(space.degree + 1, problem);
  for (unsigned int extra = 2;
       has_point_on_center && problem.options.rotation == RotationConstraint::angle; ++extra) {
    if (extra > 3)
      throw InputError("Rotation = angle cannot be used: a Gauss point lies on the centroid. Use "
                       "Rotation = moment.");
    tabulate(space.degree + extra, problem);
  }
  scale(problem);

  Body &body = problem.body;
  body.pattern = BlockPattern(space.nodes.size(), body.cells);
  body.rotation = problem.options.rotation;
  problem.bandwidth = 3 * node_bandwidth(space) + 2;
  problem.options.linear_solver = choose_solver(problem);
  problem.assembler = problem.options.formulation == Formulation::pk1
                        ? make_pk1_assembler(body)
                        : make_voigt_assembler(body, chosen_instruction_set());
  choose_pins(problem);
  find_extremes();
  warn_of_locking();
}

std::optional<Matrix3> ReferenceSection::axes_at(const SpaceCell &cell, const Point2 unit,
                                                 const Point2 point) const
{
  const std::optional<Material::Orientation> &orientation = material_of(cell).material->orientation;
  if (!orientation)
    return {};
  double ply_angle = orientation->ply_angle.value_or(0) * radians_per_degree;
  if (!orientation->ply_angle && geometry.wall_angle)
    ply_angle = geometry.wall_angle(
      cell.piece, interpolate(space.bases[cell.basis].n_corners, cell.corners, unit), point);
  return material_axes(geometry.fiber_angles.empty() ? orientation->fiber_angle * radians_per_degree
                                                     : geometry.fiber_angles[cell.piece],
                       ply_angle);
}

void ReferenceSection::tabulate(const unsigned int n_gauss, Problem &problem)
{
  // Every rank integrates over all cells, so that all agree on the units and on any error.
  const Tabulator tabulator(
    space, [n_gauss](const unsigned int n_corners) { return gauss_rule(n_corners, n_gauss); });
  area = {space.nodes[0], 0, {}};
  mass = area;
  Moments stiffness = area;
  std::map<const Material *, Matrix6> compliances;
  std::vector<Point2> points;
  node_moduli.assign(space.nodes.size(), 0);
  node_supports.assign(space.nodes.size(), 0);
  problem.body.cells.clear();
  for (std::size_t c = 0; c < space.cells.size(); ++c) {
    const SpaceCell &cell = space.cells[c];
    const Material &material = *material_of(cell).material;
    if (compliances.count(&material) == 0)
      compliances[&material] = inverse(material.evaluate({}).tangent).value();
    if (!material.density)
      mass.reset();

    BodyCell result = {tabulator(cell), &material, {}, {}};
    for (std::size_t q = 0; q < result.table.points.size(); ++q) {
      const Point2 point = points.emplace_back(result.table.points[q]);
      const double weight = result.table.weights[q];
      if (!(weight > 0 && std::isfinite(weight)))
        throw InputError(geometry.source + ": the cell at " + point_text(point) +
                         " is inverted or degenerate. Mend the geometry there, or use more cells "
                         "along curved thin walls.");
      const std::optional<Matrix3> axes = axes_at(cell, tabulator.rule(cell).points[q], point);
      if (axes)
        result.axes.push_back(*axes);
      const double modulus =
        result.constraint_weights.emplace_back(axial_modulus(compliances[&material], axes));
      for (std::size_t i = 0; i < cell.nodes.size(); ++i)
        node_supports[cell.nodes[i]] += weight * std::pow(result.table.shape(q, i)[2], 2);
      area.add(point, weight);
      stiffness.add(point, modulus * weight);
      if (mass)
        mass->add(point, *material.density * weight);
    }
    for (const unsigned int node : cell.nodes)
      node_moduli[node] =
        std::max(node_moduli[node], *std::max_element(result.constraint_weights.begin(),
                                                      result.constraint_weights.end()));
    if (c >= first_cell && c < end_cell)
      problem.body.cells.push_back(std::move(result));
  }

  units.origin = (problem.options.weighting == Weighting::modulus ? stiffness : area).center();
  const auto [nearest, farthest] =
    std::minmax_element(points.begin(), points.end(), [this](const Point2 a, const Point2 b) {
      return norm(a - units.origin) < norm(b - units.origin);
    });
  units.length = norm(*farthest - units.origin);
  units.area = area.total;
  units.modulus = stiffness.total / area.total;
  has_point_on_center = norm(*nearest - units.origin) < 1e-8 * units.length;
  const double bending = units.energy() * units.length * units.length;
  if (!(units.length > 1e-30 && units.length < 1e30 && units.modulus > 1e-60 &&
        units.modulus < 1e60 && std::isfinite(bending)))
    throw InputError("The section's size, " + to_text(units.length, 3) + ", or its modulus, " +
                     to_text(units.modulus, 3) +
                     ", is out of range. Choose units in which lengths lie within 1e-30 to 1e30, "
                     "and moduli within 1e-60 to 1e60.");
}

void ReferenceSection::scale(Problem &problem) const
{
  problem.body.stress_scale = 1 / units.modulus;
  for (BodyCell &cell : problem.body.cells) {
    cell.table.rescale(units.origin, units.length, units.area);
    for (std::size_t q = 0; q < cell.table.weights.size(); ++q)
      cell.constraint_weights[q] =
        cell.table.weights[q] * (problem.options.weighting == Weighting::modulus
                                   ? cell.constraint_weights[q] / units.modulus
                                   : 1);
  }
}

void ReferenceSection::choose_pins(Problem &problem) const
{
  // Three nodes far apart that hold the rest firmly, being in stiff material and having a large
  // support. Weak pins give the right answer too, but Cholesky then fails on stable states.
  const auto farthest = [this](const std::function<double(Point2)> &distance) {
    std::pair<double, unsigned int> best = {-1, 0};
    for (unsigned int node = 0; node < space.nodes.size(); ++node)
      if (node_moduli[node] >= 0.99 * units.modulus)
        best = std::max(best, {distance(space.nodes[node]) * std::sqrt(node_supports[node]), node});
    return best.second;
  };
  const unsigned int a = farthest([&](const Point2 p) { return norm(p - units.origin); });
  const unsigned int b = farthest([&](const Point2 p) { return norm(p - space.nodes[a]); });
  const Point2 line = space.nodes[b] - space.nodes[a];
  const unsigned int c =
    farthest([&](const Point2 p) { return std::abs(cross(line, p - space.nodes[a])); });
  problem.pins = {3 * a,     3 * a + 1, 3 * a + 2, 3 * b,    3 * b + 1,
                  3 * b + 2, 3 * c,     3 * c + 1, 3 * c + 2};
  problem.spring = 4 * units.length * units.length / units.area;
}

void ReferenceSection::find_extremes()
{
  const Tabulator corners(space, [](const unsigned int n_corners) {
    return n_corners == 3
             ? QuadratureRule{{{0, 0}, {1, 0}, {0, 1}}, {1, 1, 1}}
             : QuadratureRule{{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {.5, 0}, {0, .5}, {.5, 1}, {1, .5}},
                              std::vector(8, 1.)};
  });
  constexpr unsigned int n = 64;
  std::array<Point2, n> directions;
  for (unsigned int k = 0; k < n; ++k)
    directions[k] = {std::cos(2 * pi * k / n), std::sin(2 * pi * k / n)};
  extremes.assign(n, units.origin);
  for (const SpaceCell &cell : space.cells)
    for (const Point2 point : corners(cell).points)
      for (unsigned int k = 0; k < n; ++k)
        if (dot(point - extremes[k], directions[k]) > 0)
          extremes[k] = point;
}

void ReferenceSection::warn_of_locking()
{
  std::set<const Material *> seen;
  for (const SpaceCell &cell : space.cells) {
    const Material &material = *material_of(cell).material;
    const bool is_triangle = space.bases[cell.basis].n_corners == 3;
    if ((space.degree > 1 && !is_triangle) || !seen.insert(&material).second)
      continue;
    // Under a pressure, against the softest shear.
    const Matrix6 compliance = inverse(material.evaluate({}).tangent).value();
    const Voigt<double> pressure = {1, 1, 1, 0, 0, 0};
    const double ratio = std::max({compliance[3][3], compliance[4][4], compliance[5][5]}) /
                         inner(pressure, times(compliance, pressure));
    if (ratio > 45) {
      warnings.push_back(
        "The material of region " + std::to_string(material_of(cell).region) +
        " is nearly incompressible (bulk over shear modulus " + to_text(ratio, 3) + "), and " +
        (space.degree == 1 ? "cells of degree 1" : "triangles") +
        " lock: the results will be too stiff. Use quadrilaterals of degree 2 or more.");
      return;
    }
  }
}
} // namespace cswp::internal
