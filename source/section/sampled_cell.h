#pragma once

#include <cswp/field_sampler.h>

#include "section/section_access.h"
#include "section/section_core.h"

namespace cswp
{
struct SampledCell::Data
{
  const internal::SectionCore &core() const { return internal::SectionAccess::core(section); }

  /// Null if the material is isotropic.
  const internal::Matrix3 *axes_at(const std::size_t q) const
  {
    return axes.empty() ? nullptr : &axes[q];
  }

  Section section; ///< Keeps the rest alive.
  const internal::SpaceCell &cell;
  internal::CellTable table; ///< In inner units.
  std::vector<Point2> points;
  std::vector<double> jacobians;
  std::vector<internal::Matrix3> axes; ///< Empty if the material is isotropic.
};
} // namespace cswp
