#include "setup/read_blueprint.h"

#include "analysis/fit_mesh.h"
#include "base/strings.h"
#include "material/history.h"
#include "material/volumetric_term.h"
#include "setup/declarations.h"
#include "setup/materials.h"

#include <filesystem>
#include <fstream>

namespace cswp::internal
{
namespace
{
/// If the file is the parameters.prm of an earlier release, it must run again as it did.
EarlierDefaults defaults_of_file(const Input &input)
{
  std::string first_line;
  if (const std::vector<std::string> files = input.files(); !files.empty())
    std::getline(std::ifstream(files[0]), first_line);
  const auto is_written_by = [&](const std::string &release) {
    return first_line.find(std::string(stored_parameters_mark) + " Written by cswp " + release +
                           ".") != std::string::npos;
  };
  for (const std::string release : {"1.0", "1.1"})
    if (is_written_by(release))
      return {release, "displacement"};
  return {};
}

/// The file's run subsections are looked at even if they are not read, so that the library builds
/// the same section as the program.
MeshPurposes read_purposes(Input &input, const ParameterFile &file, const Resolution &resolution)
{
  MeshPurposes purposes;
  purposes.buckling = file.last_line("Buckling", "Longest") != nullptr ||
                      file.last_line("Buckling", "Half-wavelengths") != nullptr;
  if (resolution.has_released_mesher())
    return purposes;
  for (const char *const key : {"Force", "Moment"})
    if (const SetLine *const line = file.last_line("Recovery", key))
      for (const std::string_view word : words(unquote(line->value), " ,;()[]"))
        purposes.recovery = purposes.recovery || to_number(word).value_or(1) != 0;
  for (const auto &[name, material] : input.named("Material"))
    purposes.plastic_flow = purposes.plastic_flow || material->has("Yield stress");
  return purposes;
}

void settle_element(Parameters &discretization, const Resolution &resolution, Blueprint &blueprint)
{
  // Plastic flow keeps the volume. The choice is recorded, since parameters.prm may name the cells.
  const auto flows = [](const Region &region) {
    return with_history(*region.material) != nullptr && volumetric_term(*region.material);
  };
  if (discretization.text("Element") == "auto" && blueprint.has_default_mesh &&
      resolution.flow_needs_mixed_cells &&
      std::any_of(blueprint.regions.begin(), blueprint.regions.end(), flows))
    discretization.store().record("Element", "mixed");
  const std::string text = discretization.text("Element");
  blueprint.options.element = text == "mixed"          ? ElementType::mixed
                              : text == "displacement" ? ElementType::displacement
                                                       : ElementType::automatic;
  blueprint.requests.element = discretization.store().describe("Element");
}

void settle_chambers(const Parameters &shape, const ParameterFile &file, const bool reads_loading,
                     Blueprint &blueprint)
{
  const ParameterStore &store = shape.store();
  if (store.has_reserved("Chambers"))
    blueprint.requests.chambers = store.describe("Chambers");
  else if (const SetLine *const line = file.last_line("Loading", "Pressure")) {
    blueprint.options.chambers = Holes::all;
    blueprint.requests.chambers = line->place + ": Pressure = " + excerpt(line->value);
    blueprint.requests.may_lack_holes = !reads_loading;
  }
}

void settle_curvature(const Parameters &shape, Blueprint &blueprint)
{
  const Geometry &geometry = blueprint.geometry;
  blueprint.requests.initial_curvature = shape.store().describe("Initial curvature");
  if (geometry.initial_curvature == Vector3{0, 0, 0})
    return;
  if (shape.store().has_reserved("Initial curvature"))
    shape.refuse(
      "Initial curvature",
      geometry.source +
        " defines its own initial curvature. Remove the key, or set the file's curve_flag to 0.");
  blueprint.options.initial_curvature = geometry.initial_curvature;
  blueprint.curved_line = Point2();
  blueprint.requests.initial_curvature =
    geometry.source + ": the initial curvatures k2 and k3 are " +
    to_text(geometry.initial_curvature[0]) + " and " + to_text(geometry.initial_curvature[1]);
}
} // namespace

Blueprint read_blueprint(Input &input, const ParameterFile &file, const unsigned int n_ranks,
                         const Plugin<GeometrySource> *const own_shape)
{
  const Parameters &shape = input["Geometry"];
  Blueprint blueprint;
  blueprint.options = read_options(shape, input["Constraints"], input["Solver"]);

  keep_earlier_defaults(defaults_of_file(input), input);
  Resolution resolution(input["Discretization"], n_ranks);
  if (blueprint.options.initial_curvature != Vector3{0, 0, 0})
    resolution.fit_default_cells();
  resolution.purposes = read_purposes(input, file, resolution);
  const Plugin<GeometrySource> &kind =
    own_shape != nullptr ? *own_shape : shape_registry().get(shape.text("Shape"));
  blueprint.geometry = kind.create(shape)->create(resolution);
  MaterialSubsections(input, blueprint.geometry).assign(shape, blueprint);
  blueprint.has_default_mesh = resolution.has_default_mesh();
  settle_element(input["Discretization"], resolution, blueprint);
  settle_chambers(shape, file, !input.named("Loading").empty(), blueprint);
  settle_curvature(shape, blueprint);
  if (blueprint.geometry.is_draft) {
    fit_mesh(blueprint, {resolution.has_released_mesher(), resolution.purposes.recovery});
    resolution.finish_draft(blueprint.geometry);
  }
  std::vector<std::string> &notes = blueprint.geometry.remarks.notes;
  notes.insert(notes.end(), input.notes.begin(), input.notes.end());
  const std::vector<std::string> &included = blueprint.geometry.included_files;
  input.other_files.insert(input.other_files.end(), included.begin(), included.end());
  for (const std::string &path : input.files())
    blueprint.input_files.push_back(std::filesystem::absolute(path));
  return blueprint;
}
} // namespace cswp::internal
