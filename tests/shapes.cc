#include "support/checks.h"

BOOST_AUTO_TEST_SUITE(shapes)

namespace
{
const std::string legs = "; Web thickness=0.1; Flange thickness=0.2; Width=1; Height=2";

Strings polygon(const std::string &vertices, const std::string &holes = "")
{
  return {"Geometry/Shape=polygon", "Geometry/Vertices=" + vertices, "Geometry/Holes=" + holes};
}
} // namespace

BOOST_AUTO_TEST_CASE(default_meshes_are_within_a_fifth_of_a_percent, NEEDS(has_gmsh))
{
  const Strings core =
    in("Material 2", "Model=neo-hooke; Young's modulus=0.2; Poisson's ratio=0.45");
  for (const Strings &shape :
       {rectangle, in("Geometry", "Shape=rectangle; Width=50; Height=1"),
        in("Geometry", "Shape=rectangle; Width=0.2; Height=1; Layers=1, 8, 1") + core,
        rectangle + Strings{"Discretization/Basis=nurbs"},
        in("Geometry", "Shape=ellipse; Width=10; Height=1"),
        in("Geometry", "Shape=tube; Radius=1; Thickness=0.7"),
        in("Geometry", "Shape=tube; Radius=1; Thickness=0.01") +
          Strings{"Discretization/Basis=nurbs"},
        in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2"),
        in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2; Layers=1, 8, 1") + core,
        in("Geometry", "Shape=i" + legs), in("Geometry", "Shape=channel" + legs),
        in("Geometry", "Shape=tee; Fillet radius=0.1" + legs), in("Geometry", "Shape=angle" + legs),
        polygon("0,0; 1,0; 1,1; .51,1; .5,.4; .49,1; 0,1")})
    BOOST_TEST_CONTEXT(join(shape))
    {
      const Properties coarse = build(steel + shape).properties();
      const Properties fine =
        build(steel + shape + Strings{"Discretization/Degree=6"}).properties();
      // Where a corner limits the rate, degree 6 still has a third of the error of degree 3.
      BOOST_CHECK_LE(distance(coarse.tangent, fine.tangent), 1.3e-3);
      BOOST_CHECK_LE(distance(coarse.timoshenko, fine.timoshenko), 1.3e-3);
    }
}

BOOST_AUTO_TEST_CASE(areas_and_centroids, NEEDS(has_gmsh))
{
  const auto check = [](const Strings &shape, const double area, const Point2 centroid) {
    const Properties p = build(steel + shape + Strings{"Discretization/Degree=2"}).properties();
    CHECK_RELATIVE(p.area, area, 1e-5);
    BOOST_CHECK_LE(norm(p.centroid - centroid), 1e-5);
  };
  check(in("Geometry", "Shape=i; Fillet radius=0.1" + legs), 0.56 + 0.01 * (4 - pi), {0, 0});
  check(in("Geometry", "Shape=channel" + legs), 0.56, {-0.16 * 0.45 / 0.56, 0});
  check(in("Geometry", "Shape=tee" + legs), 0.38, {0, (0.2 * 0.9 - 0.18 * 0.1) / 0.38});
  check(in("Geometry", "Shape=angle" + legs), 0.38,
        {-0.18 * 0.45 / 0.38, (0.18 * 0.1 - 0.2 * 0.9) / 0.38});
  check(in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2") +
          Strings{"Discretization/Cell size=0.1"},
        2 - 1.6 * 0.6, {0, 0});
  // Points that differ only by rounding are one.
  check(polygon("0,0; 2,0; 2,1e-12; 2,1; 1.2e-16,1; 0,1; 1e-9,-1e-9",
                "0.5,0.25; 1.5,0.25; 1.5,0.75; 0.5,0.75; 0.5,0.7499999999"),
        1.5, {1, 0.5});
  check(polygon("0,0; 0,2; 4,2; 4,0", "1,.5; 2,.5; 2,1.5; 1,1.5 | 3,.5; 3,1.5; 3.5,1.5; 3.5,.5"),
        6.5, {(16 - 1.5 - 0.5 * 3.25) / 6.5, 1});
}

BOOST_AUTO_TEST_CASE(random_profiles_can_be_meshed, NEEDS(has_gmsh))
{
  std::mt19937_64 random(11);
  const auto between = [&](const double low, const double high) {
    return low * std::pow(high / low, (1 + uniform(random)) / 2);
  };
  for (unsigned int trial = 0; trial < from_environment("CSWP_PROFILES", 12); ++trial) {
    const double height = between(0.3, 3);
    const double web = between(0.01, 0.7);
    const double flange = height * between(0.01, 0.45);
    const double radius = std::min((1 - web) / 2, height / 2 - flange) * between(0.01, 0.99);
    const Strings shape = in(
      "Geometry", std::string("Shape=") + std::array{"i", "channel", "tee", "angle"}[trial % 4] +
                    "; Width=1; Height=" + to_text(height) + "; Web thickness=" + to_text(web) +
                    "; Flange thickness=" + to_text(flange) + "; Fillet radius=" + to_text(radius));
    BOOST_CHECK_EQUAL(refusal(steel + shape + Strings{"Discretization/Degree=2"}), "");
  }
}

BOOST_AUTO_TEST_CASE(a_wound_box_has_its_fibers_along_each_wall)
{
  // Wound alike all around, it couples stretch with twist, and not with shear.
  const Matrix6 c = build(in("Geometry", "Shape=box; Width=1; Height=1; Thickness=0.1") +
                          in("Material", "Model=orthotropic; E1=140; E2=10; E3=10; G12=5; G13=5; "
                                         "G23=3; Nu12=.3; Nu13=.3; Nu23=.4; Fiber angle=20"))
                      .properties()
                      .tangent;
  BOOST_CHECK_GT(c[2][5], 0.5 * std::sqrt(c[2][2] * c[5][5]));
  CHECK_NEAR(c[2][0], 0., 1e-9);
  CHECK_RELATIVE(c[0][0], c[1][1], 1e-9);
}

BOOST_AUTO_TEST_CASE(impossible_shapes_are_refused, NEEDS(has_gmsh))
{
  const auto refused = [](const Strings &shape) { return refusal(steel + shape); };
  check_says(refused(polygon("0,0; 2,1; 2,0; 0,2")), {"cross", "(2, 1)"});
  check_says(refused(polygon("0,0; 2,0; 1,0; 1,1")), {"cross or touch"});
  check_says(refused(polygon("0,0; 1,1; 2,0; 2,2; 1,1; 0,2")), {"touch", "(1, 1)"});
  check_says(refused(polygon("0,0; 1,0")), {"at least 3"});
  check_says(refused(polygon("0,0; 1,0,5; 0,1")), {"'1,0,5'", "not a point"});
  check_says(refused(polygon("0,0; 1,0; 0,1", "2,2; 3,2; 2,3")), {"hole 1", "outside"});
  check_says(refused(polygon("0,0; 9,0; 0,9", "1,1; 5,1; 1,5 | 2,2; 3,2; 2,3")),
             {"one inside the other"});
  check_says(refused(in("Geometry", "Shape=tube; Radius=1; Thickness=1")),
             {"Thickness", "too thick"});
  check_says(refused(in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.5")),
             {"Thickness", "too thick"});
  check_says(refused(in("Geometry", "Shape=i" + legs + "; Flange thickness=1")),
             {"Flange thickness", "too thick"});
  check_says(refused(in("Geometry", "Shape=tee" + legs + "; Web thickness=1")),
             {"Web thickness", "too thick"});
  check_says(refused(in("Geometry", "Shape=i; Fillet radius=0.5" + legs)),
             {"Fillet radius", "0.45"});
  check_says(refused(in("Geometry", "Shape=i" + legs) + Strings{"Discretization/Basis=nurbs"}),
             {"Basis", "lagrange"});
  check_says(refused(in("Geometry", "Shape=i" + legs) + Strings{"Discretization/Cells=4"}),
             {"Cells", "Cell size"});
  check_says(refused(rectangle + Strings{"Discretization/Cell size=1"}), {"Give Cells"});
  check_says(refused(in("Geometry", "Shape=circle; Radius=1") +
                     in("Discretization", "Basis=nurbs; Degree=1")),
             {"Degree", "quadratic"});
  check_says(refused(in("Geometry", "Shape=tube; Radius=1; Thickness=.1") +
                     Strings{"Discretization/Cells=2"}),
             {"3 cells around"});
  check_says(refused(rectangle + Strings{"Geometry/Width=1e-200"}), {"too thin"});
}

BOOST_AUTO_TEST_CASE(oversized_sections_are_refused_at_once, NEEDS(has_gmsh))
{
  for (const Strings &size :
       {rectangle + Strings{"Discretization/Cells=1e12"},
        rectangle + Strings{"Discretization/Refinements=16"},
        in("Geometry", "Shape=i" + legs) + Strings{"Discretization/Cell size=1e-9"},
        in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2") +
          Strings{"Discretization/Cell size=1e-9"}})
    check_says(refusal(steel + size), {"unknowns", "the limit is"});
  check_says(refusal(steel + rectangle + in("Discretization", "Basis=nurbs; Degree=8; Cells=2000")),
             {"GB of memory"});
  // Only 31 million unknowns, but more entries than the sparse solvers' offsets can count.
  check_says(refusal(steel + rectangle + in("Discretization", "Degree=8; Cells=400")),
             {"entries", "the limit is 2.15e+09"});
}

BOOST_AUTO_TEST_CASE(each_cell_gets_one_material)
{
  const Strings layers = rectangle + Strings{"Geometry/Layers=1, 1"};
  const std::string law = "Model=neo-hooke; Shear modulus=1; Bulk modulus=3";
  check_says(refusal(layers + in("Material 1", law)), {"region '2'", "no material"});
  check_says(refusal(layers + in("Material 1", law) + in("Material b", law + "; Regions=1, 2")),
             {"two materials", "'b'"});
  check_says(refusal(layers + steel + in("Material core", law)), {"no region 'core'", "1, 2"});
  // A dash in a user's own name counts.
  const Section section = build(layers + in("Material ply45", law + "; Regions=1") +
                                in("Material ply-45", law + "; Regions=2; Shear modulus=2"));
  BOOST_CHECK_GT(section.properties().tension_center.y, 0.1);
}

BOOST_AUTO_TEST_CASE(locking_is_warned_of)
{
  const Strings rubber =
    rectangle + in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=5000");
  check_says(join(build(rubber + in("Discretization", "Degree=1; Cells=4")).warnings()),
             {"incompressible", "degree 1"});
  BOOST_CHECK(build(rubber).warnings().empty());
  BOOST_CHECK(
    build(rectangle + steel + in("Discretization", "Degree=1; Cells=4")).warnings().empty());
}

BOOST_AUTO_TEST_SUITE_END()
