#include "app/studies/mesh_changes.h"

#include "base/algebra.h"
#include "output/summary.h"

namespace cswp::internal
{
namespace
{
/// Each entry is compared with the diagonals of its row and column, or with the diagonals @p
/// at_rest if they are larger.
template <typename Matrix>
double change_between(const Matrix &a, const Matrix &b, const Matrix &at_rest)
{
  const auto scale = [&](const std::size_t i) {
    return std::sqrt(std::max(std::abs(b[i][i]), at_rest[i][i]));
  };
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
    for (std::size_t j = 0; j < a.size(); ++j)
      largest = larger(largest, std::abs(a[i][j] - b[i][j]) / (scale(i) * scale(j)));
  return largest;
}
} // namespace

MeshChanges changes_of(const StatePair &pair, const Matrix6 &at_rest)
{
  const auto &[a, b] = pair;
  if (a.status != Status::converged || b.status != Status::converged)
    return {};
  const double energy =
    std::abs(b.energy) + 1e-8 * actuated_energy(b.strains, b.actuation, at_rest) + 1e-300;
  MeshChanges changes = {std::abs(a.energy - b.energy) / energy, 0, 0,
                         change_between(a.stiffness, b.stiffness, at_rest)};
  for (unsigned int i = 0; i < at_rest.size(); ++i) {
    const double strain = std::sqrt(2 * energy) / std::sqrt(at_rest[i][i]);
    changes.strains = larger(changes.strains, std::abs(a.strains[i] - b.strains[i]) / strain);
    changes.resultants = larger(changes.resultants, std::abs(a.resultants[i] - b.resultants[i]) /
                                                      (strain * at_rest[i][i]));
  }
  // Volumes count among the strains and pressures among the forces, each relative to the largest.
  const auto change_in = [](const std::vector<double> &from, const std::vector<double> &to,
                            const double at_zero) {
    double change = 0;
    double size = 1e-300;
    for (std::size_t c = 0; c < to.size(); ++c) {
      change = larger(change, std::abs(from[c] - to[c]));
      size = std::max(size, std::abs(to[c] - at_zero) + 1e-10 * at_zero);
    }
    return change / size;
  };
  if (max_norm(b.actuation.pressures.data(), b.actuation.pressures.size()) > 0) {
    changes.strains =
      larger(changes.strains, change_in(a.actuation.volume_ratios, b.actuation.volume_ratios, 1));
    changes.resultants =
      larger(changes.resultants, change_in(a.actuation.pressures, b.actuation.pressures, 0));
  }
  return changes;
}

double change_at_rest(const Properties &coarse, const Properties &fine)
{
  return std::max({change_between(coarse.tangent, fine.tangent, fine.tangent),
                   change_between(coarse.timoshenko, fine.timoshenko, fine.timoshenko),
                   change_between(coarse.classical, fine.classical, fine.classical)});
}
} // namespace cswp::internal
