#pragma once

#include "solver/linear/compressed_rows.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_LocalMap.h>

// deal.II's SolverDirect repeats the symbolic phase each time and takes one right-hand side, so we
// talk to Amesos ourselves.

namespace cswp::internal
{
/// A matrix in our pattern, as Amesos takes it. Each rank has all rows, with its own cells'
/// entries.
class EpetraMatrix
{
public:
  EpetraMatrix(const BlockPattern &pattern, Triangles triangles, const Epetra_Comm &communicator);

  /// The result is the same object each time, and its values stay in their place.
  Epetra_CrsMatrix &fill(const std::vector<double> &values);

private:
  CompressedRows rows;
  Epetra_LocalMap map;
  Epetra_CrsMatrix matrix;
};
} // namespace cswp::internal
