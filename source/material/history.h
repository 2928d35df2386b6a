#pragma once

#include <cswp/material/history_material.h>

#include "material/packed_material.h"

namespace cswp::internal
{
/// The places in a point's record, which is its HistoryMaterial::History as a row of doubles.
namespace record
{
constexpr std::size_t dissipation = 0;
constexpr std::size_t plastic_strain = 1;
constexpr std::size_t variables = 2;
} // namespace record

/// The material as a law with history, or null for an elastic law.
inline const HistoryMaterial *with_history(const Material &material)
{
  return dynamic_cast<const HistoryMaterial *>(&material);
}

inline std::size_t record_size(const HistoryMaterial &law)
{
  return record::variables + law.n_variables;
}

/// A step from the record @p before, which is null at first. Fills @p after unless that is null.
/// The dissipation counts @p volume times.
Material::Response advance_record(const HistoryMaterial &law, const HistoryMaterial::Step &step,
                                  const double *before, double *after, double volume = 1);

/// The largest difference between a tangent and its transpose, relative to its largest entry.
double asymmetry(const Matrix6 &tangent);

constexpr double allowed_asymmetry = 1e-6;

/// Why a law with an asymmetric tangent is refused, with the remedy.
std::string asymmetry_fault(double asymmetry);

/// A law with history that does not depend on time, and evaluates a pack of points at once.
class PackedHistoryMaterial : public HistoryMaterial
{
public:
  template <typename Number>
  using Record = std::array<Number, record::variables + 6>;

  PackedHistoryMaterial() : HistoryMaterial(std::tuple_size_v<Record<double>> - record::variables)
  {
  }

  /// A request for one step of a pack of points.
  template <typename P>
  struct PackedStep
  {
    PackedCall<P> call;
    Record<P> &history; ///< Goes from the step's start to its end.
  };

  virtual void advance_pack(const AnyWidth<PackedStep> &step) const = 0;

  Response advance(const Step &step, History &history) const final;

  bool depends_on_time() const final { return false; }
};
} // namespace cswp::internal
