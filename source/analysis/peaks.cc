#include "analysis/peaks.h"

namespace cswp::internal
{
namespace
{
/// Hermite's cubic over a step, at the fraction @p u.
DenseVector interpolate(const DenseVector &from, const DenseVector &from_slope,
                        const DenseVector &to, const DenseVector &to_slope, const double u)
{
  return from + u * u * (3 - 2 * u) * (to - from) +
         u * (1 - u) * ((1 - u) * from_slope - u * to_slope);
}

/// Where Hermite's cubic with this rise and these slopes at its ends has its peak.
double find_share(const double rise, const double first, const double last)
{
  double low = 0;
  double high = 1;
  while (high - low > 1e-9) {
    const double u = (low + high) / 2;
    const double slope =
      6 * u * (1 - u) * rise + (1 - u) * (1 - 3 * u) * first + u * (3 * u - 2) * last;
    (slope * first > 0 ? low : high) = u;
  }
  return low;
}

/// The resultants at the reference point, and then the pressures; or their rates.
DenseVector efforts(const Frame &frame, const DenseVector &loads, const DenseVector &conjugates)
{
  DenseVector result = loads;
  const Resultants resultants = frame.user_resultants(conjugates);
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    result[i] = resultants[i];
  return result;
}

/// Whether the strain or the volume of load @p i is prescribed, and changes.
bool is_driven(const Frame &frame, const Load &load, const unsigned int i, const PathPoint &point)
{
  const double least = 1e-9 * max_norm(point.motion_rate);
  const bool is_conjugate = frame.load_list.prescribed(load, i).is_conjugate;
  return i < n_beam_strains ? !is_conjugate && std::abs(frame.user_strains(point.load_rate)[i]) >
                                                 least * frame.units.load(i)
                            : is_conjugate && std::abs(point.motion_rate[i]) > least;
}
} // namespace

std::vector<Peak> find_peaks(const std::vector<PathPoint> &points, const Load &load,
                             const Frame &frame, const bool has_history)
{
  std::vector<Peak> peaks;
  for (std::size_t k = 1; k < points.size(); ++k) {
    const PathPoint &a = points[k - 1];
    const PathPoint &b = points[k];
    if (has_history && !b.softens())
      continue;
    const double step = b.length - a.length;
    const DenseVector start = efforts(frame, a.loads, a.conjugates);
    const DenseVector first = step * efforts(frame, a.load_rate, a.conjugate_rate);
    const DenseVector last = step * efforts(frame, b.load_rate, b.conjugate_rate);
    for (unsigned int i = 0; i < start.size(); ++i) {
      if (!(first[i] * start[i] >= 0 && first[i] != 0 && first[i] * last[i] <= 0) ||
          !is_driven(frame, load, i, a))
        continue;
      const double u =
        find_share(efforts(frame, b.loads, b.conjugates)[i] - start[i], first[i], last[i]);
      Peak &peak = peaks.emplace_back(Peak{
        i - n_beam_strains,
        frame.user_state(interpolate(a.loads, step * a.load_rate, b.loads, step * b.load_rate, u),
                         interpolate(a.conjugates, step * a.conjugate_rate, b.conjugates,
                                     step * b.conjugate_rate, u))});
      if (i < n_beam_strains)
        peak.quantity = static_cast<Resultant>(i);
    }
  }
  return peaks;
}
} // namespace cswp::internal
