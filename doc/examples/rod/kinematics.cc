#include "kinematics.h"

#include <Sacado_No_Kokkos.hpp>

#include <cmath>

namespace rod
{
namespace
{
template <typename Number>
using Vector = std::array<Number, 3>;
template <typename Number>
using Quaternion = std::array<Number, 4>;

template <typename Number>
Vector<Number> cross(const Vector<Number> &a, const Vector<Number> &b)
{
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// v + a (axis x v) + b (axis x (axis x v)), the form of every map of rotations here.
template <typename Number>
Vector<Number> series(const Vector<Number> &v, const Vector<Number> &axis, const Number &a,
                      const Number &b)
{
  const Vector<Number> once = cross(axis, v);
  const Vector<Number> twice = cross(axis, once);
  return {v[0] + a * once[0] + b * twice[0], v[1] + a * once[1] + b * twice[1],
          v[2] + a * once[2] + b * twice[2]};
}

template <typename Number>
Vector<Number> rotate(const Quaternion<Number> &q, const Vector<Number> &v)
{
  return series<Number>(v, {q[1], q[2], q[3]}, 2. * q[0], 2.);
}

template <typename Number>
Quaternion<Number> multiply(const Quaternion<Number> &a, const Quaternion<Number> &b)
{
  const Vector<Number> c = cross<Number>({a[1], a[2], a[3]}, {b[1], b[2], b[3]});
  return {a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3], a[0] * b[1] + b[0] * a[1] + c[0],
          a[0] * b[2] + b[0] * a[2] + c[1], a[0] * b[3] + b[0] * a[3] + c[2]};
}

using First = Sacado::Fad::SFad<double, 12>;
using Second = Sacado::Fad::SFad<First, 12>;

Second variable(const int index, const double value)
{
  return {12, index, First(12, index, value)};
}

/// The frame's rotation after a further spatial one, to the second order that the derivatives need.
Quaternion<Second> varied_rotation(const Frame &frame, const int first)
{
  const Vector<Second> t = {variable(first, 0), variable(first + 1, 0), variable(first + 2, 0)};
  const auto &q = frame.rotation;
  return multiply<Second>(
    {1. - (t[0] * t[0] + t[1] * t[1] + t[2] * t[2]) / 8., t[0] / 2., t[1] / 2., t[2] / 2.},
    {q[0], q[1], q[2], q[3]});
}
} // namespace

cswp::Vector3 to_space(const Frame &frame, const cswp::Vector3 &local)
{
  const cswp::Vector3 v = rotate(frame.rotation, local);
  return {frame.position[0] + v[0], frame.position[1] + v[1], frame.position[2] + v[2]};
}

Frame advance(const Frame &start, const cswp::BeamStrains &strains, const double length)
{
  const cswp::Vector3 turn = {length * strains.kappa[0], length * strains.kappa[1],
                              length * strains.kappa[2]};
  const cswp::Vector3 tangent = {length * strains.eps[0], length * strains.eps[1],
                                 length * (1 + strains.eps[2])};
  const double angle = std::hypot(turn[0], turn[1], turn[2]);
  const double s = angle > 0 ? std::sin(angle / 2) / angle : 0.5;
  const double c =
    angle > 1e-3 ? (angle - std::sin(angle)) / std::pow(angle, 3) : 1. / 6 - angle * angle / 120;
  return {
    to_space(start, series(tangent, turn, 2 * s * s, c)),
    multiply<double>(start.rotation, {std::cos(angle / 2), s * turn[0], s * turn[1], s * turn[2]})};
}

StrainDerivatives differentiate_strains(const Frame &start, const Frame &end, const double length)
{
  // The inverse of advance(): the logarithm of the relative motion.
  const Quaternion<Second> a = varied_rotation(start, 3);
  const Quaternion<Second> inverse = {a[0], -a[1], -a[2], -a[3]};
  const Quaternion<Second> q = multiply(inverse, varied_rotation(end, 9));
  Vector<Second> chord;
  for (int i = 0; i < 3; ++i)
    chord[i] = variable(6 + i, end.position[i]) - variable(i, start.position[i]);

  // With t the tangent of half the angle: ratio = atan(t)/t, and rest = (1 - ratio)/t^2.
  const Second t2 = (q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) / (q[0] * q[0]);
  const Second rest = t2.val().val() < 1e-3
                        ? Second(1. / 3 - t2 * (1. / 5 - t2 * (1. / 7 - t2 * (1. / 9 - t2 / 11.))))
                        : Second((1. - atan(sqrt(t2)) / sqrt(t2)) / t2);
  const Second ratio = 1. - t2 * rest;
  const Vector<Second> turn = {2. * ratio * q[1] / q[0], 2. * ratio * q[2] / q[0],
                               2. * ratio * q[3] / q[0]};
  const Vector<Second> tangent =
    series<Second>(rotate(inverse, chord), turn, -0.5, rest / (4. * ratio * ratio));

  StrainDerivatives result{};
  for (int p = 0; p < 6; ++p) {
    const Second strain = (p < 3 ? tangent[p] : turn[p - 3]) / length;
    for (int i = 0; i < 12; ++i) {
      result.first[p][i] = strain.dx(i).val();
      for (int j = 0; j < 12; ++j)
        result.second[p][i][j] = strain.dx(i).dx(j);
    }
  }
  return result;
}
} // namespace rod
