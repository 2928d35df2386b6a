#pragma once

#include <cswp/base/types.h>

#include <algorithm>
#include <cmath>
#include <string>

// Small fixed-size algebra. The templates work for both doubles and SIMD packs.

namespace cswp
{
inline Point2 operator+(const Point2 a, const Point2 b)
{
  return {a.x + b.x, a.y + b.y};
}
inline Point2 operator-(const Point2 a, const Point2 b)
{
  return {a.x - b.x, a.y - b.y};
}
inline Point2 operator*(const double s, const Point2 a)
{
  return {s * a.x, s * a.y};
}
inline double dot(const Point2 a, const Point2 b)
{
  return a.x * b.x + a.y * b.y;
}
inline double cross(const Point2 a, const Point2 b)
{
  return a.x * b.y - a.y * b.x;
}
inline double norm(const Point2 a)
{
  return std::sqrt(dot(a, a));
}
} // namespace cswp

namespace cswp::internal
{
constexpr double pi = 3.14159265358979323846;
constexpr double radians_per_degree = pi / 180;

template <typename Number>
using Triple = std::array<Number, 3>;
template <typename Number>
using Square6 = std::array<std::array<Number, 6>, 6>;

/// Six beam components in the solver's inner units, or a row of a Matrix6.
using Vector6 = std::array<double, 6>;
using Matrix3 = Triple<Vector3>;

/// The Voigt position of a tensor's entry (i, j), and the reverse.
constexpr Triple<Triple<unsigned int>> voigt_index = {{{0, 3, 5}, {3, 1, 4}, {5, 4, 2}}};
constexpr Voigt<std::array<unsigned int, 2>> voigt_pair = {
  {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}};

template <typename Number, std::size_t n>
Number inner(const std::array<Number, n> &a, const std::array<Number, n> &b)
{
  Number sum = a[0] * b[0];
  for (std::size_t i = 1; i < n; ++i)
    sum += a[i] * b[i];
  return sum;
}

template <typename Number>
Triple<Number> cross3(const Triple<Number> &a, const Triple<Number> &b)
{
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <typename Number>
Triple<Number> plus(const Triple<Number> &a, const Triple<Number> &b)
{
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

/// The cofactors of a symmetric tensor, both with tensor shear components.
template <typename Number>
Voigt<Number> cofactor(const Voigt<Number> &a)
{
  return {a[1] * a[2] - a[4] * a[4], a[0] * a[2] - a[5] * a[5], a[0] * a[1] - a[3] * a[3],
          a[4] * a[5] - a[3] * a[2], a[3] * a[5] - a[0] * a[4], a[3] * a[4] - a[1] * a[5]};
}

/// The square of the von Mises stress.
template <typename Number>
Number von_mises_squared(const Voigt<Number> &s)
{
  const Triple<Number> differences = {s[0] - s[1], s[1] - s[2], s[2] - s[0]};
  return 0.5 * inner(differences, differences) + 3. * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);
}

template <typename Number>
std::array<Number, 6> times(const Square6<Number> &a, const std::array<Number, 6> &x)
{
  return {inner(a[0], x), inner(a[1], x), inner(a[2], x),
          inner(a[3], x), inner(a[4], x), inner(a[5], x)};
}

template <typename Number>
std::array<Number, 6> transpose_times(const Square6<Number> &a, const std::array<Number, 6> &x)
{
  std::array<Number, 6> y{};
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j)
      y[j] += a[i][j] * x[i];
  return y;
}

/// T^T A T.
template <typename Number>
Square6<Number> congruence(const Square6<Number> &a, const Square6<Number> &t)
{
  Square6<Number> a_t;
  for (unsigned int i = 0; i < 6; ++i)
    a_t[i] = transpose_times(t, a[i]);
  Square6<Number> result;
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = transpose_times(a_t, {t[0][i], t[1][i], t[2][i], t[3][i], t[4][i], t[5][i]});
  return result;
}

/// The tensor of a Voigt strain.
inline Matrix3 strain_tensor(const Voigt<double> &e)
{
  return {{{e[0], e[3] / 2, e[5] / 2}, {e[3] / 2, e[1], e[4] / 2}, {e[5] / 2, e[4] / 2, e[2]}}};
}

inline Matrix6 symmetrized(Matrix6 a)
{
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < i; ++j)
      a[i][j] = a[j][i] = (a[i][j] + a[j][i]) / 2;
  return a;
}

/// Takes a Voigt strain E to A E A^T, for the matrix with the rows @p axes: into those axes, if
/// they are orthonormal. Its transpose takes a stress back.
inline Matrix6 strain_rotation(const Matrix3 &axes)
{
  Matrix6 t;
  for (unsigned int r = 0; r < 6; ++r)
    for (unsigned int c = 0; c < 6; ++c) {
      const auto [a, b] = voigt_pair[r];
      const auto [i, j] = voigt_pair[c];
      t[r][c] = (r < 3 ? 0.5 : 1.) * (axes[a][i] * axes[b][j] + axes[a][j] * axes[b][i]);
    }
  return t;
}

/// Takes beam strains at one point to those at the point @p c from it: eps + kappa x c.
inline Matrix6 strain_shift(const Point2 c)
{
  return {{{1, 0, 0, 0, 0, -c.y},
           {0, 1, 0, 0, 0, c.x},
           {0, 0, 1, c.y, -c.x, 0},
           {0, 0, 0, 1, 0, 0},
           {0, 0, 0, 0, 1, 0},
           {0, 0, 0, 0, 0, 1}}};
}

/// The larger of two, or NaN if either is, which std::max would lose.
inline double larger(const double a, const double b)
{
  return a > b || std::isnan(a) ? a : b;
}

/// The largest magnitude among the first @p n values; NaN if one is.
inline double max_norm(const double *const values, const std::size_t n)
{
  // Four maxima at once, since one alone waits for each comparison in turn. The sums keep a NaN.
  std::array<double, 4> largest{};
  std::array<double, 4> sums{};
  const auto take = [&](const std::size_t k, const double value) {
    largest[k] = std::max(largest[k], std::abs(value));
    sums[k] += std::abs(value);
  };
  std::size_t i = 0;
  for (; i + 4 <= n; i += 4)
    for (std::size_t k = 0; k < 4; ++k)
      take(k, values[i + k]);
  for (; i < n; ++i)
    take(0, values[i]);
  const double sum = sums[0] + sums[1] + sums[2] + sums[3];
  return std::isnan(sum) ? sum : std::max({largest[0], largest[1], largest[2], largest[3]});
}

inline double max_norm(const Vector6 &values)
{
  return max_norm(values.data(), 6);
}

/// "(x, y)", for messages.
std::string point_text(Point2 point);
} // namespace cswp::internal
