#pragma once

#include "base/remarks.h"
#include "geometry/outline/drawing.h"

#include <map>

namespace cswp::internal
{
/// An affine map of the plane.
struct Placement
{
  Point2 operator()(const Point2 p) const { return origin + p.x * x_axis + p.y * y_axis; }

  /// @p inner, and then this one.
  Placement after(const Placement &inner) const
  {
    const Placement linear = {{}, x_axis, y_axis};
    return {(*this)(inner.origin), linear(inner.x_axis), linear(inner.y_axis)};
  }

  Point2 origin;
  Point2 x_axis = {1, 0};
  Point2 y_axis = {0, 1};
};

/// What a DXF file holds, before its blocks are placed. Names are keys in lower case.
struct DxfModel
{
  struct Entity
  {
    Stroke stroke;
    std::string linetype;
    std::string block = {}; ///< The block that the entity inserts, if any.
    /// The placement of the entity's sides, or of each copy of its block.
    std::vector<Placement> placements = {Placement()};
    std::string fault = {}; ///< Why it cannot be used, which matters only if it is shown.
    bool is_read = true;    ///< False for a kind that may hold an outline, but that we cannot read.
  };

  struct Block
  {
    Point2 base;
    std::vector<Entity> entities;
  };

  struct Layer
  {
    bool is_hidden = false;
    std::string linetype;
  };

  std::vector<Entity> entities; ///< The entities of the model space.
  std::map<std::string, Block> blocks;
  std::map<std::string, Layer> layers;
  std::string unit; ///< Empty if the file names none.
};

/// Needs dxflib.
DxfModel read_dxf(const std::string &path);

/// The strokes on the @p wanted layers. If there are none of those, all that are visible and drawn
/// with a solid line.
std::vector<Stroke> shown_strokes(const DxfModel &model, const std::vector<std::string> &wanted,
                                  const std::string &path, Remarks &remarks);
} // namespace cswp::internal
