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
  /// Cells with the same numbers of both, one in each lane. Spare lanes repeat the last.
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
    std::size_t offset = 0; ///< Of its factors among all.
    std::size_t stride = 0; ///< Of their rows: whole packs.

    // The last index of each is the lane.
    std::vector<unsigned int> nodes;   ///< The inner ones, then the outer ones; each rising.
    std::vector<unsigned int> sources; ///< The whole matrix's blocks I <= J, by rows, for inner I.
    std::vector<unsigned int> targets; ///< The condensed matrix's, for the other I.
  };

  /// @p cells are the nodes of this rank's, of which @p whole is the pattern.
  Condensation(const BlockPattern &whole, const std::vector<Nodes> &cells,
               const std::vector<bool> &is_inner, InstructionSet set);

  InstructionSet set;
  std::vector<unsigned int> outer_nodes;
  std::vector<bool> is_inner;
  std::vector<unsigned int> number;      ///< Of each node, among those of its kind.
  BlockPattern pattern;                  ///< Of the condensed matrix.
  std::vector<unsigned int> kept_blocks; ///< For each of its blocks, the whole matrix's.
  std::vector<Batch> batches;
  std::size_t n_factors = 0;
};

/// A solver for the whole matrix from one for the condensed matrix. The plan must outlive it.
std::unique_ptr<Factorization> make_condensed_factorization(const Condensation &plan,
                                                            std::unique_ptr<Factorization> outer,
                                                            const Communicator &communicator);
} // namespace cswp::internal
