#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace cswp::internal
{
/// Sets of things that have been joined. Each is known by its smallest member.
class Components
{
public:
  explicit Components(const std::size_t n) : parent(n)
  {
    std::iota(parent.begin(), parent.end(), 0U);
  }

  unsigned int find(unsigned int i)
  {
    while (parent[i] != i)
      i = parent[i] = parent[parent[i]];
    return i;
  }

  void join(const unsigned int i, const unsigned int j)
  {
    const unsigned int a = find(i);
    const unsigned int b = find(j);
    parent[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<unsigned int> parent;
};
} // namespace cswp::internal
