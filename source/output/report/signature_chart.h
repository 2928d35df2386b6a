#pragma once

#include <cswp/buckling.h>

namespace cswp::internal
{
/// The load factor against the logarithm of the half-wavelength, as SVG.
std::string chart_signature(const SignatureCurve &curve);
} // namespace cswp::internal
