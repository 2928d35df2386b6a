#include "support/checks.h"

BOOST_AUTO_TEST_SUITE(shapes, LABEL(slow))

namespace
{
const std::string legs = "; Web thickness=0.1; Flange thickness=0.2; Width=1; Height=2";

Strings polygon(const std::string &vertices, const std::string &holes = "")
{
  return {"Geometry/Shape=polygon", "Geometry/Vertices=" + vertices, "Geometry/Holes=" + holes};
}

Strings thin_walled(const std::string &centerline, const std::string &more = "Layers=1")
{
  return in("Geometry", "Shape=thin-walled; Thickness=0.1; " + more) +
         Strings{"Geometry/Centerline=" + centerline};
}
} // namespace

BOOST_AUTO_TEST_CASE(default_meshes_are_within_a_fifth_of_a_percent)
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

BOOST_AUTO_TEST_CASE(areas_and_centroids)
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

BOOST_AUTO_TEST_CASE(rounded_corners_and_circles_have_their_areas)
{
  const auto area = [](const Strings &shape) { return build(steel + shape).properties().area; };
  const Strings square = polygon("0,0; 4,0; 4,4; 0,4");
  CHECK_RELATIVE(area(square + Strings{"Geometry/Corner radius=2"}), 4 * pi, 1e-4);
  CHECK_RELATIVE(area(square + Strings{"Geometry/Round holes=1,1,.5; 3,2,.8",
                                       "Geometry/Round inclusions=1,3,.5"}),
                 16 - 0.89 * pi, 1e-4);
  CHECK_RELATIVE(area(polygon("0,0; 4,0; 4,4; 0,4", "1,1; 2,1; 2,3; 1,3") +
                      Strings{"Geometry/Corner radius=0.3"}),
                 14., 1e-4);
  CHECK_RELATIVE(
    area(in("Geometry", "Shape=box; Width=2; Height=1; Thickness=.1; Corner radius=.2")),
    2 - 1.8 * 0.8 - (4 - pi) * (0.09 - 0.04), 1e-4);
  // An arc too short to mesh is left out.
  CHECK_RELATIVE(
    area(polygon("0,0; 50,-0.002; 100,0; 100,20; 0,20") + Strings{"Geometry/Corner radius=0.1"}),
    2000.1 - 0.01 * (4 - pi), 1e-7);
  CHECK_RELATIVE(area(thin_walled("0,0; 2,0; 2,1", "Corner radius=0.15")),
                 0.1 * (3 - 0.2 * (2 - pi / 2)), 1e-4);
}

BOOST_AUTO_TEST_CASE(a_filled_tube_has_the_stiffness_of_its_parts)
{
  // With one Poisson's ratio the layers do not constrain each other.
  const Strings laws = in("Material", "Model=neo-hooke; Young's modulus=2.6; Poisson's ratio=0.3") +
                       in("Material 2", "Model=neo-hooke; Young's modulus=26; Poisson's ratio=0.3");
  const Strings layers = in("Geometry", "Shape=circle; Radius=1; Layers=4, 1");
  const double moment = pi / 4 * (10 - 9 * std::pow(0.8, 4));
  for (const std::string basis : {"lagrange", "nurbs"}) {
    const auto c =
      build(laws + layers + Strings{"Discretization/Basis=" + basis}).properties().classical;
    CHECK_RELATIVE(c[0][0], 2.6 * pi * (10 - 9 * 0.64), 2e-4);
    CHECK_RELATIVE(c[1][1], 2.6 * moment, 5e-4);
    CHECK_RELATIVE(c[3][3], 2 * moment, 5e-4);
  }
  const Properties bar =
    build(laws + polygon("0,0; 4,0; 4,4; 0,4") + Strings{"Geometry/Round inclusions=1, 2, 0.5"})
      .properties();
  CHECK_RELATIVE(bar.classical[0][0], 2.6 * (16 + 9 * pi / 4), 1e-4);
  CHECK_NEAR(bar.tension_center.x, (32 + 9 * pi / 4) / (16 + 9 * pi / 4), 1e-4);
}

BOOST_AUTO_TEST_CASE(a_thin_wall_follows_its_line)
{
  // The layers count from the left, and the plies run along the line.
  const Strings soft =
    in("Material 2", "Model=neo-hooke; Young's modulus=1e-3; Poisson's ratio=0.3");
  CHECK_NEAR(
    build(steel + soft + thin_walled("0,0; 2,0", "Layers=1, 1")).properties().tension_center.y,
    0.025, 1e-5);
  const Strings ply = in("Material", "Model=orthotropic; E1=140; E2=10; E3=10; G12=5; G13=5; "
                                     "G23=3; Nu12=.3; Nu13=.3; Nu23=.4; Fiber angle=20");
  const Matrix6 box = build(ply + in("Geometry", "Shape=box; Width=2.1; Height=1.1; Thickness=0.1"))
                        .properties()
                        .tangent;
  const Matrix6 around =
    build(ply + thin_walled("0,-.5; 1,-.5; 1,.5; -1,.5; -1,-.5; 0,-.5")).properties().tangent;
  BOOST_CHECK_LE(distance(around, box), 1e-9);
  const Matrix6 backward =
    build(ply + thin_walled("1,.5; 1,-.5; -1,-.5; -1,.5; 1,.5")).properties().tangent;
  CHECK_RELATIVE(backward[2][5], -box[2][5], 1e-9);

  // The shear center of a thin channel lies 3 b^2 / (6 b + h) behind its web.
  const Properties channel = build(steel + thin_walled("10,10; 0,10; 0,-10; 10,-10")).properties();
  CHECK_RELATIVE(channel.shear_center.x, -300. / 80, 2e-3);
  CHECK_RELATIVE(channel.classical[3][3], 80 * 40 * 1e-3 / 3, 5e-3);
}

BOOST_AUTO_TEST_CASE(impossible_walls_and_circles_are_refused)
{
  const Strings square = polygon("0,0; 4,0; 4,4; 0,4");
  for (const auto &[shape, words] : std::vector<std::pair<Strings, Strings>>{
         {thin_walled("1,1; 1,1"), {"Centerline", "at least 2"}},
         {thin_walled("0,0; 2,0; 1,0"), {"turns back", "(2, 0)"}},
         {thin_walled("0,0; 2,0; 2,1; 1,-1"), {"runs into itself"}},
         {thin_walled("0,0; 2,0; 2,.05; 0,.05"), {"Thickness", "too thick"}},
         {thin_walled("0,0; 2,0; 2,1", "Corner radius=1"), {"Corner radius", "at most 0.95"}},
         {in("Geometry", "Shape=box; Width=2; Height=1; Thickness=.1; Corner radius=.5"),
          {"Corner radius", "at most 0.4"}},
         {square + Strings{"Geometry/Corner radius=2.5"}, {"Corner radius", "at most 2"}},
         {square + Strings{"Geometry/Round holes=1, 1"}, {"Round holes", "radius"}},
         {square + Strings{"Geometry/Round holes=1, 1, -1"}, {"Round holes", "radius"}},
         {square + Strings{"Geometry/Round holes=1, 1, 1.5"}, {"round hole 1", "cross"}},
         {square + Strings{"Geometry/Round inclusions=9, 1, 1"}, {"inclusion 1", "outside"}},
         {square + Strings{"Geometry/Round holes=2, 2, 1", "Geometry/Round inclusions=2, 2, .5"},
          {"one inside the other"}}})
    check_says(refusal(steel + shape), words);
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

BOOST_AUTO_TEST_CASE(impossible_shapes_are_refused)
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
  check_says(
    join(
      build(rubber + in("Discretization", "Degree=1; Cells=4; Element=displacement")).warnings()),
    {"incompressible", "degree 1"});
  BOOST_CHECK(build(rubber).warnings().empty());
  BOOST_CHECK(
    build(rectangle + steel + in("Discretization", "Degree=1; Cells=4")).warnings().empty());
}

BOOST_AUTO_TEST_SUITE_END()
