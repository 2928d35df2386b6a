#pragma once

#include "assembly/block_pattern.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Export.h>
#include <Epetra_Map.h>

#include <memory>

// deal.II's SolverDirect repeats the symbolic phase each time and takes one right-hand side, so we
// talk to Amesos ourselves.

namespace cswp::internal
{
/// A matrix in our pattern, as Amesos takes it. With several ranks it is the sum of theirs.
class EpetraMatrix
{
public:
  EpetraMatrix(const BlockPattern &pattern, const Epetra_Comm &communicator);

  /// The result is the same object each time. All ranks call this together.
  Epetra_CrsMatrix &fill(const std::vector<double> &values);

private:
  const BlockPattern &pattern;
  Epetra_Map owned;
  std::unique_ptr<Epetra_CrsMatrix>
    local; ///< Has every row, with the entries of this rank's cells.
  std::unique_ptr<Epetra_Export> exporter;
  std::unique_ptr<Epetra_CrsMatrix> distributed;
};
} // namespace cswp::internal
