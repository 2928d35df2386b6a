#include "base/limits.h"
#include "geometry/mesh/geometry_source.h"
#include "geometry/mesh/join_patches.h"
#include "geometry/mesh/overlap.h"
#include "geometry/readers/file_readers.h"

namespace cswp::internal
{
namespace
{
void check_patches(const std::vector<NurbsPatch> &patches, const std::string &path,
                   Remarks &remarks)
{
  // Sides that do not conform would overlap a little too, and have the better message.
  join_patches(patches, path);
  std::vector<Facets> cells;
  std::vector<std::size_t> patch_of_cell;
  for (std::size_t p = 0; p < patches.size(); ++p) {
    const auto &[first, second] = patches[p].basis;
    const std::array<std::vector<unsigned int>, 2> spans = {first.spans(), second.spans()};
    const std::vector<double> &u = first.knots;
    const std::vector<double> &v = second.knots;
    for (const unsigned int s : spans[0])
      for (const unsigned int t : spans[1]) {
        cells.emplace_back(4, 2, [&](const Point2 unit) {
          return patches[p].evaluate(
            {u[s] + unit.x * (u[s + 1] - u[s]), v[t] + unit.y * (v[t + 1] - v[t])});
        });
        cells.back().is_on_boundary = s == spans[0].front() || s == spans[0].back() ||
                                      t == spans[1].front() || t == spans[1].back();
        patch_of_cell.push_back(p);
      }
  }
  check_overlap(
    cells, path,
    [&](const std::size_t c) { return "a cell of patch " + std::to_string(patch_of_cell[c] + 1); },
    remarks);
}

class NurbsFromFile : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_file("File", "A GeoPDEs geometry, as nrbexport writes it.");
  }

  explicit NurbsFromFile(const Parameters &parameters) : path(parameters.text("File")) {}

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("nurbs");
    const NurbsFile file = read_geopdes(path);
    unsigned int degree = 1;
    std::size_t n_spans = 0;
    for (const NurbsPatch &patch : file.patches) {
      degree = std::max({degree, patch.basis[0].degree, patch.basis[1].degree});
      n_spans += patch.basis[0].spans().size() * patch.basis[1].spans().size();
    }
    resolution.bound_degree(degree, limits::degree, std::max(degree, 3U),
                            "the file's own degree is " + std::to_string(degree) + ".");

    // Some 150 spans a patch, within a total that stays quick.
    const double wanted = 150. * static_cast<double>(std::min<std::size_t>(file.patches.size(), 8));
    const auto parts =
      static_cast<unsigned int>(std::ceil(std::sqrt(wanted / static_cast<double>(n_spans))));
    Geometry geometry = resolution.finish(
      file.patches, std::vector(file.patches.size(), resolution.cells({parts, parts})));
    geometry.n_pieces = file.patches.size();
    geometry.regions = file.regions;
    geometry.source = path;
    geometry.remarks = file.remarks;
    check_patches(std::get<std::vector<NurbsPatch>>(geometry.cells), path, geometry.remarks);
    return geometry;
  }

private:
  std::string path;
};

const Registration<GeometrySource, NurbsFromFile> nurbs_file_registration(
  "nurbs", "One or more conforming NURBS patches from a file. Sides that coincide are "
           "joined. The subdomains, or else the patches, are the regions.");
} // namespace
} // namespace cswp::internal
