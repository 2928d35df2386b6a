#include "output/report/charts.h"

#include "base/algebra.h"
#include "base/strings.h"
#include "output/report/html.h"
#include "output/summary.h"

namespace cswp::internal
{
namespace
{
enum Verdict
{
  stable,
  unstable,
  failed
};

const std::array<std::string, 3> verdict_colors = {"#2166ac", "#e08214", "#b2182b"};

Verdict verdict_of(const ResultTable &table, const ResultRow &row)
{
  return table.status_of(row) != Status::converged        ? failed
         : table.is_stable(row) && !table.is_buckled(row) ? stable
                                                          : unstable;
}

std::string verdict_legend(const Tally &tally)
{
  return element("p", "",
                 legend_entry(verdict_colors[stable], "stable") +
                   legend_entry(verdict_colors[unstable], tally.n_buckled > 0
                                                            ? "unstable, or buckled along the beam"
                                                            : "unstable") +
                   legend_entry(verdict_colors[failed], "failed") +
                   (tally.n_overlapping > 0
                      ? element("span", "class='key' style='color:#d00'", "&#9633; overlapping")
                      : ""));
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
  void mark(const Point2 p, const Verdict verdict)
  {
    const std::array<const char *, 3> shapes = {"h.01", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
                                                "m-3-3l6 6m0-6l-6 6"};
    if (std::isfinite(p.x + p.y))
      marks[verdict] += "M" + coordinates(p) + shapes[verdict];
  }

  /// As a state's row has it, with a square around it if it overlaps.
  void mark(const Point2 p, const ResultTable &table, const ResultRow &row)
  {
    mark(p, verdict_of(table, row));
    if (row[table.overlaps] == 1)
      squares += "M" + coordinates(p) + "m-4.5-4.5h9v9h-9z";
  }

  std::string finish(const std::string &x_label, const std::string &caption) const
  {
    std::string svg = element("path", "fill='none' stroke='#999' d='M64 10V141H286'", "") + content;
    for (const Verdict verdict : {stable, unstable, failed})
      svg += element("path",
                     "fill='none' stroke-linecap='round' stroke='" + verdict_colors[verdict] +
                       "' stroke-width='" + (verdict == stable ? "3.5" : "1.3") + "' d='" +
                       marks[verdict] + "'",
                     "");
    if (!squares.empty())
      svg += element("path", "fill='none' stroke='#d00' d='" + squares + "'", "");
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
  std::string squares;
};

/// At most about @p n of each verdict: evenly spread, with the last of each. @p visit sees all.
std::vector<ResultRow> thin_out(const StoredRun &run, const Tally &tally, const std::uint64_t n,
                                const std::function<void(const ResultRow &)> &visit = {})
{
  const std::array<std::uint64_t, 3> counts = {tally.by_status[0] - tally.n_not_stable,
                                               tally.n_not_stable, tally.n_failed()};
  std::vector<ResultRow> rows;
  std::array<std::uint64_t, 3> seen{};
  run.for_each_row([&](const ResultRow &row) {
    const Verdict verdict = verdict_of(run.table, row);
    if (seen[verdict]++ % (counts[verdict] / n + 1) == 0 || seen[verdict] == counts[verdict])
      rows.push_back(row);
    if (visit)
      visit(row);
  });
  return rows;
}

/// Up to about 4,000 of a run's points, with those where it turns back.
struct Curve
{
  explicit Curve(const std::uint64_t n_points) : stride(n_points / 2000 + 1) {}

  void add(const Point2 point)
  {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    const std::size_t n = points.size();
    const bool turns =
      n > 1 && n < 2000 && (point.x - points[n - 1].x) * (points[n - 1].x - points[n - 2].x) < 0;
    if (n > 1 && ++n_seen % stride != 0 && !turns)
      points.pop_back();
    points.push_back(point);
  }

  Point2 range() const { return high - low; }

  std::uint64_t stride;
  std::uint64_t n_seen = 0;
  std::vector<Point2> points;
  Point2 low = {HUGE_VAL, HUGE_VAL};
  Point2 high = {-HUGE_VAL, -HUGE_VAL};
};

/// Values below @p noise are drawn as the zeros that they are.
std::string chart_series(const ResultTable &table, const std::vector<ResultRow> &rows,
                         const std::size_t column, const double noise)
{
  const auto cleaned = [&](const ResultRow &row) {
    return std::abs(row[column]) < noise ? 0 : row[column];
  };
  double low = cleaned(rows[0]);
  double high = low;
  for (const ResultRow &row : rows)
    if (verdict_of(table, row) != failed) {
      low = std::min(low, cleaned(row));
      high = std::max(high, cleaned(row));
    }
  Chart chart({0, low}, {rows.back()[table.state], high});
  std::string line;
  for (const ResultRow &row : rows) {
    const Point2 point = {row[table.state], verdict_of(table, row) == failed ? low : cleaned(row)};
    chart.mark(point, table, row);
    if (verdict_of(table, row) != failed)
      line += (line.empty() ? "M" : " ") + chart.coordinates(point);
  }
  chart.content = element("path", "fill='none' stroke='#777' d='" + line + "'", "");
  return chart.finish("state", table.columns[column].name);
}
} // namespace

std::string chart_path(const StoredRun &run, const Tally &tally)
{
  const std::vector<ResultRow> rows = thin_out(run, tally, 150);
  const ResultTable &table = run.table;
  double energy = 0;
  for (const ResultRow &row : rows) {
    const Record record = to_record(table, row);
    energy =
      std::fmax(energy, std::abs(record.energy) + actuated_energy(record.strains, record.actuation,
                                                                  run.properties.tangent));
  }
  std::string actuation;
  for (std::size_t i = 0; i < table.loads.size() && table.loads.size() > n_beam_strains; ++i) {
    const auto &[load, conjugate, slopes] = table.loads[i];
    actuation += chart_series(
      table, rows, load, i < n_beam_strains ? 1e-8 * std::sqrt(energy / rows[0][slopes[i]]) : 0);
    if (table.load_list[i].kind == LoadComponent::Kind::pressure)
      actuation += chart_series(table, rows, conjugate, 0);
  }
  std::string resultants;
  std::string stiffness;
  for (std::size_t i = 0; i < n_beam_strains; ++i) {
    // The first state is the unloaded one.
    const std::size_t diagonal = table.loads[i].stiffness[i];
    resultants += chart_series(table, rows, table.loads[i].conjugate,
                               1e-8 * std::sqrt(std::abs(energy * rows[0][diagonal])));
    stiffness += chart_series(table, rows, diagonal, 0);
  }
  return verdict_legend(tally) +
         (actuation.empty() ? ""
                            : element("h3", "", "Strains and what drives them") +
                                element("div", "class='row'", actuation)) +
         element("h3", "", "Forces and moments") + element("div", "class='row'", resultants) +
         element("h3", "", "Diagonal of the stiffness") + element("div", "class='row'", stiffness);
}

std::string chart_loops(const StoredRun &run)
{
  const ResultTable &table = run.table;
  if (!table.dissipation)
    return "";

  std::string charts;
  const std::size_t n_pairs = n_beam_strains + table.load_list.n_chambers();
  std::vector<Curve> curves(n_pairs, Curve(run.n_states));
  run.for_each_row([&](const ResultRow &row) {
    for (std::size_t i = 0; i < n_pairs && table.status_of(row) == Status::converged; ++i) {
      const Point2 point = {row[table.loads[i].load], row[table.loads[i].conjugate]};
      curves[i].add(i < n_beam_strains ? point : Point2{point.y, point.x});
    }
  });

  // Both count by the root of the energy that they would store at rest.
  double largest = 0;
  const auto root = [&](const std::size_t i) { return std::sqrt(run.properties.tangent[i][i]); };
  for (std::size_t i = 0; i < n_beam_strains; ++i)
    largest = std::max(largest, curves[i].range().y / root(i));
  for (std::size_t i = 0; i < n_pairs; ++i) {
    const Curve &curve = curves[i];
    if (i < n_beam_strains
          ? !(std::min(curve.range().x * root(i), curve.range().y / root(i)) > 1e-3 * largest &&
              curve.range().y / root(i) > 1e-6 * curve.range().x * root(i))
          : !(curve.range().x > 0 && curve.range().y > 0))
      continue;
    Chart chart(curve.low, curve.high);
    std::string line;
    for (const Point2 point : curve.points)
      line += (line.empty() ? "M" : " ") + chart.coordinates(point);
    chart.content =
      element("path",
              "fill='none' stroke='#ccc' d='M" + chart.coordinates({curve.low.x, 0}) + "h210'",
              "") +
      element("path", "fill='none' stroke='#2166ac' stroke-width='1.5' d='" + line + "'", "");
    const LoadComponent &load = table.load_list[i];
    const auto &[x, y] = i < n_beam_strains ? std::tie(load.name, load.conjugate)
                                            : std::tie(load.conjugate, load.name);
    charts += chart.finish(x, y + " over " + x);
  }
  return charts.empty()
           ? ""
           : element("h3", "", "Force over strain") +
               element("p", "", "Straight lines join the states; more Steps give more of them.") +
               element("div", "class='row'", charts);
}

std::string chart_coverage(const StoredRun &run, const Tally &tally)
{
  constexpr std::size_t n_bins = 32;
  const ResultTable &table = run.table;
  std::vector<std::size_t> varied; // Their columns.
  for (const ResultTable::LoadColumns &columns : table.loads)
    if (tally.highest[columns.load] > tally.lowest[columns.load])
      varied.push_back(columns.load);
  std::vector<std::array<Vector3, n_bins>> counts(table.columns.size());
  const std::vector<ResultRow> rows = thin_out(run, tally, 400, [&](const ResultRow &row) {
    for (const std::size_t i : varied)
      if (const double t = (row[i] - tally.lowest[i]) / (tally.highest[i] - tally.lowest[i]);
          t >= 0)
        ++counts[i][std::min(n_bins - 1, static_cast<std::size_t>(t * n_bins))]
                [verdict_of(table, row)];
  });

  std::string histograms;
  for (const std::size_t i : varied) {
    double tallest = 0;
    for (const Vector3 &bin : counts[i])
      tallest = std::max(tallest, bin[0] + bin[1] + bin[2]);
    Chart chart({tally.lowest[i], 0}, {tally.highest[i], tallest});
    for (std::size_t b = 0; b < n_bins; ++b) {
      const double x = tally.lowest[i] + (tally.highest[i] - tally.lowest[i]) *
                                           (static_cast<double>(b) + 0.5) / n_bins;
      double below = 0;
      for (const Verdict verdict : {failed, unstable, stable})
        if (const double count = counts[i][b][verdict]; count > 0) {
          chart.content += element("path",
                                   "stroke-width='5.5' stroke='" + verdict_colors[verdict] +
                                     "' d='M" + chart.coordinates({x, below}) + " " +
                                     chart.coordinates({x, below + count}) + "'",
                                   "");
          below += count;
        }
    }
    histograms += chart.finish(table.columns[i].name, "States by " + table.columns[i].name);
  }

  std::string scatters;
  for (std::size_t k = 0; k + 1 < varied.size(); ++k) {
    const std::size_t i = varied[k];
    const std::size_t j = varied[k + 1];
    Chart chart({tally.lowest[i], tally.lowest[j]}, {tally.highest[i], tally.highest[j]});
    for (const ResultRow &row : rows)
      chart.mark({row[i], row[j]}, table, row);
    scatters += chart.finish(table.columns[i].name,
                             table.columns[j].name + " against " + table.columns[i].name);
  }
  return verdict_legend(tally) + element("div", "class='row'", histograms) +
         (scatters.empty() ? ""
                           : element("h3", "", "Up to 400 states of each kind") +
                               element("div", "class='row'", scatters));
}
} // namespace cswp::internal
