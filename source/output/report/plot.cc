#include "output/report/plot.h"

#include "base/strings.h"
#include "output/report/html.h"

namespace cswp::internal
{
namespace
{
struct Look
{
  const char *name;
  const char *color;
  const char *shape;
};

/// In the order of Verdict.
constexpr std::array<Look, 7> looks = {
  {{"stable", "#2166ac", "h.01"},
   {"unstable or buckled", "#e08214", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"},
   {"past a limit load", "#b2182b", "m-3-3l6 6m0-6l-6 6"},
   {"a local crease", "#762a83", "m-3.5 3h7l-3.5-6z"},
   {"crushed", "#1b7837", "m-4 0h8m-4-4v8"},
   {"outside the material law's range", "#8c510a", "m0-4l4 4l-4 4l-4-4z"},
   {"failed, with no cause found", "#333", "m-3.5-3h7l-3.5 6z"}}};

constexpr Point2 corner = {62, 172}; // The lower left one of the axes.
constexpr Point2 extent = {226, 148};

const Look &look_of(const Verdict verdict)
{
  return looks.at(static_cast<std::size_t>(verdict));
}

std::string draw_marks(const Verdict verdict, const std::string &path)
{
  return element("path",
                 std::string("fill='none' stroke-linecap='round' stroke='") +
                   look_of(verdict).color + "' stroke-width='" +
                   (verdict == Verdict::stable ? "4" : "1.4") + "' d='" + path + "'",
                 "");
}

/// A little wider, so that no mark sits on the frame and a constant has room.
Range padded(const Range range)
{
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  const double pad = std::max(0.04 * range.width(), size > 0 ? 1e-3 * size : 1);
  return {range.low - pad, range.high + pad};
}

/// Two to five multiples of 1, 2 or 5 times a power of ten.
std::vector<double> ticks(const Range range)
{
  const double unit = std::pow(10., std::floor(std::log10(range.width() / 4.5)));
  double step = 10 * unit;
  for (const double factor : {5., 2.})
    step = range.width() / (factor * unit) < 5 ? factor * unit : step;
  std::vector<double> values;
  for (double k = std::ceil(range.low / step); k * step <= range.high && values.size() < 6; ++k)
    values.push_back(k * step + 0.);
  return values;
}

/// The shortest text of a value: 2e8 for 2e+08, and 1.5e-4 for 0.00015.
std::string tick_text(const double value)
{
  const bool is_small = value != 0 && std::abs(value) < 0.99e-3;
  const double exponent = is_small ? std::floor(std::log10(std::abs(value)) + 1e-9) : 0;
  std::string text =
    to_text(value / std::pow(10., exponent), 5) + (is_small ? "e" + to_text(exponent) : "");
  for (const auto &[from, to] :
       {std::pair<std::string, std::string>("e+0", "e"), {"e-0", "e-"}, {"e+", "e"}})
    if (const std::size_t at = text.find(from); at != std::string::npos)
      text.replace(at, from.size(), to);
  return text;
}
} // namespace

Verdict verdict_of(const ResultTable &table, const ResultRow &row)
{
  const Status status = table.status_of(row);
  if (status == Status::converged)
    return table.is_stable(row) && !table.is_buckled(row) ? Verdict::stable : Verdict::unstable;
  if (status == Status::material_limit)
    return Verdict::material_limit;
  return table.failure_place(row)        ? Verdict::crease
         : status == Status::limit_point ? Verdict::limit_load
         : status == Status::inverted    ? Verdict::inverted
                                         : Verdict::no_cause;
}

std::string name_of(const Verdict verdict)
{
  return look_of(verdict).name;
}

void Verdicts::add(const ResultTable &table, const ResultRow &row)
{
  ++counts[verdict_of(table, row)];
  has_overlaps = has_overlaps || row[table.overlaps] == 1;
}

std::string Verdicts::legend() const
{
  std::string html;
  for (const auto &[verdict, count] : counts)
    html += element("span", "class='key'",
                    element("svg", "width='14' height='11'",
                            draw_marks(verdict, std::string("M6 6") + look_of(verdict).shape)) +
                      escape(name_of(verdict)) + " (" + std::to_string(count) + ")");
  return element(
    "p", "",
    html + (has_overlaps ? element("span", "class='key' style='color:#d00'", "&#9633; overlapping")
                         : ""));
}

std::string text_at(const Point2 pixel, const std::string &attributes, const std::string &text)
{
  return element("text",
                 "x='" + to_text(pixel.x, 4) + "' y='" + to_text(pixel.y, 4) + "' " + attributes,
                 escape(text));
}

std::string hover(const Point2 pixel, const std::string &text)
{
  return element(
    "circle", "class='tip' r='6' cx='" + to_text(pixel.x, 4) + "' cy='" + to_text(pixel.y, 4) + "'",
    element("title", "", escape(text)));
}

Plot::Plot(const Range x, const Range y) : x(padded(x)), y(padded(y)) {}

Point2 Plot::to_pixel(const Point2 point) const
{
  return {corner.x + extent.x * (point.x - x.low) / x.width(),
          corner.y - extent.y * (point.y - y.low) / y.width()};
}

std::string Plot::coordinates(const Point2 point) const
{
  return to_text(to_pixel(point).x, 4) + " " + to_text(to_pixel(point).y, 4);
}

void Plot::line(const std::vector<Point2> &points)
{
  std::string path;
  for (const Point2 point : points)
    path += (path.empty() ? "M" : " ") + coordinates(point);
  content += element(
    "path",
    "fill='none' stroke='#6b9ac8' stroke-width='1.5' stroke-linejoin='round' d='" + path + "'", "");
}

void Plot::mark(const Point2 point, const Verdict verdict, const bool overlaps,
                const std::string &tip)
{
  if (!std::isfinite(point.x + point.y))
    return;
  marks[verdict] += "M" + coordinates(point) + look_of(verdict).shape;
  if (overlaps)
    squares += "M" + coordinates(point) + "m-4.5-4.5h9v9h-9z";
  if (!tip.empty())
    tips += hover(to_pixel(point), tip);
}

void Plot::bar(const double at, const double from, const double to, const double share,
               const Verdict verdict, const std::string &tip)
{
  content += element("path",
                     "stroke-width='" + to_text(share * extent.x, 3) + "' stroke='" +
                       look_of(verdict).color + "' d='M" + coordinates({at, from}) + " " +
                       coordinates({at, to}) + "'",
                     element("title", "", escape(tip)));
}

void Plot::rule(const double at, const std::string &text)
{
  if (!(at >= x.low && at <= x.high))
    return;
  const double pixel = to_pixel({at, 0}).x;
  const bool is_right = pixel > corner.x + 0.6 * extent.x;
  content +=
    element("path",
            "stroke='#888' stroke-dasharray='3 3' d='M" + coordinates({at, y.low}) + " " +
              coordinates({at, y.high}) + "'",
            "") +
    text_at({pixel + (is_right ? -3 : 3), corner.y - 30 - 12 * n_rules++},
            std::string("fill='#666' text-anchor='") + (is_right ? "end'" : "start'"), text);
}

std::string Plot::finish(const std::string &x_label, const std::string &y_label,
                         const std::string &caption) const
{
  std::string grid;
  std::string labels = text_at({corner.x + extent.x / 2, corner.y + 32},
                               "text-anchor='middle' font-weight='bold'", x_label) +
                       text_at({corner.x, 16}, "font-weight='bold'", y_label);
  for (const double at : ticks(x)) {
    grid += "M" + coordinates({at, y.high}) + "V" + to_text(corner.y + 4);
    labels += text_at(to_pixel({at, y.low}) + Point2{0, 16}, "text-anchor='middle'", tick_text(at));
  }
  for (const double at : ticks(y)) {
    grid += "M" + coordinates({x.high, at}) + "H" + to_text(corner.x - 4);
    labels += text_at(to_pixel({x.low, at}) + Point2{-6, 4}, "text-anchor='end'", tick_text(at));
  }
  std::string svg =
    element("path", "stroke='#e0e0e0' d='" + grid + "'", "") +
    element("path",
            "fill='none' stroke='#999' d='M" + coordinates({x.low, y.high}) + " " +
              coordinates({x.low, y.low}) + " " + coordinates({x.high, y.low}) + "'",
            "") +
    labels + content;
  for (const auto &[verdict, path] : marks)
    svg += draw_marks(verdict, path);
  if (!squares.empty())
    svg += element("path", "fill='none' stroke='#d00' d='" + squares + "'", "");
  return figure(
    element("svg", "role='img' width='304' height='208' viewBox='0 0 304 208'", svg + tips),
    element("div", "style='max-width:304px'", escape(caption)));
}
} // namespace cswp::internal
