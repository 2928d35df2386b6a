#include "benchmarks/yardsticks.h"
#include "parallel/mpi_session.h"

#include <Teuchos_LAPACK.hpp>
#ifdef CSWP_HAS_MUMPS
#include <Amesos_Mumps.h>
#endif

namespace cswp::testing
{
namespace
{
DenseMatrix random_matrix(const std::size_t n)
{
  std::mt19937_64 random(1);
  DenseMatrix matrix(n, n);
  std::generate_n(matrix.data(), matrix.size(), [&] { return uniform(random); });
  return matrix;
}
} // namespace

double least_seconds(const unsigned int n_runs, const std::function<void()> &work)
{
  double least = HUGE_VAL;
  for (unsigned int k = 0; k < n_runs; ++k) {
    const double start = seconds_now();
    work();
    least = std::min(least, seconds_now() - start);
  }
  return least;
}

double lu_seconds()
{
  constexpr int n = 198;
  const DenseMatrix matrix = random_matrix(n);
  std::vector<int> pivots(n);
  double least = HUGE_VAL;
  for (unsigned int k = 0; k < 500; ++k) {
    DenseMatrix copy = matrix;
    int info = 0;
    least =
      std::min(least, least_seconds(1, [&] {
                 Teuchos::LAPACK<int, double>().GETRF(n, n, copy.data(), n, pivots.data(), &info);
               }));
  }
  return least;
}

double dgemm_rate()
{
  const DenseMatrix a = random_matrix(500);
  DenseMatrix c(500, 500);
  return 2 * std::pow(500., 3) / least_seconds(30, [&] { c.noalias() = a * a; });
}

#ifdef CSWP_HAS_MUMPS
double mumps_seconds(const Section &section, const BeamStrains &strains)
{
  System system;
  model_of(section).problem().assembler->clone()->assemble(
    state_of(section.solve(strains)).unknowns, nullptr, Depth::tangent, system);
  ensure_mpi();
  const int n = static_cast<int>(section.n_dofs());
  Epetra_CrsMatrix matrix(Copy, Epetra_Map(n, 0, Epetra_MpiComm(MPI_COMM_SELF)), 80);
  const auto insert = [&](const std::size_t row, const std::size_t column, const double value) {
    const int i = static_cast<int>(row);
    const int j = static_cast<int>(column);
    matrix.InsertGlobalValues(i, 1, &value, &j);
    if (i != j)
      matrix.InsertGlobalValues(j, 1, &value, &i);
  };
  model_of(section).problem().body->pattern.for_each_entry(
    [&](const std::size_t i, const std::size_t j, const std::size_t k) {
      insert(i, j, system.matrix[k]);
    });
  for (std::size_t i = 0; i + 6 < section.n_dofs(); ++i)
    for (std::size_t c = 0; c < 6; ++c)
      if (system.constraint_columns(i, c) != 0)
        insert(i, section.n_dofs() - 6 + c, system.constraint_columns(i, c));
  matrix.FillComplete();

  Epetra_LinearProblem problem;
  problem.SetOperator(&matrix);
  Amesos_Mumps solver(problem);
  if (solver.SymbolicFactorization() != 0 || solver.NumericFactorization() != 0)
    throw std::runtime_error("Amesos cannot factorize the yardstick.");
  return least_seconds(3, [&] { solver.NumericFactorization(); });
}
#else
double mumps_seconds(const Section & /*section*/, const BeamStrains & /*strains*/)
{
  return std::nan("");
}
#endif
} // namespace cswp::testing
