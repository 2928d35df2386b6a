#include "base/strings.h"
#include "output/report/charts.h"
#include "output/report/html.h"
#include "output/report/plot.h"
#include "output/summary.h"

#include <random>

namespace cswp::internal
{
namespace
{
constexpr std::size_t n_bins = 16;

using Counts = std::map<Verdict, std::uint64_t>;

std::uint64_t total(const Counts &counts, const Verdict first = Verdict::stable)
{
  std::uint64_t sum = 0;
  for (const auto &[verdict, count] : counts)
    sum += verdict >= first ? count : 0;
  return sum;
}

/// One direction of the box of loads.
struct Axis
{
  double edge(const double bin) const { return range.low + range.width() * bin / n_bins; }

  std::size_t column;
  Range range;
  std::array<Counts, n_bins> bins = {};
  double weight = 0; ///< How much it tells of the failures, as Pearson's chi-square.
};

class Coverage
{
public:
  explicit Coverage(const StoredRun &run) : table(run.table)
  {
    // The bins need the ranges, and the thinning the counts. Reading twice keeps memory bounded.
    find_axes(run);
    // Taking every nth state would leave holes in a Sobol sample.
    std::mt19937 random(1);
    run.for_each_row([&](const ResultRow &row) {
      const Verdict verdict = verdict_of(table, row);
      if (random() % (verdicts.counts[verdict] / (verdict == Verdict::stable ? 500 : 100) + 1) == 0)
        rows.push_back(row);
      for (Axis &axis : axes)
        if (const double t = (row[axis.column] - axis.range.low) / axis.range.width(); t >= 0)
          ++axis.bins[std::min(n_bins - 1, static_cast<std::size_t>(t * n_bins))][verdict];
    });

    // With no failures, the unstable states are what matters.
    bad = total(verdicts.counts, Verdict::limit_load) > 0 ? Verdict::limit_load : Verdict::unstable;
    const double share = share_of(verdicts.counts);
    for (Axis &axis : axes)
      for (const Counts &bin : axis.bins)
        if (share > 0 && share < 1 && !bin.empty())
          axis.weight += static_cast<double>(total(bin)) * std::pow(share_of(bin) - share, 2) /
                         (share * (1 - share));
  }

  std::string html() const
  {
    std::vector<Axis> ranked = axes;
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const Axis &a, const Axis &b) { return a.weight > b.weight; });
    std::string scatters;
    for (const auto &[i, j] : {std::pair<std::size_t, std::size_t>(0, 1), {0, 2}, {1, 2}})
      if (j < ranked.size())
        scatters += scatter(ranked[i], ranked[j]);
    std::string histograms;
    for (const Axis &axis : axes)
      histograms += histogram(axis);
    return describe(ranked) + verdicts.legend() + row_of(scatters) +
           (rows.size() < total(verdicts.counts) && !scatters.empty()
              ? aside("The scatter plots show at most about 500 stable states, and 100 of each "
                      "other kind. The histograms count all states.")
              : "") +
           row_of(histograms);
  }

private:
  /// A failed state has only what was prescribed, so that is what the axes take.
  void find_axes(const StoredRun &run)
  {
    std::vector<Range> ranges(table.columns.size());
    std::vector<std::uint64_t> n_missing(ranges.size());
    run.for_each_row([&](const ResultRow &row) {
      verdicts.add(table, row);
      for (const ResultTable::LoadColumns &columns : table.loads)
        for (const std::size_t k : {columns.load, columns.conjugate}) {
          ranges[k].add(row[k]);
          n_missing[k] += std::isnan(row[k]) ? 1 : 0;
        }
    });
    for (const ResultTable::LoadColumns &columns : table.loads) {
      const bool is_free = n_missing[columns.load] > n_missing[columns.conjugate] ||
                           ranges[columns.conjugate].width() == 0;
      if (const std::size_t k = is_free ? columns.conjugate : columns.load; ranges[k].width() > 0)
        axes.push_back({k, ranges[k]});
    }
  }

  double share_of(const Counts &some) const
  {
    return static_cast<double>(total(some, bad)) / static_cast<double>(total(some));
  }

  std::string describe(const std::vector<Axis> &ranked) const
  {
    const auto percent = [&](const Counts &some) {
      return to_text(100 * share_of(some), share_of(some) < 0.995 ? 2 : 3) + " %";
    };
    std::vector<std::string> parts;
    for (const Axis &axis : ranked) {
      // Chance alone exceeds this once in a thousand, with 15 degrees of freedom.
      if (axis.weight < 37.7 || parts.size() == 3)
        break;
      std::array<Counts, 4> quarters;
      for (std::size_t b = 0; b < n_bins; ++b)
        for (const auto &[verdict, count] : axis.bins[b])
          quarters[4 * b / n_bins][verdict] += count;
      const auto *const worst =
        std::max_element(quarters.begin(), quarters.end(), [&](const Counts &a, const Counts &b) {
          return (a.empty() ? -1 : share_of(a)) < (b.empty() ? -1 : share_of(b));
        });
      const double first = static_cast<double>(worst - quarters.begin()) * n_bins / 4;
      const auto edge = [&](const double bin) {
        return to_text(std::abs(axis.edge(bin)) < 1e-2 * axis.range.width() ? 0 : axis.edge(bin),
                       2);
      };
      parts.push_back(percent(*worst) + " where " + in_words(table.columns[axis.column].name) +
                      " is from " + edge(first) + " to " + edge(first + n_bins / 4.));
    }
    return total(verdicts.counts, bad) == 0
             ? ""
             : element("p", "",
                       "Of all states, " + percent(verdicts.counts) +
                         (bad == Verdict::unstable ? " are unstable" : " fail") +
                         (parts.empty()
                            ? ". No single load explains which states these are."
                            : ". The fraction is " + join(parts, ", and ") +
                                ". The first plots show the loads with the strongest effect."));
  }

  std::string scatter(const Axis &x, const Axis &y) const
  {
    Plot plot(x.range, y.range);
    const std::string &x_name = table.columns[x.column].name;
    const std::string &y_name = table.columns[y.column].name;
    for (const ResultRow &row : rows) {
      const Verdict verdict = verdict_of(table, row);
      const std::string tip =
        "state " + std::to_string(table.state_of(row)) + ": " + name_of(verdict) +
        (row[table.reached] < 1
           ? ", at " + to_text(std::floor(100 * row[table.reached])) + " % of its load"
           : "") +
        join({"", x_name + " = " + to_text(row[x.column], 4),
              y_name + " = " + to_text(row[y.column], 4)},
             "\n");
      plot.mark({row[x.column], row[y.column]}, verdict, row[table.overlaps] == 1,
                verdict != Verdict::stable || rows.size() <= 100 ? tip : "");
    }
    return plot.finish(in_words(x_name), in_words(y_name),
                       "States by " + in_words(x_name) + " and " + in_words(y_name));
  }

  std::string histogram(const Axis &axis) const
  {
    Range heights = {0, 1};
    for (const Counts &bin : axis.bins)
      heights.add(static_cast<double>(total(bin)));
    Plot plot(axis.range, heights);
    for (std::size_t b = 0; b < n_bins; ++b) {
      double below = 0;
      for (auto kind = axis.bins[b].rbegin(); kind != axis.bins[b].rend(); ++kind) {
        const double above = below + static_cast<double>(kind->second);
        plot.bar(axis.edge(static_cast<double>(b) + 0.5), below, above, 0.8 / n_bins, kind->first,
                 name_of(kind->first) + ": " + count_of(kind->second, "state"));
        below = above;
      }
    }
    const std::string name = in_words(table.columns[axis.column].name);
    return plot.finish(name, "number of states", "States by " + name);
  }

  const ResultTable &table;
  Verdicts verdicts;
  Verdict bad = Verdict::limit_load; ///< The first of those that count as such.
  std::vector<Axis> axes;
  std::vector<ResultRow> rows;
};
} // namespace

std::string chart_coverage(const StoredRun &run)
{
  return Coverage(run).html();
}
} // namespace cswp::internal
