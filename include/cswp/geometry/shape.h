#pragma once

#include <cswp/base/plugin.h>

#include <deal.II/grid/tria.h>

namespace cswp
{
/// A cross-section that a parameter file can name as its `Shape`.
class Shape
{
public:
  virtual ~Shape() = default;

  /// Fills an empty @p triangulation. The material ids define the regions, and the manifolds curve
  /// the cells. The program then applies `Refinements`.
  virtual void triangulate(dealii::Triangulation<2> &triangulation) const = 0;
};

/// Adds a shape to the registry. Registration calls this function.
void register_plugin(const Plugin<Shape> &plugin);
} // namespace cswp
