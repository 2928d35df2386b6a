#pragma once

#include <cswp/section.h>

#include "output/summary.h"

namespace cswp::internal
{
/// What subsection Recovery has found.
struct Recovery
{
  /// The points must lie in the section.
  Recovery(const Section &section, const Resultants &resultants, const std::vector<Point2> &places);

  struct Point
  {
    Point2 place;
    long long region;
    PointStress stress;
  };

  /// Such as "n2 = 50000, m1 = 20000".
  std::string loads_text() const;

  /// The largest stress, and what fails first.
  std::vector<std::string> findings() const;

  /// What the forces add by acting beside the centers; empty if nothing.
  std::string eccentricity() const;

  /// Why those may not be trusted.
  std::vector<std::string> doubts() const;

  /// Titled tables for people, of the regions that matter most if there are many.
  std::vector<std::pair<std::string, TextRows>> tables() const;

  /// Writes recovery_extremes.csv, and recovery.csv and strength.csv if they have rows.
  void write(const std::string &folder) const;

  Properties properties;
  Resultants resultants;
  std::vector<Point> points;
  std::vector<RegionExtremes> regions;
};

/// "11" to "13", in Voigt's order.
std::string component_name(unsigned int v);

/// Such as "compression 22" or "shear 12".
std::string mode_name(const FailureFactors &failure);

/// Whether a run may write a file of this name for subsection Recovery.
bool is_recovery_table(const std::string &name);

/// Removes the recovery tables of an earlier run. A user's own file with such a name is recognized
/// by its header, and is kept.
void remove_recovery_tables(const std::string &folder);
} // namespace cswp::internal
