#pragma once

#include "assembly/body.h"
#include "base/simd.h"

namespace cswp::internal
{
/// The reference data of one Gauss point in each cell of a batch.
template <typename Number>
struct BatchPoint
{
  Number X1;
  Number X2;
  Number weight; ///< Body::weight()
  Number constraint_weight;
};

/// Cells of one material and size, side by side in the lanes of a register. If they are few, each
/// spreads its points over several lanes; spare lanes have no weight. Each cell's nodes are in
/// increasing order, so that the upper triangle of its matrix falls in that of the global one.
struct CellBatch
{
  /// The shape functions of node @p I at each point, in the pack P of the batch's width.
  template <typename P>
  const Triple<P> *shapes_of(const std::size_t I) const
  {
    return reinterpret_cast<const Triple<P> *>(shapes.data()) + I * n_points;
  }

  template <typename P>
  const BatchPoint<P> &point(const unsigned int q) const
  {
    return reinterpret_cast<const BatchPoint<P> *>(points.data())[q];
  }

  /// The polynomials of mixed cells at point @p q, and then the same times the weight.
  template <typename P>
  const P *polynomials_at(const unsigned int q) const
  {
    return reinterpret_cast<const P *>(polynomials.data()) + 2 * std::size_t(q) * n_polynomials;
  }

  unsigned int n_used_lanes = 0;
  unsigned int n_nodes = 0;
  unsigned int n_points = 0;
  const Material *material = nullptr;
  const PackedMaterial *packed = nullptr; ///< The material, if it evaluates packs.
  const HistoryMaterial *law = nullptr;   ///< The material, if it has a history.
  const PackedHistoryMaterial *packed_law = nullptr;

  std::optional<VolumetricTerm> mixed; ///< Set if the cells are mixed. Each then has one lane.
  unsigned int n_polynomials = 0;

  // The last index of each array below is the lane.
  std::vector<unsigned int> nodes;  ///< [I]
  std::vector<unsigned int> blocks; ///< [J (J + 1)/2 + I] for I <= J: the place in the pattern.
  AlignedDoubles shapes;            ///< [I][q]: (N_,1, N_,2, N)
  AlignedDoubles points;            ///< [q]: a BatchPoint
  AlignedDoubles maps;              ///< [q]: the strain_map(), or empty.
  AlignedDoubles polynomials;       ///< See polynomials_at(); empty unless the cells are mixed.
  std::vector<std::size_t> records; ///< [q]: BodyCell::record_of(), or empty.
};

std::vector<CellBatch> make_batches(const Body &body, unsigned int width);
} // namespace cswp::internal
