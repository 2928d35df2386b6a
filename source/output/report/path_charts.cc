#include "base/strings.h"
#include "output/report/charts.h"
#include "output/report/html.h"
#include "output/report/plot.h"
#include "output/summary.h"

namespace cswp::internal
{
namespace
{
constexpr std::size_t most_points = 1000;
constexpr std::size_t most_marks = 60;

class PathCharts
{
public:
  PathCharts(const StoredRun &run, const std::vector<PathMark> &marks)
    : table(run.table), marks(marks), ranges(table.columns.size()), noise(ranges.size())
  {
    read(run);
    const Matrix6 &rest = run.properties.tangent;
    double energy = 0;
    for (const ResultRow &row : rows) {
      const Record record = to_record(table, row);
      energy = std::max(energy, std::abs(record.energy) + record.dissipation +
                                  actuated_energy(record.strains, record.actuation, rest));
    }
    // Each counts against what would alone store that energy. Below a 100,000th it is the mesh's.
    double largest = 0;
    for (unsigned int i = 0; i < n_beam_strains; ++i) {
      const auto &[strain, resultant, slopes] = table.loads[i];
      noise[strain] = 1e-5 * std::sqrt(energy / rest[i][i]);
      noise[resultant] = 1e-5 * std::sqrt(energy * rest[i][i]);
      noise[slopes[i]] = 1e-4 * rest[i][i];
      // The work along a component tells which one drives.
      const double size = ranges[strain].width() *
                          (ranges[resultant].width() + 1e-6 * rest[i][i] * ranges[strain].width());
      if (varies(strain) && size > largest) {
        largest = size;
        driver = strain;
      }
    }
    for (std::size_t i = table.loads.size(); i-- > n_beam_strains;)
      if (varies(table.loads[i].load))
        driver = table.loads[i].load;
    if (table.time && varies(*table.time))
      driver = *table.time;
  }

  std::string html() const
  {
    std::string own;
    std::string others;
    std::string stiffness;
    for (unsigned int i = 0; i < table.loads.size(); ++i) {
      const auto &[load, conjugate, slopes] = table.loads[i];
      if (varies(load) && varies(conjugate) && load != conjugate)
        own += i < n_beam_strains ? chart(load, conjugate) : chart(conjugate, load);
      for (const std::size_t column : {load, conjugate})
        if (varies(column) && column != driver && load != conjugate &&
            (driver == table.time || varies(load) != varies(conjugate)))
          others += chart(driver, column);
      if (i < n_beam_strains && varies(slopes[i]))
        stiffness += chart(driver, slopes[i]);
    }
    if (table.dissipation && varies(*table.dissipation))
      stiffness += chart(driver, *table.dissipation);
    if ((own + others + stiffness).empty())
      return "";
    return row_of(own + others) + verdicts.legend() +
           aside("Hover over a state for its values. Straight lines join the states, and "
                 "quantities that are zero along the whole path are not shown.") +
           (stiffness.empty()
              ? ""
              : folded(table.dissipation ? "The diagonal of the stiffness, and the dissipation"
                                         : "The diagonal of the stiffness",
                       row_of(stiffness)));
  }

private:
  /// Evenly spread states, with the last and with those where a load turns back.
  void read(const StoredRun &run)
  {
    const std::uint64_t stride = run.n_states / (most_points / 2) + 1;
    run.for_each_row([&](const ResultRow &row) {
      if (table.status_of(row) != Status::converged)
        return;
      verdicts.add(table, row);
      for (std::size_t k = 0; k < row.size(); ++k)
        ranges[k].add(row[k]);
      if (const std::size_t n = rows.size();
          n > 1 && table.state_of(rows[n - 1]) % stride != 0 &&
          !(n < most_points / 2 && turns_back(rows[n - 2], rows[n - 1], row)))
        rows.pop_back();
      rows.push_back(row);
    });
  }

  bool turns_back(const ResultRow &a, const ResultRow &b, const ResultRow &c) const
  {
    double work = 0;
    for (unsigned int i = 0; i < n_beam_strains; ++i)
      work += a[table.loads[i].stiffness[i]] * (b[table.loads[i].load] - a[table.loads[i].load]) *
              (c[table.loads[i].load] - b[table.loads[i].load]);
    return table.dissipation && work < 0;
  }

  bool varies(const std::size_t column) const
  {
    return ranges[column].width() > std::max(noise[column], 1e-9 * std::abs(ranges[column].high));
  }

  std::string chart(const std::size_t x, const std::size_t y) const
  {
    const auto value = [&](const ResultRow &row, const std::size_t k) {
      return std::abs(row[k]) < 1e-7 * ranges[k].width() ? 0 : row[k];
    };
    const std::string &x_name = table.columns[x].name;
    const std::string &y_name = table.columns[y].name;
    Plot plot(ranges[x], ranges[y]);
    for (const auto &[label, place] : marks)
      for (unsigned int i = 0; i < table.loads.size(); ++i)
        if (x == table.loads[i].load || x == table.loads[i].conjugate)
          plot.rule(table.load_list.value(i, x != table.loads[i].load, place.strains,
                                          place.resultants, place.actuation),
                    label);

    std::vector<Point2> points;
    for (const ResultRow &row : rows) {
      const Point2 point = {value(row, x), value(row, y)};
      if (points.size() % (rows.size() / most_marks + 1) == 0 || &row == &rows.back())
        plot.mark(point, verdict_of(table, row), row[table.overlaps] == 1,
                  join({"state " + std::to_string(table.state_of(row)),
                        x_name + " = " + to_text(point.x, 5), y_name + " = " + to_text(point.y, 5)},
                       "\n"));
      points.push_back(point);
    }
    plot.line(points);
    return plot.finish(in_words(x_name), in_words(y_name),
                       in_words(y_name) + " against " + in_words(x_name));
  }

  const ResultTable &table;
  const std::vector<PathMark> &marks;
  std::vector<ResultRow> rows;
  std::vector<Range> ranges; ///< The range of each column.
  std::vector<double> noise;
  std::size_t driver = table.state;
  Verdicts verdicts;
};
} // namespace

std::string chart_path(const StoredRun &run, const std::vector<PathMark> &marks)
{
  return PathCharts(run, marks).html();
}
} // namespace cswp::internal
