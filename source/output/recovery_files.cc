#include "base/algebra.h"
#include "base/strings.h"
#include "output/files.h"
#include "output/recovery.h"

#include <filesystem>
#include <fstream>
#include <map>

namespace cswp::internal
{
namespace
{
std::string points_header()
{
  std::string header = "x1,x2,region";
  for (const std::string prefix : {",s", ",e", ",material_s", ",material_e"})
    for (unsigned int v = 0; v < 6; ++v)
      header += prefix + component_name(v);
  return header + ",von_mises";
}

const std::map<std::string, std::string> &headers()
{
  static const std::map<std::string, std::string> all = {
    {"recovery.csv", points_header()},
    {"recovery_extremes.csv", "region,stress,min,min_x1,min_x2,max,max_x1,max_x2"},
    {"strength.csv", "region,max_stress,max_stress_x1,max_stress_x2,max_stress_mode,"
                     "tsai_wu,tsai_wu_x1,tsai_wu_x2"}};
  return all;
}

std::string cells(const PlacedValue &one)
{
  return std::isfinite(one.value)
           ? "," + to_text(one.value) + "," + to_text(one.place.x) + "," + to_text(one.place.y)
           : ",,,";
}
} // namespace

bool is_recovery_table(const std::string &name)
{
  return headers().count(name) > 0;
}

void remove_recovery_tables(const std::string &folder)
{
  for (const auto &[name, header] : headers()) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    std::string start(header.size(), ' ');
    std::ifstream(path).read(start.data(), static_cast<std::streamsize>(start.size()));
    if (start == header)
      std::filesystem::remove(path);
  }
}

void Recovery::write(const std::string &folder) const
{
  std::map<std::string, std::string> rows;
  for (const auto &[place, region, at] : points) {
    std::string &text = rows["recovery.csv"] +=
      "\n" + to_text(place.x) + "," + to_text(place.y) + "," + std::to_string(region);
    for (const Voigt<double> &tensor :
         {at.cauchy, at.strain, at.in_material_axes, at.strain_in_material_axes})
      for (const double value : tensor)
        text += "," + to_text(value);
    text += "," + to_text(at.von_mises);
  }
  for (const auto &[region, lowest, highest, von_mises, failure] : regions) {
    const std::string start = "\n" + std::to_string(region.number);
    for (unsigned int v = 0; v < 6; ++v)
      rows["recovery_extremes.csv"] +=
        start + ",material_s" + component_name(v) + cells(lowest[v]) + cells(highest[v]);
    rows["recovery_extremes.csv"] += start + ",von_mises,,," + cells(von_mises);
    if (failure)
      rows["strength.csv"] +=
        start + cells(failure->max_stress) + "," +
        (std::isfinite(failure->max_stress.value) ? mode_name(*failure) : "") +
        cells(failure->tsai_wu);
  }
  for (const auto &[name, text] : rows)
    write_file(std::filesystem::path(folder) / name, headers().at(name) + text + "\n");
}
} // namespace cswp::internal
