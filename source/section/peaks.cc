#include "section/peaks.h"

namespace cswp::internal
{
namespace
{
/// Hermite's cubic over a step, at the share @p u.
DenseVector interpolate(const DenseVector &from, const DenseVector &from_slope,
                        const DenseVector &to, const DenseVector &to_slope, const double u)
{
  return from + u * u * (3 - 2 * u) * (to - from) +
         u * (1 - u) * ((1 - u) * from_slope - u * to_slope);
}
} // namespace

std::vector<Peak> find_peaks(const std::vector<PathPoint> &points, const Load &load,
                             const Frame &frame)
{
  std::vector<Peak> peaks;
  for (std::size_t k = 1; k < points.size(); ++k) {
    const PathPoint &a = points[k - 1];
    const PathPoint &b = points[k];
    const double step = b.length - a.length;
    const Resultants start = frame.user_resultants(a.conjugates);
    const Resultants first = frame.user_resultants(step * a.conjugate_rate);
    const Resultants last = frame.user_resultants(step * b.conjugate_rate);
    for (unsigned int i = 0; i < n_beam_strains; ++i) {
      const bool is_driven =
        !load.is_free(i) && std::abs(frame.user_strains(a.load_rate)[i]) >
                              1e-9 * max_norm(a.load_rate) * frame.units.load(i);
      if (!is_driven || !(first[i] * start[i] >= 0 && first[i] != 0 && first[i] * last[i] <= 0))
        continue;
      const double rise = frame.user_resultants(b.conjugates)[i] - start[i];
      double low = 0;
      double high = 1;
      while (high - low > 1e-9) {
        const double u = (low + high) / 2;
        const double slope =
          6 * u * (1 - u) * rise + (1 - u) * (1 - 3 * u) * first[i] + u * (3 * u - 2) * last[i];
        (slope * first[i] > 0 ? low : high) = u;
      }
      peaks.push_back(
        {static_cast<Resultant>(i),
         frame.user_strains(
           interpolate(a.loads, step * a.load_rate, b.loads, step * b.load_rate, low)),
         frame.user_resultants(interpolate(a.conjugates, step * a.conjugate_rate, b.conjugates,
                                           step * b.conjugate_rate, low))});
    }
  }
  return peaks;
}
} // namespace cswp::internal
