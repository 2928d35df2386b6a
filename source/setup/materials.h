#pragma once

#include "model/blueprint.h"
#include "parameters/input.h"

namespace cswp::internal
{
/// The Material subsections, built and checked.
class MaterialSubsections
{
public:
  /// The geometry's regions tell which subsections with similar names belong together.
  MaterialSubsections(Input &input, const Geometry &geometry);

  /// Fills the regions of a blueprint that has its geometry. Throws InputError unless each piece
  /// gets exactly one material. @p shape is the Geometry subsection, for the messages.
  void assign(const Parameters &shape, Blueprint &blueprint);

private:
  struct Entry
  {
    std::string name; ///< Empty for the material of all remaining regions.
    Parameters *parameters;
    std::shared_ptr<const Material> material;
  };

  /// The material that claims a piece, and the region through which it does.
  struct Claim
  {
    const Entry *owner = nullptr;
    std::optional<std::size_t> region;
  };

  void settle_ply_angles(const Geometry &geometry);
  std::vector<Claim> collect_claims(const Geometry &geometry, Remarks &remarks) const;

  std::vector<Entry> entries;
};
} // namespace cswp::internal
