#pragma once

#include <cswp/section.h>

namespace cswp::internal
{
/// Warns where a converged state of @p section is outside the model's range, from its values in
/// results.csv. The sentences name no value, so that states with the same warning can be counted.
std::vector<std::string> state_warnings(const Section &section, const BeamStrains &strains,
                                        const Resultants &resultants, double max_von_mises,
                                        double max_plastic_strain);
} // namespace cswp::internal
