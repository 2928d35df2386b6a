#include "base/limits.h"
#include "geometry/mesh/geometry_source.h"
#include "geometry/readers/file_readers.h"

namespace cswp::internal
{
namespace
{
class VabsFromFile : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_file("File", "A VABS input in the old or the new format.");
  }

  explicit VabsFromFile(const Parameters &parameters) : path(parameters.text("File")) {}

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.take_cells_as_given();
    VabsFile file = read_vabs(path);
    // Real blades' meshes often have a few, and VABS solves them.
    Mesh mesh = to_mesh(file.mesh, path, file.remarks, LooseJoints::warn);

    // The angles are stored in the x of a point, so that the geometry's interpolation works for
    // them.
    std::vector<std::pair<unsigned int, std::array<Point2, 9>>> angles;
    unsigned int degree = 1;
    for (const Element &element : file.mesh.elements) {
      if (std::count(element.nodes.begin() + 4, element.nodes.end(), Element::absent) < 5)
        degree = 2;
      std::array<Point2, 9> values;
      for (unsigned int k = 0; k < 9; ++k)
        values[k].x = file.ply_angles[angles.size()][k];
      fill_absent(element, values);
      angles.emplace_back(element.n_corners, values);
    }
    resolution.bound_degree(1, mesh.has_triangles() ? 2 : limits::degree, degree,
                            "the mesh has triangles.");

    Geometry geometry = resolution.finish(std::move(mesh));
    geometry.n_pieces = angles.size();
    geometry.wall_angle = [angles = std::move(angles)](const unsigned int piece, const Point2 unit,
                                                       Point2) {
      return interpolate_quadratic(angles[piece].first, angles[piece].second, unit).x;
    };
    geometry.regions = std::move(file.regions);
    geometry.materials = std::move(file.materials);
    geometry.fiber_angles = std::move(file.fiber_angles);
    geometry.initial_curvature = file.initial_curvature;
    geometry.remarks = std::move(file.remarks);
    geometry.source = path;
    return geometry;
  }

private:
  std::string path;
};

const Registration<GeometrySource, VabsFromFile> vabs_file_registration(
  "vabs", "A VABS input, with its own materials, angles and initial curvature. Its x2 "
          "and x3 are X1 and X2, and its materials are the regions.");
} // namespace
} // namespace cswp::internal
