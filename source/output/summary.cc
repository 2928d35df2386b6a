#include "output/summary.h"

#include "base/algebra.h"
#include "base/loads.h"
#include "base/strings.h"

#include <algorithm>
#include <cmath>

namespace cswp::internal
{
namespace
{
double above_noise(const double value, const double noise)
{
  return std::abs(value) < noise ? 0 : value;
}

std::string angle_text(const double degrees)
{
  return rounded(degrees, 1.1e-3) + " degrees";
}

std::string pair_text(const std::array<double, 2> &values)
{
  return to_text(values[0], 6) + ", " + to_text(values[1], 6);
}

/// The rows of a matrix for the last @p n of the six beam components.
template <std::size_t n, typename Names>
TextRows rows_of(const std::array<std::array<double, n>, n> &matrix, const Names &names)
{
  TextRows rows = {{""}};
  for (std::size_t i = 0; i < n; ++i) {
    rows[0].push_back(names[n_beam_strains - n + i].name);
    rows.push_back({in_words(names[n_beam_strains - n + i].conjugate)});
    for (std::size_t j = 0; j < n; ++j)
      rows.back().push_back(to_text(
        above_noise(matrix[i][j], 1e-7 * std::sqrt(std::abs(matrix[i][i] * matrix[j][j]))), 7));
  }
  return rows;
}

/// A scale for the section's lengths.
double gyration_diameter(const Properties &properties)
{
  const auto &c = properties.classical;
  return 2 *
         std::sqrt(
           std::abs((c[1][1] + c[2][2]) * c[0][0] - c[0][1] * c[0][1] - c[0][2] * c[0][2])) /
         c[0][0];
}

/// The strains, and then the resultants. What is below the share @p noise of a value that would
/// alone store the energy is 0.
std::array<double, 2 * n_beam_strains> beam_values(const Solution &solution, const Matrix6 &at_rest,
                                                   const double noise)
{
  const double energy = std::abs(solution.energy()) + solution.dissipation() +
                        actuated_energy(solution.strains(), solution.actuation(), at_rest);
  std::array<double, 2 * n_beam_strains> values{};
  for (unsigned int i = 0; i < n_beam_strains; ++i) {
    const double strain = std::sqrt(energy / at_rest[i][i]);
    values[i] = above_noise(solution.strains()[i], noise * strain);
    values[n_beam_strains + i] =
      above_noise(solution.resultants()[i], noise * (strain * at_rest[i][i]));
  }
  return values;
}
} // namespace

std::string in_words(const std::string &symbol)
{
  static const std::vector<std::pair<std::string, std::string>> names = {
    {"shear strain", " eps1 eps2 "},    {"axial strain", " eps3 "},
    {"curvature", " kappa1 kappa2 "},   {"twist", " kappa3 "},
    {"shear force", " n1 n2 "},         {"axial force", " n3 "},
    {"bending moment", " m1 m2 "},      {"torque", " m3 "},
    {"shear stiffness", " C11 C22 "},   {"axial stiffness", " C33 "},
    {"bending stiffness", " C44 C55 "}, {"torsional stiffness", " C66 "},
    {"velocity", " v1 v2 v3 "},         {"angular velocity", " omega1 omega2 omega3 "}};
  const auto found = std::find_if(names.begin(), names.end(), [&](const auto &entry) {
    return entry.second.find(" " + symbol + " ") != std::string::npos;
  });
  return found == names.end() ? symbol : found->first + " " + symbol;
}

TextRows matrix_rows(const Matrix6 &matrix, const bool is_mass)
{
  std::vector<LoadComponent> motions;
  for (const char *const name : {"v1", "v2", "v3", "omega1", "omega2", "omega3"})
    motions.push_back({name, name});
  return is_mass ? rows_of(matrix, motions) : rows_of(matrix, LoadList());
}

std::vector<std::pair<std::string, TextRows>> linear_matrices(const Properties &properties)
{
  const std::string about = " " + about_reference(properties);
  std::vector<std::pair<std::string, TextRows>> tables = {
    {"Timoshenko stiffness" + about + ", for linear beam models",
     matrix_rows(properties.timoshenko)},
    {"Classical stiffness" + about + ", at zero shear force",
     rows_of(properties.classical, LoadList())}};
  if (properties.mass)
    tables.emplace_back("Mass" + about, matrix_rows(*properties.mass, true));
  return tables;
}

std::string rounded(const double value, const double resolution)
{
  const double unit = std::pow(10., std::floor(std::log10(resolution)));
  return to_text(std::round(value / unit) * unit + 0., 12);
}

std::string name_or_number(const Region &region)
{
  return region.name.empty() ? std::to_string(region.number) : region.name;
}

std::string place_text(const Point2 point, const Properties &properties)
{
  const double resolution = 3e-6 * gyration_diameter(properties);
  return rounded(point.x, resolution) + ", " + rounded(point.y, resolution);
}

std::string about_reference(const Properties &properties)
{
  return "about the reference point (" + place_text(properties.reference_point, properties) + ")";
}

TextRows stiffness_rows(const Properties &p)
{
  const bool is_turned = std::abs(p.bending_axes_angle) >= 5e-4;
  const double length = gyration_diameter(p);
  return {{"Axial stiffness EA", to_text(p.axial_stiffness, 6)},
          {"Bending stiffness EI about " +
             (is_turned ? "the axis at " + angle_text(p.bending_axes_angle) : "X1"),
           to_text(p.bending_stiffnesses[0], 6)},
          {"Bending stiffness EI about " +
             (is_turned ? "the axis at " + angle_text(p.bending_axes_angle + 90) : "X2"),
           to_text(p.bending_stiffnesses[1], 6)},
          {"Torsional stiffness GJ", to_text(p.torsional_stiffness, 6)},
          {"Warping stiffness E Cw",
           to_text(p.warping_stiffness < 1e-8 * p.axial_stiffness * std::pow(length, 4)
                     ? 0
                     : p.warping_stiffness,
                   6)}};
}

TextRows handbook_rows(const Handbook &h, const double area)
{
  const double polar = h.I11 + h.I22;
  return {{"Second moments I11, I22, I12",
           pair_text({h.I11, h.I22}) + ", " + to_text(above_noise(h.I12, 1e-7 * polar), 6)},
          {"Principal second moments", pair_text(h.principal)},
          {"Elastic section moduli about X1, X2", pair_text(h.elastic_moduli)},
          {"Plastic section moduli about X1, X2", pair_text(h.plastic_moduli)},
          {"Shear areas along X1, X2", pair_text(h.shear_areas)},
          {"Torsion constant J", to_text(h.J, 6)},
          {"Warping constant Cw", to_text(h.Cw < 2e-7 * polar * polar / area ? 0 : h.Cw, 6)}};
}

std::string bend_text(const Section &section, const Solution &solution)
{
  const Properties properties = section.properties();
  const BeamStrains strains = solution.strains();
  const double curvature = std::hypot(strains.kappa[0], strains.kappa[1]);
  if (section.options().initial_curvature != Vector3{0, 0, 0} ||
      actuated_energy(strains, solution.actuation(), properties.tangent) == 0 ||
      curvature * gyration_diameter(properties) <=
        1e-4 * max_norm(strains.eps.data(), 3) +
          1e-3 * gyration_diameter(properties) * std::abs(strains.kappa[2]) + 1e-12)
    return "";
  const double length = std::pow(10., std::round(std::log10(5 * gyration_diameter(properties))));
  return " The beam bends to a radius of " + to_text(std::abs(1 + strains.eps[2]) / curvature, 4) +
         ", by " + to_text(curvature * length / radians_per_degree, 4) +
         " degrees over a length of " + to_text(length, 6) + ", toward the direction (" +
         rounded(strains.kappa[1] / curvature, 0.011) + ", " +
         rounded(-strains.kappa[0] / curvature, 0.011) + ").";
}

std::string state_text(const Solution &solution, const bool is_buckled)
{
  return std::string(solution.stable() ? "stable" : "unstable") +
         (!is_buckled         ? ""
          : solution.stable() ? " in its section, but buckled along the beam"
                              : ", and buckled along the beam") +
         (solution.overlaps() ? ", overlapping" : "") + ", energy " +
         to_text(solution.energy(), 7) +
         (solution.dissipation() > 0 ? ", dissipation " + to_text(solution.dissipation(), 7) : "") +
         (solution.max_plastic_strain() > 0
            ? ", largest plastic strain " + to_text(solution.max_plastic_strain(), 4)
            : "");
}

TextRows property_rows(const Properties &p, const std::vector<Chamber> &chambers)
{
  const auto point = [&](const Point2 x) { return place_text(x, p); };
  TextRows rows = {{"Area", to_text(p.area, 7)},
                   {"Reference point", point(p.reference_point)},
                   {"Centroid", point(p.centroid)},
                   {"Tension center", point(p.tension_center)},
                   {"Shear center", point(p.shear_center)},
                   {"Principal bending axes", angle_text(p.bending_axes_angle)},
                   {"Principal shear axes", angle_text(p.shear_axes_angle)}};
  if (p.mass_center)
    rows.insert(rows.end(), {{"Mass per length", to_text((*p.mass)[0][0], 7)},
                             {"Mass center", point(*p.mass_center)},
                             {"Principal inertia axes", angle_text(*p.inertia_axes_angle)}});
  for (std::size_t c = 0; c < chambers.size(); ++c)
    rows.push_back({"Chamber " + std::to_string(c + 1),
                    (chambers[c].is_surroundings ? "the surroundings"
                                                 : count_of(chambers[c].outlines.size(), "hole")) +
                      ", volume " + to_text(chambers[c].volume, 7)});
  return rows;
}

TextRows state_rows(const Solution &solution, const Properties &properties)
{
  TextRows rows = {
    {"", "1", "2", "3"}, {"Strain eps"}, {"Curvature kappa"}, {"Force n"}, {"Moment m"}};
  const auto beam = beam_values(solution, properties.tangent, 1e-6);
  for (unsigned int k = 0; k < beam.size(); ++k)
    rows[1 + k / 3].push_back(to_text(beam[k], 7));
  const Actuation actuation = solution.actuation();
  // Three chambers a row, under the same heads.
  for (const auto &[name, values] :
       {std::pair("Pressure", actuation.pressures), {"Volume ratio", actuation.volume_ratios}})
    for (std::size_t c = 0; c < values.size(); ++c) {
      if (c % 3 == 0)
        rows.push_back({name + (c == 0 ? "" : " from " + std::to_string(c + 1)), "", "", ""});
      rows.back()[1 + c % 3] = to_text(values[c], 7);
    }
  if (actuation.temperature != 0)
    rows.push_back({"Temperature", to_text(actuation.temperature, 7), "", ""});
  return rows;
}

std::string nonzero_text(const Solution &solution, const Properties &properties)
{
  const LoadList list;
  std::vector<std::string> parts;
  const auto add = [&](const std::string &name, const double value) {
    if (value != 0)
      parts.push_back(name + " = " + to_text(value, 4));
  };
  const Actuation actuation = solution.actuation();
  for (std::size_t c = 0; c < actuation.pressures.size(); ++c)
    add("pressure" + std::to_string(c + 1), actuation.pressures[c]);
  add("temperature", actuation.temperature);
  // From the seven digits of the table, so that rounding errors do not decide a tie in the fifth.
  const auto beam = beam_values(solution, properties.tangent, 1e-4);
  for (unsigned int k = 0; k < beam.size(); ++k)
    add(k < n_beam_strains ? list[k].name : list[k - n_beam_strains].conjugate,
        to_number(to_text(beam[k], 7)).value_or(0));
  return parts.empty() ? "no strain and no force" : join(parts);
}

double actuated_energy(const BeamStrains &strains, const Actuation &actuation,
                       const Matrix6 &at_rest)
{
  double energy = 0;
  if (actuation.temperature != 0 ||
      max_norm(actuation.pressures.data(), actuation.pressures.size()) > 0)
    for (unsigned int i = 0; i < n_beam_strains; ++i)
      energy = std::max(energy, at_rest[i][i] * strains[i] * strains[i] / 2);
  return energy;
}

std::string align(const TextRows &rows)
{
  std::vector<std::size_t> widths;
  for (const auto &row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k)
      widths[k] = std::max(widths[k], row[k].size());
  }

  std::string text;
  for (const auto &row : rows) {
    text += "  " + row[0] + std::string(widths[0] - row[0].size(), ' ');
    for (std::size_t k = 1; k < row.size(); ++k)
      text += std::string(row.size() == 2 ? 2 : widths[k] + 2 - row[k].size(), ' ') + row[k];
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}
} // namespace cswp::internal
