#include "base/features.h"
#include "base/limits.h"
#include "base/text_reader.h"
#include "geometry/mesh/geometry_source.h"
#include "geometry/readers/mesh_readers.h"

#include <filesystem>
#include <set>

namespace cswp::internal
{
namespace
{
std::string suffix_of(const std::string &path)
{
  return fold(path.substr(path.find_last_of("./") + 1));
}

/// Offers only what this build reads. deal.II takes a .vtu only if it wrote it.
[[noreturn]] void refuse_suffix(const std::string &path)
{
  std::set<std::string> suffixes = {"abq", "unv", "vtk"};
  for (const std::string &suffix : grid_in_suffixes())
    if (suffix != "vtu")
      suffixes.insert(suffix);
  if (with_gmsh)
    suffixes.insert({"msh", "stl"});
  throw InputError(path + ": this build reads no mesh format with this suffix. Use one of: " +
                   join({suffixes.begin(), suffixes.end()}) + ".");
}

MeshFile read(const std::string &path, const std::string &region_array)
{
  const std::string suffix = suffix_of(path);
  if (suffix == "dxf")
    throw InputError(path + " is a drawing, not a mesh. Set Shape = dxf.");
  if (suffix == "abq" || (suffix == "inp" && is_abaqus(path)))
    return read_abaqus(path);
  if (suffix == "vtk")
    return read_vtk(path, region_array);
  if (suffix == "unv")
    return read_unv(path);
  if (suffix.rfind("msh", 0) == 0) {
    if constexpr (with_gmsh)
      return read_gmsh(path);
    throw InputError(path + ": " + lacks_gmsh);
  }
  try {
    if (const auto known = grid_in_suffixes(); std::count(known.begin(), known.end(), suffix) == 0)
      refuse_suffix(path);
    if (std::error_code unknown; std::filesystem::file_size(path, unknown) == 0)
      throw InputError(path + " is empty. Export or copy it again.");
    return read_with_grid_in(path, suffix);
  } catch (const InputError &) {
    if constexpr (with_gmsh)
      if (suffix == "stl")
        return read_stl_with_gmsh(path);
    throw;
  }
}

class MeshFromFile : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_file("File", "Gmsh's .msh, Abaqus's .inp or .abq, legacy .vtk, .unv, or "
                                    "another format that deal.II's GridIn reads.");
    parameters.declare_number("Scale", "The factor by which the file's coordinates are multiplied.",
                              Parameters::Range::positive, 1.);
    parameters.declare_text(
      "Region array", "For a .vtk file, the cell data that contains the region numbers. The "
                      "default is MaterialID, CellEntityIds, gmsh:physical or a similar name.");
  }

  explicit MeshFromFile(const Parameters &parameters)
    : path(parameters.text("File")), scale(parameters.number("Scale")),
      region_array(parameters.has("Region array") ? parameters.text("Region array") : "")
  {
    if (!region_array.empty() && suffix_of(path) != "vtk")
      parameters.refuse("Region array", "only a .vtk file has arrays. Remove the line.");
  }

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.take_cells_as_given();
    check_input_file(path, limits::geometry_file_bytes);
    return resolution.finish(read(path, region_array), path, scale);
  }

private:
  std::string path;
  double scale;
  std::string region_array;
};

const Registration<GeometrySource, MeshFromFile>
  mesh_file_registration("mesh",
                         "Triangles and quadrilaterals from a file. Its physical surfaces, element "
                         "sets, groups or material ids are the regions.");
} // namespace
} // namespace cswp::internal
