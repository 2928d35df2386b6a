#include "setup/stored_mesh.h"

#include <cswp/base/errors.h>

#include "discretization/reference_cell.h"

#include <nlohmann/json.hpp>

namespace cswp::internal
{
namespace
{
constexpr int mesh_version = 1;

/// A function on the unit square, from its values on a lattice.
class LatticeFunction
{
public:
  /// The lattice has these @p places in both directions, and the first direction runs fastest.
  LatticeFunction(std::vector<double> places, std::vector<double> values)
    : places(std::move(places)), values(std::move(values))
  {
    if (this->values.size() != this->places.size() * this->places.size())
      throw std::out_of_range("a cell has too few or too many values");
  }

  double operator()(const Point2 unit) const
  {
    double sum = 0;
    for (std::size_t k = 0; k < values.size(); ++k)
      sum += values[k] * factor(k % places.size(), unit.x) * factor(k / places.size(), unit.y);
    return sum;
  }

private:
  double factor(const std::size_t i, const double x) const
  {
    double product = 1;
    for (std::size_t j = 0; j < places.size(); ++j)
      product *= j == i ? 1 : (x - places[j]) / (places[i] - places[j]);
    return product;
  }

  std::vector<double> places;
  std::vector<double> values;
};

/// The wall direction is stored at the Gauss points, where the solver reads it.
std::vector<double> gauss_places(const unsigned int degree)
{
  const std::vector<Point2> points = gauss_rule(4, degree + 1).points;
  std::vector<double> places(degree + 1);
  std::transform(points.begin(), points.begin() + degree + 1, places.begin(),
                 [](const Point2 point) { return point.x; });
  return places;
}

nlohmann::json describe_cell(const Blueprint &blueprint, const Mesh &mesh, const MeshCell &cell,
                             const std::vector<double> &at_nodes,
                             const std::vector<double> &at_gauss_points)
{
  nlohmann::json entry = {{"region", blueprint.regions[blueprint.piece_regions[cell.piece]].number},
                          {"vertices", cell.vertices}};
  for (const double t : at_nodes)
    for (const double s : at_nodes) {
      const Point2 node = mesh.chart(cell.piece, interpolate(4, cell.corners, {s, t}));
      entry["x1"].push_back(node.x);
      entry["x2"].push_back(node.y);
    }
  if (!blueprint.geometry.wall_angle)
    return entry;
  std::vector<double> angles;
  for (const double t : at_gauss_points)
    for (const double s : at_gauss_points) {
      const Point2 own = interpolate(4, cell.corners, {s, t});
      const double angle =
        blueprint.geometry.wall_angle(cell.piece, own, mesh.chart(cell.piece, own));
      angles.push_back(angles.empty() ? angle
                                      : angles[0] + std::remainder(angle - angles[0], 2 * pi));
    }
  entry["wall_angle"] = angles;
  return entry;
}

bool read_stored_mesh(const nlohmann::json &stored, const unsigned int n_splits,
                      Blueprint &blueprint)
{
  if (stored.at("version") != mesh_version)
    throw std::out_of_range("it comes from a later version of cswp");
  Geometry &geometry = blueprint.geometry;
  if (!blueprint.has_default_mesh || stored.at("degree") != geometry.degree)
    return false;
  const std::vector<double> at_nodes = lagrange_places(geometry.degree);
  const std::vector<double> at_gauss_points = gauss_places(geometry.degree);
  const auto charts = std::make_shared<std::vector<std::array<LatticeFunction, 2>>>();
  const auto angles = std::make_shared<std::vector<LatticeFunction>>();
  Mesh mesh;
  std::vector<unsigned int> piece_regions;
  for (const nlohmann::json &entry : stored.at("cells")) {
    const auto region =
      std::find_if(blueprint.regions.begin(), blueprint.regions.end(),
                   [&](const Region &one) { return entry.at("region") == one.number; });
    if (region == blueprint.regions.end() ||
        entry.contains("wall_angle") != bool(geometry.wall_angle))
      return false;
    MeshCell &cell = mesh.cells.emplace_back();
    entry.at("vertices").get_to(cell.vertices);
    cell.corners = {{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    cell.piece = piece_regions.size();
    const unsigned int last = *std::max_element(cell.vertices.begin(), cell.vertices.end());
    if (last >= 4 * stored.at("cells").size())
      throw std::out_of_range("a vertex has no cell");
    mesh.n_vertices = std::max(mesh.n_vertices, last + 1);
    piece_regions.push_back(region - blueprint.regions.begin());
    const auto values = [&](const char *const key) {
      return entry.at(key).get<std::vector<double>>();
    };
    charts->push_back(
      {LatticeFunction(at_nodes, values("x1")), LatticeFunction(at_nodes, values("x2"))});
    if (geometry.wall_angle)
      angles->emplace_back(at_gauss_points, values("wall_angle"));
  }
  if (mesh.cells.empty())
    throw std::out_of_range("it has no cells");
  mesh.chart = [charts](const unsigned int piece, const Point2 unit) {
    return Point2{(*charts)[piece][0](unit), (*charts)[piece][1](unit)};
  };
  for (unsigned int level = 0; level < n_splits; ++level)
    refine(mesh);

  if (geometry.wall_angle)
    geometry.wall_angle = [angles](const unsigned int piece, const Point2 unit, Point2) {
      return (*angles)[piece](unit);
    };
  geometry.cells = std::move(mesh);
  geometry.n_pieces = piece_regions.size();
  blueprint.piece_regions = std::move(piece_regions);
  return true;
}
} // namespace

std::string mesh_to_text(const Blueprint &blueprint)
{
  const auto *const mesh = std::get_if<Mesh>(&blueprint.geometry.cells);
  if (!blueprint.has_default_mesh || mesh == nullptr || mesh->has_triangles())
    return "";
  const unsigned int degree = blueprint.geometry.degree;
  const std::vector<double> at_nodes = lagrange_places(degree);
  const std::vector<double> at_gauss_points = gauss_places(degree);
  std::string text = R"({"version":)" + std::to_string(mesh_version) + R"(,"degree":)" +
                     std::to_string(degree) + R"(,"cells":[)";
  for (const MeshCell &cell : mesh->cells)
    text += "\n" + describe_cell(blueprint, *mesh, cell, at_nodes, at_gauss_points).dump() + ",";
  text.back() = '\n';
  return text + "]}\n";
}

bool use_stored_mesh(const std::string &text, const unsigned int n_splits, Blueprint &blueprint)
try {
  return read_stored_mesh(nlohmann::json::parse(text), n_splits, blueprint);
} catch (const std::exception &error) {
  throw InputError(
    std::string("Cannot resume: run_mesh.json in the output folder cannot be read (") +
    error.what() + "). Restore that file, or start anew with --overwrite.");
}
} // namespace cswp::internal
