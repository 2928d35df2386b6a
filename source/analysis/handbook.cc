#include "analysis/handbook.h"

#include "base/elasticity.h"
#include "base/small_matrices.h"
#include "discretization/boundary.h"
#include "parallel/threads.h"

#include <map>

namespace cswp::internal
{
namespace
{
using Chord = std::pair<Point2, Point2>;

/// The boundary about @p center, with the material on its left and with @p n chords for each side.
std::vector<Chord> chords_of(const Space &space, const std::vector<BoundaryPoints::Side> &sides,
                             const unsigned int n, const Point2 center)
{
  const std::vector<Point2> points = BoundaryPoints(space, sides, n).points;
  std::vector<Chord> chords;
  for (std::size_t k = 0; k < points.size(); ++k)
    if (k % (n + 1) != n)
      chords.emplace_back(points[k] - center, points[k + 1] - center);
  return chords;
}

/// The area below the line at @p level, and its first moment about that line, by Green's theorem.
std::pair<double, double> below(const std::vector<Chord> &chords, const double level)
{
  std::pair<double, double> sums = {0, 0};
  for (auto [a, b] : chords)
    if (a.y < level || b.y < level) {
      if (a.y > level || b.y > level)
        (a.y > level ? a : b) = a + (level - a.y) / (b.y - a.y) * (b - a);
      sums.first += (a.x + b.x) / 2 * (b.y - a.y);
      sums.second +=
        (a.x * (3 * level - 2 * a.y - b.y) + b.x * (3 * level - a.y - 2 * b.y)) / 6 * (b.y - a.y);
    }
  return sums;
}

/// The farthest fiber's distance and the plastic modulus, for bending about the first axis.
std::pair<double, double> measure_depth(const std::vector<Chord> &chords)
{
  double reach = 0;
  for (const auto &[a, b] : chords)
    reach = std::max(reach, std::abs(a.y));
  const double area = below(chords, 2 * reach).first;
  double level = 0;
  // The modulus is least at the neutral axis, so its error is of second order in the level's error.
  for (double step = reach / 2; step > 1e-9 * reach; step /= 2)
    level += below(chords, level).first < area / 2 ? step : -step;
  return {reach, 2 * below(chords, level).second - level * area};
}

/// The warping stiffness, in inner units.
double warping_stiffness(const Problem &problem, const Flexure &flexure)
{
  // The resultants of a unit twist with no stretch, bending or shear force.
  DenseVector resultants = DenseVector::Zero(6);
  resultants.tail(4) =
    inverse(DenseMatrix(to_dense(flexure.compliance).bottomRightCorner(4, 4))).col(3);
  const DenseVector warping = flexure.warping * resultants;

  std::map<const Material *, Matrix6> compliances;
  const auto for_each_point = [&](const auto &visit) {
    for (const BodyCell &cell : problem.body->cells) {
      if (compliances.count(cell.material) == 0)
        compliances[cell.material] = inverse(cell.material->evaluate({}).tangent).value();
      for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
        const double modulus = axial_modulus(compliances[cell.material], cell.axes_at(q));
        visit(problem.body->stress_scale * modulus * cell.table.weights[q],
              Eigen::Vector3d(1, cell.table.points[q].x, cell.table.points[q].y),
              cell.table.interpolate(q, warping.data())[2][2]);
      }
    }
  };

  // First fit a plane, then integrate the residual. A single pass would lose the digits of a tee's
  // small result by cancellation.
  DenseMatrix sums = DenseMatrix::Zero(3, 4);
  for_each_point([&](const double weight, const Eigen::Vector3d &x, const double w) {
    for (Eigen::Index j = 0; j < 4; ++j)
      sums.col(j) += weight * (j < 3 ? x[j] : w) * x;
  });
  problem.communicator.sum(sums.data(), sums.size());
  const DenseVector plane = inverse(DenseMatrix(sums.leftCols(3))) * sums.col(3);
  double result = 0;
  for_each_point([&](const double weight, const Eigen::Vector3d &x, const double w) {
    result += weight * std::pow(w - plane.dot(x), 2);
  });
  problem.communicator.sum(&result, 1);
  return result;
}

/// The handbook values, or nothing unless the whole section has the same isotropic elasticity.
std::optional<Handbook> find_handbook(const ReferenceSection &section, const Moments &area,
                                      const Properties &properties)
{
  const Matrix6 first = section.regions[0].material->evaluate({}).tangent;
  const double lambda = first[0][1];
  const double mu = first[3][3];
  const Matrix6 isotropic = isotropic_stiffness(lambda, mu);
  for (const Region &region : section.regions) {
    const Matrix6 own = region.material->evaluate({}).tangent;
    for (unsigned int k = 0; k < 36; ++k)
      if (std::abs(own[k / 6][k % 6] - isotropic[k / 6][k % 6]) >
          1e-6 * mu + 1e-12 * std::abs(lambda))
        return {};
  }

  Handbook book;
  book.I11 = area.yy - area.first.y * area.first.y / area.total;
  book.I22 = area.xx - area.first.x * area.first.x / area.total;
  book.I12 = area.xy - area.first.x * area.first.y / area.total;
  const double larger = (book.I11 + book.I22) / 2 + std::hypot((book.I11 - book.I22) / 2, book.I12);
  book.principal = {larger, (book.I11 * book.I22 - book.I12 * book.I12) / larger};
  book.J = properties.torsional_stiffness / mu;
  book.Cw = properties.warping_stiffness * (lambda + mu) / (mu * (3 * lambda + 2 * mu));

  const std::vector<BoundaryPoints::Side> sides = BoundaryPoints::find_sides(section.space);
  const auto n = static_cast<unsigned int>(std::clamp<std::size_t>(2000 / sides.size(), 2, 128));
  std::array<std::vector<Chord>, 2> chords = {
    chords_of(section.space, sides, n, properties.centroid),
    chords_of(section.space, sides, 2 * n, properties.centroid)};
  for (unsigned int k = 0; k < 2; ++k) {
    const auto [reach, plastic] = measure_depth(chords[1]);
    book.elastic_moduli[k] = (k == 0 ? book.I11 : book.I22) / reach;
    // The chords' error falls with the square of their length, so Richardson's rule removes it.
    book.plastic_moduli[k] = plastic + (plastic - measure_depth(chords[0]).second) / 3;
    for (std::vector<Chord> &list : chords)
      for (auto &[a, b] : list)
        std::tie(a, b) = Chord({-a.y, a.x}, {-b.y, b.x});
  }

  // Shear is coupled with twist alone here, so at no twist its block is the same about any point.
  const Matrix6 &c = properties.timoshenko;
  for (unsigned int k = 0; k < 2; ++k)
    book.shear_areas[k] = (c[k][k] - c[0][1] * c[0][1] / c[1 - k][1 - k]) / mu;
  return book;
}
} // namespace

void add_handbook_values(const Model &model, LinearSolution &linear)
{
  const std::lock_guard hold(serial_blas());
  const Units &units = model.units();
  linear.properties.warping_stiffness =
    warping_stiffness(model.problem(), linear.flexure) * units.energy() * std::pow(units.length, 4);
  if (!model.body().initial && model.problem().options.warping)
    linear.properties.handbook =
      find_handbook(model.reference(), model.measures().area, linear.properties);
}
} // namespace cswp::internal
