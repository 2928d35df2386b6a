#include "app/run_declarations.h"

#include "app/studies/study.h"
#include "loading/load_source.h"
#include "output/writers.h"
#include "setup/declarations.h"

namespace cswp::internal
{
namespace
{
void declare_output(Parameters &parameters)
{
  parameters.declare_choice("Fields",
                            "The states that get a VTU file. For tables and samples, and with no "
                            "load, the default is none.",
                            {"last", "all", "none"});
  parameters.declare_flag("Convergence history", "Write convergence.csv.", false);
  parameters.declare_flag("HDF5", "Write results.h5.", false);
  parameters.declare_flag("Report", "Write report.html.", true);
  parameters.declare_choice(
    "BeamDyn",
    "Write beamdyn.dat for this version. It needs a Density for each material, and SI units.",
    {"none", "openfast 4", "openfast 5"});
  for (const StudyKind &kind : study_kinds())
    if (kind.declare_output_keys != nullptr)
      kind.declare_output_keys(parameters);
}
} // namespace

Declarations run_declarations()
{
  Declarations result = section_declarations();
  result.push_back(
    {"Loading",
     "The states to solve for.",
     [](Parameters &) {},
     "Type",
     {{"path", "From the unloaded state to a target along a straight line.", declare_path},
      {"history",
       "The rows of a file in order, joined by straight lines: loading, unloading and cycles.",
       declare_history},
      {"table", "Each row of a file, reached along the straight line from zero.", declare_table},
      {"sample", "Sobol points in a box of loads, each reached along the straight line from zero.",
       declare_sample}}});
  for (const StudyKind &kind : study_kinds())
    if (kind.declare_subsection != nullptr)
      result.push_back(kind.declare_subsection());
  result.push_back({"Output",
                    "Files to write besides results.csv, section.json and parameters.prm.",
                    declare_output});
  for (const std::string &name : output_registry().names()) {
    const Plugin<Output> &plugin = output_registry().get(name);
    result.push_back({"Output " + name, plugin.description, plugin.declare});
    result.back().is_optional = true;
  }
  return result;
}
} // namespace cswp::internal
