#include "solver/nonlinear/diagnosis.h"

#include "assembly/natural_state.h"

namespace cswp::internal
{
namespace
{
/// A cause is local if it covers at most this fraction of the area.
constexpr double local_share = 0.02;

using Density = std::function<double(const BodyCell &, std::size_t)>;

/// A density that is not negative, over the section.
struct Spread
{
  Spread(const Problem &problem, const Density &density)
  {
    // The integrals of the density and of its square, and the area where the density exceeds half
    // its peak.
    Vector3 sums{};
    const auto for_each_point = [&](const auto &visit) {
      for (const BodyCell &cell : problem.body->cells)
        for (std::size_t q = 0; q < cell.table.points.size(); ++q)
          visit(density(cell, q), cell.table.weights[q], cell.table.points[q]);
    };
    const Communicator &ranks = problem.communicator;
    for_each_point([&](const double value, double, Point2) { peak = std::max(peak, value); });
    peak = ranks.max(peak);
    // Among places that tie, as in a symmetric section, this order picks the same place on any
    // number of ranks.
    const Point2 order = {0.8, 0.6};
    for_each_point([&](const double value, const double weight, const Point2 point) {
      sums = {sums[0] + weight * value, sums[1] + weight * value * value,
              sums[2] + (value > peak / 2 ? weight : 0)};
      if (value >= (1 - 1e-3) * peak && dot(point - place, order) > 0)
        place = point;
    });
    ranks.sum(sums.data(), sums.size());
    const bool is_mine = dot(place, order) == ranks.max(dot(place, order));
    place = {ranks.max(is_mine ? place.x : -1e300), ranks.max(is_mine ? place.y : -1e300)};
    effective_share = sums[0] * sums[0] / sums[1];
    share_at_half = sums[2];
  }

  double peak = 0;
  Point2 place = {-1e300, -1e300};
  double effective_share; ///< The area of an even density with the same first two moments.
  double share_at_half;
};

/// The square of the gradient of these displacements.
Density squared_gradient(const DenseVector &values)
{
  return [&values](const BodyCell &cell, const std::size_t q) {
    const Matrix3 field = cell.table.interpolate(q, values.data());
    return inner(field[0], field[0]) + inner(field[1], field[1]);
  };
}
} // namespace

Diagnosis diagnose(const Problem &problem, const State &last, const Unknowns &rate,
                   const std::optional<Unknowns> &earlier_rate, const Status last_failure)
{
  const auto place_of = [](const Spread &spread, const double share) {
    return share <= local_share ? std::optional(spread.place) : std::nullopt;
  };
  const auto crushed_place = [&]() -> std::optional<Point2> {
    const Spread lost_volume(problem, [&](const BodyCell &cell, const std::size_t q) {
      return std::max(0., 1 - PointState(*problem.body, cell, q, last.unknowns).law_J);
    });
    return last.min_J < 0.8 ? place_of(lost_volume, lost_volume.share_at_half) : std::nullopt;
  };
  if (last.min_J < 1e-3)
    return {Status::inverted, crushed_place()};

  if (earlier_rate) {
    // Toward a fold the rate grows like the inverse root of the distance, along the mode. The mode
    // of a crease has small displacements, and shows only in their gradient.
    const DenseVector mode = rate.values - earlier_rate->values;
    const Spread change(problem, squared_gradient(mode));
    const double before = std::max(Spread(problem, squared_gradient(earlier_rate->values)).peak,
                                   std::pow(earlier_rate->magnitude(), 2));
    if (rate.magnitude() > 3 * earlier_rate->magnitude() || change.peak > 9 * before)
      return {Status::limit_point, place_of(change, change.effective_share)};
  }
  if (last_failure != Status::material_limit)
    return {Status::not_converged, crushed_place()};
  const Spread strain(problem, [&](const BodyCell &cell, const std::size_t q) {
    const Voigt<double> E = PointState(*problem.body, cell, q, last.unknowns).response.law_strain;
    return inner(E, E);
  });
  return {Status::material_limit, place_of(strain, strain.share_at_half)};
}
} // namespace cswp::internal
