#include "output/report/canvas.h"

#include "base/algebra.h"
#include "base/strings.h"
#include "output/report/html.h"

namespace cswp::internal
{
namespace
{
constexpr int n_pixels = 440;
constexpr int margin = 10;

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
} // namespace

Canvas::Canvas(const std::vector<ColoredPoint> &samples, const unsigned int n,
               const std::vector<Point2> &extra, const std::optional<Window> &window)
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
  if (window) {
    low = window->center - window->side / 2 * Point2{1, 1};
    high = window->center + window->side / 2 * Point2{1, 1};
  }
  scale = (n_pixels - 2 * margin) / std::max(high.x - low.x, high.y - low.y);
  height = static_cast<int>((high.y - low.y) * scale) + 2 * margin + 1;
  low.x -= (n_pixels / scale - (high.x - low.x)) / 2;

  pixels.assign(std::size_t(n_pixels) * height, std::nan(""));
  depths.assign(pixels.size(), HUGE_VAL);
  for (const ColoredPoint *cell = samples.data(); cell != samples.data() + samples.size();
       cell += std::size_t(n + 1) * (n + 1))
    for (std::size_t j = 0; j < n; ++j)
      for (const ColoredPoint *s = cell + j * (n + 1); s != cell + j * (n + 1) + n; ++s) {
        paint({s[0], s[1], s[n + 2]});
        paint({s[0], s[n + 2], s[n + 1]});
      }
}

Point2 Canvas::to_pixel(const Point2 p) const
{
  return {(p.x - low.x) * scale, height - margin - (p.y - low.y) * scale};
}

std::string Canvas::coordinates(const Point2 p) const
{
  return to_text(to_pixel(p).x, 4) + " " + to_text(to_pixel(p).y, 4);
}

std::string Canvas::fill(const std::function<std::size_t(double)> &level,
                         const std::vector<std::string> &colors) const
{
  std::vector<std::string> paths(colors.size());
  std::vector<std::pair<int, int>> ends(colors.size(), {0, -1});
  const auto level_at = [&](const int x, const int y) {
    return x == n_pixels || std::isnan(pixels[y * n_pixels + x]) ? colors.size()
                                                                 : level(pixels[y * n_pixels + x]);
  };
  for (int y = 0; y < height; ++y)
    for (int x = 0, start = 0; x < n_pixels; ++x)
      if (const std::size_t k = level_at(x, y); k != level_at(x + 1, y)) {
        if (k < colors.size()) {
          paths[k] +=
            (ends[k].second == y ? "m" + std::to_string(start - ends[k].first) + " 0"
                                 : "M" + std::to_string(start) + " " + std::to_string(y) + ".5") +
            "h" + std::to_string(x + 1 - start);
          ends[k] = {x + 1, y};
        }
        start = x + 1;
      }
  std::string svg;
  for (std::size_t k = 0; k < colors.size(); ++k)
    if (!paths[k].empty())
      svg += element("path", "stroke='" + colors[k] + "' d='" + paths[k] + "'", "");
  return element("g", "shape-rendering='crispEdges' stroke-width='1.3'", svg);
}

std::string Canvas::ring(const Point2 p, const std::string &title) const
{
  return element("path",
                 "class='ring' fill='none' stroke='#d00' stroke-width='2' d='M" + coordinates(p) +
                   "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0'",
                 element("title", "", title));
}

std::string Canvas::chamber(const Chamber &chamber, const std::string &number) const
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
      element("text",
              std::string(
                "class='chamber' font-size='14' font-weight='bold' fill='#2166ac' text-anchor='") +
                (chamber.is_surroundings ? "start" : "middle") + "' x='" + to_text(label.x, 4) +
                "' y='" + to_text(label.y, 4) + "'",
              number);
  }
  return svg;
}

std::string Canvas::outlines(const std::function<bool(double)> &is_wanted) const
{
  const std::size_t per_cell = std::size_t(n + 1) * (n + 1);
  if (samples.size() > most_drawn_cells * per_cell)
    return "";
  std::string path;
  for (std::size_t first = 0; first < samples.size(); first += per_cell) {
    if (!is_wanted(samples[first].value))
      continue;
    std::vector<Point2> edge;
    std::ptrdiff_t k = 0;
    const std::ptrdiff_t row = n + 1;
    for (const std::ptrdiff_t step : {std::ptrdiff_t(1), row, std::ptrdiff_t(-1), -row})
      for (unsigned int i = 0; i < n; ++i, k += step)
        edge.push_back(samples[first + k].point);
    path += polygon(edge);
  }
  return path;
}

std::string Canvas::mesh_lines() const
{
  // Many lines would darken thin plies beyond reading.
  const std::string opacity = samples.size() > 300 * std::size_t(n + 1) * (n + 1) ? ".12" : ".3";
  return clipped(element("path",
                         "fill='none' stroke='#222' stroke-opacity='" + opacity +
                           "' stroke-width='.5' d='" + outlines([](double) { return true; }) + "'",
                         ""));
}

std::string Canvas::clipped(const std::string &content) const
{
  return element("svg", "width='440' height='" + std::to_string(height) + "'", content);
}

std::string Canvas::frame(const Window &window) const
{
  const double side = std::max(window.side * scale, 6.);
  return element("path",
                 "fill='none' stroke='#111' d='M" + coordinates(window.center) + "m" +
                   to_text(-side / 2, 3) + " " + to_text(-side / 2, 3) + "h" + to_text(side, 3) +
                   "v" + to_text(side, 3) + "h" + to_text(-side, 3) + "z'",
                 "");
}

std::string Canvas::finish(const std::string &content, const int extra_height) const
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

std::string Canvas::polygon(const std::vector<Point2> &points) const
{
  std::string path = "M";
  Point2 last = points[0];
  bool is_near = false;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Point2 chord = points[(k + 1) % points.size()] - last;
    if (k == 0 || !(std::abs(cross(chord, points[k] - last)) * scale < 0.03 * norm(chord)))
      path += coordinates(last = points[k]) + " ";
    is_near = is_near || norm(to_pixel(points[k]) - Point2{220, 220}) <
                           320 + scale * norm(points[(k + 1) % points.size()] - points[k]);
  }
  return is_near ? path + "Z" : "";
}

void Canvas::set(const double x, const double y, const double value, const double depth)
{
  if (!(x >= 0 && x < n_pixels && y >= 0 && y < height))
    return;
  const std::size_t k = static_cast<std::size_t>(y) * n_pixels + static_cast<std::size_t>(x);
  if (depth <= depths[k]) {
    pixels[k] = value;
    depths[k] = depth;
  }
}

void Canvas::paint(std::array<ColoredPoint, 3> t)
{
  for (ColoredPoint &corner : t)
    if (!std::isfinite(norm(corner.point = to_pixel(corner.point))))
      return;
  // The edges keep walls visible that are thinner than a pixel.
  for (unsigned int k = 0; k < 2; ++k) {
    const Point2 step = t[k + 1].point - t[k].point;
    const auto n_steps = static_cast<int>(std::min(norm(step), 600.)) + 1;
    for (int i = 0; i <= n_steps; ++i) {
      const double u = double(i) / n_steps;
      set(t[k].point.x + u * step.x, t[k].point.y + u * step.y,
          t[k].value + u * (t[k + 1].value - t[k].value), 1e300);
    }
  }
  const double area = cross(t[1].point - t[0].point, t[2].point - t[0].point);
  const auto [left, right] = std::minmax({t[0].point.x, t[1].point.x, t[2].point.x});
  const auto [top, bottom] = std::minmax({t[0].point.y, t[1].point.y, t[2].point.y});
  for (int y = static_cast<int>(std::clamp<double>(top, 0, height));
       area != 0 && y <= bottom && y < height; ++y)
    for (int x = static_cast<int>(std::clamp<double>(left, 0, n_pixels));
         x <= right && x < n_pixels; ++x) {
      const Point2 p = Point2{x + 0.5, y + 0.5} - t[0].point;
      const double a = cross(p, t[2].point - t[0].point) / area;
      const double b = cross(t[1].point - t[0].point, p) / area;
      const auto blend = [&](double ColoredPoint::*const part) {
        return t[0].*part + a * (t[1].*part - t[0].*part) + b * (t[2].*part - t[0].*part);
      };
      if (a > -1e-9 && b > -1e-9 && a + b < 1 + 1e-9)
        set(x, y, blend(&ColoredPoint::value), blend(&ColoredPoint::depth));
    }
}
} // namespace cswp::internal
