#include "model/blueprint.h"

#include "material/expansion.h"

namespace cswp::internal
{
LoadList load_list(const std::vector<Region> &regions, const Options &options)
{
  std::optional<TemperatureRange> range;
  for (const Region &region : regions)
    if (region.material->expansion) {
      const TemperatureRange own = temperature_range(*region.material->expansion);
      range = {std::max(own.lowest, range.value_or(own).lowest),
               std::min(own.highest, range.value_or(own).highest)};
    }
  const auto *const points = std::get_if<std::vector<Point2>>(&options.chambers);
  return LoadList(points != nullptr ? points->size() : 1, range);
}
} // namespace cswp::internal
