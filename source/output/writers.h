#pragma once

#include "output/results_csv.h"
#include "parameters/registry.h"

namespace cswp::internal
{
/// The version of all that a run stores: section.json, run.json and results.h5 carry it.
constexpr int format_version = 1;

Registry<Output> &output_registry();

void write_section_json(const std::string &path, const Properties &properties, std::size_t n_dofs);

void write_hdf5(const std::string &path, const Run &run);

enum class BeamDynVersion
{
  openfast_4,
  openfast_5
};

/// A uniform blade. The properties must have a mass matrix.
void write_beamdyn(const std::string &path, const Properties &properties, BeamDynVersion version);

/// What report.html shows beyond the Run.
struct ReportContent
{
  std::string title;
  std::vector<std::string> remarks;
  std::map<long long, std::string> region_names; ///< By the number that PieceMaterial has.
  bool is_path = true;
  std::optional<Solution> last; ///< The last converged state of a path.
  Tally tally;
};

void write_report(const std::string &path, const Run &run, const SectionCore &model,
                  const ReportContent &content);
} // namespace cswp::internal
