#pragma once

#include "base/simd.h"
#include "solver/linear/factorization.h"

namespace cswp::internal
{
/// The plan for static condensation. A node that only one cell has is *inner*, and can be
/// eliminated in that cell alone. A solver then sees just the matrix of the other, *outer* nodes,
/// which keep their order. It does not change, and threads share it.
struct Condensation
{
  /// Cells with the same numbers of inner and outer nodes, one cell in each lane. Spare lanes
  /// repeat the last cell.
  struct Batch
  {
    /// Where a cell's factors start.
    std::size_t place_of(const unsigned int lane) const
    {
      return offset + 3 * n_inner * stride * lane;
    }

    unsigned int n_used_lanes = 0;
    std::size_t n_inner = 0;
    std::size_t n_nodes = 0;
    std::size_t offset = 0; ///< The start of the batch's factors among all factors.
    std::size_t stride = 0; ///< The stride of the factors' rows, a whole number of packs.

    // The last index of each array below is the lane.
    /// The inner nodes, then the outer nodes, each in increasing order.
    std::vector<unsigned int> nodes;
    std::vector<unsigned int> sources; ///< The whole matrix's blocks I <= J, by rows, for inner I.
    std::vector<unsigned int> targets; ///< The condensed matrix's blocks, for outer I.
  };

  /// @p cells are the nodes of this rank's cells, and @p whole is their pattern.
  Condensation(const BlockPattern &whole, const std::vector<Nodes> &cells,
               const std::vector<bool> &is_inner, InstructionSet set);

  InstructionSet set;
  std::vector<unsigned int> outer_nodes;
  std::vector<bool> is_inner;
  std::vector<unsigned int> number; ///< The number of each node among the nodes of its kind.
  BlockPattern pattern;             ///< The pattern of the condensed matrix.
  /// For each block of #pattern, the block of the whole matrix.
  std::vector<unsigned int> kept_blocks;
  std::vector<Batch> batches;
  std::size_t n_factors = 0;
};

/// A solver for the whole matrix from one for the condensed matrix. The plan must outlive it.
std::unique_ptr<Factorization> make_condensed_factorization(const Condensation &plan,
                                                            std::unique_ptr<Factorization> outer,
                                                            const Communicator &communicator);
} // namespace cswp::internal
