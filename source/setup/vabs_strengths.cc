#include "setup/vabs_strengths.h"

#include <cswp/base/errors.h>

#include "base/strings.h"
#include "geometry/readers/number_reader.h"

#include <filesystem>

namespace cswp::internal
{
namespace
{
using Strengths = Material::Strengths;

/// VABS's criteria are, for an isotropic material, 1 the principal stress, 3 the shear stress and 5
/// von Mises; for others, 1 the largest stress, 3 Tsai-Hill, 4 Tsai-Wu and 5 Hashin. The rest are
/// in strains. Its shear strengths come as 23, 13, 12.
std::optional<Strengths> convert(const bool is_isotropic, const long long criterion,
                                 const std::vector<double> &v)
{
  const auto is = [&](const long long number, const std::size_t n) {
    return criterion == number && v.size() == n;
  };
  const auto alike = [](const double tensile, const double compressive, const double shear) {
    return Strengths{
      {tensile, tensile, tensile}, {compressive, compressive, compressive}, {shear, shear, shear}};
  };
  if (std::any_of(v.begin(), v.end(), [](const double value) { return value <= 0; }))
    return {};
  if (is(1, 9) || is(4, 9))
    return Strengths{{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, {v[8], v[6], v[7]}};
  if (!is_isotropic && is(3, 6))
    return Strengths{{v[0], v[1], v[2]}, {v[0], v[1], v[2]}, {v[5], v[3], v[4]}};
  if (!is_isotropic && is(5, 6))
    return Strengths{{v[0], v[1], v[1]}, {v[2], v[3], v[3]}, {v[5], v[4], v[5]}};
  if (is_isotropic && is(1, 2))
    return alike(v[0], v[1], std::min(v[0], v[1]));
  if (is_isotropic && is(3, 1))
    return alike(2 * v[0], 2 * v[0], v[0]);
  if (is_isotropic && is(5, 1))
    return alike(v[0], v[0], v[0] / std::sqrt(3.));
  return {};
}
} // namespace

std::vector<std::optional<Strengths>> read_vabs_strengths(Geometry &geometry)
{
  const std::string path = geometry.source + ".glb";
  std::vector<std::optional<Strengths>> result(geometry.materials.size());
  std::vector<std::string> &notes = geometry.remarks.notes;
  if (std::error_code unknown; !std::filesystem::exists(path, unknown))
    return result;

  try {
    // Each material's block starts with two numbers, and the loads start with three.
    NumberReader reader(path, NumberReader::Repeats::expanded);
    std::vector<std::pair<long long, std::vector<double>>> blocks;
    while (reader.n_on_next_line() == 2) {
      reader.start_record("a material's strengths");
      auto &[criterion, values] = blocks.emplace_back();
      criterion = reader.integer("a material's failure criterion", 0, 99);
      values.resize(reader.integer("the number of its strengths", 0, 99));
      for (double &value : values)
        value = reader.number("a material's strengths");
      reader.end_record("a material's strengths");
    }
    if (blocks.empty())
      return result;
    if (blocks.size() != geometry.materials[0].n_in_file)
      reader.fail("up to here the file gives the strengths of " +
                  count_of(blocks.size(), "material") + ", but the section has " +
                  std::to_string(geometry.materials[0].n_in_file) +
                  ". Give a block for each material.");

    for (std::size_t r = 0; r < result.size(); ++r) {
      const auto &[criterion, values] = blocks[geometry.materials[r].place_in_file];
      if (!(result[r] = convert(geometry.materials[r].is_isotropic, criterion, values)))
        notes.push_back(path + ": material " + geometry.regions[r].label() + " has the criterion " +
                        std::to_string(criterion) + " with " + count_of(values.size(), "constant") +
                        ", which cswp cannot read as positive strengths, so the material is not "
                        "checked for failure. Give it criterion 1.");
    }
    if (std::any_of(result.begin(), result.end(), [](const auto &one) { return one.has_value(); }))
      notes.push_back("The strengths come from " + path +
                      ". The criteria and loads in that file are ignored: subsection Recovery "
                      "gives the factors by maximum stress and by Tsai-Wu.");
  } catch (const InputError &error) {
    notes.push_back(std::string("No strengths are used. ") + error.what());
  }
  return result;
}
} // namespace cswp::internal
