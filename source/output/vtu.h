#pragma once

#include "section/fields.h"

namespace cswp::internal
{
// Each writes STEM.vtu. For a distributed section each rank writes STEM.RANK.vtu, and the root
// STEM.pvtu beside them.

void write_fields(const std::string &stem, const SectionCore &model, const State &state);
void write_mode(const std::string &stem, const SectionCore &model, const DenseVector &mode);
void write_recovery(const std::string &stem, const SectionCore &model,
                    const Resultants &resultants);

/// "fields-000012".
std::string fields_stem(std::uint64_t state);

/// Writes fields.pvd for those of the first @p n_states whose files are in the folder, if any are.
void write_collection(const std::string &folder, std::uint64_t first_state, std::uint64_t n_states);
} // namespace cswp::internal
