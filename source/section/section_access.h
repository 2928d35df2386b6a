#pragma once

#include <cswp/section.h>

#include "section/blueprint.h"
#include "section/execution.h"

namespace cswp::internal
{
/// The one way behind the public face.
struct SectionAccess
{
  static Section build(Blueprint blueprint, const Execution &execution = {});

  /// As Section::signature_curve(), with the waves shared among @p ranks that each have the
  /// section. The result is the root's.
  static SignatureCurve signature_curve(const Section &section, const Load &load,
                                        const std::vector<double> &half_wavelengths,
                                        unsigned int n_threads, const Communicator &ranks);

  /// Why a half-wavelength cannot be taken; nothing if it can.
  static std::optional<std::string> wave_fault(const Section &section, double half_wavelength);
  /// That of the thinnest region.
  static double wall_thickness(const Section &section);
  /// The point whose line has the initial curvature.
  static Point2 curved_line(const Section &section);

  /// For this folder, and for tests of the kernels.
  static const SectionCore &core(const Section &section) { return *section.core; }
};
} // namespace cswp::internal
