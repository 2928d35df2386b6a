#include "material/logarithmic_strain.h"

#include <deal.II/base/quadrature_lib.h>

namespace cswp::internal
{
namespace
{
struct BoundedRule
{
  double bound;
  std::vector<LinePoint> points;
};

std::vector<BoundedRule> make_rules()
{
  std::vector<BoundedRule> rules;
  for (const unsigned int n : {3, 4, 5, 6, 8, 12, 16, 24, 32, 64, 128, 256}) {
    // At the stretch s the relative error is about ((s - 1) / (s + 1))^(2 n).
    const double ratio = std::pow(1e-17, 0.5 / n);
    BoundedRule &rule = rules.emplace_back(BoundedRule{std::pow((1 + ratio) / (1 - ratio), 2), {}});
    const dealii::QGauss<1> gauss(n);
    for (unsigned int k = 0; k < n; ++k)
      rule.points.push_back({gauss.point(k)[0], gauss.weight(k)});
  }
  return rules;
}
} // namespace

const std::vector<LinePoint> *logarithm_rule(const double bound)
{
  static const std::vector<BoundedRule> rules = make_rules();
  for (const BoundedRule &rule : rules)
    if (bound <= rule.bound)
      return &rule.points;
  return nullptr;
}
} // namespace cswp::internal
