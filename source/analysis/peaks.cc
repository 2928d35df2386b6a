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

/// The resultants at the reference point, and then the pressures, in inner units; or their rates.
DenseVector efforts(const Frame &frame, const DenseVector &loads, const DenseVector &conjugates)
{
  DenseVector result = loads;
  const Resultants resultants = frame.user_resultants(conjugates);
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    result[i] = resultants[i] / frame.units.conjugate(i);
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

/// The values and the rates of all efforts, with a row for each point of a path.
struct EffortTable
{
  EffortTable(const Frame &frame, const std::vector<PathPoint> &points)
    : values(points.size(), points[0].loads.size()), rates(values.rows(), values.cols())
  {
    for (Eigen::Index k = 0; k < values.rows(); ++k) {
      values.row(k) = efforts(frame, points[k].loads, points[k].conjugates);
      rates.row(k) = efforts(frame, points[k].load_rate, points[k].conjugate_rate);
    }
  }

  /// Whether effort @p i times @p sign has a maximum at or beside point @p k. Only the ends of a
  /// path are exact, and the rates of other points may have the wrong sign, so their values decide.
  bool is_highest(const Eigen::Index k, const Eigen::Index i, const double sign) const
  {
    const Eigen::Index last = values.rows() - 1;
    return (k == 0 ? sign * rates(k, i) > 0 : sign * (values(k, i) - values(k - 1, i)) >= 0) &&
           (k == last ? sign * rates(k, i) <= 0 : sign * (values(k, i) - values(k + 1, i)) > 0);
  }

  DenseMatrix values;
  DenseMatrix rates;
};

/// The peak of effort @p i times @p sign beside point @p k, unless it is negligible.
std::optional<CriticalPoint> locate_peak(const Frame &frame, const std::vector<PathPoint> &points,
                                         const EffortTable &table, const Eigen::Index k,
                                         const Eigen::Index i, const double sign,
                                         const bool has_history)
{
  const bool is_ahead = sign * table.rates(k, i) > 0;
  const Eigen::Index from = is_ahead ? k : k - 1;
  const PathPoint &a = points[from];
  const PathPoint &b = points[from + 1];
  if (has_history && !b.softens())
    return {};
  const double step = b.length - a.length;
  const double first = step * table.rates(from, i);
  const double last = step * table.rates(from + 1, i);
  const double u = sign * first > 0 && sign * last <= 0
                     ? find_share(table.values(from + 1, i) - table.values(from, i), first, last)
                   : is_ahead ? 0
                              : 1;
  const DenseVector loads =
    interpolate(a.loads, step * a.load_rate, b.loads, step * b.load_rate, u);
  const DenseVector conjugates =
    interpolate(a.conjugates, step * a.conjugate_rate, b.conjugates, step * b.conjugate_rate, u);
  // An effort that is zero to first order still wavers, by rounding and by terms of second order.
  const Eigen::Index n_efforts = n_beam_strains + frame.load_list.n_chambers();
  if (!(sign * efforts(frame, loads, conjugates)[i] >
        1e-4 * max_norm(table.values.row(from + 1).head(n_efforts))))
    return {};
  return frame.user_state(loads, conjugates);
}
} // namespace

std::vector<Peak> find_peaks(const std::vector<PathPoint> &points, const Load &load,
                             const Frame &frame, const bool has_history)
{
  if (points.size() < 2)
    return {};
  const EffortTable table(frame, points);
  std::vector<Peak> peaks;
  for (Eigen::Index k = 0; k < table.values.rows(); ++k)
    for (unsigned int i = 0; i < n_beam_strains + frame.load_list.n_chambers(); ++i)
      for (const double sign : {1, -1})
        if (table.is_highest(k, i, sign) && is_driven(frame, load, i, points[k]))
          if (const std::optional<CriticalPoint> place =
                locate_peak(frame, points, table, k, i, sign, has_history)) {
            Peak &peak = peaks.emplace_back(Peak{i - n_beam_strains, *place});
            if (i < n_beam_strains)
              peak.quantity = static_cast<Resultant>(i);
          }
  return peaks;
}
} // namespace cswp::internal
