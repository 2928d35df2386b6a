#include "solver/nonlinear/anderson.h"

namespace cswp::internal
{
void Anderson::advance(std::vector<double> &x, const std::vector<double> &d)
{
  const std::size_t n = x.size();
  if (update_changes.n_columns() != n) {
    update_changes.reinit(depth, n);
    image_changes.reinit(depth, n);
    gram.reinit(depth, depth);
  }
  add_scaled(x.data(), 1, d.data(), n);
  const std::size_t m = std::min(n_calls, depth);
  const std::size_t slot = (n_calls++ + depth - 1) % depth;
  if (m > 0) {
    add_scaled(last_update.data(), -1, d.data(), n);
    const double scale =
      1 / std::sqrt(dot_product(last_update.data(), last_update.data(), n) + 1e-300);
    for (std::size_t i = 0; i < n; ++i) {
      update_changes(slot, i) = scale * last_update[i];
      image_changes(slot, i) = scale * (last_image[i] - x[i]);
    }
  }
  last_update = d;
  last_image = x;
  if (m == 0)
    return;

  std::array<double, depth> weights{};
  work.reinit(m, m);
  for (std::size_t k = 0; k < m; ++k) {
    gram(slot, k) = gram(k, slot) = dot_product(&update_changes(k, 0), &update_changes(slot, 0), n);
    weights[k] = dot_product(&update_changes(k, 0), d.data(), n);
  }
  for (std::size_t k = 0; k < m; ++k) {
    std::copy_n(&gram(k, 0), m, &work(k, 0));
    work(k, k) += 1e-8; // Keeps nearly parallel changes from amplifying rounding.
  }
  if (solve_positive(work, weights.data()))
    add_transpose_product(x, -1, Block(image_changes).rows(0, m), Block(weights.data(), m, 1, 1));
}
} // namespace cswp::internal
