#pragma once

#include <cswp/base/types.h>

#include <string>
#include <vector>

namespace cswp::internal
{
/// One of the quantities that drive a section. Its conjugate is the energy's derivative in it, and
/// one of the two is prescribed.
struct LoadComponent
{
  std::string name;           ///< Of its column.
  std::string conjugate;      ///< Likewise.
  bool is_per_length = false; ///< Else it has no unit.
};

/// The loads, in the order of the solver's unknowns, of Load's indices and of all files.
const std::vector<LoadComponent> &load_components();

/// The list starts with the beam strains. Only they change with the reference point.
constexpr unsigned int n_beam_strains = 6;

/// What is prescribed for one component.
struct Prescribed
{
  double value = 0;
  bool is_conjugate = false;
};

/// From one entry for each component.
Load make_load(const std::vector<Prescribed> &components);

/// Such as "kappa1 = 0.077, m2 = 3": what has been reached of the components that @p load
/// prescribes other than zero.
std::string describe_load(const Load &load, const BeamStrains &strains,
                          const Resultants &resultants);
} // namespace cswp::internal
