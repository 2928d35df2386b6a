#include <cswp/section.h>

#include "base/limits.h"
#include "geometry/user_triangulation.h"
#include "material/catalog.h"
#include "section/fields.h"

namespace cswp
{
using namespace internal;

namespace
{
Section::Materials everywhere(const dealii::Triangulation<2> &triangulation,
                              const std::shared_ptr<const Material> &material)
{
  Section::Materials materials;
  if (triangulation.n_active_cells() > 0)
    for (const auto &cell : triangulation.active_cell_iterators())
      materials[cell->material_id()] = material;
  return materials;
}

/// Calls @p evaluate with the cell that holds the point, tabulated there.
template <typename Function>
auto at_point(const SectionCore &model, const Point2 point, const Function &evaluate)
  -> std::optional<typename decltype(evaluate(SampledCell()))::value_type>
{
  const Space &space = model.reference().space;
  const std::optional<Location> location = model.point_search().locate(point);
  if (!location)
    return {};
  return evaluate(Sampler(model, [&](unsigned int) { return std::vector<Point2>{location->unit}; })(
    space.cells[location->cell]))[0];
}
} // namespace

Section::Section(const dealii::Triangulation<2> &triangulation, const Materials &materials,
                 const unsigned int degree, const Options &options)
{
  Blueprint blueprint;
  const Geometry &geometry = blueprint.geometry =
    to_geometry({std::shared_ptr<void>(), &triangulation}, degree);
  limits::check_size(geometry.n_pieces, 3. * geometry.n_pieces * degree * degree, degree, 1);
  blueprint.piece_regions.resize(geometry.n_pieces);
  for (const RegionPieces &region : geometry.regions) {
    const auto found = materials.find(*region.number);
    if (found == materials.end() || !found->second)
      throw InputError("The cells with material id " + region.label() +
                       " have no material. Add one for that id.");
    if (const auto fault = fault_at_rest(*found->second))
      throw InputError("The material of id " + region.label() + ": " + *fault);
    for (const unsigned int piece : region.pieces)
      blueprint.piece_regions[piece] = blueprint.regions.size();
    blueprint.regions.push_back(
      {*region.number, "", "material id " + region.label(), found->second});
  }
  blueprint.options = options;
  model = std::make_shared<const SectionCore>(std::move(blueprint));
}

Section::Section(const dealii::Triangulation<2> &triangulation,
                 const std::shared_ptr<const Material> &material, const unsigned int degree,
                 const Options &options)
  : Section(triangulation, everywhere(triangulation, material), degree, options)
{
}

Solution Section::solve(const Load &load) const
{
  return model->solve(load);
}

Solution Section::solve(const Load &load, const Solution &start) const
{
  return model->solve(load, &start);
}

std::optional<PointFields> Section::evaluate(const Solution &solution, const Point2 point) const
{
  const State &state = model->state_of(solution);
  return at_point(*model, point,
                  [&](const SampledCell &cell) { return evaluate_fields(*model, state, cell); });
}

std::optional<PointStress> Section::recover(const Resultants &resultants, const Point2 point) const
{
  return at_point(*model, point, [&](const SampledCell &cell) {
    return recover_stress(*model, resultants, cell);
  });
}

Properties Section::properties() const
{
  return model->properties();
}

std::size_t Section::n_dofs() const
{
  return model->n_dofs();
}

std::vector<std::string> Section::warnings() const
{
  return model->warnings;
}
} // namespace cswp
