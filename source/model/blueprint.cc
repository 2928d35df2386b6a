#include "model/blueprint.h"

#include <cswp/base/errors.h>

#include "base/limits.h"
#include "material/expansion.h"

namespace cswp::internal
{
Blueprint finer_blueprint(Blueprint blueprint, const unsigned int extra_degree)
{
  Geometry &geometry = blueprint.geometry;
  auto *const mesh = std::get_if<Mesh>(&geometry.cells);
  const bool has_triangles = mesh != nullptr ? mesh->has_triangles() : geometry.has_user_triangles;
  const bool is_split = geometry.degree + extra_degree > (has_triangles ? 2 : limits::degree);
  geometry.degree += is_split ? 0 : extra_degree;
  if (auto *const patches = std::get_if<std::vector<NurbsPatch>>(&geometry.cells))
    for (NurbsPatch &patch : *patches)
      patch.refine(geometry.degree, {2, 2});
  else if (is_split && mesh == nullptr)
    throw InputError("The cells of a plugin's shape cannot be split to make a finer mesh.");
  else if (is_split)
    refine(*mesh);
  return blueprint;
}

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
