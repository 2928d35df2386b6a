#include "output/report/pictures.h"

#include <cswp/field_sampler.h>

#include "base/algebra.h"
#include "base/strings.h"
#include "output/report/html.h"

#include <map>

namespace cswp::internal
{
namespace
{
constexpr int n_pixels = 440;
constexpr int margin = 10;
constexpr int n_levels = 21;
constexpr std::size_t most_drawn_cells = 3000;

/// A value at a point of the picture's subject.
struct ColoredPoint
{
  Point2 point;
  double value;
};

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

/// A point well inside a polygon: the middle of its widest part along one line. That lies above
/// the middle, where the marks of the centers often stand.
Point2 inner_point(const std::vector<Point2> &outline)
{
  const auto [low, high] = std::minmax_element(
    outline.begin(), outline.end(), [](const Point2 a, const Point2 b) { return a.y < b.y; });
  const double y = 0.3 * low->y + 0.7 * high->y;
  std::vector<double> crossings;
  for (std::size_t k = 0; k < outline.size(); ++k)
    if (const Point2 a = outline[k], b = outline[(k + 1) % outline.size()]; (a.y > y) != (b.y > y))
      crossings.push_back(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
  std::sort(crossings.begin(), crossings.end());
  std::pair<double, double> widest = {0, low->x};
  for (std::size_t k = 0; k + 1 < crossings.size(); k += 2)
    widest =
      std::max(widest, {crossings[k + 1] - crossings[k], (crossings[k] + crossings[k + 1]) / 2});
  return {widest.second, y};
}

/// Paints lattices of samples into pixels, which are then written as runs of one color.
class Canvas
{
public:
  /// Frames the samples and the @p extra points.
  Canvas(const std::vector<ColoredPoint> &samples, const unsigned int n,
         const std::vector<Point2> &extra)
    : samples(samples), n(n), low(samples[0].point)
  {
    Point2 high = low;
    const auto include = [&](const Point2 p) {
      low = {std::min(low.x, p.x), std::min(low.y, p.y)};
      high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    };
    std::for_each(extra.begin(), extra.end(), include);
    for (const ColoredPoint &sample : samples)
      include(sample.point);
    scale = (n_pixels - 2 * margin) / std::max(high.x - low.x, high.y - low.y);
    height = static_cast<int>((high.y - low.y) * scale) + 2 * margin + 1;
    low.x -= (n_pixels / scale - (high.x - low.x)) / 2;

    pixels.assign(std::size_t(n_pixels) * height, std::nan(""));
    for (const ColoredPoint *cell = samples.data(); cell != samples.data() + samples.size();
         cell += std::size_t(n + 1) * (n + 1))
      for (std::size_t j = 0; j < n; ++j)
        for (const ColoredPoint *s = cell + j * (n + 1); s != cell + j * (n + 1) + n; ++s) {
          paint({s[0], s[1], s[n + 2]});
          paint({s[0], s[n + 2], s[n + 1]});
        }
  }

  Point2 to_pixel(const Point2 p) const
  {
    return {(p.x - low.x) * scale, height - margin - (p.y - low.y) * scale};
  }
  std::string coordinates(const Point2 p) const
  {
    return to_text(to_pixel(p).x, 4) + " " + to_text(to_pixel(p).y, 4);
  }

  /// @p level gives each value's place in @p colors.
  std::string fill(const std::function<std::size_t(double)> &level,
                   const std::vector<std::string> &colors) const
  {
    std::vector<std::string> paths(colors.size());
    const auto level_at = [&](const int x, const int y) {
      return x == n_pixels || std::isnan(pixels[y * n_pixels + x])
               ? colors.size()
               : level(pixels[y * n_pixels + x]);
    };
    for (int y = 0; y < height; ++y)
      for (int x = 0, start = 0; x < n_pixels; ++x)
        if (const std::size_t k = level_at(x, y); k != level_at(x + 1, y)) {
          if (k < colors.size())
            paths[k] +=
              "M" + std::to_string(start) + " " + std::to_string(y) + ".5H" + std::to_string(x + 1);
          start = x + 1;
        }
    std::string svg;
    for (std::size_t k = 0; k < colors.size(); ++k)
      if (!paths[k].empty())
        svg += element("path", "stroke='" + colors[k] + "' d='" + paths[k] + "'", "");
    return element("g", "shape-rendering='crispEdges' stroke-width='1.05'", svg);
  }

  std::string ring(const Point2 p, const std::string &title) const
  {
    return element("path",
                   "class='ring' fill='none' stroke='#d00' stroke-width='2' d='M" + coordinates(p) +
                     "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0'",
                   element("title", "", title));
  }

  /// A tint in each hole of a chamber, or around the section, with its number.
  std::string chamber(const Chamber &chamber, const std::string &number) const
  {
    std::string svg;
    for (const std::vector<Point2> &outline : chamber.outlines) {
      std::string path = "M";
      for (std::size_t k = 0; k < outline.size(); k += 1 + outline.size() / 2000)
        path += coordinates(outline[k]) + " ";
      const Point2 label =
        chamber.is_surroundings ? Point2{1, 11} : to_pixel(inner_point(outline)) + Point2{0, 5};
      svg +=
        element("path",
                "fill='#2166ac' fill-opacity='.12' fill-rule='evenodd' d='" + path + "Z" +
                  (chamber.is_surroundings ? "M0 0H440V" + std::to_string(height) + "H0Z'" : "'"),
                "") +
        element(
          "text",
          std::string(
            "class='chamber' font-size='14' font-weight='bold' fill='#2166ac' text-anchor='") +
            (chamber.is_surroundings ? "start" : "middle") + "' x='" + to_text(label.x, 4) +
            "' y='" + to_text(label.y, 4) + "'",
          number);
    }
    return svg;
  }

  std::string mesh_lines() const
  {
    const std::size_t per_cell = std::size_t(n + 1) * (n + 1);
    if (samples.size() > most_drawn_cells * per_cell)
      return "";
    std::string path;
    for (std::size_t first = 0; first < samples.size(); first += per_cell) {
      std::ptrdiff_t k = 0;
      const std::ptrdiff_t row = n + 1;
      path += "M";
      for (const std::ptrdiff_t step : {std::ptrdiff_t(1), row, std::ptrdiff_t(-1), -row})
        for (unsigned int i = 0; i < n; ++i, k += step)
          path += coordinates(samples[first + k].point) + " ";
      path += "Z";
    }
    return element(
      "path", "fill='none' stroke='#222' stroke-opacity='.35' stroke-width='.5' d='" + path + "'",
      "");
  }

  /// With a bar of known length, and @p extra_height below that.
  std::string finish(const std::string &content, const int extra_height) const
  {
    const double length = std::pow(10., std::floor(std::log10(200 / scale)));
    const std::string bar =
      element("path",
              "stroke='#222' stroke-width='2' d='M10 " + std::to_string(height + 8) + "h" +
                to_text(length * scale, 4) + "'",
              "") +
      element("text",
              "x='" + to_text(16 + length * scale, 4) + "' y='" + std::to_string(height + 12) + "'",
              "length " + to_text(length, 6));
    const std::string total = std::to_string(height + 20 + extra_height);
    return element("svg",
                   "role='img' width='440' height='" + total + "' viewBox='0 0 440 " + total + "'",
                   content + bar);
  }

  int height = 0;

private:
  void paint(std::array<ColoredPoint, 3> t)
  {
    // The corners keep walls visible that are thinner than a pixel.
    for (ColoredPoint &corner : t) {
      corner.point = to_pixel(corner.point);
      if (!std::isfinite(norm(corner.point)))
        return;
      pixels[static_cast<int>(corner.point.y) * n_pixels + static_cast<int>(corner.point.x)] =
        corner.value;
    }
    const double area = cross(t[1].point - t[0].point, t[2].point - t[0].point);
    const auto [left, right] = std::minmax({t[0].point.x, t[1].point.x, t[2].point.x});
    const auto [top, bottom] = std::minmax({t[0].point.y, t[1].point.y, t[2].point.y});
    for (int y = static_cast<int>(top); area != 0 && y <= bottom; ++y)
      for (int x = static_cast<int>(left); x <= right; ++x) {
        const Point2 p = Point2{x + 0.5, y + 0.5} - t[0].point;
        const double a = cross(p, t[2].point - t[0].point) / area;
        const double b = cross(t[1].point - t[0].point, p) / area;
        if (a > -1e-9 && b > -1e-9 && a + b < 1 + 1e-9)
          pixels[y * n_pixels + x] =
            t[0].value + a * (t[1].value - t[0].value) + b * (t[2].value - t[0].value);
      }
  }

  const std::vector<ColoredPoint> &samples;
  unsigned int n;
  Point2 low;
  double scale = 1;
  std::vector<double> pixels;
};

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
  return figure(draw_field(warping, n, -largest, largest, overlap,
                           ramp({{{33, 102, 172}, {242, 242, 242}, {178, 24, 43}}})),
                "Out-of-plane warping u3") +
         figure(draw_field(stress, n, low, high, overlap,
                           ramp({{{255, 247, 200}, {240, 130, 50}, {100, 10, 70}}})),
                "Von Mises stress");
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
