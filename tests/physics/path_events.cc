#include "support/checks.h"

// What happens along a path must be found, and must not depend on the caller's steps.

BOOST_AUTO_TEST_SUITE(path_events, LABEL(slow))

namespace
{
Strings plastic_steel(const double hardening)
{
  return in("Material", "Model=von mises; Young's modulus=210000; Poisson's ratio=0.3; Yield "
                        "stress=235; Isotropic hardening=" +
                          to_text(hardening));
}

const Strings elastic_steel =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=210000; Poisson's ratio=0.3");

/// The first @p event of a path in @p n_steps.
CriticalPoint first_event(const Section &section, const Load &load, const unsigned int n_steps,
                          std::optional<CriticalPoint> (Solution::*event)() const)
{
  Solution last = section.solve(load.scaled(0));
  for (unsigned int step = 1; step <= n_steps && !(last.*event)(); ++step)
    last = section.solve(load.scaled(double(step) / n_steps), last);
  return (last.*event)().value();
}
} // namespace

BOOST_AUTO_TEST_CASE(a_bursting_tube_bifurcates_at_one_volume_for_any_steps)
{
  const Section tube =
    build(in("Geometry", "Shape=tube; Radius=10; Thickness=5; Chambers=all") + plastic_steel(0));
  const Load load = released(Load().set_volume_ratio(0, 1.03));
  const double gain =
    first_event(tube, load, 1, &Solution::critical_point).actuation.volume_ratios[0] - 1;
  CHECK_RELATIVE(first_event(tube, load, 7, &Solution::critical_point).actuation.volume_ratios[0] -
                   1,
                 gain, 0.02);
}

BOOST_AUTO_TEST_CASE(a_twisted_tube_tells_of_its_flattening_for_any_steps)
{
  const Section tube =
    build(in("Geometry", "Shape=tube; Radius=10; Thickness=0.5") + plastic_steel(1000));
  const Load load = Load(BeamStrains{{}, {0, 0, 0.02}}).prescribe(Resultant::n3, 0);
  const double twist = first_event(tube, load, 40, &Solution::sharp_turn).strains.kappa[2];
  for (const unsigned int n_steps : {1, 11})
    CHECK_RELATIVE(first_event(tube, load, n_steps, &Solution::sharp_turn).strains.kappa[2], twist,
                   0.25);
  BOOST_CHECK(!build(in("Geometry", "Shape=circle; Radius=10") + plastic_steel(1000))
                 .solve(load)
                 .sharp_turn());
}

BOOST_AUTO_TEST_CASE(a_moment_just_past_first_yield_converges)
{
  const Section tube =
    build(in("Geometry", "Shape=tube; Radius=50; Thickness=1") + plastic_steel(2000));
  const double first_yield = 235 * tube.properties().handbook->elastic_moduli[0];
  for (const double factor : {1.002, 1.008, 1.013, 1.02, 1.04}) {
    const Solution bent = tube.solve(released({}).prescribe(Resultant::m1, factor * first_yield));
    BOOST_REQUIRE(bent.converged());
    BOOST_CHECK_LT(bent.iterations(), 2000);
    CHECK_RELATIVE(bent.strains().kappa[0], factor * 235 / 210000 / 50, 0.02);
  }
}

BOOST_AUTO_TEST_CASE(lowering_a_pressure_after_its_peak_unloads_elastically)
{
  const Section tube =
    build(in("Geometry", "Shape=tube; Radius=20; Thickness=3; Chambers=all") + plastic_steel(300));
  const Solution filled = tube.solve(Load().prescribe(Resultant::n3, 0).set_volume_ratio(0, 1.01));
  const Solution lowered = tube.solve(
    Load().prescribe(Resultant::n3, 0).set_pressure(0, filled.actuation().pressures[0] - 5),
    filled);
  BOOST_CHECK(lowered.stable());
  CHECK_RELATIVE(lowered.max_plastic_strain(), filled.max_plastic_strain(), 1e-6);
  // Lame's closed tube.
  CHECK_RELATIVE(1.01 - lowered.actuation().volume_ratios[0],
                 5 * (2.6 * 400 + 1.2 * 289) / (210000 * 111), 0.04);
}

BOOST_AUTO_TEST_CASE(peaks_are_neither_false_nor_doubled)
{
  // About this corner, the two strains cancel in the axial force to first order.
  const Section bar = build(
    Strings{"Geometry/Shape=polygon", "Geometry/Vertices=0,0; 20,0; 20,40; 0,40"} + elastic_steel);
  for (const double sign : {1, -1})
    BOOST_CHECK(bar.solve(BeamStrains{{0, 0, sign * 1e-3}, {-sign * 5e-5, 0, 0}}).peaks().empty());

  std::string arc = "Geometry/Centerline=";
  for (int k = -20; k <= 20; ++k)
    arc += to_text(std::vector{14.3 * std::sin(k * 0.0525), 14.3 * std::cos(k * 0.0525)}) + ";";
  const Section tape =
    build(in("Geometry", "Shape=thin-walled; Thickness=0.1; Reference point=centroid") +
          Strings{arc} + elastic_steel);
  BOOST_CHECK_EQUAL(
    tape.solve(Load(BeamStrains{{}, {2e-3, 0, 0}}).prescribe(Resultant::n3, 0)).peaks().size(), 1);
}

BOOST_AUTO_TEST_CASE(a_stocky_column_buckles_at_its_yield_load_however_far_the_target_is)
{
  const Section column =
    build(in("Geometry", "Shape=rectangle; Width=10; Height=20") + plastic_steel(0));
  for (const double factor : {1.5, 6.4})
    CHECK_RELATIVE(column.signature_curve(Load().prescribe(Resultant::n3, -factor * 47000), {35})
                     .lowest.value()
                     .place.resultants.n[2],
                   -47000., 4e-3);
}

BOOST_AUTO_TEST_CASE(the_thinnest_wall_is_found_beside_a_thick_part)
{
  const auto thickness = [](const std::string &vertices) {
    return build(Strings{"Geometry/Shape=polygon", "Geometry/Vertices=" + vertices} + elastic_steel)
      .wall_thickness();
  };
  CHECK_RELATIVE(thickness("-30,-20; 30,-20; 30,20; 0.25,20; 0.25,35; -0.25,35; -0.25,20; -30,20"),
                 0.5, 1e-6);
  // A triangle has no wall, however sharp its corners are. Its mean thickness is its inner radius.
  CHECK_RELATIVE(thickness("0,0; 4,0; 0,3"), 1., 1e-6);
}

BOOST_AUTO_TEST_SUITE_END()
