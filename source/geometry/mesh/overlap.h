#pragma once

#include "base/algebra.h"
#include "base/remarks.h"

#include <functional>
#include <optional>

namespace cswp::internal
{
using Triangle = Triple<Point2>;

/// A cell as straight triangles.
struct Facets
{
  /// On a lattice of @p n by @p n parts of the unit square or triangle, under @p map.
  Facets(unsigned int n_corners, unsigned int n, const std::function<Point2(Point2)> &map);

  std::vector<Triangle> triangles;
  bool is_on_boundary = false;
};

/// Where cells cover the plane twice.
struct Overlap
{
  double area = 0;                           ///< The total area that is counted twice.
  double share = 0;                          ///< #area divided by the sum of all cells' areas.
  Point2 place;                              ///< The location of the largest overlap.
  std::pair<std::size_t, std::size_t> cells; ///< The two cells of the largest overlap.
};

/// Cells that are joined along edges and keep their orientation can overlap only where one of them
/// is on the boundary, so only those are tried.
std::optional<Overlap> find_overlap(const std::vector<Facets> &cells);

/// Throws InputError if cells cover more than 1e-4 of the section twice, and warns of less.
void check_overlap(const std::vector<Facets> &cells, const std::string &source,
                   const std::function<std::string(std::size_t)> &name_of_cell, Remarks &remarks);
} // namespace cswp::internal
