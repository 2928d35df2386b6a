#include "base/deal_ii_builds.h"
#include "base/limits.h"
#include "geometry/mesh/user_triangulation.h"
#include "material/catalog.h"
#include "section/section_core.h"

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

Blueprint blueprint_of(const dealii::Triangulation<2> &triangulation,
                       const Section::Materials &materials, const unsigned int degree,
                       const Options &options)
{
  check_deal_ii_builds();
  Blueprint blueprint;
  const Geometry &geometry = blueprint.geometry =
    to_geometry({std::shared_ptr<void>(), &triangulation}, degree);
  blueprint.geometry.is_borrowed = true;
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
  for (const auto &cell : triangulation.active_cell_iterators())
    blueprint.cell_ids.push_back(cell->id().to_binary<2>());
  blueprint.options = options;
  return blueprint;
}
} // namespace

Section::Section(const dealii::Triangulation<2> &triangulation, const Materials &materials,
                 const unsigned int degree, const Options &options)
  : Section(SectionCore::build(blueprint_of(triangulation, materials, degree, options)))
{
}

Section::Section(const dealii::Triangulation<2> &triangulation,
                 const std::shared_ptr<const Material> &material, const unsigned int degree,
                 const Options &options)
  : Section(triangulation, everywhere(triangulation, material), degree, options)
{
}

dealii::CellId Section::cell_id(const std::size_t cell) const
{
  if (core->cell_ids.empty())
    throw InputError("The cells of this section have no CellId, since it was not built from a "
                     "triangulation. Use the points of a FieldSampler to find its cells.");
  if (cell >= n_cells())
    throw InputError("There is no cell " + std::to_string(cell) + ". Give an index below " +
                     std::to_string(n_cells()) + ".");
  return dealii::CellId(core->cell_ids[core->model.reference().space.cells[cell].piece]);
}
} // namespace cswp
