#include "base/algebra.h"
#include "base/strings.h"
#include "output/helix.h"
#include "output/report/html.h"
#include "output/report/pictures.h"
#include "output/report/sampling.h"

#include <map>

namespace cswp::internal
{
namespace
{
constexpr std::size_t n_shades = 6;
constexpr unsigned int n_slices = 32;

/// The cells' sides that no other cell has, each as the indices of its points.
std::vector<std::vector<std::size_t>> outer_sides(const Lattice &lattice)
{
  const std::size_t n = lattice.n;
  std::map<std::pair<long long, long long>, std::vector<std::size_t>> by_middle;
  for (std::size_t first = 0; first < lattice.points.size(); first += (n + 1) * (n + 1))
    for (const auto &[start, step] :
         {std::pair<std::size_t, std::size_t>(0, 1), {0, n + 1}, {n, n + 1}, {n * (n + 1), 1}}) {
      std::vector<std::size_t> side;
      Point2 sum;
      for (std::size_t k = 0; k <= n; ++k)
        sum =
          sum + (lattice.points[side.emplace_back(first + start + k * step)] - lattice.points[0]);
      // A side that is not matched with its twin because of rounding is drawn, but hidden.
      const auto [place, is_new] =
        by_middle.emplace(std::pair(std::llround(1e6 * sum.x / lattice.radius),
                                    std::llround(1e6 * sum.y / lattice.radius)),
                          side);
      if (!is_new)
        by_middle.erase(place);
    }
  std::vector<std::vector<std::size_t>> sides;
  sides.reserve(by_middle.size());
  for (auto &[middle, side] : by_middle)
    sides.push_back(std::move(side));
  return sides;
}

/// To the right, up, and away from the eye, which is above and to the right of the near end.
Vector3 to_view(const Vector3 &x)
{
  constexpr double yaw = 0.75;
  constexpr double pitch = 0.4;
  const double toward = std::sin(yaw) * x[0] + std::cos(yaw) * x[2];
  return {std::cos(yaw) * x[0] - std::sin(yaw) * x[2],
          std::cos(pitch) * x[1] - std::sin(pitch) * toward,
          -std::sin(pitch) * x[1] - std::cos(pitch) * toward};
}

/// A facet's corners are in the order of a lattice. Its values are the shade plus the share.
void add_facet(const std::array<Vector3, 4> &corners, const std::array<double, 4> &shares,
               const std::size_t darker, std::vector<ColoredPoint> &samples)
{
  const auto from_to = [&](const std::size_t a, const std::size_t b) {
    return plus(corners[b], {-corners[a][0], -corners[a][1], -corners[a][2]});
  };
  const Vector3 normal = cross3(from_to(0, 3), from_to(1, 2));
  const double light =
    std::abs(inner(normal, {-0.3, 0.55, -0.78})) / (std::sqrt(inner(normal, normal)) + 1e-300);
  const auto shade = static_cast<double>(
    static_cast<std::size_t>((1 - std::clamp(light, 0.01, 1.)) * (n_shades - 1)) + darker);
  for (unsigned int k = 0; k < 4; ++k)
    samples.push_back(
      {{corners[k][0], corners[k][1]}, shade + 0.001 + 0.998 * shares[k], corners[k][2]});
}

std::string paint_facets(const std::vector<ColoredPoint> &samples, const ColorScale &scale)
{
  std::vector<std::string> colors;
  for (std::size_t shade = 0; shade < n_shades; ++shade)
    for (const std::string &color : scale.colors(1 - 0.05 * static_cast<double>(shade)))
      colors.push_back(color);
  const auto level = [&](const double value) {
    return std::min(colors.size() - 1,
                    static_cast<std::size_t>(std::max(value, 0.) * ColorScale::n_levels));
  };
  const Canvas canvas(samples, 1, {});
  return canvas.finish(canvas.fill(level, colors) + scale.bar(canvas.height),
                       ColorScale::bar_height);
}
} // namespace

std::string draw_beam(const Section &section, const Solution &solution)
{
  const Lattice lattice(section);
  const std::vector<PointFields> fields = lattice.fields(solution);
  const ColorScale scale = lattice.stress_scale(fields);

  // Three diameters long, but no more than a third of a coil, or half a turn of twist.
  const Vector3 kappa = plus(section.options().initial_curvature, solution.strains().kappa);
  const double length =
    to_number(to_text(std::min({6 * lattice.radius, 2.1 / std::hypot(kappa[0], kappa[1]),
                                pi / std::abs(kappa[2])}),
                      2))
      .value();
  const Helix helix(section, solution.strains());
  std::vector<ColoredPoint> samples;
  const auto add = [&](const std::array<std::size_t, 4> &points, const unsigned int near,
                       const unsigned int far, const std::size_t darker) {
    std::array<Vector3, 4> corners;
    std::array<double, 4> shares;
    for (unsigned int k = 0; k < 4; ++k) {
      const Point2 X = lattice.points[points[k]];
      corners[k] = to_view(helix.place(length * (0.3 - double(k < 2 ? near : far) / n_slices),
                                       plus({X.x, X.y, 0}, fields[points[k]].warping)));
      shares[k] = scale.share(fields[points[k]].stress.von_mises);
    }
    add_facet(corners, shares, darker, samples);
  };

  const std::size_t n = lattice.n;
  const std::vector<std::vector<std::size_t>> sides = outer_sides(lattice);
  const unsigned int stride = sides.size() * n > 8000 ? 4 : 1;
  const Point2 centroid = section.properties().centroid;
  for (const std::vector<std::size_t> &side : sides)
    for (std::size_t k = 0; k < n; ++k) {
      // A checker shows the twist of a round beam too.
      const Point2 ray = 0.5 * (lattice.points[side[k]] + lattice.points[side[k + 1]]) - centroid;
      const auto quadrant = static_cast<unsigned int>((std::atan2(ray.y, ray.x) + pi) / (pi / 2));
      for (unsigned int slice = 0; slice < n_slices; slice += stride)
        add({side[k], side[k + 1], side[k], side[k + 1]}, slice, slice + stride,
            (slice / 4 + quadrant) % 2);
    }
  for (std::size_t k = 0; k < lattice.points.size(); ++k)
    if (k % (n + 1) < n && k / (n + 1) % (n + 1) < n)
      for (const unsigned int end : {0U, n_slices})
        add({k, k + 1, k + n + 1, k + n + 2}, end, end, 0);

  return figure(paint_facets(samples, scale), "A length of " + to_text(length, 6) +
                                                " of the beam, colored by von Mises stress. The "
                                                "checkerboard pattern only shows the deformation");
}
} // namespace cswp::internal
