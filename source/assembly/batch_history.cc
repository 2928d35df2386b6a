#include "assembly/batch_history.h"

namespace cswp::internal
{
void advance_batch(const InstructionSet set, const CellBatch &batch, const unsigned int q,
                   const Unknowns &unknowns, const double volume, const void *const strain,
                   const bool with_tangent, void *const response, System &system)
{
  const std::size_t *const places = &batch.records[std::size_t(q) * n_lanes(set)];
  const auto before = [&](const unsigned int lane) {
    return unknowns.history ? &(*unknowns.history)[places[lane]] : nullptr;
  };

  dispatch(set, [&](const auto tag) {
    using P = typename decltype(tag)::type;
    if (batch.packed_law == nullptr) {
      evaluate_by_lane(*static_cast<const Voigt<P> *>(strain), batch.n_used_lanes,
                       *static_cast<PackedResponse<P> *>(response),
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
    batch.packed_law->advance_pack(set, strain, with_tangent, &history, response);
    history[record::dissipation] = lost + volume * (history[record::dissipation] - lost);
    for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane)
      for (std::size_t k = 0; k < history.size(); ++k)
        system.history[places[lane] + k] = history[k][lane];
  });
}
} // namespace cswp::internal
