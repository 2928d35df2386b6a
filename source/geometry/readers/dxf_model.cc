#include "geometry/readers/dxf_model.h"

#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "geometry/outline/arcs.h"

namespace cswp::internal
{
namespace
{
/// Whether a line type is dashed or dotted, as for axes and hidden edges.
bool is_broken(const std::string &linetype)
{
  const std::string name = lower_case(linetype);
  for (const char *const part : {"center", "centre", "dash", "dot", "hidden", "phantom", "divide",
                                 "acad_iso", "mitte", "verdeckt", "strich"})
    if (name.find(part) != std::string::npos)
      return true;
  return false;
}

Stroke placed(const Stroke &stroke, const Placement &map)
{
  const double determinant = cross(map.x_axis, map.y_axis);
  const bool keeps_circles = norm(map.y_axis - std::copysign(1., determinant) *
                                                 left_of(map.x_axis)) <= 1e-9 * norm(map.x_axis);
  Stroke result = {{}, stroke.kind, stroke.line, stroke.layer};
  for (const Curve &side : stroke.sides)
    if (keeps_circles || side.turn == 0)
      result.sides.push_back(
        {map(side.from), map(side.to), determinant < 0 ? -side.turn : side.turn});
    else
      append_curve([&](const double u) { return map(side.at(u)); }, 0, 1, result.sides);
  return result;
}

struct Collector
{
  /// Within a block, what is on layer 0 takes the layer and the linetype of its insert.
  void add(DxfModel::Entity entity, const Placement &outer, const DxfModel::Entity *const insert,
           const unsigned int depth)
  {
    const std::string place =
      path + ", line " + std::to_string(entity.stroke.line) + ": this " + entity.stroke.kind + " ";
    if (depth > limits::include_depth || ++n_visited > 1'000'000)
      throw InputError(
        place + "is in blocks that repeat too often, or that insert themselves. Explode them.");
    if (insert != nullptr && entity.stroke.layer == "0")
      entity.stroke.layer = insert->stroke.layer;
    const std::string name = lower_case(entity.stroke.layer);
    const DxfModel::Layer layer =
      model.layers.count(name) > 0 ? model.layers.at(name) : DxfModel::Layer();

    const bool is_wanted = std::any_of(wanted.begin(), wanted.end(), [&](const std::string &one) {
      return lower_case(one) == name;
    });
    // To ask for a layer is to take its own linetype.
    if (const std::string own = lower_case(entity.linetype); own == "bylayer" || own == "byblock")
      entity.linetype = own == "byblock" && insert != nullptr ? insert->linetype
                        : is_wanted                           ? ""
                                                              : layer.linetype;
    if (!wanted.empty() && !is_wanted && entity.block.empty())
      return;
    if ((!is_wanted && (layer.is_hidden || name == "defpoints")) ||
        (entity.block.empty() && is_broken(entity.linetype))) {
      ++n_passed_over;
      return;
    }
    if (!entity.fault.empty())
      throw InputError(place + entity.fault);
    if (!entity.is_read && unread.empty())
      unread = place + "cannot be read, and is ignored. If it is part of the section, explode it "
                       "into lines and arcs.";
    if (!entity.block.empty() && model.blocks.count(entity.block) == 0)
      throw InputError(place + "names the block " + excerpt(entity.block) +
                       ", which the file lacks. Bind or explode it.");

    for (const Placement &own : entity.placements)
      if (!entity.block.empty())
        for (const DxfModel::Entity &inner : model.blocks.at(entity.block).entities)
          add(inner, outer.after(own).after({-1 * model.blocks.at(entity.block).base}), &entity,
              depth + 1);
      else if (!entity.stroke.sides.empty() && n_sides <= limits::n_polygon_vertices)
        n_sides += strokes.emplace_back(placed(entity.stroke, outer.after(own))).sides.size();
  }

  const DxfModel &model;
  const std::vector<std::string> &wanted;
  const std::string &path;
  std::vector<Stroke> strokes = {};
  std::string unread = {};
  std::size_t n_passed_over = 0;
  std::size_t n_visited = 0;
  std::size_t n_sides = 0; ///< Past the limit no more are needed to refuse the drawing.
};
} // namespace

std::vector<Stroke> shown_strokes(const DxfModel &model, const std::vector<std::string> &wanted,
                                  const std::string &path, Remarks &remarks)
{
  Collector collector = {model, wanted, path};
  for (const DxfModel::Entity &entity : model.entities)
    collector.add(entity, {}, nullptr, 0);
  if (!collector.unread.empty())
    remarks.warnings.push_back(collector.unread);
  if (collector.n_passed_over > 0)
    remarks.notes.push_back(path +
                            ": curves that are dashed or on a hidden layer are ignored, here " +
                            count_of(collector.n_passed_over, "curve") + ".");
  return std::move(collector.strokes);
}
} // namespace cswp::internal
