#pragma once

#include "assembly/block_pattern.h"
#include "parallel/communicator.h"
#include "solver/linear/mumps.h"

#include <optional>

namespace cswp::internal
{
/// Counts negative pivots, which Amesos cannot, in MUMPS's symmetric mode. It keeps no factors.
/// The caller holds mumps_mutex() for every call, the destructor's too.
class MumpsInertia
{
public:
  MumpsInertia(const BlockPattern &pattern, const Communicator &communicator);
  MumpsInertia(const MumpsInertia &) = delete;
  MumpsInertia &operator=(const MumpsInertia &) = delete;
  ~MumpsInertia() { run(-2); }

  /// Nothing if the matrix is singular.
  std::optional<unsigned int> count_negative(const std::vector<double> &values);

private:
  int run(int job);

  const BlockPattern &pattern;
  DMUMPS_STRUC_C mumps{};
  std::vector<MUMPS_INT> rows;
  std::vector<MUMPS_INT> columns;
  std::vector<double> entries;
};
} // namespace cswp::internal
