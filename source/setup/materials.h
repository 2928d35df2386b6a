#pragma once

#include "parameters/input.h"
#include "section/reference_section.h"

namespace cswp::internal
{
/// Which piece of a geometry is made of what.
struct Assignment
{
  std::vector<PieceMaterial> pieces;
  std::map<long long, std::string> region_names; ///< By the number in PieceMaterial.
  std::vector<std::string> notes;
};

/// The Material subsections, built and checked.
class MaterialSubsections
{
public:
  explicit MaterialSubsections(Input &input);

  /// Throws InputError unless each piece gets exactly one material. @p shape is the Geometry
  /// subsection, for the messages.
  Assignment assign(const Geometry &geometry, const Parameters &shape) const;

private:
  struct Entry
  {
    std::string name; ///< Empty for the one that covers the rest.
    Parameters *parameters;
    std::shared_ptr<const Material> material;
  };

  std::vector<Entry> entries;
};
} // namespace cswp::internal
