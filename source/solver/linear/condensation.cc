#include "solver/linear/condensation.h"

#include <map>

namespace cswp::internal
{
namespace
{
/// The nodes of each of @p cells are in the batch's order.
Condensation::Batch make_batch(const Condensation &plan, const BlockPattern &whole,
                               const std::vector<Nodes> &cells, const unsigned int n_inner)
{
  const unsigned int width = n_lanes(plan.set);
  Condensation::Batch batch;
  batch.n_used_lanes = cells.size();
  batch.n_inner = n_inner;
  batch.n_nodes = cells[0].size();
  batch.offset = plan.n_factors;
  batch.stride = (3 * batch.n_nodes + width - 1) / width * width;
  const auto node = [&](const unsigned int I, const unsigned int lane) {
    return cells[std::min(lane, batch.n_used_lanes - 1)][I];
  };
  for (unsigned int I = 0; I < batch.n_nodes; ++I)
    for (unsigned int J = I; J < batch.n_nodes; ++J)
      for (unsigned int lane = 0; lane < width; ++lane) {
        const auto [row, column] = std::minmax({node(I, lane), node(J, lane)});
        if (I == J)
          batch.nodes.push_back(row);
        if (I < n_inner)
          batch.sources.push_back(whole.block(row, column));
        else
          batch.targets.push_back(plan.pattern.block(plan.number[row], plan.number[column]));
      }
  return batch;
}
} // namespace

Condensation::Condensation(const BlockPattern &whole, const std::vector<Nodes> &cells,
                           const std::vector<bool> &is_inner, const InstructionSet set)
  : set(set), is_inner(is_inner), number(is_inner.size())
{
  for (unsigned int node = 0; node < is_inner.size(); ++node) {
    number[node] = is_inner[node] ? node - outer_nodes.size() : outer_nodes.size();
    if (!is_inner[node])
      outer_nodes.push_back(node);
  }

  std::vector<Nodes> outer(cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c)
    for (const unsigned int node : cells[c])
      if (!is_inner[node])
        outer[c].push_back(number[node]);
  pattern = BlockPattern(outer_nodes.size(), outer);
  pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
    if (k % 9 == 0)
      kept_blocks.push_back(whole.block(outer_nodes[i / 3], outer_nodes[j / 3]));
  });

  std::map<std::pair<unsigned int, std::size_t>, std::vector<Nodes>> groups;
  const auto flush = [&](std::vector<Nodes> &group, const unsigned int n_inner) {
    batches.push_back(make_batch(*this, whole, group, n_inner));
    n_factors = batches.back().place_of(group.size());
    group.clear();
  };
  for (std::size_t c = 0; c < cells.size(); ++c) {
    Nodes nodes = cells[c];
    std::sort(nodes.begin(), nodes.end(), [&](const unsigned int a, const unsigned int b) {
      return is_inner[a] != is_inner[b] ? is_inner[a] : a < b;
    });
    if (const unsigned int n_inner = nodes.size() - outer[c].size(); n_inner > 0) {
      std::vector<Nodes> &group = groups[{n_inner, nodes.size()}];
      group.push_back(std::move(nodes));
      if (group.size() == n_lanes(set))
        flush(group, n_inner);
    }
  }
  for (auto &[sizes, group] : groups)
    if (!group.empty())
      flush(group, sizes.first);
}
} // namespace cswp::internal
