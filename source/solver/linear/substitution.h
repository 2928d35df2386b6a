#pragma once

#include "base/algebra.h"
#include "base/simd.h"

// Forward and back substitution in vector registers, three rows at a time. LAPACK's band solve
// takes one column at a time and skips no zeros, and the BLAS is slow on blocks as small as a
// cell's. With either, substituting took longer than factorizing.

namespace cswp::internal
{
/// A view of the factors of K = U^T D U, where U has a unit diagonal and D stands in its place.
template <typename T>
struct UnitTriangle
{
  T &operator()(const std::size_t i, const std::size_t j) const { return data[i * stride + j]; }

  T *data;
  std::size_t stride;
};

/// Substitutes with the rows of the first few nodes. The rows of node I end before the column
/// end(I), and have zeros on either side, as far as the aligned packs that hold them reach.
template <typename P, typename End>
class Substitution
{
public:
  Substitution(const UnitTriangle<const double> U, const std::size_t n_nodes, const End &end)
    : U(U), n_nodes(n_nodes), end(end)
  {
  }

  /// For one column, with a row of @p x in each lane. Gives @p y those nodes' solution with U^T D,
  /// and subtracts their contribution from the other rows of x. The packs stay aligned in x, since
  /// a load that straddles two recent stores would stall.
  void forward(P *const x, double *const y) const
  {
    for (std::size_t i = 0; i < 3 * n_nodes; i += 3) {
      const Triple<double> own = forward_within(reinterpret_cast<const double *>(x), i);
      for (std::size_t p = (i + 3) / P::size, last = end(i / 3); p * P::size < last; ++p)
        x[p] = x[p] - pack(i, p) * own[0] - pack(i + 1, p) * own[1] - pack(i + 2, p) * own[2];
      for (std::size_t k = 0; k < 3; ++k)
        y[i + k] = own[k] / U(i + k, i + k);
    }
  }

  /// Solves with U for those nodes' rows of @p x, once the others hold their solution.
  void backward(P *const x, const double *const y) const
  {
    std::fill_n(reinterpret_cast<double *>(x), 3 * n_nodes, 0.);
    for (std::size_t I = n_nodes; I-- > 0;) {
      const std::size_t i = 3 * I;
      Triple<P> sums{};
      for (std::size_t p = (end(I) + P::size - 1) / P::size; p-- > (i + 3) / P::size;)
        for (std::size_t k = 0; k < 3; ++k)
          sums[k] += pack(i + k, p) * x[p];
      backward_within(reinterpret_cast<double *>(x), i,
                      {y[i] - sums[0].sum(), y[i + 1] - sums[1].sum(), y[i + 2] - sums[2].sum()});
    }
  }

  /// Forward substitution in place, with a column in each lane. Each row of @p x has @p n packs.
  void forward(P *const x, const std::size_t n) const
  {
    for (std::size_t i = 0; i < 3 * n_nodes; i += 3)
      for (P *column = x; column < x + n; ++column) {
        const Triple<P> own = forward_within(column, i, n);
        for (std::size_t j = i + 3, last = end(i / 3); j < last; ++j)
          column[j * n] =
            column[j * n] - U(i, j) * own[0] - U(i + 1, j) * own[1] - U(i + 2, j) * own[2];
        for (std::size_t k = 0; k < 3; ++k)
          column[(i + k) * n] = 1 / U(i + k, i + k) * own[k];
      }
  }

  void backward(P *const x, const std::size_t n) const
  {
    for (std::size_t I = n_nodes; I-- > 0;)
      for (P *column = x; column < x + n; ++column) {
        const std::size_t i = 3 * I;
        Triple<P> sums = {column[i * n], column[(i + 1) * n], column[(i + 2) * n]};
        for (std::size_t j = end(I); j-- > i + 3;)
          for (std::size_t k = 0; k < 3; ++k)
            sums[k] -= U(i + k, j) * column[j * n];
        backward_within(column, i, sums, n);
      }
  }

private:
  P pack(const std::size_t i, const std::size_t p) const { return P::load(&U(i, p * P::size)); }

  template <typename T>
  Triple<T> forward_within(const T *const x, const std::size_t i, const std::size_t n = 1) const
  {
    const T second = x[(i + 1) * n] - U(i, i + 1) * x[i * n];
    return {x[i * n], second, x[(i + 2) * n] - U(i, i + 2) * x[i * n] - U(i + 1, i + 2) * second};
  }

  template <typename T>
  void backward_within(T *const x, const std::size_t i, const Triple<T> &sums,
                       const std::size_t n = 1) const
  {
    const T second = sums[1] - U(i + 1, i + 2) * sums[2];
    x[i * n] = sums[0] - U(i, i + 2) * sums[2] - U(i, i + 1) * second;
    x[(i + 1) * n] = second;
    x[(i + 2) * n] = sums[2];
  }

  UnitTriangle<const double> U;
  std::size_t n_nodes;
  End end;
};

/// Copies a row of @p n numbers, which is quicker in packs than by a call.
template <typename P>
void copy_row(const double *const from, const std::size_t n, double *const to)
{
  if (n == 1)
    *to = *from;
  else if (n < P::size)
    std::copy_n(from, n, to);
  else
    for (std::size_t k = 0; k < n; k += P::size)
      P::load(from + std::min(k, n - P::size)).store(to + std::min(k, n - P::size));
}
} // namespace cswp::internal
