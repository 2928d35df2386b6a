#pragma once

#include <cswp/section.h>

namespace cswp::internal
{
/// Where a converged state of @p section leaves the model, by what results.csv has of it. The
/// sentences name no value, so that states with the same one can be counted.
std::vector<std::string> state_warnings(const Section &section, const BeamStrains &strains,
                                        const Resultants &resultants, double max_von_mises,
                                        double max_plastic_strain);
} // namespace cswp::internal
