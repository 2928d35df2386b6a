#include "assembly/cell_batch.h"

#include "assembly/natural_state.h"

#include <map>
#include <numeric>

namespace cswp::internal
{
namespace
{
/// Takes the cell's points from @p first on. After the cell's last point, that point is repeated
/// with no weight.
void fill_lane(const Body &body, const BodyCell &cell, const std::size_t first,
               const std::size_t lane, const std::size_t width, CellBatch &batch)
{
  const CellTable &table = cell.table;
  const auto source = [&](const std::size_t q) {
    return std::min(first + q, table.points.size() - 1);
  };
  std::vector<unsigned int> order(batch.n_nodes);
  std::iota(order.begin(), order.end(), 0U);
  std::sort(order.begin(), order.end(), [&](const unsigned int a, const unsigned int b) {
    return table.nodes[a] < table.nodes[b];
  });

  for (std::size_t j = 0; j < batch.n_nodes; ++j) {
    batch.nodes[j * width + lane] = table.nodes[order[j]];
    for (std::size_t i = 0; i <= j; ++i)
      batch.blocks[(j * (j + 1) / 2 + i) * width + lane] =
        body.pattern.block(table.nodes[order[i]], table.nodes[order[j]]);
    for (std::size_t q = 0; q < batch.n_points; ++q)
      for (std::size_t a = 0; a < 3; ++a)
        batch.shapes[((j * batch.n_points + q) * 3 + a) * width + lane] =
          table.shape(source(q), order[j])[a];
  }

  for (std::size_t q = 0; q < batch.n_points; ++q) {
    const std::size_t s = source(q);
    const double used = lane < batch.n_used_lanes && s == first + q ? 1 : 0;
    const std::array<double, 4> point = {table.points[s].x, table.points[s].y,
                                         used * body.weight(table, s),
                                         used * cell.constraint_weights[s]};
    for (std::size_t k = 0; k < 4; ++k)
      batch.points[(4 * q + k) * width + lane] = point[k];
    const std::size_t n = batch.n_polynomials;
    for (std::size_t a = 0; a < n; ++a) {
      batch.polynomials[(2 * q * n + a) * width + lane] = cell.mixed->polynomials.values(s, a);
      batch.polynomials[((2 * q + 1) * n + a) * width + lane] =
        cell.mixed->polynomials.weighted(s, a);
    }
    if (cell.law != nullptr)
      batch.records[q * width + lane] = cell.record_of(s);
    if (const std::optional<Matrix6> map =
          strain_map(body.initial, cell.axes_at(s), table.points[s]))
      for (std::size_t k = 0; k < 36; ++k)
        batch.maps[(36 * q + k) * width + lane] = (*map)[k / 6][k % 6];
  }
}

CellBatch make_batch(const Body &body, const std::vector<const BodyCell *> &cells,
                     const std::size_t width)
{
  CellBatch batch;
  const std::optional<MixedCell> &mixed = cells[0]->mixed;
  const std::size_t n_parts =
    mixed ? 1 : std::min(width / cells.size(), cells[0]->table.points.size() / 2 + 1);
  batch.n_used_lanes = cells.size() * n_parts;
  batch.n_nodes = cells[0]->table.nodes.size();
  batch.n_points = (cells[0]->table.points.size() + n_parts - 1) / n_parts;
  batch.material = cells[0]->material;
  batch.packed = dynamic_cast<const PackedMaterial *>(batch.material);
  batch.law = cells[0]->law;
  batch.packed_law = dynamic_cast<const PackedHistoryMaterial *>(batch.law);
  if (mixed) {
    batch.mixed = mixed->term;
    batch.n_polynomials = mixed->polynomials.size();
    batch.polynomials.resize(2 * width * batch.n_points * batch.n_polynomials);
  }
  batch.records.resize(batch.law != nullptr ? width * batch.n_points : 0);
  batch.nodes.resize(width * batch.n_nodes);
  batch.blocks.resize(width * batch.n_nodes * (batch.n_nodes + 1) / 2);
  batch.shapes.resize(width * 3 * batch.n_nodes * batch.n_points);
  batch.points.resize(width * 4 * batch.n_points);
  batch.maps.resize(cells[0]->axes.empty() && !body.initial ? 0 : width * 36 * batch.n_points);
  for (std::size_t lane = 0; lane < width; ++lane)
    fill_lane(body, *cells[std::min(lane / n_parts, cells.size() - 1)],
              lane % n_parts * batch.n_points, lane, width, batch);
  return batch;
}
} // namespace

std::vector<CellBatch> make_batches(const Body &body, const unsigned int width)
{
  // Groups keep the order of their first cells: an order by address would change the rounding
  // from run to run.
  std::map<std::tuple<const Material *, std::size_t, std::size_t, bool>, std::size_t> index;
  std::vector<std::vector<const BodyCell *>> groups;
  std::vector<CellBatch> batches;
  for (const BodyCell &cell : body.cells) {
    const std::size_t g = index
                            .emplace(std::tuple(cell.material, cell.table.nodes.size(),
                                                cell.table.points.size(), cell.mixed.has_value()),
                                     index.size())
                            .first->second;
    groups.resize(index.size());
    groups[g].push_back(&cell);
    if (groups[g].size() == width) {
      batches.push_back(make_batch(body, groups[g], width));
      groups[g].clear();
    }
  }
  for (const auto &rest : groups)
    if (!rest.empty())
      batches.push_back(make_batch(body, rest, width));
  return batches;
}
} // namespace cswp::internal
