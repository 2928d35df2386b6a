#pragma once

#include "base/algebra.h"
#include "results/result_table.h"

#include <cstdint>
#include <map>

namespace cswp::internal
{
/// How a state ended. A crease is a failure with a local cause, whatever its status.
enum class Verdict
{
  stable,
  unstable,
  limit_load,
  crease,
  inverted,
  material_limit,
  no_cause
};

Verdict verdict_of(const ResultTable &table, const ResultRow &row);
std::string name_of(Verdict verdict);

/// The verdicts of the states in some plots.
struct Verdicts
{
  void add(const ResultTable &table, const ResultRow &row);

  /// The marks of those that occur, with their counts.
  std::string legend() const;

  std::map<Verdict, std::uint64_t> counts;
  bool has_overlaps = false;
};

/// The least and the largest of some values, NaN aside.
struct Range
{
  void add(const double value)
  {
    low = std::fmin(low, value);
    high = std::fmax(high, value);
  }
  double width() const { return high - low; }

  double low = HUGE_VAL;
  double high = -HUGE_VAL;
};

/// A small plot with ticks at round values.
class Plot
{
public:
  Plot(Range x, Range y);

  void line(const std::vector<Point2> &points);

  /// Each verdict has a shape, so that color is not the only sign. A @p tip shows on hovering.
  void mark(Point2 point, Verdict verdict, bool overlaps, const std::string &tip);

  /// From @p from up to @p to, and @p share of the plot wide.
  void bar(double x, double from, double to, double share, Verdict verdict, const std::string &tip);

  /// A dashed upright line.
  void rule(double x, const std::string &label);

  std::string finish(const std::string &x_label, const std::string &y_label,
                     const std::string &caption) const;

private:
  Point2 to_pixel(Point2 point) const;
  std::string coordinates(Point2 point) const;

  Range x;
  Range y;
  std::string content;
  std::map<Verdict, std::string> marks;
  std::string squares;
  std::string tips;
  unsigned int n_rules = 0;
};

/// Plain @p text at a pixel of an SVG.
std::string text_at(Point2 pixel, const std::string &attributes, const std::string &text);

/// An invisible disc around a pixel, which shows @p text on hovering.
std::string hover(Point2 pixel, const std::string &text);
} // namespace cswp::internal
