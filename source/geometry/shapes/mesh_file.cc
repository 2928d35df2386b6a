#include "base/features.h"
#include "base/limits.h"
#include "base/text_reader.h"

#include "geometry/geometry_source.h"
#include "geometry/readers/mesh_readers.h"

namespace cswp::internal
{
namespace
{
MeshFile read(const std::string &path)
{
  const std::string suffix = fold(path.substr(path.find_last_of("./") + 1));
  if (suffix == "inp" && is_abaqus(path))
    return read_abaqus(path);
  if (suffix.rfind("msh", 0) == 0) {
    if constexpr (with_gmsh)
      return read_gmsh(path);
    throw InputError(path + ": " + lacks_gmsh);
  }
  try {
    return read_with_grid_in(path, suffix);
  } catch (const InputError &) {
    // deal.II takes only some dialects of these, and not Gmsh's.
    if constexpr (with_gmsh)
      if (suffix == "vtk" || suffix == "unv" || suffix == "stl")
        return read_with_gmsh(path, suffix);
    throw;
  }
}

class MeshFromFile : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_file(
      "File", "Gmsh's .msh, Abaqus's .inp, or another format that deal.II's GridIn reads.");
    parameters.declare_number("Scale", "Multiplies the file's coordinates.",
                              Parameters::Range::positive, 1.);
  }

  explicit MeshFromFile(const Parameters &parameters)
    : path(parameters.text("File")), scale(parameters.number("Scale"))
  {
  }

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.take_cells_as_given();
    check_input_file(path, limits::geometry_file_bytes);
    MeshFile file = read(path);

    std::vector<std::string> warnings;
    Mesh mesh = to_mesh(file.mesh, path, warnings);
    mesh.chart = [chart = mesh.chart, factor = scale](const unsigned int piece, const Point2 p) {
      return factor * chart(piece, p);
    };
    if (mesh.has_triangles())
      resolution.bound_degree(1, 2, 2, "the mesh has triangles.");
    Geometry geometry = resolution.finish(std::move(mesh));
    set_layer_regions(geometry, 1, file.mesh.elements.size());
    if (!file.regions.empty())
      geometry.regions = std::move(file.regions);
    geometry.source = path;
    geometry.included_files = file.included_files;
    geometry.warnings = warnings;
    return geometry;
  }

private:
  std::string path;
  double scale;
};

const Registration<GeometrySource, MeshFromFile>
  registration("mesh", "Triangles and quadrilaterals from a file. Its physical surfaces, element "
                       "sets or material ids are the regions.");
} // namespace
} // namespace cswp::internal
