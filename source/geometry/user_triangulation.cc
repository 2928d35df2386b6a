#include "geometry/user_triangulation.h"

#include <cswp/geometry/shape.h>

#include "base/limits.h"
#include "base/text_reader.h"
#include "geometry/geometry_source.h"
#include "geometry/readers/mesh_readers.h"

#include <deal.II/grid/grid_in.h>

#include <sstream>

namespace cswp
{
namespace internal
{
namespace
{
/// The cells with straight edges, and the material ids as regions.
template <int spacedim, typename Cells>
MeshFile to_elements(const dealii::Triangulation<2, spacedim> &triangulation, const Cells &cells)
{
  MeshFile file;
  for (const auto &vertex : triangulation.get_vertices())
    file.mesh.nodes.push_back({vertex[0], vertex[1], spacedim == 3 ? vertex[spacedim - 1] : 0});
  std::map<long long, std::vector<unsigned int>> regions;
  for (const auto &cell : cells) {
    std::vector<unsigned int> list;
    for (const unsigned int v : cell->vertex_indices())
      list.push_back(cell->vertex_index(v));
    if (list.size() == 4)
      std::swap(list[2], list[3]);
    regions[cell->material_id()].push_back(file.mesh.elements.size());
    file.mesh.elements.push_back(
      Element::from_list(static_cast<long long>(file.mesh.elements.size()), list));
  }
  for (const auto &[id, pieces] : regions)
    file.regions.push_back({id, "", pieces});
  return file;
}

template <int spacedim>
MeshFile read_in_dimension(const std::string &path, const std::string &suffix)
{
  using GridIn = dealii::GridIn<2, spacedim>;
  dealii::Triangulation<2, spacedim> triangulation;
  GridIn reader;
  reader.attach_triangulation(triangulation);
  if (suffix == "e" || suffix == "exo" || suffix == "exii")
    reader.read_exodusii(path);
  else if (suffix == "stl" || suffix == "obj" || suffix == "ply")
    reader.read_assimp(path, dealii::numbers::invalid_unsigned_int, true, 0, false);
  else {
    std::stringstream text;
    TextReader lines(path, limits::geometry_file_bytes);
    for (std::string line; lines.read_line(line);)
      // Gmsh's VTK files differ from what deal.II wants in these two lines.
      text << (line == "# vtk DataFile Version 2.0"    ? "# vtk DataFile Version 3.0"
               : line == "SCALARS CellEntityIds int 1" ? "SCALARS MaterialID int 1"
                                                       : line)
           << '\n';
    if (suffix == "mphtxt")
      reader.read_comsol_mphtxt(text);
    else
      reader.read(text, GridIn::parse_format(suffix));
  }
  return to_elements(triangulation, triangulation.active_cell_iterators());
}

/// A plugin's shape, in the form of the built-in ones.
class PluginShape : public GeometrySource
{
public:
  explicit PluginShape(std::unique_ptr<Shape> shape) : shape(std::move(shape)) {}

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.take_cells_as_given();
    const auto triangulation = std::make_shared<dealii::Triangulation<2>>();
    shape->triangulate(*triangulation);
    if (!triangulation->all_reference_cells_are_hyper_cube())
      resolution.bound_degree(1, 2, 2, "the shape has triangles.");
    resolution.check_size(triangulation->n_active_cells());
    if (triangulation->n_active_cells() > 0)
      triangulation->refine_global(resolution.refinements());
    return to_geometry(triangulation, resolution.degree());
  }

private:
  std::unique_ptr<Shape> shape;
};
} // namespace

MeshFile read_with_grid_in(const std::string &path, const std::string &suffix)
{
  const std::vector<std::string> suffixes = {"msh",  "inp",    "ucd", "vtk",    "vtu", "unv",
                                             "xda",  "dbmesh", "dat", "mphtxt", "e",   "exo",
                                             "exii", "stl",    "obj", "ply"};
  if (std::find(suffixes.begin(), suffixes.end(), suffix) == suffixes.end())
    throw InputError(
      path + ": the suffix does not name a mesh format. Use one of: " + join(suffixes) + ".");
  try {
    // Only a reader in space keeps z for the check that the mesh is flat, but it refuses cells
    // of mixed orientation and some formats.
    if (suffix != "dat" && suffix != "xda" && suffix != "dbmesh" && suffix != "mphtxt" &&
        suffix != "vtu")
      return read_in_dimension<3>(path, suffix);
    return read_in_dimension<2>(path, suffix);
  } catch (const dealii::ExceptionBase &error) {
    std::ostringstream reason;
    error.print_info(reason);
    std::string flat = reason.str();
    std::replace(flat.begin(), flat.end(), '\n', ' ');
    throw InputError(path + ": deal.II cannot read the file (" + excerpt(trim(flat)) +
                     "). Convert it to Gmsh's .msh or Abaqus's .inp, whose readers take more.");
  }
}

Geometry to_geometry(const std::shared_ptr<const dealii::Triangulation<2>> &triangulation,
                     const unsigned int degree)
{
  Geometry geometry;
  geometry.source = "the triangulation";
  if (triangulation->n_active_cells() == 0)
    throw InputError("The triangulation has no cells. Fill it first.");
  if (triangulation->n_global_active_cells() != triangulation->n_active_cells())
    throw InputError("The triangulation is distributed. Give each rank the whole section.");
  const unsigned int max_degree =
    triangulation->all_reference_cells_are_hyper_cube() ? limits::degree : 2;
  if (degree < 1 || degree > max_degree)
    throw InputError("Degree " + std::to_string(degree) +
                     " is out of range for these cells. Give 1 to " + std::to_string(max_degree) +
                     ".");

  // The coarse cells are conforming, and connected if the active ones are.
  to_mesh(to_elements(*triangulation, triangulation->cell_iterators_on_level(0)).mesh,
          geometry.source, geometry.warnings);
  geometry.regions = to_elements(*triangulation, triangulation->active_cell_iterators()).regions;
  geometry.n_pieces = triangulation->n_active_cells();
  geometry.degree = degree;
  geometry.cells = std::make_shared<const UserTriangulation>(UserTriangulation{triangulation});
  return geometry;
}
} // namespace internal

void register_plugin(const Plugin<Shape> &plugin)
{
  internal::shape_registry().add({plugin.name, plugin.description, plugin.declare,
                                  [create = plugin.create](const Parameters &parameters) {
                                    return std::make_unique<internal::PluginShape>(
                                      create(parameters));
                                  }});
}
} // namespace cswp
