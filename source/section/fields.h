#pragma once

#include "section/section_core.h"

namespace cswp::internal
{
/// A cell at points of the caller's choice.
struct SampledCell
{
  CellTable table;            ///< In inner units.
  std::vector<Point2> points; ///< In the geometry's coordinates.
  const Material *material = nullptr;
  std::vector<Matrix3> axes;
};

class Sampler
{
public:
  /// @p unit_points gives the points for a cell with so many corners.
  Sampler(const SectionCore &model,
          const std::function<std::vector<Point2>(unsigned int)> &unit_points);

  /// Where the parametrization is singular, the derivatives are those of a point nearby.
  SampledCell operator()(const SpaceCell &cell) const;

private:
  const ReferenceSection &section;
  const Units &units;
  Tabulator exact;
  Tabulator inward;
};

/// In the user's units, at each point.
std::vector<PointFields> evaluate_fields(const SectionCore &model, const State &state,
                                         const SampledCell &cell);
std::vector<PointStress> recover_stress(const SectionCore &model, const Resultants &resultants,
                                        const SampledCell &cell);
} // namespace cswp::internal
