#include "output/report/pictures.h"

namespace cswp::internal
{
namespace
{
enum Outcome
{
  stable,
  unstable,
  failed
};

const std::array<std::string, 3> outcome_colors = {"#2166ac", "#e08214", "#b2182b"};

Outcome outcome_of(const Record &record)
{
  return record.status != Status::converged ? failed : record.stable ? stable : unstable;
}

std::string outcome_legend()
{
  return element("p", "",
                 legend_entry(outcome_colors[stable], "stable") +
                   legend_entry(outcome_colors[unstable], "unstable") +
                   legend_entry(outcome_colors[failed], "failed"));
}

/// A small plot with the ends of both axes labeled.
class Chart
{
public:
  Chart(const Point2 low, const Point2 high) : low(low), high(high) {}

  Point2 to_pixel(const Point2 p) const
  {
    const auto fraction = [](const double x, const double a, const double b) {
      return b - a > 1e-9 * std::abs(b) ? (x - a) / (b - a) : 0.5;
    };
    return {70 + 210 * fraction(p.x, low.x, high.x), 135 - 120 * fraction(p.y, low.y, high.y)};
  }

  std::string coordinates(const Point2 p) const
  {
    return to_text(to_pixel(p).x, 4) + " " + to_text(to_pixel(p).y, 4);
  }

  /// A dot, a ring or a cross, so that color is not the only sign.
  void mark(const Point2 p, const Outcome outcome)
  {
    const std::array<const char *, 3> shapes = {"h.01", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
                                                "m-3-3l6 6m0-6l-6 6"};
    if (std::isfinite(p.x + p.y))
      marks[outcome] += "M" + coordinates(p) + shapes[outcome];
  }

  std::string finish(const std::string &x_label, const std::string &caption) const
  {
    std::string svg = element("path", "fill='none' stroke='#999' d='M64 10V141H286'", "") + content;
    for (const Outcome outcome : {stable, unstable, failed})
      svg += element("path",
                     "fill='none' stroke-linecap='round' stroke='" + outcome_colors[outcome] +
                       "' stroke-width='" + (outcome == stable ? "3.5" : "1.3") + "' d='" +
                       marks[outcome] + "'",
                     "");
    svg +=
      element("text", "x='60' y='19' text-anchor='end'", to_text(high.y, 4)) +
      element("text", "x='60' y='139' text-anchor='end'", to_text(low.y, 4)) +
      element("text", "x='66' y='155'", to_text(low.x, 3)) +
      element("text", "x='175' y='155' text-anchor='middle'", x_label) +
      element("text", "x='286' y='155' text-anchor='end'", to_text(high.x, high.x >= 1000 ? 7 : 3));
    return figure(element("svg", "role='img' width='290' height='160' viewBox='0 0 290 160'", svg),
                  caption);
  }

  std::string content;

private:
  Point2 low;
  Point2 high;
  std::array<std::string, 3> marks;
};

/// At most about @p n of each outcome: evenly spread, with the last state and each change.
std::vector<Record> thin_out(const Run &run, const std::array<std::uint64_t, 3> &counts,
                             const std::uint64_t n)
{
  std::vector<Record> records;
  std::array<std::uint64_t, 3> seen{};
  run.for_each_state([&](const Record &record) {
    const Outcome outcome = outcome_of(record);
    if (seen[outcome]++ % (counts[outcome] / n + 1) == 0 || seen[outcome] == counts[outcome])
      records.push_back(record);
  });
  return records;
}

/// Values below @p noise are drawn as the zeros that they are.
std::string chart_series(const std::vector<Record> &records,
                         const std::function<double(const Record &)> &value, const double noise,
                         const std::string &name)
{
  const auto cleaned = [&](const Record &record) {
    return std::abs(value(record)) < noise ? 0 : value(record);
  };
  double low = cleaned(records[0]);
  double high = low;
  for (const Record &record : records)
    if (outcome_of(record) != failed) {
      low = std::min(low, cleaned(record));
      high = std::max(high, cleaned(record));
    }
  Chart chart({0, low}, {static_cast<double>(records.back().state), high});
  std::string line;
  for (const Record &record : records) {
    const Point2 point = {static_cast<double>(record.state),
                          outcome_of(record) == failed ? low : cleaned(record)};
    chart.mark(point, outcome_of(record));
    if (outcome_of(record) != failed)
      line += (line.empty() ? "M" : " ") + chart.coordinates(point);
  }
  chart.content = element("path", "fill='none' stroke='#777' d='" + line + "'", "");
  return chart.finish("state", name);
}
} // namespace

std::string chart_path(const Run &run, const Tally &tally)
{
  const std::vector<Record> records =
    thin_out(run, {tally.by_status[0] - tally.n_unstable, tally.n_unstable, tally.n_failed()}, 150);
  double energy = 0;
  for (const Record &record : records)
    energy = std::fmax(energy, record.energy);
  std::string resultants;
  std::string stiffness;
  for (unsigned int i = 0; i < 6; ++i) {
    const double noise = 1e-8 * std::sqrt(energy * run.properties.tangent[i][i]);
    resultants += chart_series(
      records, [i](const Record &record) { return record.resultants[i]; }, noise,
      resultant_names[i]);
    stiffness += chart_series(
      records, [i](const Record &record) { return record.stiffness[i][i]; }, 0,
      "C" + std::to_string(11 * (i + 1)));
  }
  return outcome_legend() + element("h3", "", "Forces and moments") +
         element("div", "class='row'", resultants) +
         element("h3", "", "Diagonal of the stiffness") + element("div", "class='row'", stiffness);
}

std::string chart_coverage(const Run &run, const Tally &tally)
{
  constexpr std::size_t n_bins = 32;
  std::vector<unsigned int> varied;
  for (unsigned int i = 0; i < 6; ++i)
    if (tally.highest[i] > tally.lowest[i])
      varied.push_back(i);
  std::array<std::array<Vector3, n_bins>, 6> counts{};
  run.for_each_state([&](const Record &record) {
    for (const unsigned int i : varied)
      if (const double t =
            (record.strains[i] - tally.lowest[i]) / (tally.highest[i] - tally.lowest[i]);
          t >= 0)
        ++counts[i][std::min(n_bins - 1, static_cast<std::size_t>(t * n_bins))][outcome_of(record)];
  });

  std::string histograms;
  for (const unsigned int i : varied) {
    double tallest = 0;
    for (const Vector3 &bin : counts[i])
      tallest = std::max(tallest, bin[0] + bin[1] + bin[2]);
    Chart chart({tally.lowest[i], 0}, {tally.highest[i], tallest});
    for (std::size_t b = 0; b < n_bins; ++b) {
      const double x = tally.lowest[i] + (tally.highest[i] - tally.lowest[i]) *
                                           (static_cast<double>(b) + 0.5) / n_bins;
      double below = 0;
      for (const Outcome outcome : {failed, unstable, stable})
        if (const double count = counts[i][b][outcome]; count > 0) {
          chart.content += element("path",
                                   "stroke-width='5.5' stroke='" + outcome_colors[outcome] +
                                     "' d='M" + chart.coordinates({x, below}) + " " +
                                     chart.coordinates({x, below + count}) + "'",
                                   "");
          below += count;
        }
    }
    histograms += chart.finish(strain_names[i], "States by " + std::string(strain_names[i]));
  }

  const std::vector<Record> records =
    thin_out(run, {tally.by_status[0] - tally.n_unstable, tally.n_unstable, tally.n_failed()}, 400);
  std::string scatters;
  for (std::size_t k = 0; k + 1 < varied.size(); ++k) {
    const unsigned int i = varied[k];
    const unsigned int j = varied[k + 1];
    Chart chart({tally.lowest[i], tally.lowest[j]}, {tally.highest[i], tally.highest[j]});
    for (const Record &record : records)
      chart.mark({record.strains[i], record.strains[j]}, outcome_of(record));
    scatters +=
      chart.finish(strain_names[i], std::string(strain_names[j]) + " against " + strain_names[i]);
  }
  return outcome_legend() + element("div", "class='row'", histograms) +
         (scatters.empty() ? ""
                           : element("h3", "", "Up to 400 states of each kind") +
                               element("div", "class='row'", scatters));
}
} // namespace cswp::internal
