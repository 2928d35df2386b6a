#pragma once

#include "geometry/mesh/element_mesh.h"

namespace cswp::internal
{
/// A GeoPDEs geometry. The regions are its subdomains, or else its patches.
struct NurbsFile
{
  std::vector<NurbsPatch> patches;
  std::vector<RegionPieces> regions;
  Remarks remarks;
};

NurbsFile read_geopdes(const std::string &path);

/// A VABS input, in our axes and Voigt order. Each material that is used is a region.
struct VabsFile
{
  ElementMesh mesh;
  std::vector<RegionPieces> regions;
  std::vector<FileMaterial> materials;
  std::vector<double> fiber_angles;              ///< theta3 of each element, in radians.
  std::vector<std::array<double, 9>> ply_angles; ///< theta1 at each element's nodes, in radians.
  Vector3 initial_curvature = {};
  Remarks remarks;
};

VabsFile read_vabs(const std::string &path);
} // namespace cswp::internal
