#include <cswp/field_sampler.h>

#include "base/algebra.h"
#include "base/compatibility.h"
#include "output/buckling_files.h"
#include "output/files.h"
#include "output/helix.h"

namespace cswp::internal
{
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
