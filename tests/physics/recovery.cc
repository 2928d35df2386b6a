#include "support/checks.h"

#include <filesystem>

// Recovered strains, extremes and factors to failure.

namespace
{
const Strings ply = in("Material", "Model=orthotropic; E1=140000; E2=10000; E3=10000; G12=5000; "
                                   "G13=5000; G23=3500; Nu12=0.3; Nu13=0.3; Nu23=0.4; "
                                   "Tensile strengths=1500, 50, 60; Compressive strengths=1200, "
                                   "200, 210; Shear strengths=70, 40, 80");
const Strings metal =
  steel + in("Material",
             "Tensile strengths=300; Compressive strengths=300; Shear strengths=173.2050807568877");

Resultants pulled(const double force)
{
  return {{0, 0, force}, {}};
}
} // namespace

BOOST_AUTO_TEST_SUITE(recovery)

BOOST_AUTO_TEST_CASE(an_off_axis_ply_fails_as_the_textbook_says)
{
  for (const double degrees : {0., 5., 30., -60., 90.})
    for (const double stress : {10., -10.}) {
      const Section section =
        build(rectangle + ply +
              Strings{"Material/Fiber angle=" + to_text(degrees), "Discretization/Cells=1"});
      const double c = std::cos(degrees * radians_per_degree);
      const double s = std::sin(degrees * radians_per_degree);
      const Vector3 own = {stress * c * c, stress * s * s, -stress * s * c};
      const FailureFactors failure =
        section.recover_extremes(pulled(2 * stress)).at(0).failure.value();

      const double f = failure.tsai_wu.value;
      CHECK_NEAR(f * (own[0] * (1. / 1500 - 1. / 1200) + own[1] * (1. / 50 - 1. / 200)) +
                   f * f *
                     (own[0] * own[0] / 1.8e6 + own[1] * own[1] / 1e4 -
                      own[0] * own[1] / std::sqrt(1.8e10) + own[2] * own[2] / 4900),
                 1, 1e-8);
      BOOST_CHECK_GT(f, 0);
      const Vector3 usage = {own[0] / (stress > 0 ? 1500 : -1200),
                             own[1] / (stress > 0 ? 50 : -200), std::abs(own[2]) / 70};
      const auto first =
        static_cast<unsigned int>(std::max_element(usage.begin(), usage.end()) - usage.begin());
      CHECK_RELATIVE(failure.max_stress.value, 1 / usage[first], 1e-8);
      BOOST_CHECK_EQUAL(failure.component, first == 2 ? 3 : first);
      CHECK_NEAR(failure.tsai_wu.fiber_angle.value(), degrees, 1e-9);

      const PointStress point = section.recover(pulled(2 * stress), {0.1, 0.3}).value();
      CHECK_NEAR(point.strain_in_material_axes[3], own[2] / 5000, 1e-12);
      CHECK_RELATIVE(point.strain[2],
                     stress * (std::pow(c, 4) / 140000 + std::pow(s, 4) / 10000 +
                               c * c * s * s * (1. / 5000 - 0.6 / 140000)),
                     1e-8);
    }
}

BOOST_AUTO_TEST_CASE(extremes_lie_on_the_edges)
{
  const Section section = build(rectangle + metal + Strings{"Geometry/Layers=1, 3"});
  const std::vector<RegionExtremes> bent = section.recover_extremes({{}, {2, 0, 0}});
  BOOST_REQUIRE_EQUAL(bent.size(), 2);
  CHECK_RELATIVE(bent[0].lowest[2].value, -3, 1e-9);
  CHECK_RELATIVE(bent[0].highest[2].value, -1.5, 1e-9);
  CHECK_NEAR(bent[1].highest[2].place.y, 1, 1e-12);
  BOOST_CHECK(bent[0].failure->is_compressive && !bent[1].von_mises.is_at_inner_corner);

  // With these strengths Tsai-Wu is von Mises. Timoshenko and Goodier give 0.246 for 2 by 1.
  const RegionExtremes twisted = section.recover_extremes({{}, {0, 0, 1}}).at(1);
  CHECK_RELATIVE(twisted.highest[4].value, 1 / (0.2459 * 2), 2e-3);
  CHECK_RELATIVE(twisted.failure->tsai_wu.value, 300 / twisted.von_mises.value, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_sharp_inner_corner_is_told_from_a_fillet)
{
  const Strings angle =
    in("Geometry", "Shape=angle; Width=4; Height=4; Web thickness=1; Flange thickness=1") + metal;
  BOOST_CHECK(build(angle).recover_extremes({{}, {0, 0, 1}})[0].von_mises.is_at_inner_corner);
  BOOST_CHECK(!build(angle + Strings{"Geometry/Fillet radius=0.3"})
                 .recover_extremes({{}, {0, 0, 1}})[0]
                 .von_mises.is_at_inner_corner);
}

BOOST_AUTO_TEST_CASE(bad_strengths_are_refused)
{
  check_says(refusal(rectangle + steel + Strings{"Material/Tensile strengths=300"}),
             {"Compressive strengths too"});
  check_says(refusal(rectangle + metal + Strings{"Material/Compressive strengths=-300"}),
             {"Compressive strengths", "-300"});
  check_says(refusal(rectangle + metal + Strings{"Material/Shear strengths=1, 2, 3"}),
             {"isotropic"});
  check_says(refusal(rectangle + ply + Strings{"Material/Shear strengths=1, 2"}), {"found 2"});
}

BOOST_AUTO_TEST_CASE(a_vabs_file_brings_its_strengths)
{
  // Material 7 comes first in the file, 5 is unused, and 2 is orthotropic.
  const Scratch scratch;
  const std::string file = scratch.write(
    "two.sg", "1 2\n1 0 0\n0 0 0 0\n6 2 3\n1 0 0\n2 1 0\n3 2 0\n4 0 1\n5 1 1\n6 2 1\n"
              "1 1 2 5 4 0 0 0 0 0\n2 2 3 6 5 0 0 0 0 0\n1 1 0\n2 2 0\n1 7 0\n2 2 20\n7 0\n70 "
              "0.3\n1\n5 0\n1 0.3\n1\n2 1\n140 10 10\n5 5 3.5\n0.3 0.3 0.4\n1\n");
  const auto with = [&](const std::string &text) {
    scratch.write("two.sg.glb", text + "0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 0\n");
    return build({"Geometry/Shape=vabs", "Geometry/File=" + file});
  };
  const std::vector<Region> regions =
    with("5 1\n300\n1 2\n1 1\n4 9\n1 2 3 4 5 6\n7 8 9\n").regions();
  const Material::Strengths fibers = regions.at(0).material->strengths.value();
  BOOST_CHECK((fibers.tensile == Vector3{1, 2, 3} && fibers.compressive == Vector3{4, 5, 6} &&
               fibers.shear == Vector3{9, 7, 8}));
  CHECK_RELATIVE(tsai_wu_factor(regions.at(1).material->strengths.value(), {10, 0, 50, 0, 20, 0}),
                 300 / std::sqrt(3300.), 1e-12);

  BOOST_CHECK(with("").notes().empty() && !with("").regions()[0].material->strengths);
  check_says(join(with("5 1\n300\n").notes()), {"two.sg.glb", "No strengths", "1 material,"});
  check_says(join(with("2 2\n0.1 0.1\n1 2\n1 1\n4 9\n1 2 3 4 5 6 7 8 9\n").notes()),
             {"material 7 has the criterion 2", "not checked"});
}

BOOST_AUTO_TEST_CASE(the_program_writes_and_tells_them)
{
  const Scratch scratch;
  const auto solve = [&](const Strings &settings) {
    return run(program() + Strings{scratch.write("run.prm", ""), "--output", scratch / "out"} +
               set(rectangle + Strings{"Geometry/Layers=1, 1"} + settings));
  };
  const Strings loaded = {"Recovery/Moment=2, 0, 0", "Recovery/Points=0.5, 1; 0, -0.5"};
  check_outcome(
    solve(metal + loaded +
          in("Material bare",
             "Regions=2; Model=saint venant-kirchhoff; Lame lambda=121; Shear modulus=80")),
    0,
    {"By Tsai-Wu, the first failure is at 100 times", "compression 33",
     "not checked in 1 region without"});
  const std::vector<Row> points = read_csv(scratch / "out/recovery.csv");
  CHECK_RELATIVE(number(points.at(1), "s33"), -1.5, 1e-9);
  CHECK_RELATIVE(number(points.at(0), "e11") / number(points.at(0), "material_e33"), -121. / 402,
                 1e-9);
  BOOST_CHECK_EQUAL(points.at(0).at("region"), "2");
  BOOST_CHECK_EQUAL(read_csv(scratch / "out/strength.csv").size(), 1);
  CHECK_RELATIVE(number(read_csv(scratch / "out/recovery_extremes.csv").at(2), "min"), -3, 1e-9);

  check_outcome(
    solve(metal + Strings{"Recovery/Force=0, 2, 3", "Geometry/Reference point=0.5, 0",
                          "Output/Mesh check=true"}),
    0,
    {"a torque of 1 about the shear center (0, 0)", "a bending moment of 1.5", "recovered peaks"});
  check_outcome(solve(metal + loaded + Strings{"Recovery/Points=0, 3"}), 2,
                {"Points", "(0, 3)", "outside"});
  check_outcome(solve(metal + Strings{"Recovery/Points=0, 0"}), 2, {"no load"});
  BOOST_CHECK(std::filesystem::exists(scratch / "out/strength.csv"));

  // An earlier run's tables go, and a user's own file stays.
  scratch.write("out/recovery.csv", "mine\n");
  check_outcome(solve(metal), 0);
  BOOST_CHECK(!std::filesystem::exists(scratch / "out/strength.csv") &&
              read_file(scratch / "out/recovery.csv") == "mine\n");
}

BOOST_AUTO_TEST_SUITE_END()
