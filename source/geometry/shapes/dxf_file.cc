#include "base/features.h"
#include "base/strings.h"
#include "geometry/meshers/outline_mesher.h"
#include "geometry/readers/dxf_model.h"

#include <set>

namespace cswp::internal
{
namespace
{
class DxfFromFile : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_file("File", "A text DXF file with closed loops in its x-y plane.");
    parameters.declare_number("Scale", "The factor by which the file's coordinates are multiplied.",
                              Parameters::Range::positive, 1.);
    parameters.declare_text("Drawing layers",
                            "The layers of the drawing that contain the section, separated by "
                            "commas. The default is all visible layers.");
  }

  explicit DxfFromFile(const Parameters &parameters) : path(parameters.text("File"))
  {
    DxfModel model;
    if constexpr (with_dxflib)
      model = read_dxf(path);
    else
      parameters.refuse("File", lacks_dxflib);

    const JoinedDrawing drawing = join_strokes(wanted_strokes(parameters, model), path);
    outline = drawing.outline;
    const auto [low, high] = bounds_of(outline);
    remarks.notes.push_back(
      path + ": the outline spans " + to_text(high.x - low.x, 4) + " by " +
      to_text(high.y - low.y, 4) + (model.unit.empty() ? "" : " " + model.unit) +
      " before Scale, and has " + count_of(outline.loops.size() - 1, "hole") + "." +
      (drawing.widest_gap > 1e-6
         ? " Gaps of up to " + to_text(drawing.widest_gap, 1) + " of its size were closed."
         : ""));

    const double scale = parameters.number("Scale");
    for (Loop &loop : outline.loops)
      for (OutlineVertex &vertex : loop)
        vertex = {scale * vertex.point,
                  vertex.arc_center ? std::optional(scale * *vertex.arc_center) : std::nullopt};
    if (const double size = scale * norm(high - low); !(size > 1e-30 && size < 1e30))
      parameters.refuse("Scale", "the section's size is then " + to_text(size, 3) +
                                   ". Choose units in which it lies within 1e-30 to 1e30.");
  }

  Geometry create(Resolution &resolution) const override
  {
    Geometry geometry = mesh_outline(outline, resolution, "drawings");
    geometry.source = path;
    geometry.remarks.warnings.insert(geometry.remarks.warnings.end(), remarks.warnings.begin(),
                                     remarks.warnings.end());
    geometry.remarks.notes.insert(geometry.remarks.notes.end(), remarks.notes.begin(),
                                  remarks.notes.end());
    return geometry;
  }

private:
  std::vector<Stroke> wanted_strokes(const Parameters &parameters, const DxfModel &model)
  {
    std::vector<std::string> wanted;
    const std::string list =
      parameters.has("Drawing layers") ? parameters.text("Drawing layers") : "";
    for (const std::string_view name : words(list, ",;"))
      wanted.emplace_back(unquote(name));
    std::vector<Stroke> strokes = shown_strokes(model, wanted, path, remarks);

    for (const std::string &name : wanted)
      if (std::none_of(strokes.begin(), strokes.end(), [&](const Stroke &stroke) {
            return lower_case(stroke.layer) == lower_case(name);
          })) {
        std::set<std::string> used;
        for (const DxfModel::Entity &entity : model.entities)
          if (lower_case(entity.stroke.layer) != lower_case(name))
            used.insert(entity.stroke.layer);
        parameters.refuse("Drawing layers",
                          path + " has no solid line on the layer " + excerpt(name) + ". " +
                            (used.empty() ? "Draw the outline with solid lines."
                                          : suggest(name, {used.begin(), used.end()})));
      }
    return strokes;
  }

  std::string path;
  Outline outline;
  Remarks remarks;
};

const Registration<GeometrySource, DxfFromFile>
  dxf_file_registration("dxf",
                        "A CAD drawing: closed loops of lines, arcs, circles, polylines, ellipses "
                        "and splines, in any order. A loop inside another loop is a hole.");
} // namespace
} // namespace cswp::internal
