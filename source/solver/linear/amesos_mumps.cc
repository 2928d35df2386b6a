#include "base/assertions.h"
#include "solver/linear/epetra_matrix.h"
#include "solver/linear/factorization.h"
#include "solver/linear/mumps.h"
#include "solver/stability/mumps_inertia.h"

#include <Amesos_Mumps.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MpiComm.h>
#include <Teuchos_ParameterList.hpp>

namespace cswp::internal
{
namespace
{
/// What Amesos's MUMPS solver lacks.
class ExtendedMumps : public Amesos_Mumps
{
public:
  /// Analyzes the matrix.
  explicit ExtendedMumps(const Epetra_LinearProblem &problem) : Amesos_Mumps(problem)
  {
    Teuchos::ParameterList list;
    list.set("MaxProcs", -3); // All ranks.
    list.set("OutputLevel", 0);
    SetParameters(list);
    for (const auto &[index, value] : mumps_settings)
      SetICNTL(index, value);
    if (const int error = SymbolicFactorization())
      throw std::runtime_error("MUMPS failed to analyze the matrix, with code " +
                               std::to_string(error) + ". Is there enough memory?");
  }

  /// Amesos's own numeric phase prints each failure, and cannot be given more work space: it
  /// applies SetICNTL only in the analysis.
  bool factorize()
  {
    if (ConvertToTriplet(true) != 0)
      throw std::runtime_error("Amesos failed to read the matrix.");
    (Comm().NumProc() > 1 ? MDS.a_loc : MDS.a) = Val.data();
    return factorize_with_retries(MDS);
  }

  /// Solves in place, for all columns in one pass, where Amesos would run through the factors for
  /// each. Only the root's count.
  void solve(Eigen::MatrixXd &columns)
  {
    MDS.rhs = columns.data();
    MDS.lrhs = MDS.n;
    MDS.nrhs = static_cast<int>(columns.cols());
    MDS.job = 3;
    dmumps_c(&MDS);
    if (MDS.infog[0] < 0)
      throw std::runtime_error("MUMPS failed to solve, with error " + std::to_string(MDS.infog[0]) +
                               ".");
  }
};

class AmesosMumps : public Factorization
{
public:
  AmesosMumps(const BlockPattern &pattern, const Communicator &communicator)
    : pattern(pattern), communicator(communicator)
  {
    const auto lock = take_turn();
    matrix.emplace(pattern, Epetra_MpiComm(MPI_Comm_f2c(communicator.handle())));
  }

  ~AmesosMumps() override
  {
    const std::lock_guard lock(mumps_mutex());
    if (!communicator.can_tear_down()) {
      static_cast<void>(solver.release());
      static_cast<void>(inertia.release());
    }
    solver.reset();
    inertia.reset();
  }

  bool factorize(const std::vector<double> &values) override
  {
    const auto lock = take_turn();
    problem.SetOperator(&matrix->fill(values));
    if (!solver)
      solver = std::make_unique<ExtendedMumps>(problem);
    return solver->factorize();
  }

  void solve(MatrixView columns) const override
  {
    Assert(solver != nullptr, dealii::ExcMessage("Factorize first."));
    AssertDimension(columns.rows(), pattern.n_rows());
    const auto lock = take_turn();
    Eigen::MatrixXd by_columns = columns;
    solver->solve(by_columns);
    communicator.broadcast(by_columns.data(), by_columns.size());
    columns = by_columns;
  }

  std::optional<unsigned int> count_negative(const std::vector<double> &values) override
  {
    const auto lock = take_turn();
    if (!inertia)
      inertia = std::make_unique<MumpsInertia>(pattern, communicator);
    return inertia->count_negative(values);
  }

private:
  static std::unique_lock<std::mutex> take_turn()
  {
    check_mpi_is_running();
    return std::unique_lock(mumps_mutex());
  }

  const BlockPattern &pattern;
  Communicator communicator;
  std::optional<EpetraMatrix> matrix;
  Epetra_LinearProblem problem;
  std::unique_ptr<ExtendedMumps> solver;
  std::unique_ptr<MumpsInertia> inertia;
};
} // namespace

std::unique_ptr<Factorization> make_mumps_factorization(const BlockPattern &pattern,
                                                        const Communicator &communicator)
{
  return std::make_unique<AmesosMumps>(pattern, communicator);
}
} // namespace cswp::internal
