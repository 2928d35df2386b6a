#include "base/small_matrices.h"
#include "material/history.h"

#include <limits>
#include <random>

namespace cswp
{
namespace
{
Voigt<double> shifted(Voigt<double> strain, const unsigned int j, const double by)
{
  strain[j] += by;
  return strain;
}

class Checker
{
public:
  explicit Checker(const Material &material)
  {
    const Material::Response rest = material.evaluate({});
    for (const auto &row : rest.tangent)
      modulus = std::max(modulus, internal::max_norm(row));
    check.is_stable = internal::is_positive_definite(rest.tangent);
    note(check.stress_at_rest, rest.energy);
    for (const double stress : rest.stress)
      note(check.stress_at_rest, stress);
  }

  void check_elastic(const Material &material, const double amplitude)
  {
    constexpr double step = 1e-6;
    for (unsigned int trial = 0; trial < 20; ++trial) {
      const Voigt<double> strain = random_strain(amplitude);
      const Material::Response at = material.evaluate(strain);
      for (unsigned int j = 0; j < 6; ++j) {
        const Material::Response above = material.evaluate(shifted(strain, j, step));
        const Material::Response below = material.evaluate(shifted(strain, j, -step));
        note(check.stress_error, (above.energy - below.energy) / (2 * step) - at.stress[j]);
        note_column(at, j, above, below, step);
      }
    }
  }

  /// The steps cover three decades of strain, and twelve of time.
  void check_history(const HistoryMaterial &law, const double amplitude)
  {
    constexpr double small = 1e-7; // A metal's stress turns within a strain of 1e-3.
    HistoryMaterial::History history = {std::vector<double>(law.n_variables)};
    HistoryMaterial::Step step;
    for (unsigned int trial = 0; trial < 56; ++trial) {
      const double share = std::pow(10., static_cast<double>(trial % 4) - 3);
      const Voigt<double> goal = random_strain(amplitude);
      for (unsigned int v = 0; v < 6; ++v)
        step.strain[v] += share * (goal[v] - step.strain[v]);
      step.duration = trial / 4 == 0 ? 0 : std::pow(10., std::floor(trial / 4.) - 7);

      const HistoryMaterial::History before = history;
      const Material::Response at = law.advance(step, history);
      check.asymmetry = std::max(check.asymmetry, internal::asymmetry(at.tangent));
      note(check.dissipation_drop, std::min(history.dissipation - before.dissipation, 0.));
      for (unsigned int j = 0; j < 6; ++j) {
        const auto again = [&](HistoryMaterial::History start, const double by) {
          return law.advance({shifted(step.strain, j, by), step.duration}, start);
        };
        note_column(at, j, again(before, small), again(before, -small), small);

        // The work of a further small step is stored or dissipated.
        HistoryMaterial::History after = history;
        const Material::Response next = law.advance({shifted(step.strain, j, small)}, after);
        note(check.stress_error,
             ((next.energy - at.energy) + (after.dissipation - history.dissipation)) / small -
               (at.stress[j] + next.stress[j]) / 2);
      }
    }
  }

  MaterialCheck check;

private:
  Voigt<double> random_strain(const double amplitude)
  {
    Voigt<double> strain;
    for (double &component : strain)
      component = amplitude * (static_cast<double>(random()) * 0x1p-63 - 1);
    return strain;
  }

  void note(double &largest, const double error) const
  {
    const double relative = std::abs(error) / modulus;
    largest = std::isfinite(relative) ? std::max(largest, relative)
                                      : std::numeric_limits<double>::infinity();
  }

  void note_column(const Material::Response &at, const unsigned int j,
                   const Material::Response &above, const Material::Response &below,
                   const double step)
  {
    for (unsigned int i = 0; i < 6; ++i)
      note(check.tangent_error,
           (above.stress[i] - below.stress[i]) / (2 * step) - at.tangent[i][j]);
  }

  double modulus = 0;
  std::mt19937_64 random{1};
};
} // namespace

MaterialCheck check_material(const Material &material, const double amplitude)
{
  Checker checker(material);
  if (const HistoryMaterial *const law = internal::with_history(material))
    checker.check_history(*law, amplitude);
  else
    checker.check_elastic(material, amplitude);
  return checker.check;
}
} // namespace cswp
