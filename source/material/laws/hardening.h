#pragma once

#include <cswp/base/parameters.h>

#include <algorithm>

namespace cswp::internal
{
/// The yield stress over the accumulated plastic strain: piecewise linear, and never falling.
class Hardening
{
public:
  static void declare_parameters(Parameters &parameters);
  explicit Hardening(const Parameters &parameters);

  struct Flow
  {
    double increment = 0;  ///< Of the plastic strain.
    double compliance = 0; ///< Its derivative in the trial stress.
    double energy = 0; ///< The work against the yield stress's rise so far, which counts as stored.
  };

  /// The return of a @p trial stress, which falls by @p stiffness for each unit of plastic strain.
  /// Within rounding of the yield stress, the compliance is that of further flow.
  Flow flow(const double trial, const double plastic_strain, const double stiffness) const
  {
    auto piece =
      std::upper_bound(pieces.begin() + 1, pieces.end(), plastic_strain,
                       [](const double strain, const Piece &next) { return strain < next.start; }) -
      1;
    Flow result;
    if (trial >= (1 - 1e-9) * piece->stress_at(plastic_strain)) {
      while (piece + 1 != pieces.end() &&
             trial - stiffness * (piece[1].start - plastic_strain) > piece[1].stress)
        ++piece;
      result.compliance = 1 / (stiffness + piece->slope);
      result.increment =
        std::max(0., (trial - piece->stress_at(plastic_strain)) * result.compliance);
    }
    result.energy = energy_at(*piece, plastic_strain + result.increment);
    return result;
  }

  double initial_stress() const { return pieces[0].stress; }

private:
  struct Piece
  {
    double stress_at(const double strain) const { return stress + slope * (strain - start); }

    double start;
    double stress;
    double slope;
    double energy;
  };

  double energy_at(const Piece &piece, const double strain) const
  {
    const double length = strain - piece.start;
    return piece.energy + length * (piece.stress - initial_stress() + piece.slope * length / 2);
  }

  std::vector<Piece> pieces;
};
} // namespace cswp::internal
