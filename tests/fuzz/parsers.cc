#include "fuzz/parsers.h"

#include "app/command_line.h"
#include "app/run_declarations.h"
#include "base/features.h"
#include "geometry/mesh/geometry_source.h"
#include "geometry/mesh/join_patches.h"
#include "geometry/readers/dxf_model.h"
#include "geometry/readers/file_readers.h"
#include "geometry/readers/mesh_readers.h"
#include "loading/load_source.h"
#include "parameters/plugins.h"
#include "setup/declarations.h"
#include "setup/materials.h"
#include "support/harness.h"

namespace cswp::testing
{
using namespace internal;

namespace
{
void parse_parameters(const std::string &path)
{
  // Plugins would run code.
  Input input(read_parameter_file(path, {std::string(plugins_key) + "="}), run_declarations);
  read_options(input["Geometry"], input["Constraints"], input["Solver"]);
  const MaterialSubsections materials(input, Geometry());
  shape_registry().get(input["Geometry"].text("Shape")).create(input["Geometry"]);
  if (input["Loading"].text("Type") != "table")
    (input["Loading"].text("Type") == "path" ? make_path : make_sample)(input["Loading"],
                                                                        LoadList())
      ->next();
  input.text();
}
} // namespace

bool parse(const std::string &suffix, const std::string &content)
try {
  static const Scratch scratch;
  const std::string path = scratch.write("input." + suffix, content);
  Remarks remarks;
  if (suffix == "prm")
    parse_parameters(path);
  else if (suffix == "csv")
    make_table(path, LoadList(2, TemperatureRange{-1, 100}))->next();
  else if (suffix == "txt") {
    std::vector<NurbsPatch> patches = read_geopdes(path).patches;
    for (NurbsPatch &patch : patches) {
      patch.refine(8, {1, 2});
      patch.make_right_handed();
    }
    join_patches(patches, path);
  } else if (suffix == "dxf") {
    if constexpr (with_dxflib)
      join_strokes(shown_strokes(read_dxf(path), {}, path, remarks), path);
  } else if (suffix == "sg")
    to_mesh(read_vabs(path).mesh, path, remarks, LooseJoints::warn);
  else
    to_mesh((suffix == "inp"   ? read_abaqus(path)
             : suffix == "unv" ? read_unv(path)
                               : read_vtk(path, ""))
              .mesh,
            path, remarks);
  return true;
} catch (const InputError &) {
  return false;
}
} // namespace cswp::testing
