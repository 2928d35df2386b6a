#include "geometry/mesh/gmsh_session.h"
#include "geometry/meshers/release_1_0.h"

#include <gmsh.h>

namespace cswp::internal
{
namespace
{
void add_surface(const Outline &outline)
{
  namespace geo = gmsh::model::geo;
  std::vector<int> loops;
  for (const auto &loop : outline.loops) {
    std::vector<int> points;
    points.reserve(loop.size());
    for (const OutlineVertex &vertex : loop)
      points.push_back(geo::addPoint(vertex.point.x, vertex.point.y, 0));
    std::vector<int> curves;
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const int next = points[(k + 1) % loop.size()];
      const std::optional<Point2> &center = loop[k].arc_center;
      curves.push_back(
        center ? geo::addCircleArc(points[k], geo::addPoint(center->x, center->y, 0), next)
               : geo::addLine(points[k], next));
    }
    loops.push_back(geo::addCurveLoop(curves));
  }
  geo::addPlaneSurface(loops);
  geo::synchronize();
}
} // namespace

ElementMesh mesh_with_gmsh(const Outline &outline, const std::function<double(Point2)> &size)
{
  const auto calls = [&] {
    add_surface(outline);
    // Pairing triangles leaves some over. Splitting every cell then gives quadrilaterals alone,
    // and at least two across any wall.
    for (const auto &[name, value] : {std::pair("RecombineAll", 1),
                                      {"RecombinationAlgorithm", 0},
                                      {"SubdivisionAlgorithm", 1},
                                      {"Algorithm", 6},
                                      {"MeshSizeExtendFromBoundary", 0},
                                      {"MeshSizeFromPoints", 0},
                                      {"MinimumCurvePoints", 2},
                                      {"MinimumCirclePoints", 16}})
      gmsh::option::setNumber(std::string("Mesh.") + name, value);
    gmsh::option::setNumber("Mesh.LcIntegrationPrecision", 1e-4);
    // Later versions of Gmsh pass more arguments.
    gmsh::model::mesh::setSizeCallback([&size](int, int, const double x, const double y, auto...) {
      return size({x, y});
    });
    gmsh::model::mesh::generate(2);
    gmsh::model::mesh::setOrder(2);
    MeshFile file;
    file.mesh = gmsh_elements("the outline").first;
    return file;
  };
  return run_gmsh(calls, "Gmsh cannot mesh the outline",
                  "Remove its smallest features, or try another Cell size.")
    .mesh;
}
} // namespace cswp::internal
