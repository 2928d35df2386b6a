#include "section/section_core.h"

#include "analysis/handbook.h"

namespace cswp::internal
{
Section SectionCore::build(Blueprint blueprint, const Execution &execution)
{
  return Section(std::make_shared<const SectionCore>(std::move(blueprint), execution));
}

SectionCore::SectionCore(Blueprint blueprint, const Execution &execution)
  : input_files(blueprint.input_files), cell_ids(blueprint.cell_ids),
    curved_line(blueprint.curved_line), wave_ranks(execution.wave_ranks),
    model(std::move(blueprint), execution)
{
  if (!model.keeps_tangent_at_rest())
    linear();
}

const SolutionData &SectionCore::own(const Solution &solution) const
{
  if (solution.data().model_id != model.identity())
    throw InputError("The solution belongs to another section. Use a solution of this section.");
  return solution.data();
}

const SolutionData &SectionCore::converged(const Solution &solution) const
{
  if (!own(solution).equilibrium.converged())
    throw NotConverged(solution.message());
  return solution.data();
}

const Instability &SectionCore::instability_of(const Solution &solution) const
{
  const std::optional<Instability> &instability =
    own(solution).equilibrium.progress.events.instability;
  if (!instability)
    throw InputError(
      "The solution has no critical point, and so no mode. Check its critical_point first.");
  return *instability;
}

const LinearSolution &SectionCore::linear() const
{
  std::call_once(linear_solution.once, [this] {
    add_handbook_values(model, linear_solution.value.emplace(solve_linear(model)));
  });
  return *linear_solution.value;
}

const Flexure &SectionCore::flexure() const
{
  if (!model.problem().options.warping)
    throw InputError("Recovering stresses needs a section that warps. Set Warping to true.");
  return linear().flexure;
}

const PointSearch &SectionCore::point_search() const
{
  std::call_once(search.once, [this] { search.value.emplace(model.reference().space); });
  return *search.value;
}

const Waves &SectionCore::waves() const
{
  if (!model.problem().options.warping)
    throw InputError("Buckling along the beam needs a section that warps. Set Warping to true.");
  std::call_once(shared_waves.once, [this] { shared_waves.value.emplace(model); });
  return *shared_waves.value;
}
} // namespace cswp::internal
