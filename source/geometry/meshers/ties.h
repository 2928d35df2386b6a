#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

// A mesh is as symmetric as its shape if no choice depends on the order of things. So choices go by
// measures that a turn or a mirror leaves as they are, and all that tie are taken at once.

namespace cswp::internal
{
/// Splits @p items into classes of equal `rank`, the lowest first. Ranks tie if they differ by
/// rounding and @p slack.
template <typename Item>
std::vector<std::vector<Item>> classes_by_rank(std::vector<Item> items, const double slack = 1e-12)
{
  std::stable_sort(items.begin(), items.end(),
                   [](const Item &a, const Item &b) { return a.rank < b.rank; });
  std::vector<std::vector<Item>> classes;
  for (const Item &item : items) {
    if (classes.empty() ||
        item.rank - classes.back().back().rank > 1e-8 * std::abs(item.rank) + slack)
      classes.emplace_back();
    classes.back().push_back(item);
  }
  return classes;
}
} // namespace cswp::internal
