#pragma once

#include <cswp/base/options.h>
#include <cswp/region.h>

#include "base/loads.h"
#include "geometry/mesh/geometry.h"

namespace cswp::internal
{
/// The origin of each option that only the built section can check. Error messages start with it.
struct Requests
{
  std::string chambers = "Options::chambers";
  std::string initial_curvature = "Options::initial_curvature";
  std::string element = "Options::element";
  bool may_lack_holes = false; ///< If true, a solid section has no chamber and no error.
};

/// A dealii::CellId in its binary form.
using PackedCellId = std::array<unsigned int, 4>;

/// All that a section is built from.
struct Blueprint
{
  Geometry geometry;
  std::vector<Region> regions; ///< The regions that contain cells, by increasing number.
  std::vector<unsigned int> piece_regions; ///< The index in #regions of each piece.
  Options options;
  /// The line whose initial curvature the options give, if it does not pass through the reference
  /// point.
  std::optional<Point2> curved_line;
  Requests requests;
  bool has_default_mesh = false;        ///< Whether a built-in shape has chosen its own cells.
  std::vector<std::string> input_files; ///< As for Section::input_files().
  std::vector<PackedCellId> cell_ids; ///< The CellId of each piece, if the cells are the caller's.
};

/// The blueprint of a finer trial model of the same section. Its degree is higher by
/// @p extra_degree. Where the cells allow no higher degree, each is split in four instead, and
/// NURBS get both. Throws InputError if a plugin's cells would have to be split.
Blueprint finer_blueprint(Blueprint blueprint, unsigned int extra_degree);

/// The loads that a section of these regions accepts.
LoadList load_list(const std::vector<Region> &regions, const Options &options);
} // namespace cswp::internal
