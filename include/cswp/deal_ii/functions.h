#pragma once

#include <cswp/section.h>

#include <deal.II/base/function.h>
#include <deal.II/lac/vector.h>

#include <locale>
#include <sstream>

// The fields of a section as deal.II functions, for VectorTools::interpolate(), project() and
// integrate_difference() on the caller's own DoFHandler. Any number of threads may evaluate one.

namespace cswp
{
namespace internal
{
/// The value that a section has given at @p point. Throws InputError if it has given none.
template <typename Value>
Value value_inside(const std::optional<Value> &value, const dealii::Point<2> &point)
{
  if (value)
    return *value;
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << "The point (" << point[0] << ", " << point[1] << ") lies outside the section. If the "
       << "section has curved edges, give deal.II a MappingQ of degree 3 or more, or more cells.";
  throw InputError(text.str());
}
} // namespace internal

/// The warping displacement of a solution, with three components along X1, X2 and X3. Evaluating it
/// outside the section throws InputError.
class WarpingFunction : public dealii::Function<2>
{
public:
  /// @p solution is a converged solution of @p section. The function keeps a copy of both.
  WarpingFunction(const Section &section, const Solution &solution)
    : dealii::Function<2>(3), section(section), solution(solution)
  {
    // This throws now if the solution does not suit, and not later in one of deal.II's threads.
    section.evaluate(solution, {});
  }

  /// One component of the warping.
  double value(const dealii::Point<2> &point, const unsigned int component = 0) const override
  {
    return fields(point).warping.at(component);
  }

  /// All three components of the warping.
  void vector_value(const dealii::Point<2> &point, dealii::Vector<double> &values) const override
  {
    AssertDimension(values.size(), 3);
    const Vector3 warping = fields(point).warping;
    std::copy(warping.begin(), warping.end(), values.begin());
  }

  /// The derivatives of one component with respect to X1 and X2.
  dealii::Tensor<1, 2> gradient(const dealii::Point<2> &point,
                                const unsigned int component = 0) const override
  {
    const std::array<Vector3, 2> by = fields(point).warping_gradient;
    return dealii::Point<2>(by[0].at(component), by[1].at(component));
  }

private:
  PointFields fields(const dealii::Point<2> &point) const
  {
    return internal::value_inside(section.evaluate(solution, {point[0], point[1]}), point);
  }

  Section section;
  Solution solution;
};

/// The Cauchy stress in the section's axes, with six components in the order 11, 22, 33, 12,
/// 23, 13. Evaluating it outside the section throws InputError.
///
/// The stress jumps between materials, and a point on their border gets the value of one side. So
/// evaluate it inside the cells: project it, or interpolate it with FE_DGQArbitraryNodes at Gauss
/// points.
class StressFunction : public dealii::Function<2>
{
public:
  /// The stress of a converged @p solution of @p section. The function keeps a copy of both.
  StressFunction(const Section &section, const Solution &solution)
    : dealii::Function<2>(6), stress_at([section, solution](const Point2 point) {
        const std::optional<PointFields> fields = section.evaluate(solution, point);
        return fields ? std::optional(fields->stress) : std::nullopt;
      })
  {
    // This throws now if the solution does not suit, and not later in one of deal.II's threads.
    stress_at({});
  }

  /// The small-strain stress under given forces and moments, as from Section::recover().
  StressFunction(const Section &section, const Resultants &resultants)
    : dealii::Function<2>(6), stress_at([section, resultants](const Point2 point) {
        return section.recover(resultants, point);
      })
  {
  }

  /// One component of the stress.
  double value(const dealii::Point<2> &point, const unsigned int component = 0) const override
  {
    return cauchy(point).at(component);
  }

  /// All six components of the stress.
  void vector_value(const dealii::Point<2> &point, dealii::Vector<double> &values) const override
  {
    AssertDimension(values.size(), 6);
    const Voigt<double> stress = cauchy(point);
    std::copy(stress.begin(), stress.end(), values.begin());
  }

  /// Throws InputError, since the stress is not continuous. deal.II would silently return zero.
  dealii::Tensor<1, 2> gradient(const dealii::Point<2> & /*point*/,
                                const unsigned int /*component*/ = 0) const override
  {
    throw InputError("A StressFunction has no gradient. Project the stress onto your own finite "
                     "element space, and differentiate it there.");
  }

private:
  Voigt<double> cauchy(const dealii::Point<2> &point) const
  {
    return internal::value_inside(stress_at({point[0], point[1]}), point).cauchy;
  }

  std::function<std::optional<PointStress>(Point2)> stress_at;
};
} // namespace cswp
