#pragma once

#include <cswp/section.h>

#include "base/loads.h"
#include "parallel/execution.h"
#include "parameters/input.h"

namespace cswp::internal
{
struct Blueprint;

/// A section that is read and meshed, but not yet built. The program learns its size from the plan,
/// and then decides how the ranks share the work.
class SectionPlan
{
public:
  /// The arguments are those of read_blueprint().
  SectionPlan(Input &input, const ParameterFile &file, unsigned int n_ranks = 1);

  const std::vector<Region> &regions() const;
  const Options &options() const;
  LoadList load_list() const;

  /// Whether a built-in shape has chosen its own cells.
  bool has_default_mesh() const;

  /// See mesh_to_text() and use_stored_mesh() of a Blueprint.
  std::string mesh_text() const;
  bool use_stored_mesh(const std::string &text, unsigned int n_splits = 0);

  double estimated_unknowns() const;
  /// The bytes that one solve of the whole section needs.
  double estimated_memory() const;

  /// Builds the section, and uses up the plan.
  Section build(const Execution &execution = {}) &&;

private:
  std::shared_ptr<Blueprint> blueprint;
};
} // namespace cswp::internal
