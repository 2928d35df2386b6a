#pragma once

#include <cswp/base/parameters.h>

#include <algorithm>

namespace cswp::internal
{
/// The yield stress against the accumulated plastic strain: piecewise linear, and never falling.
class Hardening
{
public:
  static void declare_parameters(Parameters &parameters);
  explicit Hardening(const Parameters &parameters);

  struct Flow
  {
    double increment = 0;  ///< The increment of the plastic strain.
    double compliance = 0; ///< The derivative of #increment with respect to the trial stress.
    double energy = 0; ///< The work against the yield stress's rise so far, which counts as stored.
  };

  /// The return of a @p trial stress, which falls by @p stiffness for each unit of plastic strain.
  /// Within rounding of the yield stress, the compliance is that of further flow.
  Flow flow(const double trial, const double plastic_strain, const double stiffness) const
  {
    auto interval = std::upper_bound(intervals.begin() + 1, intervals.end(), plastic_strain,
                                     [](const double strain, const Interval &next) {
                                       return strain < next.start;
                                     }) -
                    1;
    Flow result;
    if (trial >= (1 - 1e-9) * interval->stress_at(plastic_strain)) {
      while (interval + 1 != intervals.end() &&
             trial - stiffness * (interval[1].start - plastic_strain) > interval[1].stress)
        ++interval;
      result.compliance = 1 / (stiffness + interval->slope);
      result.increment =
        std::max(0., (trial - interval->stress_at(plastic_strain)) * result.compliance);
    }
    result.energy = energy_at(*interval, plastic_strain + result.increment);
    return result;
  }

  double initial_stress() const { return intervals[0].stress; }

private:
  struct Interval
  {
    double stress_at(const double strain) const { return stress + slope * (strain - start); }

    double start;
    double stress;
    double slope;
    double energy;
  };

  double energy_at(const Interval &interval, const double strain) const
  {
    const double length = strain - interval.start;
    return interval.energy +
           length * (interval.stress - initial_stress() + interval.slope * length / 2);
  }

  std::vector<Interval> intervals;
};
} // namespace cswp::internal
