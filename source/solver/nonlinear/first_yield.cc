#include "solver/nonlinear/first_yield.h"

#include "assembly/natural_state.h"

namespace cswp::internal
{
namespace
{
/// The resolution, relative to the fraction of the step. Points that yield within it count as
/// yielding at the same time.
constexpr double resolution = 1e-5;

class Search
{
public:
  Search(const Body &body, const Unknowns &start, const DenseVector &end, const double duration)
    : body(body), start(start), end(end), duration(duration), work(start)
  {
  }

  /// Only a point that yields before the first so far costs more than one evaluation.
  void visit(const BodyCell &cell)
  {
    for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
      double high = first ? (1 - resolution) * first->share : 1;
      if (high < 1e-12 || !yields(cell, q, high))
        continue;
      for (double low = 0; high - low > resolution / 2 * high && high >= 1e-12;) {
        const double middle = (low + high) / 2;
        (yields(cell, q, middle) ? high : low) = middle;
      }
      first = {high, cell.table.points[q]};
    }
  }

  std::optional<YieldPoint> first;

private:
  bool yields(const BodyCell &cell, const std::size_t q, const double share)
  {
    const auto move = [&](const Eigen::Index row, const Eigen::Index n) {
      work.values.segment(row, n) =
        (1 - share) * start.values.segment(row, n) + share * end.segment(row, n);
    };
    for (const unsigned int node : cell.table.nodes)
      move(3 * Eigen::Index(node), 3);
    move(work.layout.n_saddle(), work.layout.n_loads);
    work.duration = share * duration;
    return PointState(body, cell, q, work).plastic_strain > 0;
  }

  const Body &body;
  const Unknowns &start;
  const DenseVector &end;
  double duration;
  Unknowns work; ///< Valid only for the present cell.
};
} // namespace

std::optional<YieldPoint> find_first_yield(const Problem &problem, const Unknowns &start,
                                           const DenseVector &end, const double duration)
{
  const Body &body = *problem.body;
  Search search(body, start, end, duration);
  auto rim = body.rims.begin();
  for (const BodyCell &cell : body.cells)
    if (cell.law != nullptr) {
      if (!start.history ||
          max_norm(record_before(cell, 0, start),
                   cell.record_of(cell.table.points.size()) - cell.first_record) == 0)
        search.visit(*rim);
      search.visit(cell);
      ++rim;
    }

  const Communicator &ranks = problem.communicator;
  const double share = ranks.min(search.first ? search.first->share : 2);
  if (share > 1)
    return {};
  const bool is_candidate = search.first && search.first->share <= (1 + resolution) * share;
  const bool is_mine = ranks.min(is_candidate ? ranks.rank() : ranks.size()) == ranks.rank();
  return YieldPoint{share,
                    {ranks.max(is_mine ? search.first->place.x : -1e300),
                     ranks.max(is_mine ? search.first->place.y : -1e300)}};
}
} // namespace cswp::internal
