#include "geometry/geometry_source.h"

namespace cswp::internal
{
namespace
{
/// The paper's 3x3 biquadratic disc, stretched. It is singular at its four corners.
NurbsPatch nurbs_disc(const Point2 semi_axes)
{
  const double root = std::sqrt(0.5);
  NurbsPatch patch;
  patch.basis.fill({2, {0, 0, 0, 1, 1, 1}});
  for (const int j : {-1, 0, 1})
    for (const int i : {-1, 0, 1}) {
      const bool is_edge = (i == 0) != (j == 0);
      const double scale = is_edge ? 1 : root;
      patch.points.push_back(
        {semi_axes.x * scale * i, semi_axes.y * scale * j, is_edge ? root : 1});
    }
  return patch;
}

/// A square core, piece 0, inside four ring sectors with coordinates (outward, along) in [0, 1].
Mesh butterfly(const Point2 semi_axes, const unsigned int n_across)
{
  const unsigned int n_ring = std::max(1U, n_across / 4);
  const unsigned int n = std::max(n_across, 3U) - 2 * n_ring;
  const double half = 0.85 * n / (n + 2 * n_ring) / (n_across == 3 ? 0.8 : 1);

  Mesh mesh;
  mesh.chart = [=](const unsigned int piece, const Point2 p) {
    Point2 x = half * Point2{2 * p.x - 1, 2 * p.y - 1};
    if (piece > 0) {
      const double angle = pi / 2 * (p.y - 0.5);
      x = (1 - p.x) * Point2{half, x.y} + p.x * Point2{std::cos(angle), std::sin(angle)};
      for (unsigned int turn = 1; turn < piece; ++turn)
        x = {-x.y, x.x};
    }
    return Point2{semi_axes.x * x.x, semi_axes.y * x.y};
  };

  const auto core = [n](const unsigned int i, const unsigned int j) { return j * (n + 1) + i; };
  add_block(mesh, 0, n, n, [&](const unsigned int i, const unsigned int j) {
    return GridPoint{core(i, j), {double(i) / n, double(j) / n}};
  });
  for (unsigned int side = 0; side < 4; ++side)
    add_block(mesh, side + 1, n_ring, n, [&](const unsigned int i, const unsigned int j) {
      const std::array<unsigned int, 4> rim = {core(n, j), core(n - j, n), core(0, n - j),
                                               core(j, 0)};
      const unsigned int vertex =
        i == 0 ? rim[side] : (n + 1) * (n + 1) + (i - 1) * 4 * n + (side * n + j) % (4 * n);
      return GridPoint{vertex, {double(i) / n_ring, double(j) / n}};
    });
  return mesh;
}

class Ellipse : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters) { declare_extent(parameters); }

  explicit Ellipse(const Parameters &parameters)
    : Ellipse(Point2{parameters.number("Width") / 2, parameters.number("Height") / 2})
  {
  }

  Geometry create(Resolution &resolution) const override
  {
    // The thinner the ellipse, the more a curved cell's error in bending counts.
    const double aspect = std::max(semi_axes.x / semi_axes.y, semi_axes.y / semi_axes.x);
    const auto cubic = static_cast<unsigned int>(
      std::min(48., (resolution.wants_nurbs() ? 5 : 4) * std::sqrt(aspect)));
    const std::array<unsigned int, 2> n = resolution.cells({cubic, cubic});
    if (resolution.wants_nurbs()) {
      resolution.bound_degree(2, 8, resolution.degree(), "a NURBS circle is at least quadratic.");
      return resolution.finish({nurbs_disc(semi_axes)}, {n});
    }
    if (n[0] != n[1])
      resolution.parameters().refuse("Cells", "give one number, the cells across.");
    Geometry geometry = resolution.finish(butterfly(semi_axes, n[0]));
    set_layer_regions(geometry, 1, 5);
    return geometry;
  }

protected:
  explicit Ellipse(const Point2 semi_axes) : semi_axes(semi_axes) {}

private:
  Point2 semi_axes;
};

class Circle : public Ellipse
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("Radius", "Half the diameter.", Parameters::Range::positive);
  }

  explicit Circle(const Parameters &parameters)
    : Ellipse(Point2{parameters.number("Radius"), parameters.number("Radius")})
  {
  }
};

const Registration<GeometrySource, Ellipse> ellipse("ellipse", "A solid ellipse.");
const Registration<GeometrySource, Circle> circle("circle", "A solid circle.");
} // namespace
} // namespace cswp::internal
