#pragma once

#include "geometry/outline/outline.h"

#include <cstdint>
#include <string>

namespace cswp::internal
{
/// One entity of a drawing: lines and arcs of at most a right angle, end to end.
struct Stroke
{
  std::vector<Curve> sides;
  std::string kind;       ///< Such as "LINE".
  std::uint64_t line = 0; ///< In its file.
  std::string layer;
};

struct JoinedDrawing
{
  Outline outline;
  double widest_gap = 0; ///< The widest gap that was closed, relative to the drawing's size.
};

/// Joins strokes in any order and direction into one outer loop with holes. Throws InputError,
/// which starts with @p path, if a loop is open, if loops cross, or if they make more than one
/// body.
JoinedDrawing join_strokes(std::vector<Stroke> strokes, const std::string &path);
} // namespace cswp::internal
