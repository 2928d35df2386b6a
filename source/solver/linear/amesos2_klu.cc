#include "base/assertions.h"
#include "parallel/fork_safe_mutex.h"
#include "solver/linear/compressed_rows.h"
#include "solver/linear/factorization.h"
#include "solver/stability/inertia.h"

#include <Amesos2_KLU2_FunctionMap.hpp>

// For a Trilinos without Epetra and Amesos. It calls Amesos2's KLU2 below the layer for Tpetra's
// matrices, which would start Kokkos in the caller's process.

namespace cswp::internal
{
namespace
{
class Amesos2Klu : public Factorization
{
public:
  explicit Amesos2Klu(const BlockPattern &pattern)
    : pattern(pattern), n(static_cast<int>(pattern.n_rows())), starts(n + 1),
      indices(pattern.n_entries()), entries(pattern.n_entries())
  {
    // The matrix is symmetric, so its rows can be used as the columns that KLU wants.
    CompressedRows{pattern, Triangles::both}.fill_structure(starts.data(), indices.data());
    KLU2::klu_defaults<double, int>(&common);
    symbolic = KLU2::klu_analyze<double, int>(n, starts.data(), indices.data(), &common);
    if (symbolic == nullptr)
      throw std::bad_alloc();
  }
  Amesos2Klu(const Amesos2Klu &) = delete;
  Amesos2Klu &operator=(const Amesos2Klu &) = delete;

  ~Amesos2Klu() override
  {
    KLU2::klu_free_numeric<double, int>(&numeric, &common);
    KLU2::klu_free_symbolic<double, int>(&symbolic, &common);
  }

  bool factorize(const std::vector<double> &values) override
  {
    AssertDimension(values.size(), pattern.n_values());
    CompressedRows{pattern, Triangles::both}.fill_entries(values, starts.data(), entries.data());
    KLU2::klu_free_numeric<double, int>(&numeric, &common);
    numeric = KLU2::klu_factor<double, int>(starts.data(), indices.data(), entries.data(), symbolic,
                                            &common);
    if (common.status < 0)
      throw std::bad_alloc();
    return numeric != nullptr;
  }

  void solve(MatrixView columns) const override
  {
    Assert(numeric != nullptr, dealii::ExcMessage("Factorize first."));
    AssertDimension(columns.rows(), n);
    const std::lock_guard lock(mutex);
    Eigen::MatrixXd by_columns = columns;
    // The transposed solve, as Amesos2 itself uses for rows. In Trilinos 13.2 the plain one gives
    // wrong results.
    if (KLU2::klu_tsolve<double, int>(symbolic, numeric, n, static_cast<int>(columns.cols()),
                                      by_columns.data(), &common) == 0)
      throw std::runtime_error("KLU failed to solve, with code " + std::to_string(common.status) +
                               ".");
    columns = by_columns;
  }

  std::optional<unsigned int> count_negative(const std::vector<double> &values) override
  {
    return count_negative_eigenvalues(pattern, values);
  }

private:
  const BlockPattern &pattern;
  int n;
  std::vector<int> starts;
  std::vector<int> indices;
  std::vector<double> entries;
  mutable ForkSafeMutex mutex; ///< The solves share work space.
  mutable KLU2::klu_common<double, int> common{};
  KLU2::klu_symbolic<double, int> *symbolic = nullptr;
  KLU2::klu_numeric<double, int> *numeric = nullptr;
};
} // namespace

std::unique_ptr<Factorization> make_klu_factorization(const BlockPattern &pattern)
{
  return std::make_unique<Amesos2Klu>(pattern);
}
} // namespace cswp::internal
