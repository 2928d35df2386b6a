#include <cswp/geometry/shape.h>

#include <deal.II/grid/grid_generator.h>

namespace
{
class HalfDisc : public cswp::Shape
{
public:
  static void declare_parameters(cswp::Parameters &parameters)
  {
    parameters.declare_number("Radius", "Of the whole disc.", cswp::Parameters::Range::positive);
  }

  explicit HalfDisc(const cswp::Parameters &parameters) : radius(parameters.number("Radius")) {}

  void triangulate(dealii::Triangulation<2> &triangulation) const override
  {
    dealii::GridGenerator::half_hyper_ball(triangulation, {}, radius);
  }

private:
  double radius;
};

const cswp::Registration<cswp::Shape, HalfDisc> registration("half disc",
                                                             "The half of a disc with X1 above 0.");
} // namespace
