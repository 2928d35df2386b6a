#include "app/run_declarations.h"

#include "app/buckling_request.h"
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
  parameters.declare_flag("Mesh check",
                          "Solve up to 16 of the states again with each cell split in four, and "
                          "report the change. --check-mesh does the same.",
                          false);
  parameters.declare_choice(
    "BeamDyn",
    "Write beamdyn.dat for this version. It needs a Density for each material, and SI units.",
    {"none", "openfast 4", "openfast 5"});
}

void declare_recovery(Parameters &parameters)
{
  parameters.declare_numbers("Force", "n1, n2, n3.", Parameters::Range::any, {0, 0, 0});
  parameters.declare_numbers("Moment", "m1, m2, m3, about the reference point.",
                             Parameters::Range::any, {0, 0, 0});
  parameters.declare_text(
    "Points", "x, y; x, y; ... (after Scale): where recovery.csv gives stresses and strains.");
}
} // namespace

Declarations run_declarations()
{
  Declarations result = section_declarations();
  result.insert(
    result.end(),
    {{"Loading",
      "The states to solve for.",
      [](Parameters &) {},
      "Type",
      {{"path", "From the unloaded state to a target along a straight line.", declare_path},
       {"history",
        "Through the rows of a file one after the other, each along a straight line: loading, "
        "unloading and cycles.",
        declare_history},
       {"table", "Each row of a file, reached along the straight line from zero.", declare_table},
       {"sample", "Sobol points in a box of loads, each reached along the straight line from zero.",
        declare_sample}}},
     buckling_declaration(),
     {"Recovery",
      "Linear stresses under given forces and moments, from Saint-Venant's solution: their "
      "extremes, the factors to failure where materials have strengths, and recovery.vtu. It is "
      "off while all loads are zero.",
      declare_recovery},
     {"Output", "What is written beside results.csv, section.json and parameters.prm.",
      declare_output}});
  for (const std::string &name : output_registry().names()) {
    const Plugin<Output> &plugin = output_registry().get(name);
    result.push_back({"Output " + name, plugin.description, plugin.declare});
    result.back().is_optional = true;
  }
  return result;
}
} // namespace cswp::internal
