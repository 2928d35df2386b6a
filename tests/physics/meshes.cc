#include "support/checks.h"

#include <bitset>

BOOST_AUTO_TEST_SUITE(meshes, LABEL(slow))

namespace
{
/// The strains that change sign under a symmetry, with kappa3 first.
using Odd = std::bitset<6>;
const Odd mirror_of_x1 = 0b110001;
const Odd mirror_of_x2 = 0b101010;
const Odd half_turn = mirror_of_x1 ^ mirror_of_x2;

struct Shape
{
  Strings settings;
  std::vector<Odd> symmetries = {};
};

std::string list_of(const std::vector<Point2> &points)
{
  Strings parts;
  for (const Point2 point : points)
    parts.push_back(to_text(point.x) + ", " + to_text(point.y));
  return join(parts, "; ");
}

Strings polygon(const std::vector<Point2> &vertices)
{
  return {"Geometry/Shape=polygon", "Geometry/Vertices=" + list_of(vertices)};
}

/// The largest coupling that one of the symmetries forbids, relative to the diagonal.
double forbidden_coupling(const Matrix6 &c, const std::vector<Odd> &symmetries)
{
  double largest = 0;
  for (const Odd odd : symmetries)
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = 0; j < i; ++j)
        if (odd[i] != odd[j])
          largest = std::max(largest, std::abs(c[i][j]) / std::sqrt(c[i][i] * c[j][j]));
  return largest;
}

void check_default_mesh(const Shape &shape)
{
  BOOST_TEST_CONTEXT(join(shape.settings))
  {
    const Section section = build(steel + shape.settings);
    BOOST_CHECK_EQUAL(join(section.warnings()), "");
    const Properties coarse = section.properties();
    const Properties fine =
      build(steel + shape.settings + in("Discretization", "Degree=6; Refinements=1")).properties();
    // At worst, at the tip of a crack, that has an eighth of the error left.
    BOOST_CHECK_LE(distance(coarse.tangent, fine.tangent), 2e-3 * 7 / 8);
    BOOST_CHECK_LE(distance(coarse.timoshenko, fine.timoshenko), 2e-3 * 7 / 8);
    BOOST_CHECK_LE(forbidden_coupling(coarse.tangent, shape.symmetries), 1e-9);
  }
}

constexpr unsigned int n_kinds = 10;

/// Of width 1, with walls of about that over @p slenderness.
Shape random_shape(const unsigned int kind, const double slenderness, std::mt19937_64 &random)
{
  const auto between = [&](const double low, const double high) {
    return low * std::pow(high / low, (1 + uniform(random)) / 2);
  };
  const double height = between(0.6, 1.7);
  const double t = std::min(1., height) / slenderness;
  const double radius = uniform(random) < 0 ? 0 : std::min(t, 0.05) * between(0.2, 1.5);
  const std::string extent = "; Width=1; Height=" + to_text(height);
  const Strings walls =
    in("Geometry", "Thickness=" + to_text(t) + "; Corner radius=" + to_text(radius));
  const Strings profile = in("Geometry", "Web thickness=" + to_text(t * between(0.5, 1)) +
                                           "; Flange thickness=" + to_text(t) +
                                           "; Fillet radius=" + to_text(radius) + extent);
  const Strings other = in("Material 2", "Model=neo-hooke; Poisson's ratio=0.4; Young's modulus=" +
                                           to_text(between(2, 2000)));
  const double x = 0.5;
  const double y = height / 2;
  const auto thin_walled = [&](const std::vector<Point2> &line) {
    return Strings{"Geometry/Shape=thin-walled", "Geometry/Centerline=" + list_of(line)} + walls;
  };
  const double hole = std::min(x, y) - t;
  const std::array<Shape, n_kinds> shapes = {
    {{in("Geometry", "Shape=i") + profile, {mirror_of_x1, mirror_of_x2}},
     {in("Geometry", "Shape=channel") + profile, {mirror_of_x2}},
     {in("Geometry", "Shape=tee") + profile, {mirror_of_x1}},
     {in("Geometry", "Shape=angle") + profile},
     {in("Geometry", "Shape=box" + extent) + walls, {mirror_of_x1, mirror_of_x2}},
     {thin_walled({{-x, -y}, {0, -y}, {0, y}, {x, y}}), {half_turn}},
     {thin_walled({{-x, -y}, {x, -y}, {0, 2 * y}, {-x, -y}}), {mirror_of_x1}},
     {in("Geometry", "Shape=circle; Radius=1; Layers=" + to_text(1 - t) + ", " + to_text(t)) +
        other,
      {mirror_of_x1, mirror_of_x2}},
     {polygon({{-x, -y}, {x, -y}, {x, y}, {-x, y}}) +
        in("Geometry", "Round holes=0, 0, " + to_text(hole) + "; Corner radius=" + to_text(radius)),
      {mirror_of_x1, mirror_of_x2}},
     {polygon({{-x, -y}, {x, -y}, {x, 2 * y}, {-x, y}}) +
      in("Geometry", "Round inclusions=0, 0, " + to_text(hole)) + other}}};
  return shapes.at(kind);
}

/// A rail's head, web and foot, through so many points on each side.
std::vector<Point2> rail(const unsigned int n)
{
  std::vector<Point2> points;
  for (unsigned int k = 0; k <= n; ++k) {
    const double y = double(k) / n;
    points.push_back(
      {0.06 + 0.35 / (1 + std::pow(y / 0.15, 4)) + 0.15 / (1 + std::pow((1 - y) / 0.25, 6)), y});
  }
  for (unsigned int k = n + 1; k-- > 0;)
    points.push_back({-points[k].x, points[k].y});
  return points;
}
} // namespace

BOOST_AUTO_TEST_CASE(shapes_of_any_proportions_are_accurate_and_symmetric)
{
  std::mt19937_64 random(from_environment("CSWP_SEED", 11));
  const unsigned int n_rounds = from_environment("CSWP_PROFILES", 3);
  for (unsigned int round = 0; round < n_rounds; ++round)
    for (unsigned int kind = 0; kind < n_kinds; ++kind)
      check_default_mesh(random_shape(kind, 3 * std::pow(100., round / (n_rounds - 1.)), random));
}

BOOST_AUTO_TEST_CASE(slender_ellipses_too)
{
  for (const std::string width : {"20", "300"}) {
    const Strings ellipse = in("Geometry", "Shape=ellipse; Height=1; Width=" + width);
    const Matrix6 c = build(steel + ellipse).properties().tangent;
    const double a = std::stod(width) / 2;
    CHECK_RELATIVE(c[5][5], 80 * pi * a * a * a / 8 / (a * a + 0.25), 2e-3);
    check_default_mesh({ellipse, {mirror_of_x1, mirror_of_x2}});
  }
}

BOOST_AUTO_TEST_CASE(an_outline_gets_its_mesh_however_it_is_placed_or_listed)
{
  std::vector<Point2> points = {{0, 0}, {2, 0}, {2, 0.3}, {0.7, 0.5}, {0.4, 1.5}, {0, 1.4}};
  const Section section = build(steel + polygon(points));
  std::reverse(points.begin() + 2, points.end());
  std::reverse(points.begin(), points.begin() + 2);
  for (Point2 &p : points)
    p = 1000 * Point2{0.6 * p.x - 0.8 * p.y + 5, -0.8 * p.x - 0.6 * p.y};
  const Section mirrored = build(steel + polygon(points));
  BOOST_CHECK_EQUAL(mirrored.n_dofs(), section.n_dofs());
  CHECK_RELATIVE(mirrored.properties().classical[3][3], 1e12 * section.properties().classical[3][3],
                 1e-9);
}

BOOST_AUTO_TEST_CASE(more_points_on_a_curve_need_no_more_cells)
{
  const Section fine = build(steel + polygon(rail(500)));
  BOOST_CHECK_LE(fine.n_cells(), 100);
  BOOST_CHECK_LE(build(steel + polygon(rail(2000))).n_cells(), 1.2 * fine.n_cells());
  check_default_mesh({polygon(rail(500)), {mirror_of_x1}});

  // The curved cells keep the area of the points as they are given.
  const std::vector<Point2> points = rail(500);
  double area = 0;
  for (std::size_t k = 0; k < points.size(); ++k)
    area += cross(points[k], points[(k + 1) % points.size()]) / 2;
  CHECK_RELATIVE(fine.properties().area, area, 1e-6);
}

BOOST_AUTO_TEST_CASE(thick_profiles_reach_large_strains)
{
  const Strings rubber = in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=50");
  const Section angle =
    build(rubber + in("Geometry", "Shape=angle; Width=2; Height=2; Web thickness=0.6; "
                                  "Flange thickness=0.6; Reference point=centroid"));
  BOOST_CHECK_LE(angle.n_dofs(), 700);
  std::mt19937_64 random(5);
  for (unsigned int trial = 0; trial < 10; ++trial) {
    BeamStrains strains;
    for (unsigned int i = 0; i < 6; ++i)
      strains[i] = (i < 3 ? 0.2 : 0.4) * uniform(random);
    BOOST_CHECK_EQUAL(angle.solve(strains).message(), "");
  }
}

BOOST_AUTO_TEST_CASE(the_meshes_of_release_1_0_stay)
{
  // The counts are that release's.
  const Strings box = steel + in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2");
  BOOST_CHECK_EQUAL(build(box + Strings{"Discretization/Mesher=1.0"}).n_dofs(), 2706);
  BOOST_CHECK_EQUAL(build(box + Strings{"Discretization/Cell size=0.1"}).n_dofs(), 3714);
  BOOST_CHECK_LT(build(box).n_dofs(), 2706 / 2);
  check_says(refusal(box + Strings{"Discretization/Mesher=1.0", "Geometry/Corner radius=0.1"}),
             {"Mesher", "release 1.0 had no"});

  // In blocks, the size bounds each edge.
  const Section sized = build(box + in("Discretization", "Mesher=blocks; Cell size=0.05"));
  BOOST_CHECK_GE(sized.n_cells(), sized.properties().area / 0.05 / 0.05);
}

BOOST_AUTO_TEST_SUITE_END()
