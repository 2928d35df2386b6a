#include "output/report/sampling.h"

#include "base/strings.h"
#include "output/report/html.h"

namespace cswp::internal
{
Lattice::Lattice(const Section &section)
  : section(section), n(static_cast<unsigned int>(std::clamp(
                        std::sqrt(8000. / static_cast<double>(section.n_cells())), 1., 12.))),
    sampler(section, n), points(gather([](const SampledCell &cell) { return cell.points(); }))
{
  const Point2 centroid = section.properties().centroid;
  for (const Point2 point : points)
    radius = std::max(radius, norm(point - centroid));
}

std::optional<Window> Lattice::detail(std::optional<Point2> center) const
{
  const std::size_t n_regions = section.regions().size();
  const double thickness = n_regions > 1 ? section.wall_thickness() : HUGE_VAL;
  if (thickness > radius / 40)
    return {};

  if (!center) {
    // In the middle of the wall, where the longest cell of the middle region is.
    const long long middle = section.regions()[n_regions / 2].number;
    const std::size_t per_cell = points.size() / section.n_cells();
    double longest = 0;
    for (std::size_t c = 0; c < section.n_cells(); ++c)
      if (const double length = norm(points[(c + 1) * per_cell - 1] - points[c * per_cell]);
          length > 1.001 * longest && sampler(c).region().number == middle) {
        longest = length;
        center =
          0.5 * (points[c * per_cell + (per_cell - 1) / 2] + points[c * per_cell + per_cell / 2]);
      }
    return Window{center.value(),
                  std::clamp(1.5 * static_cast<double>(n_regions), 12., 40.) * thickness};
  }
  return Window{*center, std::clamp(2.2 * static_cast<double>(n_regions), 12., 50.) * thickness};
}

double Lattice::stress_noise(const double displacement) const
{
  const Properties properties = section.properties();
  return 1e-8 * properties.axial_stiffness / properties.area * displacement / radius;
}

ColorScale Lattice::stress_scale(const std::vector<PointFields> &fields) const
{
  const std::vector<double> areas =
    gather([](const SampledCell &cell) { return cell.jacobians(); });
  std::vector<std::pair<double, double>> stresses;
  double displacement = 0;
  double area = 0;
  for (std::size_t k = 0; k < fields.size(); ++k)
    if (std::isfinite(fields[k].stress.von_mises)) {
      area += stresses.emplace_back(fields[k].stress.von_mises, std::abs(areas[k])).second;
      displacement = std::max(displacement, max_norm(fields[k].warping.data(), 3));
    }
  std::sort(stresses.rbegin(), stresses.rend());
  if (stresses.empty() || stresses[0].first <= stress_noise(displacement))
    return ColorScale::rising(0, 0);
  auto top = stresses.begin();
  for (double share = top->second / area; share < 0.003; share += top->second / area)
    ++top;
  return ColorScale::rising(stresses.back().first,
                            stresses[0].first > 2 * top->first ? top->first : stresses[0].first);
}

ColorScale ColorScale::rising(const double low, const double high)
{
  return {low < 0.02 * high ? 0 : low, high, {{{255, 243, 185}, {240, 130, 50}, {100, 10, 70}}}};
}

ColorScale ColorScale::around_zero(const double largest)
{
  return {-largest, largest, {{{33, 102, 172}, {236, 236, 236}, {178, 24, 43}}}};
}

double ColorScale::share(const double value) const
{
  // A field that is uniform but for rounding gets one color.
  return high - low > 1e-5 * std::abs(high) ? std::clamp((value - low) / (high - low), 0., 1.)
                                            : 0.5;
}

std::size_t ColorScale::level(const double value) const
{
  return std::min(n_levels - 1, static_cast<std::size_t>(share(value) * n_levels));
}

std::vector<std::string> ColorScale::colors(const double brightness) const
{
  std::vector<std::string> result;
  for (std::size_t level = 0; level < n_levels; ++level) {
    const double t = 2 * static_cast<double>(level) / (n_levels - 1);
    const unsigned int k = t < 1 ? 0 : 1;
    std::vector<std::string> parts;
    for (unsigned int c = 0; c < 3; ++c)
      parts.push_back(std::to_string(
        std::lround(brightness * (stops[k][c] + (t - k) * (stops[k + 1][c] - stops[k][c])))));
    result.push_back("rgb(" + join(parts, ",") + ")");
  }
  return result;
}

std::string ColorScale::bar(const int height) const
{
  const std::string y = "y='" + std::to_string(height + 48) + "'";
  if (share(low) > 0)
    return element("text", "x='220' text-anchor='middle' " + y, to_text(high, 4) + " throughout");
  std::string svg;
  const std::vector<std::string> all = colors();
  for (std::size_t level = 0; level < n_levels; ++level)
    svg += element("rect",
                   "x='" + std::to_string(10 + 28 * level) + "' y='" + std::to_string(height + 22) +
                     "' width='28.5' height='12' fill='" + all[level] + "'",
                   "");
  const int digits = high - low > 0.01 * std::abs(high) ? 4 : 7;
  return svg + element("text", "x='10' " + y, to_text(low, digits)) +
         element("text", "x='220' text-anchor='middle' " + y, to_text((low + high) / 2, digits)) +
         element("text", "x='430' text-anchor='end' " + y, to_text(high, digits));
}
} // namespace cswp::internal
