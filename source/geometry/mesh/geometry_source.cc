#include "geometry/mesh/geometry_source.h"

#include "base/limits.h"
#include "parameters/parameter_store.h"

#include <numeric>

namespace cswp::internal
{
void Resolution::declare_parameters(Parameters &parameters)
{
  parameters.declare_choice("Basis",
                            "The shape functions. NURBS are supported for the rectangle, circle, "
                            "ellipse and tube. Shape = nurbs always uses them.",
                            {"lagrange", "nurbs"});
  parameters.declare_integer(
    "Degree",
    "The polynomial degree of the shape functions. The default is 3. On triangles the default and "
    "the maximum are 2. For a VABS file the default is the degree of its elements.",
    1, limits::degree);
  parameters.declare_choice(
    "Element",
    "mixed gives each Lagrange quadrilateral a pressure of its own, so that it does not lock. auto "
    "uses it from a bulk modulus of 100 shear moduli, and for plasticity on most default meshes.",
    {"auto", "displacement", "mixed"});
  parameters.declare_numbers(
    "Cells",
    "The number of cells. Rectangle: along X1, along X2. Circle and ellipse: across. Tube: through "
    "the wall, around. NURBS file: per knot span of the file. A single number applies to both "
    "directions. Across layers, the number is per layer. The default depends on the shape.",
    Parameters::Range::positive);
  parameters.declare_number("Cell size",
                            "The edge length of the cells for box, i, channel, tee, angle, "
                            "polygon, dxf and thin-walled. By default their cells are long along "
                            "walls, and only as small as an accurate stiffness requires.",
                            Parameters::Range::positive);
  parameters.declare_choice(
    "Mesher",
    "blocks gives symmetric default meshes with few cells. 1.0 and 1.1 give the meshes of those "
    "releases. auto uses 1.0 if Cell size is set, the release's own meshes for a stored run, and "
    "blocks otherwise.",
    {"auto", "blocks", "1.0", "1.1"});
  parameters.declare_integer(
    "Refinements", "The number of times that each cell of the mesh is split into four.", 0, 16, 0);
}

Resolution::Resolution(Parameters &parameters, const unsigned int n_ranks)
  : values(parameters), n_ranks(n_ranks),
    chosen_degree(parameters.has("Degree") ? parameters.integer("Degree") : 3)
{
  values.store().record("Degree", std::to_string(chosen_degree));
}

bool Resolution::has_default_mesh() const
{
  return !has_given_cells && !values.store().is_set_by_user("Cells") && !values.has("Cell size") &&
         !wants_nurbs();
}

bool Resolution::has_released_mesher() const
{
  return values.text("Mesher") == "1.0" || values.text("Mesher") == "1.1";
}

bool Resolution::wants_nurbs() const
{
  return values.text("Basis") == "nurbs";
}

unsigned int Resolution::refinements() const
{
  return values.integer("Refinements");
}

void Resolution::require_basis(const std::string &basis)
{
  if (values.store().is_set_by_user("Basis") && values.text("Basis") != basis)
    values.refuse("Basis", "this shape supports only " + basis + ". Remove the line.");
  values.store().record("Basis", basis);
}

void Resolution::bound_degree(const unsigned int min, const unsigned int max,
                              const unsigned int default_degree, const std::string &reason)
{
  if (!values.store().is_set_by_user("Degree"))
    chosen_degree = default_degree;
  else if (chosen_degree < min || chosen_degree > max)
    values.refuse("Degree", reason + " Give a degree from " + std::to_string(min) + " to " +
                              std::to_string(max) + ".");
  values.store().record("Degree", std::to_string(chosen_degree));
}

std::array<unsigned int, 2> Resolution::cells(const std::array<unsigned int, 2> &cubic)
{
  if (values.has("Cell size"))
    values.refuse("Cell size", "this shape has a structured mesh. Give Cells instead.");
  is_fitted = may_fit && !values.has("Cells") && !wants_nurbs();
  if (is_fitted)
    return cubic;
  if (!values.has("Cells")) {
    // Splines have fewer unknowns a cell, and low degrees less accuracy.
    const unsigned int factor = chosen_degree == 1 ? 6 : chosen_degree == 2 ? 2 : 1;
    values.store().record("Cells", std::to_string(factor * cubic[0]) + ", " +
                                     std::to_string(factor * cubic[1]));
  }
  const std::vector<double> counts = values.numbers("Cells");
  if (counts.empty() || counts.size() > 2 ||
      std::any_of(counts.begin(), counts.end(), [](const double n) { return n != std::floor(n); }))
    values.refuse("Cells", "give one or two whole numbers.");
  check_size(counts.front() * counts.back() / 2);
  return {static_cast<unsigned int>(counts.front()), static_cast<unsigned int>(counts.back())};
}

std::optional<double> Resolution::cell_size() const
{
  if (values.has("Cells"))
    values.refuse("Cells",
                  "this shape has an unstructured mesh. Give Cell size or Refinements instead.");
  return values.has("Cell size") ? std::optional(values.number("Cell size")) : std::nullopt;
}

bool Resolution::wants_release_1_0(const std::string &novelty)
{
  const std::string wanted = values.text("Mesher");
  if (wanted == "1.0" && !novelty.empty() && values.store().is_set_by_user("Mesher"))
    values.refuse("Mesher", "release 1.0 had no " + novelty + ". Remove the line.");
  const bool is_old =
    novelty.empty() && (wanted == "1.0" || (wanted == "auto" && values.has("Cell size")));
  values.store().record("Mesher", is_old ? "1.0" : wanted == "1.1" ? wanted : "blocks");
  return is_old;
}

void Resolution::take_cells_as_given()
{
  has_given_cells = true;
  for (const char *const key : {"Cells", "Cell size"})
    if (values.has(key))
      values.refuse(key, "this shape defines its own cells. Give Refinements instead.");
}

void Resolution::check_size(double n_cells) const
{
  n_cells *= std::pow(4., refinements());
  try {
    limits::check_size(n_cells, 3 * n_cells * (wants_nurbs() ? 1 : chosen_degree * chosen_degree),
                       chosen_degree, n_ranks);
  } catch (const InputError &error) {
    for (const char *const key : {"Cells", "Cell size", "Refinements"})
      if (values.store().is_set_by_user(key))
        values.refuse(key, error.what());
    values.refuse("Degree", error.what());
  }
}

Geometry Resolution::finish(Mesh mesh) const
{
  return is_fitted ? draft(std::move(mesh)) : refined(std::move(mesh));
}

Geometry Resolution::refined(Mesh mesh) const
{
  check_size(static_cast<double>(mesh.cells.size()));
  for (unsigned int level = 0; level < refinements(); ++level)
    refine(mesh);
  Geometry geometry;
  geometry.degree = chosen_degree;
  geometry.cells = std::move(mesh);
  return geometry;
}

Geometry Resolution::finish(MeshFile file, const std::string &source, const double scale)
{
  Mesh mesh = to_mesh(file.mesh, source, file.remarks);
  mesh.chart = [chart = mesh.chart, scale](const unsigned int piece, const Point2 p) {
    return scale * chart(piece, p);
  };
  if (mesh.has_triangles())
    bound_degree(1, 2, 2, "the mesh has triangles.");
  Geometry geometry = finish(std::move(mesh));
  set_layer_regions(geometry, 1, file.mesh.elements.size());
  if (!file.regions.empty())
    geometry.regions = std::move(file.regions);
  geometry.source = source;
  geometry.included_files = file.included_files;
  geometry.remarks = file.remarks;
  geometry.unused_axes_place = file.unused_axes_place;
  return geometry;
}

Geometry Resolution::draft(Mesh mesh) const
{
  check_size(static_cast<double>(mesh.cells.size()));
  Geometry geometry;
  geometry.cells = std::move(mesh);
  geometry.is_draft = true;
  return geometry;
}

void Resolution::finish_draft(Geometry &geometry) const
{
  Mesh &mesh = std::get<Mesh>(geometry.cells);
  // A low degree gets more cells, as it does in the default of Cells.
  for (unsigned int degree = chosen_degree; degree < 3; ++degree)
    refine(mesh);
  geometry.cells = refined(std::move(mesh)).cells;
  geometry.degree = chosen_degree;
  geometry.is_draft = false;
}

Geometry Resolution::finish(std::vector<NurbsPatch> patches,
                            const std::vector<std::array<unsigned int, 2>> &parts) const
{
  double n_cells = 0;
  for (std::size_t p = 0; p < patches.size(); ++p)
    n_cells +=
      static_cast<double>(patches[p].basis[0].spans().size() * patches[p].basis[1].spans().size()) *
      parts[p][0] * parts[p][1];
  check_size(n_cells);
  for (std::size_t p = 0; p < patches.size(); ++p) {
    patches[p].refine(chosen_degree, {parts[p][0] << refinements(), parts[p][1] << refinements()});
    patches[p].make_right_handed();
  }
  Geometry geometry;
  geometry.degree = chosen_degree;
  geometry.cells = std::move(patches);
  return geometry;
}

Registry<GeometrySource> &shape_registry()
{
  static Registry<GeometrySource> registry;
  return registry;
}

void register_plugin(const Plugin<GeometrySource> &plugin)
{
  shape_registry().add(plugin);
}

void declare_extent(Parameters &parameters)
{
  parameters.declare_number("Width", "The extent along X1.", Parameters::Range::positive);
  parameters.declare_number("Height", "The extent along X2.", Parameters::Range::positive);
}

void declare_layers(Parameters &parameters, const std::string &order)
{
  parameters.declare_numbers("Layers",
                             "The relative thicknesses of the layers, " + order +
                               ". The layers are regions 1, 2 and so on.",
                             Parameters::Range::positive, {1});
}

std::vector<double> read_layers(const Parameters &parameters)
{
  std::vector<double> bounds = parameters.numbers("Layers");
  bounds.insert(bounds.begin(), 0.);
  std::partial_sum(bounds.begin(), bounds.end(), bounds.begin());
  for (double &bound : bounds)
    bound /= bounds.back();
  for (std::size_t i = 1; i < bounds.size(); ++i)
    if (!(bounds[i] - bounds[i - 1] > 1e-9))
      parameters.refuse("Layers", "layer " + std::to_string(i) +
                                    " is thinner than 1e-9 of the total thickness. Remove it.");
  return bounds;
}

void set_layer_regions(Geometry &geometry, const unsigned int n_layers,
                       const unsigned int pieces_per_layer)
{
  geometry.n_pieces = n_layers * pieces_per_layer;
  geometry.regions.clear();
  for (unsigned int layer = 0; layer < n_layers; ++layer) {
    std::vector<unsigned int> pieces(pieces_per_layer);
    std::iota(pieces.begin(), pieces.end(), layer * pieces_per_layer);
    geometry.regions.push_back({layer + 1, "", pieces});
  }
}
} // namespace cswp::internal
