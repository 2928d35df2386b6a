#include "setup/section_plan.h"

#include "base/limits.h"
#include "section/section_core.h"
#include "setup/read_blueprint.h"
#include "setup/stored_mesh.h"

namespace cswp::internal
{
namespace
{
double count_cells(const Geometry &geometry)
{
  if (const auto *const mesh = std::get_if<Mesh>(&geometry.cells))
    return static_cast<double>(mesh->cells.size());
  const auto *const patches = std::get_if<std::vector<NurbsPatch>>(&geometry.cells);
  if (patches == nullptr)
    return geometry.n_pieces;
  double count = 0;
  for (const NurbsPatch &patch : *patches)
    count += static_cast<double>(patch.basis[0].spans().size() * patch.basis[1].spans().size());
  return count;
}
} // namespace

SectionPlan::SectionPlan(Input &input, const ParameterFile &file, const unsigned int n_ranks)
  : blueprint(std::make_shared<Blueprint>(read_blueprint(input, file, n_ranks)))
{
}

const std::vector<Region> &SectionPlan::regions() const
{
  return blueprint->regions;
}

const Options &SectionPlan::options() const
{
  return blueprint->options;
}

LoadList SectionPlan::load_list() const
{
  return internal::load_list(regions(), options());
}

bool SectionPlan::has_default_mesh() const
{
  return blueprint->has_default_mesh;
}

std::string SectionPlan::mesh_text() const
{
  return mesh_to_text(*blueprint);
}

bool SectionPlan::use_stored_mesh(const std::string &text, const unsigned int n_splits)
{
  return internal::use_stored_mesh(text, n_splits, *blueprint);
}

double SectionPlan::estimated_unknowns() const
{
  const Geometry &geometry = blueprint->geometry;
  const bool is_nurbs = std::holds_alternative<std::vector<NurbsPatch>>(geometry.cells);
  return 3 * count_cells(geometry) * (is_nurbs ? 1 : geometry.degree * geometry.degree);
}

double SectionPlan::estimated_memory() const
{
  const Geometry &geometry = blueprint->geometry;
  return limits::estimated_memory(count_cells(geometry), estimated_unknowns(), geometry.degree);
}

Section SectionPlan::build(const Execution &execution) &&
{
  return SectionCore::build(std::move(*blueprint), execution);
}
} // namespace cswp::internal
