#pragma once

#include <cswp/material/material.h>

namespace cswp
{
/// A material law whose stress depends on the strain history, such as a plastic or a viscous law.
/// The law computes one implicit step. The solver chooses the steps and stores the History of each
/// point.
class HistoryMaterial : public Material
{
public:
  /// The internal state of a material point. All values are zero in the unloaded state.
  struct History
  {
    /// The law's internal variables. To cancel the error of a step, the solver may change each
    /// variable slightly, within the range that the variable covers in that step.
    std::vector<double> variables;
    double dissipation = 0; ///< The work dissipated so far, per unit reference volume.
    /// The accumulated plastic strain. A point has yielded once this value is positive.
    double plastic_strain = 0;
  };

  /// The end strain and the duration of a step.
  struct Step
  {
    /// The Green-Lagrange strain at the end of the step, in the same axes as for evaluate().
    Voigt<double> strain{};
    double duration = 0; ///< The duration of the step. Zero if the loading has no time.
  };

  /// Creates a law with @p n_variables entries in History::variables.
  explicit HistoryMaterial(const unsigned int n_variables) : n_variables(n_variables) {}

  /// Advances @p history from the start of the step to its end, and returns the response at the
  /// end. The energy is the stored energy. The tangent is the derivative of the returned stress
  /// with respect to Step::strain, and must be symmetric.
  ///
  /// A step of zero duration to the point's current strain must leave the stress unchanged. The
  /// tangent of such a step is the tangent that cswp reports, so on the yield surface return the
  /// tangent for continued loading.
  virtual Response advance(const Step &step, History &history) const = 0;

  /// Whether the response depends on the duration of a step. If so, the program warns about a
  /// loading that has no time.
  virtual bool depends_on_time() const { return true; }

  /// The response to a first step, of zero duration, from the unloaded state to @p strain.
  Response evaluate(const Voigt<double> &strain) const final
  {
    History history = {std::vector<double>(n_variables)};
    return advance({strain}, history);
  }

  const unsigned int n_variables; ///< The size of History::variables.
};
} // namespace cswp
