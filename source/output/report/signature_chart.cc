#include "base/algebra.h"
#include "base/strings.h"
#include "output/report/charts.h"
#include "output/report/html.h"
#include "output/report/plot.h"

#include <map>

namespace cswp::internal
{
namespace
{
/// The plot's frame. Its top is where the path ends, or lower if that would flatten the minima.
struct Axes
{
  explicit Axes(const SignatureCurve &curve)
  {
    double highest = 0;
    double dips = 0;
    for (const CriticalWave &wave : curve.waves) {
      left = std::min(left, std::log10(wave.half_wavelength) - 0.05);
      right = std::max(right, std::log10(wave.half_wavelength) + 0.05);
      highest = std::max(highest, wave.load_factor.value_or(curve.reached));
    }
    for (const CriticalWave &wave : curve.minima)
      dips = std::max(dips, 3 * *wave.load_factor);
    top = std::min({curve.reached, 1.1 * highest, dips > 0 ? dips : 1});
    top = top > 0 ? top : 1;
  }

  double x(const double half_wavelength) const
  {
    return 60 + 620 * (std::log10(half_wavelength) - left) / (right - left);
  }
  double y(const double load_factor) const { return 300 - 280 * std::min(load_factor / top, 1.); }

  std::string place(const double half_wavelength, const double load_factor) const
  {
    return to_text(x(half_wavelength), 4) + " " + to_text(y(load_factor), 4);
  }

  std::string draw() const
  {
    std::string grid;
    std::string labels;
    for (int decade = static_cast<int>(std::floor(left)); decade <= right; ++decade)
      for (int digit = 1; digit < 10; ++digit)
        if (const double length = digit * std::pow(10., decade);
            x(length) >= 60 && x(length) <= 680) {
          grid += "M" + to_text(x(length), 4) + " 20V300";
          if (digit == 1 || right - left < 1 || (right - left < 4.5 && (digit == 2 || digit == 5)))
            labels += text_at({x(length), 315}, "text-anchor='middle'", to_text(length, 6));
        }
    const double unit = std::pow(10., std::floor(std::log10(top / 2)));
    const double step = top > 10.5 * unit ? 2 * unit : unit;
    for (int k = 0; k * step <= top * (1 + 1e-9); ++k) {
      grid += "M60 " + to_text(y(k * step), 4) + "H680";
      labels += text_at({55, y(k * step) + 4}, "text-anchor='end'", to_text(k * step, 6));
    }
    return element("path", "fill='none' stroke='#e4e4e4' d='" + grid + "'", "") +
           element("path", "fill='none' stroke='#999' d='M60 20V300H680'", "") + labels +
           element("text", "x='370' y='334' text-anchor='middle'", "half-wavelength") +
           element("text", "x='60' y='11'", "load factor");
  }

  double left = HUGE_VAL;
  double right = -HUGE_VAL;
  double top = 1;
};
} // namespace

std::string chart_signature(const SignatureCurve &curve)
{
  const Axes axes(curve);
  std::map<double, double> points;
  for (const std::vector<CriticalWave> *const list : {&curve.waves, &curve.minima})
    for (const CriticalWave &wave : *list)
      points[wave.half_wavelength] = wave.load_factor.value_or(HUGE_VAL);
  std::string line;
  std::string dots;
  std::string above;
  std::string tips;
  bool is_joined = false;
  for (const auto &[length, factor] : points) {
    const bool is_shown = factor <= axes.top;
    line += (is_joined && is_shown ? "L" : "M") + axes.place(length, factor);
    (is_shown ? dots : above) +=
      "M" + axes.place(length, factor) + (is_shown ? "h.01" : "m-3 3l3-6l3 6z");
    tips += hover({axes.x(length), axes.y(factor)},
                  "half-wavelength = " + to_text(length, 4) +
                    (std::isfinite(factor) ? "\nload factor = " + to_text(factor, 4) : "\nstable"));
    is_joined = is_shown;
  }
  std::string svg =
    axes.draw() +
    element("path", "fill='none' stroke='#2166ac' stroke-width='1.5' d='" + line + "'", "") +
    element("path", "stroke='#2166ac' stroke-width='4' stroke-linecap='round' d='" + dots + "'",
            "") +
    element("path", "fill='none' stroke='#777' d='" + above + "'", "");
  for (std::size_t k = 0; k < curve.minima.size(); ++k) {
    const CriticalWave &wave = curve.minima[k];
    svg +=
      element("path",
              "fill='none' stroke='#b2182b' stroke-width='1.5' d='M" +
                axes.place(wave.half_wavelength, *wave.load_factor) +
                "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0'",
              "") +
      element("text",
              "fill='#b2182b' text-anchor='middle' x='" + to_text(axes.x(wave.half_wavelength), 4) +
                "' y='" + to_text(axes.y(*wave.load_factor) + 18, 4) + "'",
              std::to_string(k + 1));
  }
  return element(
    "figure", "style='max-width:700px'",
    element("div", "class='scroll'",
            element("svg", "class='wide' role='img' width='700' height='340' viewBox='0 0 700 340'",
                    svg + tips)) +
      element("figcaption", "",
              std::string("The load factor (the fraction of the target load) at which each wave "
                          "buckles, against its half-wavelength.") +
                (curve.minima.empty() ? "" : " Rings mark the minima.") +
                (above.empty()
                   ? ""
                   : " A triangle marks a wave that is still stable at the top of the plot.")));
}
} // namespace cswp::internal
