#include "geometry/mesh/spline.h"

namespace cswp::internal
{
namespace
{
unsigned int span_at(const SplineBasis &basis, const double t)
{
  return std::upper_bound(basis.knots.begin() + basis.degree + 1,
                          basis.knots.begin() + basis.size(), t) -
         basis.knots.begin() - 1;
}

/// The weights of the old coefficients, from @p first on, in coefficient @p i of a basis that
/// contains the old one and has the same degree or one more.
std::vector<double> transfer(const SplineBasis &from, const SplineBasis &to, const unsigned int i,
                             unsigned int &first)
{
  // Any span in the support would work; the widest span extrapolates least.
  unsigned int widest = i;
  for (unsigned int s = i; s <= i + to.degree; ++s)
    if (to.knots[s + 1] - to.knots[s] > to.knots[widest + 1] - to.knots[widest])
      widest = s;
  const unsigned int span = span_at(from, (to.knots[widest] + to.knots[widest + 1]) / 2);
  first = span - from.degree;

  const std::vector<double> arguments(to.knots.begin() + i + 1,
                                      to.knots.begin() + i + 1 + to.degree);
  if (to.degree == from.degree)
    return from.blossom(span, arguments);
  std::vector<double> mean(from.degree + 1);
  for (unsigned int omitted = 0; omitted < to.degree; ++omitted) {
    std::vector<double> fewer = arguments;
    fewer.erase(fewer.begin() + omitted);
    const std::vector<double> weights = from.blossom(span, fewer);
    for (unsigned int k = 0; k <= from.degree; ++k)
      mean[k] += weights[k] / to.degree;
  }
  return mean;
}

void change_basis(NurbsPatch &patch, const unsigned int direction, const SplineBasis &to)
{
  const NurbsPatch old = patch;
  patch.basis[direction] = to;
  patch.points.assign(std::size_t(patch.basis[0].size()) * patch.basis[1].size(), {});
  const auto index = [direction](const NurbsPatch &p, const unsigned int along,
                                 const unsigned int across) {
    return direction == 0 ? p.index(along, across) : p.index(across, along);
  };
  for (unsigned int i = 0; i < to.size(); ++i) {
    unsigned int first = 0;
    const std::vector<double> weights = transfer(old.basis[direction], to, i, first);
    for (unsigned int j = 0; j < patch.basis[1 - direction].size(); ++j)
      for (unsigned int k = 0; k < weights.size(); ++k)
        for (unsigned int c = 0; c < 3; ++c)
          patch.points[index(patch, i, j)][c] +=
            weights[k] * old.points[index(old, first + k, j)][c];
  }
}
} // namespace

std::vector<unsigned int> SplineBasis::spans() const
{
  std::vector<unsigned int> result;
  for (unsigned int s = degree; s < size(); ++s)
    if (knots[s] < knots[s + 1])
      result.push_back(s);
  return result;
}

std::vector<double> SplineBasis::blossom(const unsigned int span,
                                         const std::vector<double> &arguments) const
{
  // The recurrence of Cox and de Boor, with another argument at each level.
  std::vector<double> weights(degree + 1);
  weights[0] = 1;
  for (unsigned int level = 1; level <= degree; ++level)
    for (unsigned int k = level; k-- > 0;) {
      const double left = knots[span + 1 + k - level];
      const double share = (arguments[level - 1] - left) / (knots[span + 1 + k] - left);
      weights[k + 1] += share * weights[k];
      weights[k] *= 1 - share;
    }
  return weights;
}

std::vector<std::vector<double>> SplineBasis::bezier_extraction(const unsigned int span) const
{
  std::vector<std::vector<double>> rows;
  for (unsigned int k = 0; k <= degree; ++k) {
    std::vector<double> arguments(degree, knots[span]);
    std::fill_n(arguments.begin(), k, knots[span + 1]);
    rows.push_back(blossom(span, arguments));
  }
  return rows;
}

Point2 NurbsPatch::evaluate(const Point2 parameters) const
{
  const unsigned int s = span_at(basis[0], parameters.x);
  const unsigned int t = span_at(basis[1], parameters.y);
  const std::vector<double> a =
    basis[0].blossom(s, std::vector<double>(basis[0].degree, parameters.x));
  const std::vector<double> b =
    basis[1].blossom(t, std::vector<double>(basis[1].degree, parameters.y));
  Vector3 sum{};
  for (unsigned int j = 0; j < b.size(); ++j)
    for (unsigned int i = 0; i < a.size(); ++i)
      for (unsigned int c = 0; c < 3; ++c)
        sum[c] += a[i] * b[j] * points[index(s - basis[0].degree + i, t - basis[1].degree + j)][c];
  return {sum[0] / sum[2], sum[1] / sum[2]};
}

void NurbsPatch::refine(const unsigned int degree, const std::array<unsigned int, 2> &parts)
{
  for (unsigned int d = 0; d < 2; ++d) {
    while (basis[d].degree < degree) {
      SplineBasis raised = basis[d];
      ++raised.degree;
      std::unique_copy(basis[d].knots.begin(), basis[d].knots.end(),
                       std::back_inserter(raised.knots));
      std::sort(raised.knots.begin(), raised.knots.end());
      change_basis(*this, d, raised);
    }
    SplineBasis split = basis[d];
    for (const unsigned int s : basis[d].spans())
      for (unsigned int k = 1; k < parts[d]; ++k)
        split.knots.push_back(basis[d].knots[s] +
                              (basis[d].knots[s + 1] - basis[d].knots[s]) * k / parts[d]);
    std::sort(split.knots.begin(), split.knots.end());
    change_basis(*this, d, split);
  }
}

void NurbsPatch::make_right_handed()
{
  double area = 0;
  for (unsigned int j = 0; j + 1 < basis[1].size(); ++j)
    for (unsigned int i = 0; i + 1 < basis[0].size(); ++i)
      area += cross(position(index(i + 1, j + 1)) - position(index(i, j)),
                    position(index(i, j + 1)) - position(index(i + 1, j)));
  if (area >= 0)
    return;
  for (unsigned int j = 0; j < basis[1].size(); ++j)
    std::reverse(points.begin() + index(0, j), points.begin() + index(0, j + 1));
  std::reverse(basis[0].knots.begin(), basis[0].knots.end());
  for (double &knot : basis[0].knots)
    knot = -knot;
}
} // namespace cswp::internal
