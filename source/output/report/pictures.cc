#include "output/report/pictures.h"

#include <cswp/field_sampler.h>

#include "output/report/canvas.h"

#include <map>

namespace cswp::internal
{
namespace
{
constexpr int n_levels = 21;

/// The parts into which a picture splits each side of a cell.
unsigned int n_parts(const Section &section)
{
  return static_cast<unsigned int>(
    std::clamp(std::sqrt(8000. / static_cast<double>(section.n_cells())), 1., 12.));
}

/// The largest distance of a point from the centroid.
double radius_of(const Section &section, const std::vector<Point2> &points)
{
  const Point2 centroid = section.properties().centroid;
  double radius = 0;
  for (const Point2 point : points)
    radius = std::max(radius, norm(point - centroid));
  return radius;
}

/// Blends evenly through three colors.
std::vector<std::string> ramp(const Matrix3 &stops)
{
  std::vector<std::string> colors;
  for (int level = 0; level < n_levels; ++level) {
    const double t = 2. * level / (n_levels - 1);
    const unsigned int k = t < 1 ? 0 : 1;
    std::vector<std::string> parts;
    for (unsigned int c = 0; c < 3; ++c)
      parts.push_back(
        std::to_string(std::lround(stops[k][c] + (t - k) * (stops[k + 1][c] - stops[k][c]))));
    colors.push_back("rgb(" + join(parts, ",") + ")");
  }
  return colors;
}

std::vector<std::string> signed_ramp()
{
  return ramp({{{33, 102, 172}, {242, 242, 242}, {178, 24, 43}}});
}

std::vector<std::string> rising_ramp()
{
  return ramp({{{255, 247, 200}, {240, 130, 50}, {100, 10, 70}}});
}

std::string draw_field(const std::vector<ColoredPoint> &samples, const unsigned int n,
                       const double low, const double high, const std::optional<Point2> &overlap,
                       const std::vector<std::string> &colors)
{
  const Canvas canvas(samples, n, {});
  // A field that is uniform but for rounding gets one color.
  const bool is_uniform = !(high - low > 1e-7 * std::abs(high));
  std::string svg = canvas.fill(
                      [&](const double value) {
                        return is_uniform
                                 ? n_levels / 2
                                 : static_cast<std::size_t>(std::clamp(
                                     (value - low) / (high - low) * n_levels, 0., n_levels - 1.));
                      },
                      colors) +
                    canvas.mesh_lines() + (overlap ? canvas.ring(*overlap, "Overlap") : "");
  for (int level = 0; level < n_levels; ++level)
    svg += element("rect",
                   "x='" + std::to_string(10 + 20 * level) + "' y='" +
                     std::to_string(canvas.height + 22) + "' width='20.5' height='12' fill='" +
                     colors[level] + "'",
                   "");
  const std::string y = "y='" + std::to_string(canvas.height + 48) + "'";
  svg += element("text", "x='10' " + y, to_text(low, 4)) +
         element("text", "x='220' text-anchor='middle' " + y, to_text((low + high) / 2, 4)) +
         element("text", "x='430' text-anchor='end' " + y, to_text(high, 4));
  return canvas.finish(svg, 34);
}
} // namespace

std::string draw_section(const Section &section, const std::vector<Point2> &failures)
{
  const std::vector<std::string> colors = {"#9ecae1", "#fdd0a2", "#a1d99b", "#d4b9da", "#fff2ae",
                                           "#f4a6a6", "#ccc",    "#99d8c9", "#d9c2a3", "#bcbddc"};
  std::map<long long, std::size_t> color_of;
  std::string legend;
  for (const Region &region : section.regions()) {
    const std::size_t index = color_of.size();
    color_of[region.number] = index % colors.size();
    if (index < 30)
      legend += legend_entry(colors[index % colors.size()], region.description);
  }

  const unsigned int n = n_parts(section);
  const FieldSampler sampler(section, n);
  std::vector<ColoredPoint> samples;
  std::vector<Point2> all_points;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    const auto color = static_cast<double>(color_of[cell.region().number]);
    for (const Point2 point : cell.points())
      samples.push_back({all_points.emplace_back(point), color});
  }

  const Properties p = section.properties();
  std::vector<std::tuple<Point2, std::string, std::string>> marks = {
    {p.centroid, "m-9 0h18m-9-9v18", "+ centroid"},
    {p.shear_center, "m-6-6l12 12m0-12l-12 12", "&times; shear center"},
    {p.tension_center, "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "&#9675; tension center"}};
  if (p.mass_center)
    marks.emplace_back(*p.mass_center, "m-7-7h14v14h-14z", "&#9633; mass center");
  if (norm(p.reference_point - p.centroid) < 3 * radius_of(section, all_points))
    marks.emplace_back(p.reference_point, "m0-11l11 11l-11 11l-11-11z", "&#9671; reference point");
  std::vector<Point2> points(marks.size());
  std::transform(marks.begin(), marks.end(), points.begin(),
                 [](const auto &mark) { return std::get<0>(mark); });

  const Canvas canvas(samples, n, points);
  std::string svg = canvas.fill([](const double value) { return std::lround(value); }, colors) +
                    canvas.mesh_lines();
  const std::vector<Chamber> chambers = section.chambers();
  for (std::size_t c = 0; c < chambers.size(); ++c)
    svg += canvas.chamber(chambers[c], std::to_string(c + 1));
  if (!chambers.empty())
    legend += legend_entry("#e4edf5", "chambers, with their numbers");
  legend += "<br>";
  for (const auto &[point, outline, label] : marks) {
    svg += element("path",
                   "fill='none' stroke='#111' stroke-width='1.2' d='M" + canvas.coordinates(point) +
                     outline + "'",
                   "");
    legend += element("span", "class='key'", label);
  }
  for (const Point2 place : failures)
    svg += canvas.ring(place, "A local failure");
  if (!failures.empty())
    legend += element("span", "class='key' style='color:#d00'", "&#9675; local failure");
  const bool is_fine = section.n_cells() > most_drawn_cells;
  return figure(canvas.finish(svg, 0), legend + "<br>X1 to the right, X2 up. " +
                                         std::to_string(section.n_cells()) +
                                         (is_fine ? " cells, too many to draw." : " cells."));
}

std::string draw_deformed(const Section &section, const Solution &solution)
{
  const unsigned int n = n_parts(section);
  const FieldSampler sampler(section, n);
  std::vector<ColoredPoint> warping;
  std::vector<ColoredPoint> stress;
  std::vector<Point2> points;
  double largest = 0;
  double low = HUGE_VAL;
  double high = 0;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    for (const Point2 point : cell.points())
      points.push_back(point);
    for (const PointFields &fields : cell.evaluate(solution)) {
      const Point2 x = points[warping.size()] + Point2{fields.warping[0], fields.warping[1]};
      warping.push_back({x, fields.warping[2]});
      stress.push_back({x, fields.stress.von_mises});
      largest = std::fmax(largest, std::abs(fields.warping[2]));
      low = std::fmin(low, fields.stress.von_mises);
      high = std::fmax(high, fields.stress.von_mises);
    }
  }
  largest = std::max(largest, 1e-12 * radius_of(section, points));
  std::optional<Point2> overlap = solution.overlap_at();
  if (overlap) {
    // The place lies on a chord of the boundary, and so perhaps just outside.
    const auto nearest =
      std::min_element(points.begin(), points.end(), [&](const Point2 a, const Point2 b) {
        return norm(a - *overlap) < norm(b - *overlap);
      });
    overlap = warping[nearest - points.begin()].point;
  }
  return figure(draw_field(warping, n, -largest, largest, overlap, signed_ramp()),
                "Out-of-plane warping u3") +
         figure(draw_field(stress, n, low, high, overlap, rising_ramp()), "Von Mises stress");
}

std::string draw_plastic(const Section &section, const Solution &solution,
                         const std::string &stress_caption)
{
  const unsigned int n = n_parts(section);
  const FieldSampler sampler(section, n);
  std::vector<ColoredPoint> strain;
  std::vector<ColoredPoint> stress;
  double largest_strain = 0;
  double largest_stress = 1e-9 * solution.max_von_mises();
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    const std::vector<Point2> points = cell.points();
    const std::vector<PointFields> fields = cell.evaluate(solution);
    for (std::size_t q = 0; q < points.size(); ++q) {
      strain.push_back({points[q], fields[q].plastic_strain});
      stress.push_back({points[q], fields[q].stress.cauchy[2]});
      largest_strain = std::fmax(largest_strain, strain.back().value);
      largest_stress = std::fmax(largest_stress, std::abs(stress.back().value));
    }
  }
  return figure(draw_field(strain, n, 0, largest_strain, {}, rising_ramp()),
                "Accumulated plastic strain") +
         figure(draw_field(stress, n, -largest_stress, largest_stress, {}, signed_ramp()),
                stress_caption);
}

std::string draw_mode(const Section &section, const CriticalWave &wave, const std::string &name)
{
  const unsigned int n = n_parts(section);
  const FieldSampler sampler(section, n);
  std::vector<Point2> points;
  std::vector<Vector3> motions;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    const std::vector<WaveFields> fields = cell.buckling_mode(wave);
    const std::vector<Point2> own = cell.points();
    for (std::size_t q = 0; q < own.size(); ++q) {
      points.push_back(own[q] + Point2{fields[q].warping[0], fields[q].warping[1]});
      motions.push_back(fields[q].cosine);
    }
  }
  const double amplitude = 0.15 * radius_of(section, points);
  std::vector<ColoredPoint> before;
  std::vector<ColoredPoint> after;
  for (std::size_t k = 0; k < points.size(); ++k) {
    before.push_back({points[k], 0});
    after.push_back({points[k] + amplitude * Point2{motions[k][0], motions[k][1]}, 0});
  }
  std::vector<Point2> frame = points;
  for (const ColoredPoint &sample : after)
    frame.push_back(sample.point);
  const auto level = [](double) { return 0; };
  const Canvas canvas(after, n, frame);
  return figure(canvas.finish(Canvas(before, n, frame).fill(level, {"#ccc"}) +
                                canvas.fill(level, {"#d6604d"}) + canvas.mesh_lines(),
                              0),
                escape(name) + ": half-wavelength " + to_text(wave.half_wavelength, 4) +
                  ", load factor " + to_text(*wave.load_factor, 4) +
                  ". Gray is before it buckles.");
}
} // namespace cswp::internal
