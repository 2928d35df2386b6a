#pragma once

#include <cswp/base/types.h>

#include <array>

namespace rod
{
/// A point of the center line with its directors.
struct Frame
{
  cswp::Vector3 position{};
  std::array<double, 4> rotation = {1, 0, 0, 0}; ///< A unit quaternion, scalar part first.
};

/// Where a point with these coordinates in the frame lies.
cswp::Vector3 to_space(const Frame &frame, const cswp::Vector3 &local);

/// The frame at the end of a helix: a piece of rod with constant strains.
Frame advance(const Frame &start, const cswp::BeamStrains &strains, double length);

/// The derivatives of a helix's strains in the displacements and spatial rotation vectors of its
/// ends, in the order (position 1, rotation 1, position 2, rotation 2).
struct StrainDerivatives
{
  std::array<std::array<double, 12>, 6> first;
  std::array<std::array<std::array<double, 12>, 12>, 6> second;
};

/// The ends must be turned by less than half a turn against each other.
StrainDerivatives differentiate_strains(const Frame &start, const Frame &end, double length);
} // namespace rod
