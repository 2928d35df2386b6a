#include "output/buckling_files.h"

#include "base/strings.h"
#include "output/files.h"

namespace cswp::internal
{
namespace
{
std::string to_csv(const LoadList &loads, const std::vector<CriticalWave> &waves)
{
  // In the order of results.csv.
  std::vector<std::pair<unsigned int, bool>> columns;
  for (unsigned int k = 0; k < 2 * n_beam_strains; ++k)
    columns.emplace_back(k % n_beam_strains, k >= n_beam_strains);
  for (unsigned int i = n_beam_strains; i < loads.size(); ++i)
    for (const bool is_conjugate : {false, true})
      if (!is_conjugate || !loads[i].conjugate.empty())
        columns.emplace_back(i, is_conjugate);
  std::string text = "half_wavelength,load_factor";
  for (const auto &[i, is_conjugate] : columns)
    text += "," + (is_conjugate ? loads[i].conjugate : loads[i].name);
  for (const auto &[length, factor, place, mode] : waves) {
    text += "\n" + to_text(length) + "," + (factor ? to_text(*factor) : "");
    for (const auto &[i, is_conjugate] : columns)
      text += "," + (factor ? to_text(loads.value(i, is_conjugate, place.strains, place.resultants,
                                                  place.actuation))
                            : "");
  }
  return text + "\n";
}
} // namespace

std::vector<NamedWave> notable_waves(const SignatureCurve &curve)
{
  std::vector<NamedWave> waves;
  bool has_lowest = !curve.lowest;
  for (const CriticalWave &wave : curve.minima) {
    const bool is_lowest = wave.half_wavelength == curve.lowest->half_wavelength;
    waves.push_back(
      {"Minimum " + std::to_string(waves.size() + 1) + (is_lowest ? ", the lowest" : ""), wave});
    has_lowest = has_lowest || is_lowest;
  }
  if (!has_lowest)
    waves.push_back({"The lowest", *curve.lowest});
  return waves;
}

void write_buckling_files(const std::string &folder, const Section &section, const LoadList &loads,
                          const SignatureCurve &curve)
{
  write_file(folder + "/buckling.csv", to_csv(loads, curve.waves));
  write_file(folder + "/buckling_minima.csv", to_csv(loads, curve.minima));
  if (curve.lowest)
    write_wave_vtu(folder + "/buckling_mode.vtu", section, *curve.lowest);
  for (std::size_t k = 0; k < curve.minima.size(); ++k)
    write_wave_vtu(folder + "/buckling_mode-" + std::to_string(k + 1) + ".vtu", section,
                   curve.minima[k]);
}
} // namespace cswp::internal
