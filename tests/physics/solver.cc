#include "parallel/mpi_session.h"
#include "solver/linear/saddle_solver.h"
#include "solver/stability/inertia.h"
#include "support/checks.h"
#include "support/inside.h"

#include <iostream>
#include <sstream>

BOOST_AUTO_TEST_SUITE(solver)

namespace
{
const Strings small_square = steel + rectangle + in("Discretization", "Degree=2; Cells=4");

std::vector<LinearSolver> kinds()
{
  std::vector<LinearSolver> result = {LinearSolver::lapack, LinearSolver::klu};
  if (has_mumps()) {
    ensure_mpi();
    result.push_back(LinearSolver::mumps);
  }
  return result;
}

DenseMatrix to_full(const BlockPattern &pattern, const std::vector<double> &values)
{
  DenseMatrix full = DenseMatrix::Zero(pattern.n_rows(), pattern.n_rows());
  pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
    full(i, j) = full(j, i) = values[k];
  });
  return full;
}

/// Takes all that goes to std::cerr while it lives.
struct ErrorStream
{
  ~ErrorStream() { std::cerr.rdbuf(usual); }

  std::ostringstream text;
  std::streambuf *usual = std::cerr.rdbuf(text.rdbuf());
};
} // namespace

BOOST_AUTO_TEST_CASE(max_norm_keeps_a_nan_wherever_it_stands)
{
  for (std::size_t k = 0; k < 7; ++k) {
    std::vector<double> values = {1, -7, 3, 0, 2, -1, 5};
    BOOST_CHECK_EQUAL(max_norm(values.data(), values.size()), 7);
    values[k] = std::nan("");
    BOOST_CHECK(std::isnan(max_norm(values.data(), values.size())));
  }
  BOOST_CHECK(std::isnan(larger(std::nan(""), 1)) && std::isnan(larger(1, std::nan(""))));
}

BOOST_AUTO_TEST_CASE(each_solver_solves_and_counts_an_indefinite_matrix)
{
  // With rows and columns of all sizes, MUMPS must put off so many pivots that its first work
  // space does not suffice.
  const Section section = build(steel + rectangle + in("Discretization", "Degree=1; Cells=14"));
  const BlockPattern &pattern = model_of(section).problem().body->pattern;
  std::mt19937_64 random(6);
  DenseVector scales(pattern.n_rows());
  for (Eigen::Index row = 0; row < scales.size(); ++row)
    scales[row] = row % 3 == 0 ? std::pow(10., 5 * uniform(random)) : scales[row - 1];
  std::vector<double> values(pattern.n_values());
  unsigned int n_negative = 0;
  pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
    // But for the scales the diagonal dominates, so its signs are those of the eigenvalues.
    values[k] =
      scales[i] * scales[j] * (i == j ? std::copysign(30, uniform(random)) : uniform(random));
    n_negative += i == j && values[k] < 0 ? 1 : 0;
  });
  const DenseMatrix full = to_full(pattern, values);
  const ErrorStream errors;
  for (const LinearSolver kind : kinds()) {
    const auto factorization = make_factorization(kind, pattern, {});
    BOOST_REQUIRE(factorization->factorize(values));
    DenseVector x = full * scales.cwiseInverse();
    factorization->solve(as_column(x));
    BOOST_CHECK_LE(max_norm(x.cwiseProduct(scales).array() - 1), 1e-6);
    BOOST_CHECK_EQUAL(factorization->count_negative(values).value(), n_negative);
  }
  BOOST_CHECK_EQUAL(errors.text.str(), "");
}

BOOST_AUTO_TEST_CASE(the_band_count_follows_a_shift_through_the_spectrum)
{
  // A chain of n nodes with -1 between neighbors has the eigenvalues -2 cos(pi k / (n + 1)).
  constexpr unsigned int n = 50;
  std::vector<Nodes> cells;
  for (unsigned int k = 0; k + 1 < n; ++k)
    cells.push_back({k, k + 1});
  const BlockPattern pattern(n, cells);
  for (unsigned int k = 0; k <= n; k += 5) {
    std::vector<double> values(pattern.n_values());
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t place) {
      values[place] = j == i ? 2 * std::cos(pi * (k + 0.4) / (n + 1)) : j == i + 3 ? -1 : 0;
    });
    BOOST_CHECK_EQUAL(count_negative_eigenvalues(pattern, values).value(), 3 * k);
  }
}

BOOST_AUTO_TEST_CASE(a_singular_matrix_is_reported_in_silence)
{
  const Section section = build(small_square);
  const BlockPattern &pattern = model_of(section).problem().body->pattern;
  std::vector<double> values(pattern.n_values());
  for (std::size_t row = 1; row < pattern.n_rows(); ++row)
    values[pattern.diagonal(row)] = 1;
  const ErrorStream errors;
  for (const LinearSolver kind : kinds()) {
    const auto factorization = make_factorization(kind, pattern, {});
    values[pattern.diagonal(0)] = 0;
    BOOST_CHECK(!factorization->factorize(values));
    values[pattern.diagonal(0)] = -1;
    BOOST_CHECK(factorization->factorize(values));
    BOOST_CHECK_EQUAL(factorization->count_negative(values).value(), 1);
  }
  BOOST_CHECK_EQUAL(errors.text.str(), "");
}

BOOST_AUTO_TEST_CASE(condensing_keeps_the_solutions_and_the_inertia)
{
  // A row of cells that share their end nodes, with 1 to 3 inner nodes each.
  std::mt19937_64 random(4);
  constexpr unsigned int n_cells = 29;
  std::vector<std::vector<unsigned int>> cells;
  std::vector<bool> is_inner = {false};
  for (unsigned int c = 0, end = 0; c < n_cells; ++c) {
    std::vector<unsigned int> &nodes = cells.emplace_back(1, end);
    for (unsigned int k = 0; k < 2 + c % 3; ++k) {
      nodes.push_back(is_inner.size());
      is_inner.push_back(k != c % 2);
      end = is_inner.back() ? end : nodes.back();
    }
  }
  const BlockPattern pattern(is_inner.size(), cells);

  for (const bool is_definite : {true, false}) {
    std::vector<double> values(pattern.n_values());
    pattern.for_each_entry([&](const Eigen::Index i, const Eigen::Index j, const std::size_t k) {
      values[k] = uniform(random) + (i != j ? 0 : is_definite || i % 7 != 0 ? 12 : -12);
    });
    const DenseMatrix matrix = to_full(pattern, values);
    for (const InstructionSet set : available_instruction_sets()) {
      const Condensation plan(pattern, cells, is_inner, set);
      BOOST_CHECK_EQUAL(plan.pattern.n_nodes(), n_cells + 1);
      const auto solver =
        make_condensed_factorization(plan, make_band_factorization(plan.pattern), {});
      BOOST_REQUIRE(solver->factorize(values));
      BOOST_CHECK_EQUAL(solver->count_negative(values).value(),
                        is_definite ? 0 : (pattern.n_rows() + 6) / 7);
      for (const Eigen::Index n_columns : {1, 2, 7, 8, 21}) {
        DenseMatrix expected(pattern.n_rows(), n_columns);
        std::generate_n(expected.data(), expected.size(), [&] { return uniform(random); });
        DenseMatrix columns = matrix * expected;
        solver->solve(columns);
        BOOST_CHECK_LE((columns - expected).norm(), 1e-12);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_path_that_keeps_one_set_of_factors_has_the_same_states, NEEDS(has_mumps))
{
  const Scratch scratch;
  const std::string file = source_path("parameter_files/square_multiaxial.prm");
  const Strings settings = {"Solver/Linear solver=mumps", "Loading/Steps=3"};
  check_outcome(run(program() + Strings{file, "--output", scratch / ""} + set(settings)), 0);
  const Solution solution =
    build(settings, file).solve(BeamStrains{{0.02, 0.03, 0.1}, {0.01, 0.02, 0.02}});
  CHECK_RELATIVE(number(read_csv(scratch / "results.csv").at(3), "C33"), solution.stiffness()[2][2],
                 1e-9);
}

#ifdef DEBUG
BOOST_AUTO_TEST_CASE(a_debug_build_asserts_sizes_and_the_order_of_calls)
{
  dealii::deal_II_exceptions::disable_abort_on_exception();
  const Section section = build(small_square);
  const Problem &problem = model_of(section).problem();
  Tangent tangent(problem);
  DenseMatrix columns = DenseMatrix::Zero(problem.layout.n_saddle(), 1);
  BOOST_CHECK_THROW(tangent.solve(columns), dealii::ExceptionBase);
  BOOST_CHECK_THROW(tangent.factorize(System()), dealii::ExceptionBase);
  BOOST_CHECK_THROW(problem.body->pattern.block(1, 0), dealii::ExceptionBase);
}
#endif

BOOST_AUTO_TEST_CASE(these_tests_run_on_the_solver_that_ctest_names)
{
  const bool wants_klu = std::getenv("CSWP_TEST_SOLVER") != nullptr;
  BOOST_CHECK(build(steel + rectangle).options().linear_solver ==
              (wants_klu ? LinearSolver::klu : LinearSolver::lapack));
}

BOOST_AUTO_TEST_SUITE_END()
