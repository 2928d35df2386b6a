#include "app/job.h"

#include "app/buckling_request.h"
#include "app/node_share.h"
#include "app/process.h"
#include "app/run_declarations.h"
#include "base/features.h"
#include "base/limits.h"
#include "base/loads.h"
#include "geometry/shapes/point_lists.h"
#include "material/history.h"
#include "setup/declarations.h"

namespace cswp::internal
{
namespace
{
bool has_mass(const std::vector<Region> &regions)
{
  const auto has_density = [](const Region &region) {
    return region.material->density.has_value();
  };
  return std::all_of(regions.begin(), regions.end(), has_density) &&
         std::any_of(regions.begin(), regions.end(),
                     [](const Region &region) { return *region.material->density > 0; });
}
} // namespace

Job::Job(const ParameterFile &file, const std::optional<unsigned int> requested_threads,
         const bool has_old_meshes)
  : input(file, run_declarations)
{
  if (has_old_meshes)
    prefer_meshes_of_release_1_0(input);
  SectionPlan plan(input, file, Communicator::world().size());
  read_loading(plan);
  read_output();
  build_section(std::move(plan), requested_threads);
  if (table.stable_along && section)
    half_wavelengths = read_half_wavelengths(input, *section);
  read_recovery_points();
  if (beamdyn && section && !has_mass(section->regions()))
    input["Output"].refuse(
      "BeamDyn", "a blade file needs the mass. Give every material a Density, or take none.");
  if (input["Output"].flag("Mesh check"))
    on_root([&] { plan_mesh_check(file); });
}

std::unique_ptr<LoadSource> Job::make_loads()
{
  const Parameters &loading = input["Loading"];
  return is_straight                       ? make_path(loading, table.load_list)
         : is_path                         ? make_history(loading, table.load_list)
         : loading.text("Type") == "table" ? make_table(loading.text("File"), table.load_list)
                                           : make_sample(loading, table.load_list);
}

void Job::add_stability_along(const Section &solved, const Solution &solution, ResultRow &row) const
{
  if (table.stable_along && solution.converged())
    row[*table.stable_along] =
      solved.stability_along(solution, half_wavelengths, is_path ? n_wave_threads : 1).stable() ? 1
                                                                                                : 0;
}

void Job::plan_mesh_check(ParameterFile file)
try {
  const Parameters &discretization = input["Discretization"];
  const std::string place = "its finer mesh";
  file.append("Discretization/Refinements",
              std::to_string(discretization.integer("Refinements") + 1), place);
  file.append("Discretization/Mesher", discretization.text("Mesher"), place);
  Input refined(file, run_declarations);
  finer.emplace(refined, file);
} catch (const InputError &error) {
  input["Output"].refuse("Mesh check", error.what());
}

void Job::read_loading(const SectionPlan &plan)
{
  const Parameters &loading = input["Loading"];
  is_straight = loading.text("Type") == "path";
  const bool is_history = loading.text("Type") == "history";
  is_path = is_straight || is_history;

  bool dissipates = false;
  bool depends_on_time = false;
  for (const Region &region : plan.regions())
    if (const HistoryMaterial *const law = with_history(*region.material)) {
      dissipates = true;
      depends_on_time = depends_on_time || law->depends_on_time();
    }
  LoadList list = plan.load_list();
  list.has_time = depends_on_time && is_history;
  table = ResultTable(list, asks_for_buckling(input), dissipates || is_history);

  is_unloaded = is_straight && list.is_zero(path_target(loading, list));
  on_root([&] {
    loads = make_loads();
    notes = loads->notes;
    if (depends_on_time && !loads->has_time && !is_unloaded)
      warnings.emplace_back("A material depends on time, but the loading has none, so these are "
                            "its responses to sudden loads. To let time pass, set Loading/Type = "
                            "history, with a column time in its File.");
  });
}

void Job::read_output()
{
  Parameters &output = input["Output"];
  if (!output.store().is_set_by_user("Fields") && (!is_path || is_unloaded))
    output.store().record("Fields", "none");
  fields = output.text("Fields") == "none"   ? FieldOutput::none
           : output.text("Fields") == "last" ? FieldOutput::last
                                             : FieldOutput::all;
  writes_convergence = output.flag("Convergence history");
  if (output.text("BeamDyn") != "none")
    beamdyn = output.text("BeamDyn") == "openfast 4" ? BeamDynVersion::openfast_4
                                                     : BeamDynVersion::openfast_5;
  for (const auto &[name, parameters] : input.named("Output "))
    outputs.push_back(output_registry().get(name).create(*parameters));

  const std::vector<double> n = read_numbers(input["Recovery"], "Force", 3);
  const std::vector<double> m = read_numbers(input["Recovery"], "Moment", 3);
  if (max_norm(n.data(), 3) > 0 || max_norm(m.data(), 3) > 0)
    recovery = Resultants{{n[0], n[1], n[2]}, {m[0], m[1], m[2]}};
}

void Job::read_recovery_points()
{
  const Parameters &parameters = input["Recovery"];
  if (!parameters.has("Points"))
    return;
  if (!recovery)
    parameters.refuse(
      "Points",
      "there is no load to recover stresses for. Give a Force or a Moment in subsection Recovery.");
  recovery_points = read_all_points(parameters, "Points", parameters.text("Points"));
  on_root([&] {
    for (const Point2 point : recovery_points)
      if (!section->region_at(point))
        parameters.refuse("Points", "the point " + point_text(point) +
                                      " lies outside the section, or in a hole. Give it in the "
                                      "geometry's coordinates, after Scale.");
  });
}

void Job::build_section(SectionPlan plan, const std::optional<unsigned int> requested_threads)
{
  const Parameters &solver = input["Solver"];
  const Communicator world = Communicator::world();

  const Options &options = plan.options();

  const NodeShare share = NodeShare::find();
  const unsigned int n_cores = share.n_cores;
  const double memory = world.min(share.memory);
  const double n_unknowns = plan.estimated_unknowns();
  const double needed = plan.estimated_memory();

  // A campaign's bytes must not depend on the number of ranks, so it shares cells only if it must.
  const bool allows_mumps = with_mumps && (options.linear_solver == LinearSolver::automatic ||
                                           options.linear_solver == LinearSolver::mumps);
  const std::string parallelism = solver.text("Parallelism");
  if (parallelism == "cells" && !allows_mumps)
    solver.refuse("Parallelism", with_mumps
                                   ? "shared cells need MUMPS. Set Linear solver to auto or mumps."
                                   : lacks_mumps);
  shares_cells = world.size() > 1 && allows_mumps &&
                 (parallelism == "cells" ||
                  (parallelism == "auto" && (is_path ? n_unknowns >= 20'000 : needed > memory)));
  if (!shares_cells && needed > (is_path ? limits::available_memory() : memory))
    solver.refuse("Parallelism", "each rank would need about " + to_text(needed / 1e9, 3) +
                                   " GB, more than it has. Take cells, or fewer ranks on a node.");

  // Each further thread has its own matrix and factors.
  const double affordable = 1 + std::max(0., memory - needed) / (0.6 * needed);
  n_threads = is_path || shares_cells ? 1
                                      : static_cast<unsigned int>(std::min<double>(
                                          requested_threads.value_or(n_cores), affordable));
  if (!is_path && !shares_cells && n_threads < requested_threads.value_or(n_cores))
    notes.push_back("Memory allows only " + count_of(n_threads, "thread") + " a rank.");
  if (const auto note = share.note_on_threads(requested_threads);
      note && !shares_cells && (!is_path || table.stable_along))
    notes.push_back(*note);
  // A wave keeps three matrices with their factors, each up to four times the tangent's size.
  if (table.stable_along && is_path && !shares_cells && 8 * needed < memory)
    wave_ranks = world;
  n_wave_threads = static_cast<unsigned int>(
    std::clamp<double>(memory / (8 * needed), 1, requested_threads.value_or(n_cores)));
  if (is_path && !shares_cells && world.size() > wave_ranks.size())
    notes.emplace_back("The states of a path follow one another, so one rank solves them. "
                       "Solver/Parallelism = cells would share the section.");

  if (shares_cells)
    cell_ranks = world;
  if (shares_cells || !is_path || world.is_root() || wave_ranks.size() > 1) {
    if (needed > 3e7)
      prefer_huge_pages(needed / cell_ranks.size());
    section = std::move(plan).build(
      {cell_ranks, is_path ? KeptFactors::latest : KeptFactors::at_rest, wave_ranks});
    if (n_threads > 1 && section->options().linear_solver == LinearSolver::mumps)
      notes.emplace_back("This section uses MUMPS, which runs in one thread at a time. Ranks, "
                         "through mpirun, would be faster than threads.");
  }
}
} // namespace cswp::internal
