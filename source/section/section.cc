#include <cswp/field_sampler.h>

#include "analysis/error_estimate.h"
#include "analysis/signature_curve.h"
#include "analysis/stress_extremes.h"
#include "parallel/in_order.h"
#include "parallel/mpi_session.h"
#include "parallel/threads.h"
#include "results/state_warnings.h"
#include "section/section_core.h"

namespace cswp
{
using namespace internal;

namespace
{
/// The cell that holds the point, sampled there.
std::optional<SampledCell> cell_at(const Section &section, const Point2 point)
{
  const std::optional<Location> location = SectionCore::of(section).point_search().locate(point);
  if (!location)
    return {};
  const Space &space = SectionCore::of(section).model.reference().space;
  const std::vector<Point2> unit = {location->unit};
  const std::vector<Point2> none;
  const bool is_triangle = space.bases[space.cells[location->cell].basis].n_corners == 3;
  return FieldSampler(section, is_triangle ? none : unit,
                      is_triangle ? unit : none)(location->cell);
}

Solution solve_from(const SectionCore &core, const Load &load, const Solution *const start,
                    const Stepping stepping = Stepping::controlled)
{
  const Equilibrium *const from = start != nullptr ? &core.converged(*start).equilibrium : nullptr;
  const std::lock_guard hold(serial_blas());
  return Solution(std::make_shared<const SolutionData>(
    core.model, find_equilibrium(core.model, load, from, stepping)));
}
} // namespace

std::optional<std::string> Section::half_wavelength_error(const double half_wavelength) const
{
  return core->waves().fault(half_wavelength);
}

Point2 Section::initial_curvature_point() const
{
  return core->curved_line.value_or(core->model.frame().reference_point);
}

double Section::wall_thickness() const
{
  return WallSizes(core->model.reference()).thickness;
}

std::vector<std::string> Section::warnings_for(const Solution &solution) const
{
  core->converged(solution);
  std::vector<std::string> warnings =
    state_warnings(*this, solution.strains(), solution.resultants(), solution.max_von_mises(),
                   solution.max_plastic_strain());
  if (solution.overlaps())
    warnings.emplace_back("Walls pass through each other. Contact is not modeled, so a real beam "
                          "cannot reach this state.");
  if (solution.mechanism())
    warnings.emplace_back(
      "A plastic mechanism has formed along the path. Design for the load at which it formed: the "
      "section carries more load only as it changes its shape.");
  return warnings;
}

Solution Section::solve(const Load &load) const
{
  return solve_from(*core, load, nullptr);
}

Solution Section::solve(const Load &load, const Solution &start) const
{
  return solve_from(*core, load, &start);
}

bool Section::has_history() const
{
  return core->model.problem().has_history;
}

Solution Section::step(const Load &load, const Solution &start) const
{
  return solve_from(*core, load, &start, Stepping::one_step);
}

std::vector<Solution> Section::solve_many(const std::vector<Load> &loads,
                                          const unsigned int n_threads) const
{
  std::vector<Solution> solutions;
  solve_many(
    loads, [&](std::size_t, const Solution &solution) { solutions.push_back(solution); },
    n_threads);
  return solutions;
}

void Section::solve_many(const std::vector<Load> &loads,
                         const std::function<void(std::size_t, const Solution &)> &receive,
                         const unsigned int n_threads) const
{
  for (std::size_t k = 0; k < loads.size(); ++k)
    try {
      check_load(core->model, loads[k]);
    } catch (const InputError &error) {
      throw InputError("State " + std::to_string(k) + ": " + error.what());
    }
  const bool is_bound =
    options().linear_solver == LinearSolver::mumps && !mpi_serves_other_threads();
  compute_in_order<Solution>(
    loads.size(),
    is_bound        ? 1
    : n_threads > 0 ? n_threads
                    : n_available_cores(),
    [&](const std::size_t k) { return solve(loads[k]); }, receive);
}

std::optional<PointFields> Section::evaluate(const Solution &solution, const Point2 point) const
{
  core->converged(solution);
  const std::optional<SampledCell> cell = cell_at(*this, point);
  return cell ? std::optional(cell->evaluate(solution)[0]) : std::nullopt;
}

std::optional<PointStress> Section::recover(const Resultants &resultants, const Point2 point) const
{
  const std::optional<SampledCell> cell = cell_at(*this, point);
  return cell ? std::optional(cell->recover(resultants)[0]) : std::nullopt;
}

std::vector<RegionExtremes> Section::recover_extremes(const Resultants &resultants) const
{
  return find_stress_extremes(core->model, core->flexure(), resultants);
}

std::optional<ErrorEstimate> Section::estimate_error(const Solution &solution) const
{
  return estimate_state_error(core->model, core->converged(solution));
}

std::optional<ErrorEstimate> Section::estimate_recovery_error(const Resultants &resultants) const
{
  return internal::estimate_recovery_error(core->model, core->flexure(), resultants);
}

std::optional<Region> Section::region_at(const Point2 point) const
{
  const std::optional<SampledCell> cell = cell_at(*this, point);
  return cell ? std::optional(cell->region()) : std::nullopt;
}

std::optional<Vector3> Section::critical_mode(const Solution &solution, const Point2 point) const
{
  core->instability_of(solution);
  const std::optional<SampledCell> cell = cell_at(*this, point);
  return cell ? std::optional(cell->critical_mode(solution)[0]) : std::nullopt;
}

StabilityAlong Section::stability_along(const Solution &solution,
                                        const std::vector<double> &half_wavelengths,
                                        const unsigned int n_threads) const
{
  const Waves &waves = core->waves();
  waves.check(half_wavelengths);
  return {
    waves.find_unstable(core->converged(solution).equilibrium.state(), half_wavelengths, n_threads),
    waves.doubts(half_wavelengths, solution.strains(), solution.max_plastic_strain() > 0)};
}

SignatureCurve Section::signature_curve(const Load &load,
                                        const std::vector<double> &half_wavelengths,
                                        const unsigned int n_threads) const
{
  return find_signature_curve(core->waves(), load, half_wavelengths, n_threads, core->wave_ranks);
}

std::optional<WaveFields> Section::buckling_mode(const CriticalWave &wave, const Point2 point) const
{
  core->waves().mode_of(wave);
  const std::optional<SampledCell> cell = cell_at(*this, point);
  return cell ? std::optional(cell->buckling_mode(wave)[0]) : std::nullopt;
}

bool Section::reaches_center_of_curvature(const BeamStrains &strains) const
{
  return core->model.reaches_center_of_curvature(strains);
}

Properties Section::properties() const
{
  return core->linear().properties;
}

std::size_t Section::n_dofs() const
{
  return core->model.n_dofs();
}

std::size_t Section::n_cells() const
{
  return core->model.reference().space.cells.size();
}

unsigned int Section::degree() const
{
  return core->model.reference().space.degree;
}

std::vector<Region> Section::regions() const
{
  return core->model.reference().regions;
}

std::vector<Chamber> Section::chambers() const
{
  return core->model.chambers();
}

Options Section::options() const
{
  return core->model.problem().options;
}

std::vector<std::string> Section::warnings() const
{
  return core->model.remarks().warnings;
}

std::vector<std::string> Section::input_files() const
{
  return core->input_files;
}

std::vector<std::string> Section::notes() const
{
  return core->model.remarks().notes;
}
} // namespace cswp
