#include "setup/read_blueprint.h"

#include "geometry/geometry_source.h"
#include "setup/declarations.h"
#include "setup/materials.h"

namespace cswp::internal
{
Blueprint read_blueprint(Input &input, const unsigned int n_ranks)
{
  const Parameters &shape = input["Geometry"];
  Blueprint blueprint;
  blueprint.options = read_options(shape, input["Constraints"], input["Solver"]);

  Resolution resolution(input["Discretization"], n_ranks);
  blueprint.geometry = shape_registry().get(shape.text("Shape")).create(shape)->create(resolution);
  MaterialSubsections(input, blueprint.geometry).assign(shape, blueprint);
  std::vector<std::string> &notes = blueprint.geometry.remarks.notes;
  notes.insert(notes.end(), input.notes.begin(), input.notes.end());
  const std::vector<std::string> &included = blueprint.geometry.included_files;
  input.other_files.insert(input.other_files.end(), included.begin(), included.end());
  return blueprint;
}
} // namespace cswp::internal
