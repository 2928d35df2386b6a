#include "base/assertions.h"
#include "parallel/fork_safe_mutex.h"
#include "parallel/held_setting.h"
#include "solver/linear/epetra_matrix.h"
#include "solver/linear/factorization.h"
#include "solver/stability/inertia.h"

#include <Amesos_Klu.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MultiVector.h>
#include <Epetra_SerialComm.h>

namespace cswp::internal
{
namespace
{
/// Amesos would print each error code, and a singular matrix is no error to us.
HeldSetting silence(Epetra_Object::GetTracebackMode, Epetra_Object::SetTracebackMode, 0);

class AmesosKlu : public Factorization
{
public:
  explicit AmesosKlu(const BlockPattern &pattern)
    : pattern(pattern), matrix(pattern, Triangles::both, Epetra_SerialComm())
  {
  }

  bool factorize(const std::vector<double> &values) override
  {
    const std::lock_guard hold(silence);
    problem.SetOperator(&matrix.fill(values));
    if (!solver) {
      auto analyzed = std::make_unique<Amesos_Klu>(problem);
      if (const int error = analyzed->SymbolicFactorization())
        throw std::runtime_error("KLU failed to analyze the matrix, with code " +
                                 std::to_string(error) + ". Is there enough memory?");
      solver = std::move(analyzed);
    }
    return solver->NumericFactorization() == 0;
  }

  void solve(MatrixView columns) const override
  {
    Assert(solver != nullptr, dealii::ExcMessage("Factorize first."));
    AssertDimension(columns.rows(), pattern.n_rows());
    const std::lock_guard lock(mutex);
    const std::lock_guard hold(silence);
    const int n = static_cast<int>(columns.rows());
    Eigen::MatrixXd by_columns = columns;
    Epetra_MultiVector left(View, Epetra_Map(n, 0, Epetra_SerialComm()), by_columns.data(), n,
                            static_cast<int>(columns.cols()));
    Epetra_MultiVector right(left);
    problem.SetRHS(&right);
    problem.SetLHS(&left);
    if (const int error = solver->Solve())
      throw std::runtime_error("KLU failed to solve, with code " + std::to_string(error) + ".");
    columns = by_columns;
  }

  std::optional<unsigned int> count_negative(const std::vector<double> &values) override
  {
    return count_negative_eigenvalues(pattern, values);
  }

private:
  const BlockPattern &pattern;
  EpetraMatrix matrix;
  mutable ForkSafeMutex mutex; ///< The solves share work space.
  mutable Epetra_LinearProblem problem;
  std::unique_ptr<Amesos_Klu> solver;
};
} // namespace

std::unique_ptr<Factorization> make_klu_factorization(const BlockPattern &pattern)
{
  return std::make_unique<AmesosKlu>(pattern);
}
} // namespace cswp::internal
