#include "support/checks.h"

#include <sstream>

BOOST_AUTO_TEST_SUITE(invariance)

namespace
{
/// x -> scale Q x + shift, where Q turns and perhaps first mirrors X2; moduli times a factor.
struct Change
{
  Point2 turn(const Point2 p) const
  {
    const double y = mirror * p.y;
    return {std::cos(angle) * p.x - std::sin(angle) * y,
            std::sin(angle) * p.x + std::cos(angle) * y};
  }
  Point2 map(const Point2 p) const { return scale * turn(p) + shift; }

  /// Takes the old strains to the new ones. Curvature is an axial vector.
  Matrix6 strain_map() const
  {
    const Point2 a = turn({1, 0});
    const Point2 b = turn({0, 1});
    const double k = mirror / scale;
    return {{{a.x, b.x, 0, 0, 0, 0},
             {a.y, b.y, 0, 0, 0, 0},
             {0, 0, 1, 0, 0, 0},
             {0, 0, 0, k * a.x, k * b.x, 0},
             {0, 0, 0, k * a.y, k * b.y, 0},
             {0, 0, 0, 0, 0, k}}};
  }

  double angle = 0;
  double mirror = 1;
  double scale = 1;
  Point2 shift;
  double modulus = 1;
};

/// A skew section of a rubber and a fiber part, with the reference point off to one side.
Section changed_section(const Change &change)
{
  std::ostringstream mesh;
  mesh.precision(17);
  mesh << "*Node\n";
  unsigned int id = 0;
  for (const Point2 p : {Point2{0, 0}, {1, 0.1}, {1.8, 0}, {-0.1, 0.9}, {0.9, 1}, {1.6, 0.6}})
    mesh << ++id << ", " << change.map(p).x << ", " << change.map(p).y << '\n';
  mesh << "*Element, type=CPS4, elset=soft\n1, 1, 2, 5, 4\n*Element, type=CPS4, elset=ply\n2, 2, "
          "3, 6, 5\n";
  const Scratch scratch;
  const auto modulus = [&](const std::string &key, const double value) {
    return key + "=" + to_text(value * change.modulus) + "; ";
  };
  const Point2 wall = change.turn({0.8, 0.6});
  const Point2 reference = change.map({0.2, -0.3});
  return build(in("Geometry", "Shape=mesh; File=" + scratch.write("a.inp", mesh.str()) +
                                "; Reference point=" + to_text(reference.x) + "," +
                                to_text(reference.y)) +
               in("Discretization", "Refinements=1; Degree=2") +
               in("Material soft",
                  modulus("Shear modulus", 1) + modulus("Bulk modulus", 20) + "Model=neo-hooke") +
               in("Material ply",
                  modulus("E1", 20) + modulus("E2", 4) + modulus("E3", 3) + modulus("G12", 2) +
                    modulus("G13", 1.5) + modulus("G23", 1) +
                    "Model=orthotropic; Nu12=.3; Nu13=.2; Nu23=.4; Fiber angle=25; Ply angle=" +
                    to_text(std::atan2(wall.y, wall.x) * 180 / pi)));
}

BeamStrains mapped(const Matrix6 &map, const BeamStrains &s)
{
  const Vector6 v = times(map, {s[0], s[1], s[2], s[3], s[4], s[5]});
  return {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}};
}

/// The energy of @p changed at the mapped strains is @p factor times that of @p original.
void check_mapped(const Section &original, const Section &changed, const Matrix6 &map,
                  const double factor)
{
  const BeamStrains strains = {{0.03, -0.02, 0.06}, {0.06, 0.04, 0.1}};
  const Solution a = original.solve(strains);
  const Solution b = changed.solve(mapped(map, strains));
  const auto back = [&](Matrix6 matrix) {
    for (auto &row : matrix)
      for (double &entry : row)
        entry /= factor;
    return congruence(matrix, map);
  };
  CHECK_RELATIVE(b.energy() / factor, a.energy(), 1e-9);
  CHECK_RELATIVE(b.min_J(), a.min_J(), 1e-8);
  const Resultants r = b.resultants();
  const Vector6 resultants = transpose_times(map, {r[0], r[1], r[2], r[3], r[4], r[5]});
  for (unsigned int i = 0; i < 6; ++i)
    CHECK_NEAR(resultants[i] / factor, a.resultants()[i], 1e-9);
  BOOST_CHECK_LE(distance(back(b.stiffness()), a.stiffness()), 1e-8);
  BOOST_CHECK_LE(distance(back(changed.properties().timoshenko), original.properties().timoshenko),
                 1e-9);
}
} // namespace

BOOST_AUTO_TEST_CASE(moving_turning_mirroring_and_rescaling)
{
  const auto original = changed_section({});
  std::mt19937_64 random(5);
  for (unsigned int trial = 0; trial < 8; ++trial) {
    Change change = {pi * uniform(random),
                     trial % 2 == 0 ? 1. : -1.,
                     std::pow(10., 7 * uniform(random)),
                     {},
                     std::pow(10., 10 * uniform(random))};
    change.shift = 1000 * change.scale * Point2{uniform(random), uniform(random)};
    const auto changed = changed_section(change);
    check_mapped(original, changed, change.strain_map(),
                 change.modulus * change.scale * change.scale);
    for (const auto center :
         {&Properties::centroid, &Properties::tension_center, &Properties::shear_center})
      BOOST_CHECK_LE(norm(changed.properties().*center - change.map(original.properties().*center)),
                     1e-9 * change.scale);
  }
}

BOOST_AUTO_TEST_CASE(the_reference_point_shifts_strains_exactly, NEEDS(has_gmsh))
{
  const Strings angle =
    neo_hooke +
    in("Geometry", "Shape=angle; Width=1; Height=0.8; Web thickness=0.3; Flange thickness=0.2") +
    in("Discretization", "Degree=2");
  check_mapped(build(angle), build(angle + Strings{"Geometry/Reference point=2, -3"}),
               strain_shift({2, -3}), 1);
}

BOOST_AUTO_TEST_CASE(a_polygon_gets_the_same_mesh_anywhere_and_in_any_units, NEEDS(has_gmsh))
{
  const auto polygon = [](const std::string &vertices, const std::string &reference) {
    return build(neo_hooke + Strings{"Geometry/Shape=polygon", "Geometry/Vertices=" + vertices,
                                     "Geometry/Reference point=" + reference,
                                     "Discretization/Degree=2"});
  };
  check_mapped(
    polygon("0,0; 1,0; 1,.5; .5,.5; .5,1; 0,1", "0,0"),
    polygon("3000,0; 3000,1000; 3500,1000; 3500,500; 4000,500; 4000,0; 3000,0", "3000,0"),
    Change{0, 1, 1000, {}}.strain_map(), 1e6);
}

BOOST_AUTO_TEST_SUITE_END()
