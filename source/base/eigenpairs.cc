#include "base/eigenpairs.h"

#include <Eigen/Eigenvalues>
#include <Spectra/GenEigsSolver.h>

namespace cswp::internal
{
namespace
{
/// Thrown through Spectra, which cannot go on with such a vector.
struct NotFinite
{
};

/// A matrix operator with the interface that Spectra requires.
struct Operator
{
  using Scalar = double;

  Eigen::Index rows() const { return size; }
  Eigen::Index cols() const { return size; }

  void perform_op(const double *const x, double *const y) const
  {
    if (!(DenseVector::Map(y, size) = apply(DenseVector::Map(x, size))).allFinite())
      throw NotFinite();
  }

  const std::function<DenseVector(const DenseVector &)> &apply;
  Eigen::Index size;
};
} // namespace

DenseVector noise_vector(const Eigen::Index size)
{
  DenseVector result(size);
  for (Eigen::Index i = 0; i < size; ++i)
    result[i] = std::sin(static_cast<double>(i * i % 1'000'003 + 1));
  return result;
}

std::optional<DenseVector>
find_eigenvector(const std::function<DenseVector(const DenseVector &)> &apply,
                 const DenseVector &start, const Eigenvalue which, const double tolerance)
try {
  Operator op = {apply, start.size()};
  const Spectra::SortRule rule =
    which == Eigenvalue::largest ? Spectra::SortRule::LargestReal : Spectra::SortRule::LargestMagn;
  const DenseVector first = start.normalized();
  if (!first.allFinite() || first.isZero())
    return {};
  // Most values stand well apart, and a small basis finds those soonest.
  for (const auto &[n_vectors, n_restarts] : {std::pair<Eigen::Index, int>(6, 4), {30, 10}}) {
    Spectra::GenEigsSolver<Operator> solver(op, 1, std::min(n_vectors, op.size));
    solver.init(first.data());
    if (solver.compute(rule, n_restarts, tolerance, rule) > 0)
      return solver.eigenvectors().col(0).real().normalized();
  }
  return {};
} catch (const NotFinite &) {
  return {};
}

DenseVector eigenvalues(const DenseMatrix &a, DenseMatrix &vectors)
{
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(a);
  vectors = solver.eigenvectors();
  return solver.eigenvalues();
}
} // namespace cswp::internal
