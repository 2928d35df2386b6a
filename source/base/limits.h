#pragma once

#include <cstdint>

namespace cswp::internal::limits
{
constexpr double n_unknowns = 5e7;
/// The most entries of the sparse matrix, counting both triangles. Epetra and KLU count them in an
/// int.
constexpr double n_matrix_entries = 2'147'483'647;
constexpr std::int64_t n_states = 1'000'000'000;
constexpr std::int64_t n_path_steps = 1'000'000;
constexpr unsigned int n_half_wavelengths = 10'000;
constexpr unsigned int degree = 8;
constexpr unsigned int include_depth = 16;
constexpr unsigned int n_subsections = 2000;
constexpr unsigned int n_includes = 1000;
constexpr unsigned int n_polygon_vertices = 5000;
constexpr unsigned int n_polygon_circles = 500;
constexpr std::uintmax_t line_bytes = 64U << 20U;
constexpr std::uintmax_t parameter_file_bytes = 16U << 20U;
constexpr std::uintmax_t geometry_file_bytes = std::uintmax_t(4) << 30U;
constexpr std::uintmax_t table_bytes = std::uintmax_t(2) << 40U;

/// The machine's memory in bytes, or that of the job's control group if it is less.
double available_memory();

/// Peak bytes of one process that holds a section and solves one state at a time on it.
double estimated_memory(double n_cells, double n_unknowns, unsigned int degree);

/// Throws InputError if a section of this size exceeds a limit, or would not fit in the memory of
/// @p n_ranks ranks.
void check_size(double n_cells, double n_unknowns, unsigned int degree, unsigned int n_ranks);

/// Throws InputError past the limit.
void check_matrix_entries(double n_entries);
} // namespace cswp::internal::limits
