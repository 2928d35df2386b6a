#include "base/limits.h"
#include "geometry/meshers/outline_mesher.h"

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

/// A quarter of the ring between two such discs, from the side that the disc has at @p quarter.
NurbsPatch nurbs_ring(const Point2 semi_axes, const std::array<double, 2> &radii,
                      const unsigned int quarter)
{
  NurbsPatch patch;
  patch.basis[1] = {2, {0, 0, 0, 1, 1, 1}};
  for (unsigned int j = 0; j < 3; ++j)
    for (const double radius : radii) {
      const double angle = pi / 4 * (2. * quarter + j - 1);
      patch.points.push_back({semi_axes.x * radius * std::cos(angle),
                              semi_axes.y * radius * std::sin(angle), j == 1 ? std::sqrt(0.5) : 1});
    }
  return patch;
}

/// The first layer is a square core, piece 0, inside four sectors. Each further one is four sectors
/// more. Their coordinates are (outward, along) in [0, 1].
Mesh butterfly(const Point2 semi_axes, const std::vector<double> &layers,
               const unsigned int n_across)
{
  const unsigned int n_ring = std::max(1U, n_across / 4);
  const unsigned int n = std::max(n_across, 3U) - 2 * n_ring;
  const double half = 0.85 * n / (n + 2 * n_ring) / (n_across == 3 ? 0.8 : 1);

  Mesh mesh;
  mesh.chart = [=](const unsigned int piece, const Point2 p) {
    Point2 x = half * Point2{2 * p.x - 1, 2 * p.y - 1};
    x = layers[1] * x;
    if (piece > 0) {
      const unsigned int layer = (piece - 1) / 4;
      const double angle = pi / 2 * (p.y - 0.5);
      const Point2 outward = {std::cos(angle), std::sin(angle)};
      x = (1 - p.x) * (layer == 0 ? Point2{layers[1] * half, x.y} : layers[layer] * outward) +
          p.x * layers[layer + 1] * outward;
      for (unsigned int turn = 0; turn < (piece - 1) % 4; ++turn)
        x = left_of(x);
    }
    return Point2{semi_axes.x * x.x, semi_axes.y * x.y};
  };

  const auto core = [n](const unsigned int i, const unsigned int j) { return j * (n + 1) + i; };
  add_block(mesh, 0, n, n, [&](const unsigned int i, const unsigned int j) {
    return GridPoint{core(i, j), {double(i) / n, double(j) / n}};
  });
  for (unsigned int sector = 0; sector < 4 * (layers.size() - 1); ++sector)
    add_block(mesh, sector + 1, n_ring, n, [&](const unsigned int i, const unsigned int j) {
      const unsigned int side = sector % 4;
      const unsigned int row = sector / 4 * n_ring + i;
      const std::array<unsigned int, 4> rim = {core(n, j), core(n - j, n), core(0, n - j),
                                               core(j, 0)};
      const unsigned int vertex =
        row == 0 ? rim[side] : (n + 1) * (n + 1) + (row - 1) * 4 * n + (side * n + j) % (4 * n);
      return GridPoint{vertex, {double(i) / n_ring, double(j) / n}};
    });
  return mesh;
}

/// A polygon of the same area, which is within 1e-6 of the ellipse.
Outline outline_of(const Point2 semi_axes)
{
  constexpr unsigned int n = 2000;
  const double scale = std::sqrt(2 * pi / n / std::sin(2 * pi / n));
  Loop loop;
  for (unsigned int k = 0; k < n; ++k)
    loop.push_back({scale * Point2{semi_axes.x * std::cos(2 * pi * k / n),
                                   semi_axes.y * std::sin(2 * pi * k / n)}});
  return {{loop}};
}

class Ellipse : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    declare_extent(parameters);
    declare_layers(parameters, "from the center out");
  }

  explicit Ellipse(const Parameters &parameters)
    : Ellipse(Point2{parameters.number("Width") / 2, parameters.number("Height") / 2}, parameters)
  {
  }

  Geometry create(Resolution &resolution) const override
  {
    // The thinner the ellipse, the more a curved cell's error in bending counts.
    const double aspect = std::max(semi_axes.x / semi_axes.y, semi_axes.y / semi_axes.x);
    const auto cubic = static_cast<unsigned int>(
      std::min(48., (resolution.wants_nurbs() ? 5 : 4) * std::sqrt(aspect)));
    const unsigned int n_layers = layers.size() - 1;
    // What layers need depends on their materials, and a thin ellipse needs long cells.
    const bool is_draft =
      (n_layers > 1 || aspect > 16) && !resolution.wants_nurbs() &&
      !resolution.parameters().has("Cells") && !resolution.parameters().has("Cell size") &&
      !resolution.wants_release_1_0(n_layers > 1 ? "layers in a circle or an ellipse" : "");
    if (is_draft && n_layers == 1)
      return mesh_outline(outline_of(semi_axes), resolution);
    const std::array<unsigned int, 2> n =
      is_draft ? std::array{4U, 4U} : resolution.cells({cubic, cubic});
    resolution.check_size(double(n[0]) * n[1] * n_layers / 2);
    if (n[0] != n[1] && !(resolution.wants_nurbs() && n_layers == 1))
      resolution.parameters().refuse("Cells",
                                     "give one number, the number of cells across the section.");
    Geometry geometry = resolution.wants_nurbs() ? splines(resolution, n)
                        : is_draft ? resolution.draft(butterfly(semi_axes, layers, n[0]))
                                   : resolution.finish(butterfly(semi_axes, layers, n[0]));

    const unsigned int n_core = resolution.wants_nurbs() ? 1 : 5;
    geometry.n_pieces = n_core + 4 * (n_layers - 1);
    geometry.regions.assign(n_layers, {});
    for (unsigned int piece = 0; piece < geometry.n_pieces; ++piece) {
      const unsigned int layer = piece < n_core ? 0 : 1 + (piece - n_core) / 4;
      geometry.regions[layer].number = layer + 1;
      geometry.regions[layer].pieces.push_back(piece);
    }
    if (n_layers > 1)
      geometry.wall_angle = [a = semi_axes](unsigned int, Point2, const Point2 x) {
        return std::atan2(x.x / a.x * a.y, -x.y / a.y * a.x);
      };
    return geometry;
  }

protected:
  Ellipse(const Point2 semi_axes, const Parameters &parameters)
    : semi_axes(semi_axes), layers(read_layers(parameters))
  {
  }

private:
  Geometry splines(Resolution &resolution, const std::array<unsigned int, 2> &n) const
  {
    resolution.bound_degree(2, limits::degree, resolution.degree(),
                            "a NURBS circle is at least quadratic.");
    std::vector<NurbsPatch> patches = {nurbs_disc(layers[1] * semi_axes)};
    std::vector<std::array<unsigned int, 2>> parts = {n};
    for (std::size_t layer = 1; layer + 1 < layers.size(); ++layer)
      for (unsigned int quarter = 0; quarter < 4; ++quarter) {
        patches.push_back(nurbs_ring(semi_axes, {layers[layer], layers[layer + 1]}, quarter));
        // A small core concentrates the stress around it.
        const double through = std::min(24., layers[layer + 1] / layers[layer]);
        parts.push_back(
          {static_cast<unsigned int>(std::ceil(through * n[0] / 5 - 0.25)) + (n[0] < 2 ? 1 : 0),
           n[0]});
      }
    return resolution.finish(std::move(patches), parts);
  }

  Point2 semi_axes;
  std::vector<double> layers;
};

class Circle : public Ellipse
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("Radius", "Half the diameter.", Parameters::Range::positive);
    declare_layers(parameters, "from the center out");
  }

  explicit Circle(const Parameters &parameters)
    : Ellipse(Point2{parameters.number("Radius"), parameters.number("Radius")}, parameters)
  {
  }
};

const Registration<GeometrySource, Ellipse> ellipse("ellipse",
                                                    "A solid ellipse, optionally in layers.");
const Registration<GeometrySource, Circle> circle("circle",
                                                  "A solid circle, optionally in layers.");
} // namespace
} // namespace cswp::internal
