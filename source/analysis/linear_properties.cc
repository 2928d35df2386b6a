#include "analysis/linear_properties.h"

#include "base/small_matrices.h"
#include "parallel/threads.h"

namespace cswp::internal
{
namespace
{
/// The angle of the principal axis of [xx xy; xy yy] that is nearest to X1, in degrees.
double principal_angle(const double xx, const double xy, const double yy)
{
  // Where all axes are principal, a mesh's error would pick one at random.
  const double noise = 1e-9 * std::abs(xx + yy);
  if (std::abs(xy) <= noise || std::hypot(xx - yy, 2 * xy) <= 1e-5 * std::abs(xx + yy))
    return 0;
  // At 45 degrees both axes are equally near, and that error would pick the sign.
  const double angle = std::atan(2 * xy / (xx - yy)) / 2 / radians_per_degree;
  const bool is_diagonal =
    std::abs(angle) > (std::abs(xx - yy) <= 1e-5 * std::abs(xx + yy) ? 44 : 44.99);
  return is_diagonal ? 45 : angle;
}

void add_mass(const Moments &mass, Properties &properties)
{
  // Parallel axes, from the moments' origin to the reference point.
  const double m = mass.total;
  const Point2 d = mass.origin - properties.reference_point;
  const Point2 first = mass.first + m * d;
  const double xx = mass.xx + 2 * d.x * mass.first.x + m * d.x * d.x;
  const double yy = mass.yy + 2 * d.y * mass.first.y + m * d.y * d.y;
  const double xy = mass.xy + d.x * mass.first.y + d.y * mass.first.x + m * d.x * d.y;
  properties.mass = {{{m, 0, 0, 0, 0, -first.y},
                      {0, m, 0, 0, 0, first.x},
                      {0, 0, m, first.y, -first.x, 0},
                      {0, 0, first.y, yy, -xy, 0},
                      {0, 0, -first.x, -xy, xx, 0},
                      {-first.y, first.x, 0, 0, 0, xx + yy}}};
  if (m > 0) {
    const Point2 f = mass.first;
    properties.mass_center = mass.center();
    properties.inertia_axes_angle =
      principal_angle(mass.xx - f.x * f.x / m, mass.xy - f.x * f.y / m, mass.yy - f.y * f.y / m);
  }
}

/// Computes the properties from the unloaded stiffness and Saint-Venant's compliance, both in inner
/// units.
Properties compute_properties(const Measures &measures, const Frame &frame, const Matrix6 &tangent,
                              const Matrix6 &compliance, const bool is_curved)
{
  // In a straight beam the two agree at zero shear force, and the tangent has more digits.
  const Matrix6 timoshenko = inverse(compliance).value();
  const Matrix6 &without_shear = is_curved ? timoshenko : tangent;
  const Units &units = frame.units;
  Properties properties;
  properties.area = measures.area.total;
  properties.reference_point = frame.reference_point;
  properties.centroid = measures.area.center();
  const Point2 center = tension_center(without_shear);
  properties.tension_center = units.to_user(center);
  properties.shear_center =
    units.origin + units.length / compliance[5][5] * Point2{-compliance[5][1], compliance[5][0]};
  properties.tangent = frame.user_stiffness(tangent);
  properties.timoshenko = frame.user_stiffness(timoshenko);

  // Condensing the shears leaves a matrix with no shear rows, which a shift keeps so.
  Matrix6 classical = without_shear;
  for (unsigned int shear = 0; shear < 2; ++shear) {
    const Vector6 pivot_row = classical[shear];
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = 0; j < 6; ++j)
        classical[i][j] -= pivot_row[i] / pivot_row[shear] * pivot_row[j];
  }
  for (unsigned int i = 0; i < 6; ++i)
    classical[0][i] = classical[1][i] = classical[i][0] = classical[i][1] = 0;
  classical = frame.user_stiffness(classical);
  for (unsigned int i = 0; i < 4; ++i)
    std::copy_n(&classical[i + 2][2], 4, properties.classical[i].begin());

  properties.bending_axes_angle =
    principal_angle(compliance[3][3], compliance[3][4], compliance[4][4]);
  const auto at_shear_center = [&](const unsigned int i, const unsigned int j) {
    return compliance[i][j] - compliance[i][5] * compliance[j][5] / compliance[5][5];
  };
  properties.shear_axes_angle =
    principal_angle(at_shear_center(0, 0), at_shear_center(0, 1), at_shear_center(1, 1));
  // A force through the tension center bends nothing, so its strain is that of any point.
  const Vector6 force = {0, 0, 1, center.y, -center.x, 0};
  properties.axial_stiffness = units.energy() / inner(force, times(compliance, force));
  const double moment_unit = units.conjugate(3) / units.load(3);
  const double c = std::cos(properties.bending_axes_angle * radians_per_degree);
  const double s = std::sin(properties.bending_axes_angle * radians_per_degree);
  for (unsigned int k = 0; k < 2; ++k) {
    const Vector6 moment = {0, 0, 0, k == 0 ? c : -s, k == 0 ? s : c, 0};
    properties.bending_stiffnesses[k] = moment_unit / inner(moment, times(compliance, moment));
  }
  properties.torsional_stiffness = moment_unit / compliance[5][5];

  if (measures.mass)
    add_mass(*measures.mass, properties);
  return properties;
}
} // namespace

LinearSolution solve_linear(const Model &model)
{
  const std::lock_guard hold(serial_blas());
  Flexure flexure = solve_flexure(model.problem(), model.tangent_at_rest());
  const Properties properties =
    compute_properties(model.measures(), model.frame(), to_matrix6(model.rest().state->stiffness),
                       flexure.compliance, model.body().initial.has_value());
  return {std::move(flexure), properties};
}
} // namespace cswp::internal
