#include "solver/nonlinear/path_watch.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// A turn is sharp if the speed grows by this factor, within this fraction of the path.
constexpr double growth = 2.5;
constexpr double window = 0.1;

double speed_of(const PathPoint &point)
{
  return std::max(point.warping_rate, max_norm(point.motion_rate));
}

/// Whether the path changes direction. It does not where a material merely softens under a force,
/// which speeds up all unknowns alike.
bool changes_direction(const PathPoint &from, const PathPoint &to, const bool has_yielded)
{
  const auto warping_share = [](const PathPoint &point) {
    return speed_of(point) / max_norm(point.motion_rate);
  };
  return warping_share(to) > growth * warping_share(from) ||
         (!has_yielded && from.motion_rate.normalized().dot(to.motion_rate.normalized()) < 0.7);
}
} // namespace

PathPoint::PathPoint(const State &state, const Unknowns &rate, const double scale,
                     const double length)
  : length(length), loads(state.unknowns.loads()), conjugates(state.conjugates),
    load_rate(rate.loads() / scale), conjugate_rate(state.stiffness * load_rate),
    motion_rate(load_rate), warping_rate(max_norm(rate.displacements()) / scale)
{
  const Eigen::Index n_chambers = state.unknowns.layout.n_chambers;
  motion_rate.segment(n_beam_strains, n_chambers) =
    -conjugate_rate.segment(n_beam_strains, n_chambers);
  work_rate = motion_rate.head(n_beam_strains).dot(conjugate_rate.head(n_beam_strains)) +
              motion_rate.segment(n_beam_strains, n_chambers)
                .dot(load_rate.segment(n_beam_strains, n_chambers));
}

std::vector<PathPoint> ends_of_step(const State &from, const State &to, const Control &control)
{
  const DenseVector direction =
    control.values(to.unknowns.loads() - from.unknowns.loads(), to.conjugates - from.conjugates);
  return {{from, rate_along(direction, from, control), 1, 0},
          {to, rate_along(direction, to, control), 1, 1}};
}

std::optional<PathPoint> PathWatch::add(const PathPoint &point, const bool is_stable,
                                        const bool has_yielded)
{
  // A solve starts where the one before has ended, but perhaps in another direction.
  const bool is_kink = !recent.empty() && point.length == length() &&
                       !point.motion_rate.isApprox(recent.back().motion_rate, 1e-3);
  if (is_kink || !is_stable) {
    recent.clear();
    fastest.reset();
  }
  // The first point is replaced by a point at the window's start, so that long steps hide nothing.
  const double start = (1 - window) * point.length;
  while (recent.size() > 1 && recent[1].length <= start)
    recent.erase(recent.begin());
  if (!recent.empty() && recent[0].length < start) {
    PathPoint &first = recent[0];
    const PathPoint &second = recent.size() > 1 ? recent[1] : point;
    const double share = (start - first.length) / (second.length - first.length);
    first.warping_rate += share * (second.warping_rate - first.warping_rate);
    first.motion_rate += share * (second.motion_rate - first.motion_rate);
    first.length = start;
  }
  if (fastest ? speed_of(point) > speed_of(*fastest)
              : std::any_of(recent.begin(), recent.end(), [&](const PathPoint &other) {
                  return speed_of(point) > growth * speed_of(other) &&
                         changes_direction(other, point, has_yielded);
                }))
    fastest = point;

  // A few points across the window are enough, however short the steps are.
  if (recent.size() > 1 && length() - recent[recent.size() - 2].length < window / 16 * point.length)
    recent.pop_back();
  recent.push_back(point);

  if (fastest && has_yielded)
    return std::exchange(fastest, {});
  // Toward a fold the speed never falls again.
  if (!fastest || speed_of(point) > 0.9 * speed_of(*fastest) ||
      point.length < 1.001 * fastest->length)
    return {};
  recent = {point};
  return std::exchange(fastest, {});
}
} // namespace cswp::internal
