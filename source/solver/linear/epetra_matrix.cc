#include "solver/linear/epetra_matrix.h"

#include "base/assertions.h"
#include "base/limits.h"
#include "solver/linear/compressed_rows.h"

#include <Epetra_Comm.h>
#include <Epetra_IntSerialDenseVector.h>

namespace cswp::internal
{
EpetraMatrix::EpetraMatrix(const BlockPattern &pattern, const Epetra_Comm &communicator)
  : pattern(pattern), owned(static_cast<int>(pattern.n_rows()), 0, communicator)
{
  // Amesos counts the entries of all ranks in an int too.
  auto own_entries = static_cast<double>(pattern.n_entries());
  double all_entries = 0;
  communicator.SumAll(&own_entries, &all_entries, 1);
  limits::check_matrix_entries(all_entries);

  const int n = owned.NumGlobalElements();
  std::vector<int> all(n);
  std::iota(all.begin(), all.end(), 0);
  const Epetra_Map map =
    communicator.NumProc() > 1 ? Epetra_Map(-1, n, all.data(), 0, communicator) : owned;
  // Filling the arrays in place takes half the time and memory of inserting row by row.
  local = std::make_unique<Epetra_CrsMatrix>(Copy, map, map, 0);
  local->ExpertExtractIndexOffset().Size(n + 1);
  local->ExpertExtractIndices().Size(static_cast<int>(pattern.n_entries()));
  fill_structure(pattern, local->ExpertExtractIndexOffset().Values(),
                 local->ExpertExtractIndices().Values());
  local->ExpertExtractValues() = new double[pattern.n_entries()];
  local->ExpertStaticFillComplete(owned, owned);
}

Epetra_CrsMatrix &EpetraMatrix::fill(const std::vector<double> &values)
{
  AssertDimension(values.size(), pattern.n_values());
  fill_entries(pattern, values, local->ExpertExtractIndexOffset().Values(),
               local->ExpertExtractValues());
  if (owned.Comm().NumProc() == 1)
    return *local;

  if (!distributed) {
    exporter = std::make_unique<Epetra_Export>(local->RowMap(), owned);
    distributed = std::make_unique<Epetra_CrsMatrix>(Copy, owned, 0);
  } else
    distributed->PutScalar(0);
  if (distributed->Export(*local, *exporter, Add) < 0 ||
      (!distributed->Filled() && distributed->FillComplete() < 0))
    throw std::runtime_error("Epetra failed to distribute the matrix.");
  return *distributed;
}
} // namespace cswp::internal
