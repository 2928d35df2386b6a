#include "app/job.h"

#include "app/process.h"
#include "app/run_declarations.h"
#include "app/studies/buckling_request.h"
#include "material/history.h"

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

Job::Job(ParameterFile new_file, const std::optional<unsigned int> requested_threads,
         const EarlierDefaults &earlier)
  : file(std::move(new_file)), input(file, run_declarations)
{
  keep_earlier_defaults(earlier, input);
  SectionPlan plan(input, file, Communicator::world().size());
  has_default_mesh = plan.has_default_mesh();
  mesh_text = plan.mesh_text();
  uses_stored_mesh =
    !earlier.mesh.empty() && earlier.mesh != mesh_text && plan.use_stored_mesh(earlier.mesh);
  if (uses_stored_mesh)
    mesh_text = earlier.mesh;
  read_loading(plan);
  read_output();
  work =
    WorkShare(plan, {is_path, table.stable_along.has_value(), requested_threads}, input["Solver"]);
  if (uses_stored_mesh)
    notes.emplace_back(
      "The run continues on its stored mesh, which differs from the default mesh for this input.");
  notes.insert(notes.end(), work.notes.begin(), work.notes.end());
  if (work.needs_section)
    build_section(std::move(plan));
  for (const StudyKind &kind : study_kinds())
    if (std::unique_ptr<Study> study = kind.make(*this))
      studies.push_back(std::move(study));
}

std::unique_ptr<LoadSource> Job::make_loads()
{
  const Parameters &loading = input["Loading"];
  return target                            ? make_path(loading, table.load_list)
         : is_path                         ? make_history(loading, table.load_list)
         : loading.text("Type") == "table" ? make_table(loading.text("File"), table.load_list)
                                           : make_sample(loading, table.load_list);
}

SectionPlan Job::plan_again(const unsigned int n_splits)
{
  const Parameters &discretization = input["Discretization"];
  const std::string place = n_splits > 0 ? "the finer mesh" : "the mesh";
  ParameterFile changed = file;
  if (n_splits > 0)
    changed.append("Discretization/Refinements",
                   std::to_string(discretization.integer("Refinements") + n_splits), place);
  for (const std::string key : {"Mesher", "Element"})
    changed.append("Discretization/" + key, discretization.text(key), place);
  Input again(changed, run_declarations);
  SectionPlan plan(again, changed);
  if (uses_stored_mesh)
    plan.use_stored_mesh(mesh_text, n_splits);
  return plan;
}

void Job::complete_row(const Section &solved, const Solution &solution, ResultRow &row) const
{
  for (const auto &study : studies)
    study->complete_row(solved, solution, row);
}

void Job::read_loading(const SectionPlan &plan)
{
  const Parameters &loading = input["Loading"];
  const bool is_history = loading.text("Type") == "history";
  is_path = is_history || loading.text("Type") == "path";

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

  if (is_path && !is_history)
    target = path_target(loading, list);
  is_unloaded = target && list.is_zero(*target);
  on_root([&] {
    loads = make_loads();
    notes = loads->notes;
    if (depends_on_time && !loads->has_time && !is_unloaded)
      warnings.emplace_back("A material depends on time, but the loading has no time. The results "
                            "are the material's responses to sudden loads. To let time pass, set "
                            "Loading/Type = history, and give its File a column named time.");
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
}

void Job::build_section(SectionPlan plan)
{
  if (beamdyn && !has_mass(plan.regions()))
    input["Output"].refuse(
      "BeamDyn",
      "a blade file needs the mass. Give every material a Density, or set BeamDyn to none.");
  if (const double needed = plan.estimated_memory(); needed > 3e7)
    prefer_huge_pages(needed / work.execution.communicator.size());
  section = std::move(plan).build(work.execution);
  if (work.n_threads > 1 && section->options().linear_solver == LinearSolver::mumps)
    notes.emplace_back("This section uses MUMPS, which runs in one thread at a time. MPI ranks, "
                       "started with mpirun, would be faster than threads.");
}
} // namespace cswp::internal
