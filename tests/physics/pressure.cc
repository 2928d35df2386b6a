#include "support/cases.h"

BOOST_AUTO_TEST_SUITE(pressure, LABEL(slow))

namespace
{
const Strings elastic =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0.3");
const Strings rubber = in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=1e5");

Strings tube(const double thickness, const std::string &chambers = "all")
{
  return unit_tube(thickness) + Strings{"Geometry/Chambers=" + chambers};
}

const Strings two_holes = {"Geometry/Shape=polygon", "Geometry/Vertices=0,0; 4,0; 4,2; 0,2",
                           "Geometry/Round holes=1,1,.5; 3,1,.6"};
} // namespace

BOOST_AUTO_TEST_CASE(lames_closed_tube_from_within_and_without)
{
  // Radii 0.5 and 1.5. The mean of the radial and the hoop stress is the axial one.
  const double inside = 3e-8;
  const double outside = 1e-8;
  const double mean = (inside * 0.25 - outside * 2.25) / 2;
  const double deviator = (inside - outside) * 0.25 * 2.25 / 2;
  const auto hoop_strain = [&](const double r) { return 0.4 * mean + 1.3 * deviator / (r * r); };
  for (const std::string basis : {"lagrange", "nurbs"}) {
    const Section section = build(tube(1, "0.1, 0; 0, -9") + elastic +
                                  in("Discretization", "Degree=5; Refinements=1; Basis=" + basis));
    CHECK_RELATIVE(section.chambers()[0].volume, pi * 0.25, 1e-8);
    BOOST_CHECK(!section.chambers()[0].is_surroundings && section.chambers()[1].is_surroundings);
    const Solution solution =
      section.solve(released(Load().set_pressure(0, inside).set_pressure(1, outside)));
    CHECK_RELATIVE(solution.strains().eps[2], 0.4 * mean, 1e-6);
    CHECK_RELATIVE(solution.actuation().volume_ratios[0] - 1, 2 * hoop_strain(0.5) + 0.4 * mean,
                   1e-5);
    CHECK_RELATIVE(solution.actuation().volume_ratios[1] - 1, 2 * hoop_strain(1.5) + 0.4 * mean,
                   1e-5);
  }
}

BOOST_AUTO_TEST_CASE(a_pressure_from_all_sides_only_shrinks_any_shape)
{
  const Scratch scratch;
  // Triangles around two square holes.
  std::string mesh = "*Node\n";
  for (int k = 0; k < 24; ++k)
    mesh += to_text(std::vector{k + 1., double(k % 6), std::floor(k / 6.)}) + "\n";
  mesh += "*Element, type=CPS3\n";
  for (int k = 1; k < 18; ++k)
    if (const double n = k; k % 6 != 0 && k != 8 && k != 10)
      mesh += to_text(std::vector{2 * n, n, n + 1, n + 7}) + "\n" +
              to_text(std::vector{2 * n + 1, n, n + 7, n + 6}) + "\n";
  for (const Strings &shape :
       {two_holes + Strings{"Geometry/Chambers=1,1; 3,1; 9,9"},
        in("Geometry", "Shape=circle; Radius=1; Chambers=2, 0") +
          Strings{"Discretization/Basis=nurbs"},
        in("Geometry", "Shape=channel; Width=1; Height=2; Web thickness=.2; Flange thickness=.2; "
                       "Chambers=.2, 0"),
        rectangle + in("Geometry", "Chambers=5, 5; Initial curvature=.3, .2, .4"),
        in("Geometry", "Shape=mesh; File=" + scratch.write("a.inp", mesh)) +
          Strings{"Geometry/Chambers=1.5,1.5; 3.5,1.5; -1,0"}})
    BOOST_TEST_CONTEXT(shape[0])
    {
      const Section section =
        build(shape + in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=10"));
      Load load;
      for (unsigned int c = 0; c < section.chambers().size(); ++c)
        load.set_pressure(c, 1);
      const Solution solution = section.solve(released(load));
      CHECK_RELATIVE(solution.min_J(), 0.9, 1e-6);
      CHECK_RELATIVE(solution.strains().eps[2], std::cbrt(0.9) - 1, 1e-6);
      for (const double ratio : solution.actuation().volume_ratios)
        CHECK_RELATIVE(ratio, 0.9, 1e-6);
    }
}

BOOST_AUTO_TEST_CASE(a_rigid_sections_blocked_force_is_that_on_its_end_caps)
{
  const Resultants blocked =
    build(two_holes + elastic + Strings{"Geometry/Chambers=3,1; 1,1", "Solver/Warping=false"})
      .solve(Load().set_pressure(0, 2))
      .resultants();
  CHECK_RELATIVE(blocked.n[2], -2 * pi * 0.36, 1e-3);
  CHECK_RELATIVE(blocked.m[0], blocked.n[2], 1e-4);
  CHECK_RELATIVE(blocked.m[1], -3 * blocked.n[2], 1e-4);
}

BOOST_AUTO_TEST_CASE(a_thin_ring_buckles_at_three_times_its_bending_stiffness)
{
  // A dead load would give four.
  const double expected = 3 * std::pow(0.01, 3) / 12 / 0.91;
  for (const auto &[chamber, sign] : {std::pair("9, 0", 1), {"all", -1}})
    CHECK_RELATIVE(build(tube(0.01, chamber) + elastic)
                     .solve(Load().set_pressure(0, 1.2 * sign * expected))
                     .critical_point()
                     .value()
                     .actuation.pressures[0],
                   sign * expected, 0.01);
}

BOOST_AUTO_TEST_CASE(a_prescribed_volume_carries_a_tube_through_ballooning)
{
  // An incompressible membrane with closed ends, at the axial stretch l and the volume ratio v.
  const double t = 0.01;
  const auto membrane = [t](const double v) {
    const double l = std::cbrt((v + 1 / v) / 2);
    return t * (1 / l - 1 / (v * v * l));
  };
  const Section section = build(tube(t) + rubber);
  for (const double ratio : {1.5, 4., 12.}) {
    const Solution solution = section.solve(released(Load().set_volume_ratio(0, ratio)));
    CHECK_RELATIVE(solution.actuation().pressures[0], membrane(ratio), 0.01);
    BOOST_CHECK(solution.stable());
    BOOST_CHECK_EQUAL(solution.peaks().size(), ratio > 3 ? 1 : 0);
  }
  const Peak peak = section.solve(released(Load().set_volume_ratio(0, 12))).peaks().at(0);
  const Solution burst = section.solve(released(Load().set_pressure(0, t)));
  BOOST_CHECK(burst.status() == Status::limit_point);
  check_says(burst.message(), {"pressure1", "Volume ratio"});
  CHECK_RELATIVE(peak.place.actuation.pressures[0], t * burst.reached(), 2e-3);
}

BOOST_AUTO_TEST_CASE(a_wound_tube_lengthens_above_its_neutral_angle_and_shortens_below)
{
  // Inextensible fibers are neutral at atan(sqrt(2)), or 54.74 degrees.
  for (const double angle : {30., 54., 55.5, 75.}) {
    const std::string ply = "Model=orthotropic; E1=1e4; E2=1; E3=1; G12=.4; G13=.4; G23=.4; "
                            "Nu12=.3; Nu13=.3; Nu23=.3; Fiber angle=";
    const Section section =
      build(tube(0.01) + Strings{"Geometry/Layers=1, 1"} + in("Material", ply + to_text(angle)) +
            in("Material other", ply + to_text(-angle) + "; Regions=2"));
    const double stretch = section.solve(released(Load().set_pressure(0, 1e-3))).strains().eps[2];
    BOOST_CHECK_GT(stretch * (angle - 54.74), 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(the_default_mesh_is_fitted_to_its_chambers)
{
  const Strings box =
    elastic + in("Geometry", "Shape=box; Width=15; Height=15; Thickness=2; Chambers=all");
  const auto compliance = [](const Section &section) {
    return section.solve({}).by_pressure(0).volume_ratios[0];
  };
  CHECK_RELATIVE(compliance(build(box)),
                 compliance(build(box + in("Discretization", "Degree=6; Refinements=1"))), 0.02);
}

BOOST_AUTO_TEST_CASE(bad_chambers_and_pressures_are_refused_with_the_cause)
{
  const auto refused = [](const Strings &settings) {
    return refusal(two_holes + elastic + settings);
  };
  check_says(refusal(rectangle + elastic + Strings{"Loading/Pressure=1"}),
             {"Pressure = ", "no closed hole"});
  check_says(refused({"Geometry/Chambers=2, 1"}), {"Chambers", "(2, 1)", "in the material"});
  check_says(refused({"Geometry/Chambers=1, 1; 1.1, 1"}), {"(1.1, 1)", "same hole"});
  check_says(refused({"Geometry/Chambers=9, 1; -9, 1"}), {"both lie outside"});
  check_says(refused({"Geometry/Chambers=1, 1; 3, 1", "Loading/Pressure=1"}),
             {"2 values", "found 1"});
  check_says(refused({"Loading/Pressure=1, 2"}), {"1 value", "found 2", "Chambers"});
  check_says(refused({"Loading/Pressure=free", "Loading/Volume ratio=0"}), {"Volume ratio"});
  check_says(refused({"Loading/Pressure=1", "Loading/Volume ratio=2"}), {"'free'"});
  check_says(refused({"Loading/Volume ratio=2"}), {"Pressure = free"});
  check_says(input_error([] {
               static_cast<void>(build(two_holes + elastic).solve(Load().set_pressure(0, 1)));
             }),
             {"chamber"});
}

BOOST_AUTO_TEST_SUITE_END()
