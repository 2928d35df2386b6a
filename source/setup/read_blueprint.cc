#include "setup/read_blueprint.h"

#include "geometry/geometry_source.h"
#include "setup/declarations.h"
#include "setup/fit_mesh.h"
#include "setup/materials.h"

#include <fstream>

namespace cswp::internal
{
namespace
{
/// Whether the file is the parameters.prm of a run of that release, which must run again as it did.
bool is_stored_by_release_1_0(const Input &input)
{
  std::string first_line;
  if (const std::vector<std::string> files = input.files(); !files.empty())
    std::getline(std::ifstream(files[0]), first_line);
  return first_line.find(std::string(stored_parameters_mark) + " Written by cswp 1.0.") !=
         std::string::npos;
}
} // namespace

void prefer_meshes_of_release_1_0(Input &input)
{
  if (Parameters &discretization = input["Discretization"]; discretization.text("Mesher") == "auto")
    discretization.store().record("Mesher", "1.0");
}

Blueprint read_blueprint(Input &input, const unsigned int n_ranks)
{
  const Parameters &shape = input["Geometry"];
  Blueprint blueprint;
  blueprint.options = read_options(shape, input["Constraints"], input["Solver"]);

  if (is_stored_by_release_1_0(input))
    prefer_meshes_of_release_1_0(input);
  Resolution resolution(input["Discretization"], n_ranks);
  blueprint.geometry = shape_registry().get(shape.text("Shape")).create(shape)->create(resolution);
  MaterialSubsections(input, blueprint.geometry).assign(shape, blueprint);
  if (blueprint.geometry.is_draft) {
    fit_mesh(blueprint);
    resolution.finish_draft(blueprint.geometry);
  }
  std::vector<std::string> &notes = blueprint.geometry.remarks.notes;
  notes.insert(notes.end(), input.notes.begin(), input.notes.end());
  const std::vector<std::string> &included = blueprint.geometry.included_files;
  input.other_files.insert(input.other_files.end(), included.begin(), included.end());
  return blueprint;
}
} // namespace cswp::internal
