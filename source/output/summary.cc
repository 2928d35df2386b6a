#include "output/summary.h"

#include "base/algebra.h"
#include "base/loads.h"
#include "base/strings.h"

#include <cmath>

namespace cswp::internal
{
namespace
{
std::string shown(const double value, const double scale)
{
  return to_text(std::abs(value) < 1e-9 * scale ? 0 : value, 7);
}

/// Of a matrix over the last @p n of the six beam components.
template <std::size_t n, typename Names>
TextRows rows_of(const std::array<std::array<double, n>, n> &matrix, const Names &names)
{
  TextRows rows = {{""}};
  for (std::size_t i = 0; i < n; ++i) {
    rows[0].push_back(names[n_beam_strains - n + i].name);
    rows.push_back({names[n_beam_strains - n + i].conjugate});
    for (std::size_t j = 0; j < n; ++j)
      rows.back().push_back(shown(matrix[i][j], std::sqrt(std::abs(matrix[i][i] * matrix[j][j]))));
  }
  return rows;
}

/// The section's diameter of gyration, as a scale for its lengths.
double size_of(const Properties &properties)
{
  const auto &c = properties.classical;
  return 2 *
         std::sqrt(
           std::abs((c[1][1] + c[2][2]) * c[0][0] - c[0][1] * c[0][1] - c[0][2] * c[0][2])) /
         c[0][0];
}
} // namespace

TextRows matrix_rows(const Matrix6 &matrix, const bool is_mass)
{
  std::vector<LoadComponent> motions;
  for (const char *const name : {"v1", "v2", "v3", "omega1", "omega2", "omega3"})
    motions.push_back({name, name});
  return is_mass ? rows_of(matrix, motions) : rows_of(matrix, LoadList());
}

TextRows classical_rows(const Properties &properties)
{
  return rows_of(properties.classical, LoadList());
}

TextRows property_rows(const Properties &p, const std::vector<Chamber> &chambers)
{
  const auto point = [length = size_of(p)](const Point2 x) {
    return shown(x.x, length) + ", " + shown(x.y, length);
  };
  const auto angle = [](const double degrees) { return shown(degrees, 1e3) + " degrees"; };
  TextRows rows = {{"Area", to_text(p.area, 7)},
                   {"Reference point", point(p.reference_point)},
                   {"Centroid", point(p.centroid)},
                   {"Tension center", point(p.tension_center)},
                   {"Shear center", point(p.shear_center)},
                   {"Principal bending axes", angle(p.bending_axes_angle)},
                   {"Principal shear axes", angle(p.shear_axes_angle)}};
  if (p.mass_center)
    rows.insert(rows.end(), {{"Mass per length", to_text((*p.mass)[0][0], 7)},
                             {"Mass center", point(*p.mass_center)},
                             {"Principal inertia axes", angle(*p.inertia_axes_angle)}});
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
  const Actuation actuation = solution.actuation();
  const double energy = std::abs(solution.energy()) +
                        actuated_energy(solution.strains(), actuation, properties.tangent);
  for (unsigned int i = 0; i < 6; ++i) {
    const double strain_scale = std::sqrt(energy / properties.tangent[i][i]);
    rows[1 + i / 3].push_back(shown(solution.strains()[i], strain_scale));
    rows[3 + i / 3].push_back(
      shown(solution.resultants()[i], strain_scale * properties.tangent[i][i]));
  }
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
  std::size_t first_width = 0;
  std::size_t width = 0;
  for (const auto &row : rows)
    for (std::size_t k = 0; k < row.size(); ++k)
      (k == 0 ? first_width : width) = std::max(k == 0 ? first_width : width, row[k].size());
  std::string text;
  for (const auto &row : rows) {
    text += "  " + row[0] + std::string(first_width - row[0].size(), ' ');
    for (std::size_t k = 1; k < row.size(); ++k)
      text += std::string(row.size() == 2 ? 2 : width + 2 - row[k].size(), ' ') + row[k];
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

} // namespace cswp::internal
