#include "solver/linear/factorization.h"

#include <Amesos_Klu.h>
#include <Amesos_Mumps.h>
#include <Epetra_CrsMatrix.h>
#include <Epetra_Export.h>
#include <Epetra_IntSerialDenseVector.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_MultiVector.h>
#include <Epetra_SerialComm.h>
#include <Teuchos_ParameterList.hpp>

#include <numeric>

// deal.II's SolverDirect repeats the symbolic phase each time and takes one right-hand side, so
// this file talks to Amesos itself.

namespace cswp::internal
{
namespace
{
std::unique_ptr<Epetra_Comm> make_communicator(const LinearSolver kind,
                                               const Communicator &communicator)
{
  if (kind == LinearSolver::klu)
    return std::make_unique<Epetra_SerialComm>();
  ensure_mpi();
  return std::make_unique<Epetra_MpiComm>(MPI_Comm_f2c(communicator.handle()));
}

/// Amesos hands MUMPS one right-hand side at a time, and so runs through the factors for each.
class BlockMumps : public Amesos_Mumps
{
public:
  using Amesos_Mumps::Amesos_Mumps;

  /// Solves in place, for all columns in one pass. Only the root's count.
  int solve_all(Epetra_MultiVector &columns)
  {
    MDS.rhs = columns.Values();
    MDS.lrhs = MDS.n;
    MDS.nrhs = columns.NumVectors();
    MDS.job = 3;
    dmumps_c(&MDS);
    return std::min(MDS.infog[0], 0);
  }
};

class AmesosFactorization : public Factorization
{
public:
  AmesosFactorization(const BlockPattern &pattern, const LinearSolver kind,
                      const Communicator &communicator)
    : pattern(pattern), kind(kind), communicator(communicator),
      n(3 * static_cast<int>(pattern.n_nodes()))
  {
    const std::lock_guard lock(mutex());
    epetra_communicator = make_communicator(kind, communicator);
    owned = std::make_unique<Epetra_Map>(n, 0, *epetra_communicator);
    create_local_matrix();
  }

  ~AmesosFactorization() override
  {
    const std::lock_guard lock(mutex());
    if (kind == LinearSolver::mumps && !communicator.can_tear_down())
      static_cast<void>(solver.release());
    solver.reset();
  }

  bool factorize(const std::vector<double> &values) override
  {
    std::vector<double *> next(n);
    for (int row = 0; row < n; ++row)
      next[row] = (*local)[row];
    for_each_entry([&](const int row, int, const std::size_t k) { *next[row]++ = values[k]; });

    const std::lock_guard lock(mutex());
    if (communicator.size() > 1)
      sum_over_ranks();
    if (!solver)
      analyze();
    if (kind == LinearSolver::klu)
      return solver->NumericFactorization() == 0;
    return factorize_with_retries([this](const int work_space) {
      auto &mumps = static_cast<Amesos_Mumps &>(*solver);
      mumps.SetICNTL(14, work_space);
      mumps.NumericFactorization();
      return mumps.GetINFOG()[0];
    });
  }

  void solve(const Block &columns) const override
  {
    const std::lock_guard lock(mutex());
    Epetra_MultiVector vectors(Epetra_Map(n, 0, Epetra_SerialComm()), columns.n_columns, false);
    for (int i = 0; i < n; ++i)
      for (int c = 0; c < columns.n_columns; ++c)
        vectors[c][i] = columns(i, c);
    if (const int error = kind == LinearSolver::klu
                            ? solve_by_klu(vectors)
                            : static_cast<BlockMumps &>(*solver).solve_all(vectors))
      throw std::runtime_error("Amesos failed to solve, with code " + std::to_string(error) + ".");
    communicator.broadcast(vectors.Values(), std::size_t(n) * columns.n_columns);
    for (int i = 0; i < n; ++i)
      for (int c = 0; c < columns.n_columns; ++c)
        columns(i, c) = vectors[c][i];
  }

private:
  /// KLU's solves share work space, but separate KLU solvers share nothing.
  std::mutex &mutex() const { return kind == LinearSolver::klu ? own_mutex : mumps_mutex(); }

  int solve_by_klu(Epetra_MultiVector &vectors) const
  {
    Epetra_MultiVector right(vectors);
    problem.SetRHS(&right);
    problem.SetLHS(&vectors);
    return solver->Solve();
  }

  /// Has every row, with the entries of this rank's cells.
  void create_local_matrix()
  {
    std::vector<int> all(n);
    std::iota(all.begin(), all.end(), 0);
    const Epetra_Map map =
      communicator.size() > 1 ? Epetra_Map(-1, n, all.data(), 0, *epetra_communicator) : *owned;
    // Filling the arrays in place takes half the time and memory of inserting row by row.
    local = std::make_unique<Epetra_CrsMatrix>(Copy, map, map, 0);
    Epetra_IntSerialDenseVector &starts = local->ExpertExtractIndexOffset();
    starts.Size(n + 1);
    for_each_entry([&](const int row, int, std::size_t) { ++starts[row + 1]; });
    std::partial_sum(starts.Values(), starts.Values() + n + 1, starts.Values());
    Epetra_IntSerialDenseVector &columns = local->ExpertExtractIndices();
    columns.Size(starts[n]);
    std::vector<int> next(starts.Values(), starts.Values() + n);
    for_each_entry(
      [&](const int row, const int column, std::size_t) { columns[next[row]++] = column; });
    local->ExpertExtractValues() = new double[starts[n]];
    local->ExpertStaticFillComplete(*owned, *owned);
  }

  /// Both triangles. Each row's entries come with rising columns.
  template <typename Visitor>
  void for_each_entry(const Visitor &visit) const
  {
    pattern.for_each_entry([&](const int i, const int j, const std::size_t k) {
      visit(i, j, k);
      if (i != j)
        visit(j, i, k);
    });
  }

  void sum_over_ranks()
  {
    if (!distributed) {
      exporter = std::make_unique<Epetra_Export>(local->RowMap(), *owned);
      distributed = std::make_unique<Epetra_CrsMatrix>(Copy, *owned, 0);
    } else
      distributed->PutScalar(0);
    if (distributed->Export(*local, *exporter, Add) < 0 ||
        (!distributed->Filled() && distributed->FillComplete() < 0))
      throw std::runtime_error("Epetra failed to distribute the matrix.");
  }

  void analyze()
  {
    problem.SetOperator(distributed ? distributed.get() : local.get());
    if (kind == LinearSolver::klu)
      solver = std::make_unique<Amesos_Klu>(problem);
    else {
      auto mumps = std::make_unique<BlockMumps>(problem);
      Teuchos::ParameterList list;
      list.set("MaxProcs", -3); // All ranks.
      list.set("OutputLevel", 0);
      mumps->SetParameters(list);
      for (const auto &[index, value] : mumps_settings)
        mumps->SetICNTL(index, value);
      solver = std::move(mumps);
    }
    if (const int error = solver->SymbolicFactorization())
      throw std::runtime_error("Amesos failed to analyze the matrix, with code " +
                               std::to_string(error) + ". Is there enough memory?");
  }

  const BlockPattern &pattern;
  LinearSolver kind;
  Communicator communicator;
  int n;
  mutable std::mutex own_mutex;
  std::unique_ptr<Epetra_Comm> epetra_communicator;
  std::unique_ptr<Epetra_Map> owned;
  std::unique_ptr<Epetra_CrsMatrix> local;
  std::unique_ptr<Epetra_Export> exporter;
  std::unique_ptr<Epetra_CrsMatrix> distributed;
  mutable Epetra_LinearProblem problem;
  std::unique_ptr<Amesos_BaseSolver> solver;
};
} // namespace

std::unique_ptr<Factorization> make_amesos_factorization(const BlockPattern &pattern,
                                                         const LinearSolver kind,
                                                         const Communicator &communicator)
{
  return std::make_unique<AmesosFactorization>(pattern, kind, communicator);
}
} // namespace cswp::internal
