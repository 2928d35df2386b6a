#pragma once

#include <cswp/section.h>

#include "parallel/communicator.h"

#include <cstdint>

namespace cswp::internal
{
/// Each function writes STEM.vtu. Where ranks share the section, each writes STEM.RANK.vtu, and the
/// root STEM.pvtu beside them.
struct VtuWriter
{
  void write_fields(const std::string &stem, const Solution &solution) const;
  void write_mode(const std::string &stem, const Solution &solution) const;
  void write_recovery(const std::string &stem, const Resultants &resultants) const;

  Section section;
  Communicator ranks;
};

/// "fields-000012".
std::string fields_stem(std::uint64_t state);

/// Writes fields.pvd for those of the first @p n_states whose files are in the folder, if any are.
void write_collection(const std::string &folder, std::uint64_t first_state, std::uint64_t n_states);
} // namespace cswp::internal
