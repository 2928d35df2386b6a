#include "base/limits.h"

#include <cswp/base/errors.h>

#include "base/control_groups.h"
#include "base/strings.h"

#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace cswp::internal::limits
{
namespace
{
constexpr const char *remedy =
  " Lower Cells, Refinements or Degree, or raise Cell size, in subsection Discretization.";
} // namespace

double available_memory()
{
  return std::min(static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                    static_cast<double>(sysconf(_SC_PAGESIZE)),
                  GroupLimits::read().memory);
}

double estimated_memory(const double n_cells, const double n_unknowns, const unsigned int degree)
{
  // Tables and matrix copies grow with the pairs of nodes in a cell, factors like n log n.
  return 350 * n_cells * std::pow(degree + 1., 4) + 250 * n_unknowns * std::log2(n_unknowns + 2);
}

void check_matrix_entries(const double n_entries)
{
  if (!(n_entries <= n_matrix_entries))
    throw InputError("The section's matrix would have about " + to_text(n_entries, 3) +
                     " entries; the limit is " + to_text(n_matrix_entries, 3) + "." + remedy);
}

void check_size(const double n_cells, const double unknowns, const unsigned int degree,
                const unsigned int n_ranks)
{
  const std::string size = "The section would have about " + to_text(unknowns, 3) + " unknowns";

  if (!(unknowns <= n_unknowns))
    throw InputError(size + "; the limit is " + to_text(n_unknowns, 3) + "." + remedy);
  // On average a Lagrange node meets (p + 2)^2 others, and a spline's more.
  check_matrix_entries(3 * unknowns * std::pow(degree + 2., 2));
  const double needed = estimated_memory(n_cells, unknowns, degree) / n_ranks;
  const double available = available_memory();
  if (needed > available)
    throw InputError(size + " and need about " + to_text(needed / 1e9, 3) +
                     " GB of memory; the available memory is " + to_text(available / 1e9, 3) +
                     " GB." + remedy);
}
} // namespace cswp::internal::limits
