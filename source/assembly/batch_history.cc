#include "assembly/batch_history.h"

namespace cswp::internal
{
void advance_batch(const CellBatch &batch, const unsigned int q, const Unknowns &unknowns,
                   const double volume, const AnyWidth<PackedCall> &call, System &system)
{
  visit_packs(call, [&](const auto &points) {
    using P = typename std::decay_t<decltype(points)>::Number;
    const std::size_t *const places = &batch.records[std::size_t(q) * P::size];
    const auto before = [&](const unsigned int lane) {
      return unknowns.history ? &(*unknowns.history)[places[lane]] : nullptr;
    };
    if (batch.packed_law == nullptr) {
      evaluate_by_lane(points.strain, batch.n_used_lanes, points.response,
                       [&](const Voigt<double> &own, const unsigned int lane) {
                         const Material::Response one =
                           advance_record(*batch.law, {own, unknowns.duration}, before(lane),
                                          &system.history[places[lane]], volume);
                         system.asymmetry = std::max(system.asymmetry, asymmetry(one.tangent));
                         return one;
                       });
      return;
    }

    PackedHistoryMaterial::Record<P> history{};
    for (unsigned int lane = 0; lane < P::size && unknowns.history; ++lane)
      for (std::size_t k = 0; k < history.size(); ++k)
        history[k][lane] = before(lane)[k];
    const P lost = history[record::dissipation];
    batch.packed_law->advance_pack(PackedHistoryMaterial::PackedStep<P>{points, history});
    history[record::dissipation] = lost + volume * (history[record::dissipation] - lost);
    for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane)
      for (std::size_t k = 0; k < history.size(); ++k)
        system.history[places[lane] + k] = history[k][lane];
  });
}
} // namespace cswp::internal
