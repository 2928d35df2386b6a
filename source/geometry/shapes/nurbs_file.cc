#include "base/limits.h"
#include "geometry/readers/file_readers.h"
#include "geometry/geometry_source.h"

namespace cswp::internal
{
namespace
{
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
    return geometry;
  }

private:
  std::string path;
};

const Registration<GeometrySource, NurbsFromFile>
  registration("nurbs", "One or more conforming NURBS patches from a file. Sides that coincide are "
                        "joined. The subdomains, or else the patches, are the regions.");
} // namespace
} // namespace cswp::internal
