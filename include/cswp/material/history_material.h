#pragma once

#include <cswp/material/material.h>

namespace cswp
{
/// A law whose stress depends on the way that the strain has taken, such as a plastic or a viscous
/// one. It takes one implicit step, and the solver chooses the steps and keeps each point's
/// History.
class HistoryMaterial : public Material
{
public:
  /// What a point remembers. All is zero at first.
  struct History
  {
    /// The law's own. To cancel a step's error, the solver may move each a little, within the range
    /// that it covers in that step.
    std::vector<double> variables;
    double dissipation = 0;    ///< The work lost so far, per unit reference volume.
    double plastic_strain = 0; ///< The accumulated one. A point yields once it is positive.
  };

  /// Where a step leads.
  struct Step
  {
    Voigt<double> strain{}; ///< At its end, as for evaluate().
    double duration = 0;    ///< Zero if the loading has no time.
  };

  /// With so many History::variables.
  explicit HistoryMaterial(const unsigned int n_variables) : n_variables(n_variables) {}

  /// Takes @p history from the step's start to its end, and gives the response there. The energy is
  /// the stored part. The tangent is the derivative of this function's stress in Step::strain, and
  /// must be symmetric.
  ///
  /// A step of no duration to the strain that a point has already must leave its stress as it is.
  /// Its tangent is the one that is reported, so at the yield surface give that of continued
  /// loading.
  virtual Response advance(const Step &step, History &history) const = 0;

  /// Whether the duration matters. If so, the program warns of a loading that has no time.
  virtual bool depends_on_time() const { return true; }

  /// The first step, with no duration.
  Response evaluate(const Voigt<double> &strain) const final
  {
    History history = {std::vector<double>(n_variables)};
    return advance({strain}, history);
  }

  const unsigned int n_variables; ///< The size of History::variables.
};
} // namespace cswp
