#include <cswp/base/errors.h>

#include "base/assertions.h"
#include "parallel/mpi_session.h"
#include "solver/linear/epetra_matrix.h"
#include "solver/linear/factorization.h"

#include <Amesos_Mumps.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MpiComm.h>
#include <Epetra_MultiVector.h>

namespace cswp::internal
{
namespace
{
/// MUMPS's settings ICNTL(i): silent; no choice that depends on the values at analysis, so that
/// results do not depend on which state came first; the AMF ordering of whole nodes, which is quick
/// and repeatable; and no ScaLAPACK root, which would hide pivots.
constexpr std::array<std::pair<int, int>, 12> settings = {{{1, -1},
                                                           {2, -1},
                                                           {3, -1},
                                                           {4, 0},
                                                           {6, 0},
                                                           {7, 2},
                                                           {8, 0},
                                                           {12, 1},
                                                           {13, 1},
                                                           {14, 40},
                                                           {15, -3},
                                                           {28, 1}}};

/// The number of dense rows, which are the last rows of a saddle-point matrix.
constexpr int n_dense_rows = 6;

/// Amesos's MUMPS solver in the symmetric mode, which Amesos never turns on. That halves the work
/// and the memory, and counts the negative eigenvalues. The problem's matrix is the upper triangle,
/// summed over the ranks, and its vectors are the root's. Each phase gives MUMPS's error code.
class SymmetricMumps : public Amesos_Mumps
{
public:
  explicit SymmetricMumps(const Epetra_LinearProblem &problem) : Amesos_Mumps(problem)
  {
    MaxProcs_ = Comm().NumProc();
    MDS = {};
    MDS.sym = 2;
    MDS.par = 1;
    MDS.comm_fortran = MPI_Comm_c2f(dynamic_cast<const Epetra_MpiComm &>(Comm()).GetMpiComm());
    run(-1);
    for (const auto &[index, value] : settings)
      MDS.icntl[index - 1] = value;
    // Whether each rank gives a part of the matrix.
    MDS.icntl[18 - 1] = Comm().NumProc() > 1 ? 3 : 0;
  }

  int SymbolicFactorization() override
  {
    int *starts = nullptr;
    int *columns = nullptr;
    dynamic_cast<Epetra_CrsMatrix &>(Matrix()).ExtractCrsDataPointers(starts, columns, MDS.a);
    MDS.n = Matrix().NumMyRows();
    Row.resize(starts[MDS.n]);
    Col.resize(Row.size());
    for (int row = 0; row < MDS.n; ++row)
      for (int k = starts[row]; k < starts[row + 1]; ++k) {
        Row[k] = row + 1;
        Col[k] = columns[k] + 1;
      }
    MDS.nnz = MDS.nnz_loc = starts[MDS.n];
    MDS.irn = MDS.irn_loc = Row.data();
    MDS.jcn = MDS.jcn_loc = Col.data();
    MDS.a_loc = MDS.a;
    if (MDS.n <= 2 * n_dense_rows)
      return run(1);

    // The ordering would take quadratic time on dense rows. So it first sees the matrix without
    // them, whose entries MUMPS then ignores, and the dense rows go last.
    MDS.n -= n_dense_rows;
    if (const int error = run(1))
      return error;
    std::vector<int> order(MDS.n + n_dense_rows);
    std::iota(order.begin(), order.end(), 1);
    if (Comm().MyPID() == 0)
      std::copy_n(MDS.sym_perm, MDS.n, order.begin());
    MDS.n += n_dense_rows;
    MDS.perm_in = order.data();
    MDS.icntl[7 - 1] = 1;
    const int error = run(1);
    MDS.perm_in = nullptr;
    return error;
  }

  /// Tries again with more work space while MUMPS lacks it, and keeps the larger setting.
  int NumericFactorization() override
  {
    for (auto &percent = MDS.icntl[14 - 1];; percent *= 3)
      if (const int error = run(2);
          percent > 3000 || (error != -8 && error != -9 && error != -17 && error != -20))
        return error;
  }

  /// Takes all columns in one pass, where Amesos would run through the factors for each.
  int Solve() override
  {
    Epetra_MultiVector &solution = *GetProblem()->GetLHS();
    solution = *GetProblem()->GetRHS();
    MDS.rhs = solution.Values();
    MDS.lrhs = solution.Stride();
    MDS.nrhs = solution.NumVectors();
    return run(3);
  }

  unsigned int n_negative_pivots() const { return MDS.infog[12 - 1]; }

  static constexpr int singular = -10;

private:
  int run(const int job)
  {
    MDS.job = job;
    dmumps_c(&MDS);
    return std::min(MDS.infog[0], 0);
  }
};

void check(const int error)
{
  if (error == -5 || error == -7 || error == -13)
    throw std::runtime_error("MUMPS ran out of memory. Use fewer cells or threads, or more ranks.");
  if (error != 0)
    throw std::runtime_error("MUMPS failed with error " + std::to_string(error) + ".");
}

/// Throws if the caller has ended MPI, where a call to it would end the process.
std::unique_lock<ForkSafeMutex> take_turn()
{
  if (!mpi_is_running())
    throw InputError(
      "This section uses MUMPS, but MPI has been finalized. Solve before finalizing MPI.");
  return std::unique_lock(mumps_mutex());
}

class AmesosMumps : public Factorization
{
public:
  AmesosMumps(const BlockPattern &pattern, const Communicator &communicator)
    : communicator(communicator)
  {
    const auto lock = take_turn();
    matrix.emplace(pattern, Triangles::upper, Epetra_MpiComm(MPI_Comm_f2c(communicator.handle())));
  }

  ~AmesosMumps() override
  {
    const std::lock_guard lock(mumps_mutex());
    if (!communicator.can_tear_down())
      static_cast<void>(solver.release());
    solver.reset();
  }

  bool factorize(const std::vector<double> &values) override
  {
    const auto lock = take_turn();
    problem.SetOperator(&matrix->fill(values));
    if (!solver) {
      auto analyzed = std::make_unique<SymmetricMumps>(problem);
      check(analyzed->SymbolicFactorization());
      solver = std::move(analyzed);
    }
    const int error = solver->NumericFactorization();
    check(error == SymmetricMumps::singular ? 0 : error);
    return error == 0;
  }

  void solve(MatrixView columns) const override
  {
    Assert(solver != nullptr, dealii::ExcMessage("Factorize first."));
    const auto lock = take_turn();
    const Epetra_Map &map = problem.GetMatrix()->RowMatrixRowMap();
    AssertDimension(columns.rows(), map.NumMyElements());
    Eigen::MatrixXd by_columns = columns;
    Epetra_MultiVector vectors(View, map, by_columns.data(), map.NumMyElements(),
                               static_cast<int>(columns.cols()));
    problem.SetRHS(&vectors);
    problem.SetLHS(&vectors);
    check(solver->Solve());
    communicator.broadcast(by_columns.data(), by_columns.size());
    columns = by_columns;
  }

  std::optional<unsigned int> count_negative(const std::vector<double> & /*values*/) override
  {
    return solver->n_negative_pivots();
  }

private:
  Communicator communicator;
  std::optional<EpetraMatrix> matrix;
  mutable Epetra_LinearProblem problem;
  std::unique_ptr<SymmetricMumps> solver;
};
} // namespace

std::unique_ptr<Factorization> make_mumps_factorization(const BlockPattern &pattern,
                                                        const Communicator &communicator)
{
  return std::make_unique<AmesosMumps>(pattern, communicator);
}
} // namespace cswp::internal
