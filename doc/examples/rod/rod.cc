#include "rod.h"

#include <deal.II/base/parallel.h>
#include <deal.II/lac/sparse_direct.h>

namespace rod
{
namespace
{
/// Calls @p work with each index, on deal.II's threads.
void for_each_point(const std::size_t n, const std::function<void(std::size_t)> &work)
{
  dealii::parallel::apply_to_subranges(
    std::size_t(0), n,
    [&](const std::size_t begin, const std::size_t end) {
      for (std::size_t k = begin; k < end; ++k)
        work(k);
    },
    4);
}

/// The material part B^T C B and the geometric part, per unit length.
double stiffness_entry(const cswp::Solution &state, const StrainDerivatives &d,
                       const unsigned int i, const unsigned int j)
{
  const cswp::Resultants resultants = state.resultants();
  const cswp::Matrix6 stiffness = state.stiffness();
  double entry = 0;
  for (unsigned int p = 0; p < 6; ++p) {
    entry += resultants[p] * d.second[p][i][j];
    for (unsigned int q = 0; q < 6; ++q)
      entry += d.first[p][i] * stiffness[p][q] * d.first[q][j];
  }
  return entry;
}
} // namespace

Rod::Rod(const cswp::Section &section, const double length, const unsigned int n_elements)
  : section(section), element_length(length / n_elements), nodes(n_elements + 1),
    points(n_elements, section.solve({})), settled(points)
{
  update(std::vector<cswp::BeamStrains>(n_elements), 0);
}

std::pair<std::vector<cswp::BeamStrains>, double> Rod::linearize(const Loads &loads) const
{
  std::vector<StrainDerivatives> derivatives(points.size());
  for_each_point(points.size(), [&](const std::size_t e) {
    derivatives[e] = differentiate_strains(nodes[e], nodes[e + 1], element_length);
  });

  // Six unknowns for each node but the clamped one.
  const unsigned int n = 6 * points.size();
  dealii::SparsityPattern pattern(n, n, 18);
  for (unsigned int row = 0; row < n; ++row)
    for (unsigned int column = std::max(row / 6 * 6, 6U) - 6;
         column < std::min(row / 6 * 6 + 12, n); ++column)
      pattern.add(row, column);
  pattern.compress();
  dealii::SparseMatrix<double> matrix(pattern);
  dealii::Vector<double> residual(n);
  const double length = element_length * static_cast<double>(points.size());
  double load = 0; // Forces count by their moments over the rod's length.
  for (unsigned int e = 0; e < points.size(); ++e) {
    // A pressure that the sections have yet to get enters to first order.
    cswp::Resultants resultants = points[e].resultants();
    for (unsigned int p = 0; p < 6 && loads.pressure != 0; ++p) {
      const double rate = points[e].by_pressure(0).resultants[p];
      resultants[p] += rate * (loads.pressure - pressure);
      load = std::max(load, std::abs(rate * loads.pressure) * (p < 3 ? length : 1));
    }
    for (unsigned int first = e == 0 ? 6 : 0, i = first; i < 12; ++i) {
      for (unsigned int p = 0; p < 6; ++p)
        residual[6 * e + i - 6] += element_length * resultants[p] * derivatives[e].first[p][i];
      for (unsigned int j = first; j < 12; ++j)
        matrix.add(6 * e + i - 6, 6 * e + j - 6,
                   element_length * stiffness_entry(points[e], derivatives[e], i, j));
    }
  }
  // Rotations do not commute: a node's moment m adds -[m]x / 2 to the energy's second derivative.
  for (unsigned int first = 3; first < n; first += 6)
    for (unsigned int i = 0; i < 3; ++i) {
      matrix.add(first + (i + 1) % 3, first + (i + 2) % 3, residual[first + i] / 2);
      matrix.add(first + (i + 2) % 3, first + (i + 1) % 3, -residual[first + i] / 2);
    }

  for (unsigned int i = 0; i < 3; ++i) {
    residual[n - 6 + i] -= loads.force[i];
    residual[n - 3 + i] -= loads.moment[i];
    load = std::hypot(load, length * loads.force[i], loads.moment[i]);
  }
  double error = 0;
  for (unsigned int k = 0; k < n; ++k)
    error = std::hypot(error, residual[k] * (k % 6 < 3 ? length : 1));

  dealii::SparseDirectUMFPACK().solve(matrix, residual);
  std::vector<cswp::BeamStrains> changes(points.size());
  for (unsigned int e = 0; e < points.size(); ++e)
    for (unsigned int i = e == 0 ? 6 : 0; i < 12; ++i)
      for (unsigned int p = 0; p < 6; ++p)
        changes[e][p] -= derivatives[e].first[p][i] * residual[6 * e + i - 6];
  return {changes, error == 0 ? 0 : error / load};
}

bool Rod::update(const std::vector<cswp::BeamStrains> &changes, const double new_pressure)
{
  // Updating the strains, and rebuilding the nodes from them, is the same step to first order.
  // Updating the nodes would stretch a slender rod far more than any load does.
  std::vector<cswp::BeamStrains> strains = changes;
  for (std::size_t e = 0; e < points.size(); ++e) {
    for (unsigned int p = 0; p < 6; ++p)
      strains[e][p] += points[e].strains()[p];
    cswp::BeamStrains total = strains[e];
    for (unsigned int i = 0; i < 3; ++i)
      total.kappa[i] += section.options().initial_curvature[i];
    if (!(element_length * std::hypot(total.kappa[0], total.kappa[1], total.kappa[2]) < 3))
      return false;
    nodes[e + 1] = advance(nodes[e], total, element_length);
  }
  pressure = new_pressure;
  for_each_point(points.size(), [&](const std::size_t e) {
    // An iterate must leave no plastic strain, so each is one step from the last equilibrium.
    points[e] = section.step(cswp::Load(strains[e]).set_pressure(0, pressure),
                             section.has_history() ? settled[e] : points[e]);
  });
  return std::all_of(points.begin(), points.end(),
                     [](const cswp::Solution &state) { return state.converged(); });
}

std::vector<double> Rod::solve(const Loads &loads, const double tolerance)
{
  const Rod before = *this;
  std::vector<double> residuals;
  while (residuals.size() < 12) {
    const auto [changes, residual] = linearize(loads);
    residuals.push_back(residual);
    if (residual <= tolerance && pressure == loads.pressure) {
      settled = points;
      return residuals;
    }
    if (!update(changes, loads.pressure))
      break;
  }
  *this = before;
  return {};
}
} // namespace rod
