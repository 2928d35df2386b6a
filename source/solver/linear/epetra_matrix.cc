#include "solver/linear/epetra_matrix.h"

#include "base/assertions.h"

#include <Epetra_IntSerialDenseVector.h>

namespace cswp::internal
{
EpetraMatrix::EpetraMatrix(const BlockPattern &pattern, const Triangles triangles,
                           const Epetra_Comm &communicator)
  : rows{pattern, triangles}, map(static_cast<int>(pattern.n_rows()), 0, communicator),
    matrix(Copy, map, map, 0)
{
  // Filling the arrays in place takes half the time and memory of inserting row by row.
  matrix.ExpertExtractIndexOffset().Size(map.NumMyElements() + 1);
  matrix.ExpertExtractIndices().Size(static_cast<int>(rows.n_entries()));
  rows.fill_structure(matrix.ExpertExtractIndexOffset().Values(),
                      matrix.ExpertExtractIndices().Values());
  matrix.ExpertExtractValues() = new double[rows.n_entries()];
  matrix.ExpertStaticFillComplete(map, map);
}

Epetra_CrsMatrix &EpetraMatrix::fill(const std::vector<double> &values)
{
  AssertDimension(values.size(), rows.pattern.n_values());
  rows.fill_entries(values, matrix.ExpertExtractIndexOffset().Values(),
                    matrix.ExpertExtractValues());
  return matrix;
}
} // namespace cswp::internal
