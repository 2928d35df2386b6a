#include <cswp/field_sampler.h>

#include "base/algebra.h"
#include "base/compatibility.h"
#include "output/buckling_files.h"
#include "output/files.h"
#include "section/section_access.h"

namespace cswp::internal
{
namespace
{
/// The frames along a beam of constant strains, which are the section's own axes at s = 0.
class Helix
{
public:
  Helix(const Section &section, const BeamStrains &strains)
    : kappa(plus(section.options().initial_curvature, strains.kappa)),
      v(plus({0, 0, 1}, strains.eps))
  {
    // The strains of the line through the origin.
    const Point2 curved = SectionAccess::curved_line(section);
    const Point2 loaded = section.properties().reference_point;
    v = plus(v, cross3({curved.x, curved.y, 0}, section.options().initial_curvature));
    v = plus(v, cross3({loaded.x, loaded.y, 0}, strains.kappa));
  }

  Vector3 turn(const double s, const Vector3 &x) const
  {
    return series(s, x, 1, sinc(angle(s)), std::pow(sinc(angle(s) / 2), 2) / 2);
  }

  Vector3 place(const double s, const Vector3 &x) const
  {
    const double a = angle(s);
    return plus(turn(s, x), series(s, v, s, s * std::pow(sinc(a / 2), 2) / 2,
                                   s * (a > 1e-4 ? (1 - sinc(a)) / (a * a) : 1. / 6)));
  }

private:
  static double sinc(const double a) { return a == 0 ? 1 : std::sin(a) / a; }
  double angle(const double s) const { return std::abs(s) * std::sqrt(inner(kappa, kappa)); }

  /// (a + b K + c K^2) x, where K is the cross product with s kappa.
  Vector3 series(const double s, const Vector3 &x, const double a, const double b,
                 const double c) const
  {
    const Vector3 once = cross3(kappa, x);
    const Vector3 twice = cross3(kappa, once);
    Vector3 result;
    for (unsigned int i = 0; i < 3; ++i)
      result[i] = a * x[i] + b * s * once[i] + c * s * s * twice[i];
    return result;
  }

  Vector3 kappa;
  Vector3 v;
};
} // namespace

void write_wave_vtu(const std::string &path, const Section &section, const CriticalWave &wave)
{
  const unsigned int n = section.n_cells() > 2000 ? 1 : 3;
  const unsigned int n_slices = 24 / n;
  const FieldSampler sampler(section, n);
  const Helix helix(section, wave.place.strains);
  std::vector<dealii::DataOutBase::Patch<3, 3>> patches;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    const std::vector<Point2> points = cell.points();
    const std::vector<WaveFields> fields = cell.buckling_mode(wave);
    const auto region = static_cast<float>(cell.region().number);
    for (unsigned int slice = 0; slice < n_slices; ++slice) {
      auto &patch = patches.emplace_back();
      patch.patch_index = patches.size() - 1;
      patch.n_subdivisions = n;
      patch.reference_cell = dealii::ReferenceCells::Hexahedron;
      patch.points_are_available = true;
      patch.data.reinit(7, (n + 1) * points.size());
      for (std::size_t p = 0; p < patch.data.n_cols(); ++p) {
        // From one node of the wave to the next but one.
        const std::size_t station = std::size_t(slice) * n + p / points.size();
        const double phase = pi * (2 * static_cast<double>(station) / (n * n_slices) - 0.5);
        const double s = wave.half_wavelength * phase / pi;
        const auto &[cosine, sine, u] = fields[p % points.size()];
        const Point2 X = points[p % points.size()];
        Vector3 w;
        for (unsigned int i = 0; i < 3; ++i)
          w[i] = cosine[i] * std::cos(phase) + sine[i] * std::sin(phase);
        const Vector3 mode = helix.turn(s, w);
        const Vector3 x = helix.place(s, plus({X.x, X.y, 0}, u));
        patch.data(3, p) = region;
        for (unsigned int i = 0; i < 3; ++i) {
          patch.data(i, p) = static_cast<float>(mode[i]);
          patch.data(4 + i, p) = static_cast<float>(x[i]);
        }
      }
    }
  }
  dealii::DataOutBase::VtkFlags flags;
  flags.print_date_and_time = false;
  use_quick_compression(flags);
  const std::string name = "buckling_mode";
  write_file(path, [&](std::ostream &out) {
    dealii::DataOutBase::write_vtu(
      patches, {name, name, name, "region"},
      {{0, 2, name, dealii::DataComponentInterpretation::component_is_part_of_vector}}, flags, out);
  });
}
} // namespace cswp::internal
