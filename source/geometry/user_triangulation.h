#pragma once

#include "geometry/geometry.h"

#include <deal.II/grid/tria.h>

namespace cswp::internal
{
struct UserTriangulation
{
  std::shared_ptr<const dealii::Triangulation<2>> triangulation;
};

/// Checks a triangulation, and makes its material ids the regions.
Geometry to_geometry(const std::shared_ptr<const dealii::Triangulation<2>> &triangulation,
                     unsigned int degree);
} // namespace cswp::internal
