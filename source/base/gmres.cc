#include "base/gmres.h"

#include <deal.II/lac/precondition.h>
#include <deal.II/lac/solver_gmres.h>
#include <deal.II/lac/vector.h>

namespace cswp::internal
{
namespace
{
using Vector = dealii::Vector<double>;

struct Operator
{
  void vmult(Vector &result, const Vector &x) const
  {
    DenseVector::Map(result.data(), result.size()) = times_A(DenseVector::Map(x.data(), x.size()));
  }

  const std::function<DenseVector(const DenseVector &)> &times_A;
};
} // namespace

double solve_by_gmres(const std::function<DenseVector(const DenseVector &)> &times_A,
                      const DenseVector &b, const double tolerance, const unsigned int max_steps,
                      DenseVector &x)
{
  dealii::IterationNumberControl control(max_steps, tolerance * b.norm(), false, false);
  // A restart loses much, so it comes only where the basis would pass a gigabyte.
  const auto n_vectors = static_cast<unsigned int>(
    std::clamp<double>(1.25e8 / static_cast<double>(b.size()), 30, max_steps + 2));
  dealii::PrimitiveVectorMemory<Vector> memory;
  dealii::SolverGMRES<Vector> solver(control, memory,
                                     dealii::SolverGMRES<Vector>::AdditionalData(n_vectors));
  Vector solution(x.begin(), x.end());
  solver.solve(Operator{times_A}, solution, Vector(b.begin(), b.end()),
               dealii::PreconditionIdentity());
  x = DenseVector::Map(solution.data(), solution.size());
  return (times_A(x) - b).norm() / b.norm();
}
} // namespace cswp::internal
