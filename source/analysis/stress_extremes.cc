#include "analysis/stress_extremes.h"

#include <cswp/base/errors.h>

#include "analysis/fields.h"
#include "assembly/voigt_point.h"
#include "discretization/inner_corners.h"

namespace cswp
{
double tsai_wu_factor(const Material::Strengths &strengths, const Voigt<double> &stress)
{
  double linear = 0;
  Voigt<double> scaled;
  for (unsigned int i = 0; i < 3; ++i) {
    linear += stress[i] * (1 / strengths.tensile[i] - 1 / strengths.compressive[i]);
    scaled[i] = stress[i] / std::sqrt(strengths.tensile[i]) / std::sqrt(strengths.compressive[i]);
    scaled[3 + i] = stress[3 + i] / strengths.shear[i] / std::sqrt(3.);
  }
  // With Tsai-Wu's interaction terms of -1/2, the quadratic part is the squared von Mises stress of
  // the scaled stresses.
  return 2 / (linear + std::sqrt(linear * linear + 4 * internal::von_mises_squared(scaled)));
}
} // namespace cswp

namespace cswp::internal
{
namespace
{
/// Lowers @p least to @p value. Among values that differ only by rounding, the first stays.
bool lower(PlacedValue &least, const PlacedValue &here, const double value)
{
  const bool is_lower = value + 1e-9 * std::abs(value) < least.value;
  if (is_lower)
    (least = here).value = value;
  return is_lower;
}

void raise(PlacedValue &most, const PlacedValue &here, const double value)
{
  if (value - 1e-9 * std::abs(value) > most.value)
    (most = here).value = value;
}

void add_point(const PointStress &point, const PlacedValue &here, RegionExtremes &extremes)
{
  const Voigt<double> &stress = point.in_material_axes;
  raise(extremes.von_mises, here, point.von_mises);
  for (unsigned int v = 0; v < 6; ++v) {
    lower(extremes.lowest[v], here, stress[v]);
    raise(extremes.highest[v], here, stress[v]);
  }
  if (!extremes.failure)
    return;

  const Material::Strengths &strengths = extremes.region.material->strengths.value();
  FailureFactors &failure = *extremes.failure;
  lower(failure.tsai_wu, here, tsai_wu_factor(strengths, stress));
  for (unsigned int v = 0; v < 6; ++v) {
    const bool is_compressive = v < 3 && stress[v] < 0;
    const double strength = (v >= 3           ? strengths.shear
                             : is_compressive ? strengths.compressive
                                              : strengths.tensile)[v % 3];
    if (lower(failure.max_stress, here, strength / std::abs(stress[v]))) {
      failure.component = v;
      failure.is_compressive = is_compressive;
    }
  }
}

RegionExtremes before_any_point(const Region &region)
{
  const PlacedValue high = {HUGE_VAL, {}};
  const PlacedValue low = {-HUGE_VAL, {}};
  RegionExtremes extremes = {region, {}, {}, low, {}};
  extremes.lowest.fill(high);
  extremes.highest.fill(low);
  if (const auto &strengths = region.material->strengths) {
    for (const Vector3 &three : {strengths->tensile, strengths->compressive, strengths->shear})
      if (!(three[0] > 0 && three[1] > 0 && three[2] > 0))
        throw InputError("The strengths of " + region.description +
                         " are not all positive. Give compressive strengths without their sign.");
    extremes.failure = {high, 0, false, high};
  }
  return extremes;
}
} // namespace

std::vector<RegionExtremes> find_stress_extremes(const Model &model, const Flexure &flexure,
                                                 const Resultants &resultants)
{
  const ReferenceSection &section = model.reference();
  std::vector<RegionExtremes> result;
  for (const Region &region : section.regions)
    result.push_back(before_any_point(region));

  // An even number includes the middle of each edge.
  const unsigned int n =
    2 * static_cast<unsigned int>(
          std::clamp(std::sqrt(1e4 / static_cast<double>(section.space.cells.size())), 1., 12.));
  const CellSampler sampler(model, unit_lattice(4, n), unit_lattice(3, n));
  for (std::size_t c = 0; c < section.space.cells.size(); ++c) {
    const SpaceCell &cell = section.space.cells[c];
    const CellSample sample = sampler(c);
    const std::vector<Point2> &points = sample.points;
    const std::vector<PointStress> stresses = recover_stresses(model, flexure, resultants, sample);
    std::optional<double> fiber_angle;
    if (const std::optional<Matrix3> axes = section.axes_at(cell, {0, 0}, points[0]))
      fiber_angle = std::atan2(-(*axes)[1][2], (*axes)[0][2]) / radians_per_degree;
    for (std::size_t q = 0; q < points.size(); ++q)
      add_point(stresses[q], {0, points[q], false, fiber_angle},
                result[&section.region_of(cell) - section.regions.data()]);
  }

  const double resolution = 1e-7 * model.frame().units.length;
  const std::vector<Point2> corners = inner_corners(section.space, resolution);
  const auto finish = [&](PlacedValue &one) {
    one.is_at_inner_corner = std::any_of(corners.begin(), corners.end(), [&](const Point2 corner) {
      return norm(corner - one.place) <= resolution;
    });
    one.place = model.frame().without_rounding(one.place);
  };
  for (RegionExtremes &extremes : result) {
    std::for_each(extremes.lowest.begin(), extremes.lowest.end(), finish);
    std::for_each(extremes.highest.begin(), extremes.highest.end(), finish);
    finish(extremes.von_mises);
    if (extremes.failure) {
      finish(extremes.failure->max_stress);
      finish(extremes.failure->tsai_wu);
    }
  }
  return result;
}
} // namespace cswp::internal
