#include "discretization/cell_polynomials.h"

namespace cswp::internal
{
// Monomials are nearly dependent on a thin, curved cell. Arnoldi's recurrence avoids them.
CellPolynomials::CellPolynomials(const unsigned int degree, const std::vector<Point2> &points,
                                 const DenseVector &weights)
{
  const Eigen::Index n_points = weights.size();
  for (Eigen::Index q = 0; q < n_points; ++q)
    center = center + weights[q] / weights.sum() * points[q];
  Point2 spread; // The second moments, as (xx - yy, 2 xy).
  for (Eigen::Index q = 0; q < n_points; ++q) {
    const Point2 d = points[q] - center;
    spread = spread + weights[q] * Point2{d.x * d.x - d.y * d.y, 2 * d.x * d.y};
  }
  const double angle = std::atan2(spread.y, spread.x) / 2;
  axis = {std::cos(angle), std::sin(angle)};

  // Each degree has the polynomials of the degree below times the first coordinate, and the last of
  // them times the second coordinate.
  steps = {{0, 0}};
  for (Eigen::Index d = 1; d <= degree; ++d) {
    const Eigen::Index first = d * (d - 1) / 2;
    for (Eigen::Index k = 0; k < d; ++k)
      steps.push_back({first + k, 0});
    steps.push_back({first + d - 1, 1});
  }

  const auto n = static_cast<Eigen::Index>(steps.size());
  values.setOnes(n_points, n);
  recurrence.setZero(n, n);
  for (Eigen::Index k = 0; k < n; ++k) {
    DenseVector next = values.col(steps[k].parent);
    for (Eigen::Index q = 0; q < n_points && k > 0; ++q)
      next[q] *= local(points[q])[steps[k].coordinate];
    // A second pass removes what rounding has left of the earlier polynomials.
    for (unsigned int pass = 0; pass < 2; ++pass)
      for (Eigen::Index j = 0; j < k; ++j) {
        const double share = values.col(j).dot(weights.cwiseProduct(next));
        next -= share * values.col(j);
        recurrence(j, k) += share;
      }
    recurrence(k, k) = std::sqrt(next.dot(weights.cwiseProduct(next)));
    values.col(k) = next / recurrence(k, k);
  }
  weighted = weights.asDiagonal() * values;
}

std::array<double, 2> CellPolynomials::local(const Point2 point) const
{
  return {dot(axis, point - center), cross(axis, point - center)};
}

DenseVector CellPolynomials::at(const Point2 point) const
{
  const std::array<double, 2> x = local(point);
  DenseVector result(size());
  for (Eigen::Index k = 0; k < size(); ++k) {
    const double product = k == 0 ? 1 : x[steps[k].coordinate] * result[steps[k].parent];
    result[k] = (product - recurrence.col(k).head(k).dot(result.head(k))) / recurrence(k, k);
  }
  return result;
}
} // namespace cswp::internal
