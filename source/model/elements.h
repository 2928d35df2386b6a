#pragma once

#include "assembly/body.h"
#include "model/reference_section.h"

#include <map>

namespace cswp::internal
{
/// Which cells of a section are mixed elements.
class ElementChoice
{
public:
  /// Throws InputError, which starts with @p place, if mixed elements are wanted but no cell can be
  /// one.
  ElementChoice(const ReferenceSection &section, ElementType wanted, const std::string &place);

  bool is_mixed(const SpaceCell &cell) const;
  bool has_mixed_cells() const;

  /// Gives @p tabulated its pressure if @p cell is mixed. It is a cell of @p body, at its Gauss
  /// points.
  void equip(const SpaceCell &cell, const BodyParts &body, BodyCell &tabulated) const;

  /// A warning if some cells lock: they are too stiff for a material that keeps its volume.
  std::optional<std::string> locking_warning() const;

private:
  bool can_be_mixed(const SpaceCell &cell) const;

  const ReferenceSection &section;
  std::map<const Material *, VolumetricTerm> terms; ///< For the materials that want mixed cells.
};
} // namespace cswp::internal
