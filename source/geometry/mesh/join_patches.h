#pragma once

#include "geometry/mesh/spline.h"

namespace cswp::internal
{
/// For each control point of each patch its node. Sides that coincide share theirs. Throws
/// InputError if patches meet without conforming, or do not form one body.
std::vector<std::vector<unsigned int>> join_patches(const std::vector<NurbsPatch> &patches,
                                                    const std::string &source);
} // namespace cswp::internal
