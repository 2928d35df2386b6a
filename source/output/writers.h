#pragma once

#include "output/stored_run.h"
#include "parameters/registry.h"

namespace cswp::internal
{
Registry<Output> &output_registry();

void write_section_json(const std::string &path, const Properties &properties, std::size_t n_dofs);

void write_hdf5(const std::string &path, const StoredRun &run);

enum class BeamDynVersion
{
  openfast_4,
  openfast_5
};

/// A warning if the section's numbers are plainly not in SI units, which BeamDyn assumes.
std::optional<std::string> beamdyn_units_warning(const Properties &properties);

/// A uniform blade. The properties must have a mass matrix.
void write_beamdyn(const std::string &path, const Properties &properties, BeamDynVersion version);
} // namespace cswp::internal
