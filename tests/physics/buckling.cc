#include "support/cases.h"

BOOST_AUTO_TEST_SUITE(buckling, LABEL(slow))

namespace
{
const Strings elastic =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0.3");
const Strings rubber = in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=5000");
const std::string purlin_file = source_path("tests/benchmarks/purlin.prm");

Load pressed(const double strain)
{
  return BeamStrains{{0, 0, -strain}, {}};
}

double factor(const Section &section, const Load &load, const double half_wavelength)
{
  return section.signature_curve(load, {half_wavelength}).waves[0].load_factor.value();
}

std::vector<double> spread(const double shortest, const double ratio, const unsigned int n)
{
  std::vector<double> lengths = {shortest};
  while (lengths.size() < n)
    lengths.push_back(ratio * lengths.back());
  return lengths;
}
} // namespace

BOOST_AUTO_TEST_CASE(eulers_column_however_long)
{
  // The longer ones are far below the assembled matrix's rounding.
  for (const auto &[material, longest] : {std::pair(elastic, 3e4), {rubber, 3e3}})
    for (const double length : {300., longest / 3, longest}) {
      const double euler = pi * pi / 12 / (length * length);
      for (const double target : {1.7, 300.})
        CHECK_RELATIVE(
          target * factor(build(rectangle + material), pressed(target * euler), length), 1., 1e-4);
    }
}

BOOST_AUTO_TEST_CASE(prandtls_beam_and_greenhills_shaft)
{
  const Section strip = build(elastic + in("Geometry", "Shape=rectangle; Width=0.05; Height=1"));
  const Matrix6 C = strip.properties().tangent;
  // With the curvature before buckling.
  const double moment =
    pi / 1000 * std::sqrt(C[4][4] * C[5][5] / (1 - C[4][4] / C[3][3]) / (1 - C[5][5] / C[3][3]));
  const CriticalWave wave =
    strip.signature_curve(released({}).prescribe(Resultant::m1, 3 * moment), {1000}).waves[0];
  CHECK_RELATIVE(wave.place.resultants.m[0], moment, 2e-4);
  CHECK_RELATIVE(wave.place.strains.kappa[0], moment / C[3][3], 2e-4);

  // A helix of the wavenumber q in space buckles at the torque EI q = 1.3 GJ q. In the shaft's own
  // frame it is a wave with k = twist - q, which so is unstable only for twists from k to 4.3 k.
  const Section shaft = build(elastic + in("Geometry", "Shape=circle; Radius=1"));
  const double k = pi / 1000;
  const auto twisted = [](const double twist) {
    return Load(BeamStrains{{}, {0, 0, twist}}).prescribe(Resultant::n3, 0);
  };
  for (const double ratio : {0.99, 1.01, 4.3, 4.37})
    BOOST_CHECK_EQUAL(shaft.stability_along(shaft.solve(twisted(ratio * k)), {1000}).stable(),
                      ratio < 1 || ratio > 1.3 / 0.3);
  // Long steps must not pass over such a window, nor over that of the strip, which ends at kappa =
  // k.
  for (const double target : {2., 400.})
    CHECK_RELATIVE(target * factor(shaft, twisted(target * k), 1000), 1., 1e-3);
  CHECK_RELATIVE(0.25 * factor(strip, bent(0.25), 1000), moment / C[3][3], 2e-4);
}

BOOST_AUTO_TEST_CASE(a_cylinder_in_compression)
{
  const double t = 0.005;
  const double classical = t / std::sqrt(3 * 0.91);
  const double ring_wave = pi * std::sqrt(t) / std::pow(12 * 0.91, 0.25);
  const Section cylinder = build(unit_tube(t) + elastic + Strings{"Buckling/Longest=1"});
  // From that wave on, many modes share the load.
  for (const double length : {ring_wave, 2 * ring_wave})
    CHECK_RELATIVE(2 * factor(cylinder, pressed(2 * classical), length), 1., 0.01);
}

BOOST_AUTO_TEST_CASE(a_pressurized_tube_buckles_only_if_it_is_held)
{
  // The blocked force is (1 - 2 nu) times the pressure on the hole.
  const Section pipe = build(unit_tube(0.2) + elastic + Strings{"Geometry/Chambers=all"});
  const double length = 300;
  const double critical =
    pi * pi * pipe.properties().tangent[3][3] / (length * length) / (0.4 * pi * 0.81);
  CHECK_RELATIVE(5 * factor(pipe, Load().set_pressure(0, 5 * critical), length), 1., 5e-3);
  const SignatureCurve free =
    pipe.signature_curve(released(Load().set_pressure(0, 100 * critical)), spread(1, 3, 8));
  BOOST_CHECK(!free.lowest && free.reached == 1 && free.is_confirmed);
}

BOOST_AUTO_TEST_CASE(a_heated_bar_buckles_at_eulers_strain)
{
  const CriticalWave wave = build(rectangle + elastic + Strings{"Material/Expansion=1e-5"})
                              .signature_curve(Load().set_temperature(9), {200})
                              .waves[0];
  CHECK_RELATIVE(1e-5 * wave.place.actuation.temperature, pi * pi / 12 / 4e4, 3e-4);
}

BOOST_AUTO_TEST_CASE(a_critical_load_parts_the_stable_states_from_the_others)
{
  // The purlin's web bows before it buckles, so matrices between states would not do.
  const Section purlin = build({}, purlin_file);
  const Section block = build(rubber + rectangle);
  for (const auto &[section, load, lengths] :
       {std::tuple(purlin, released({}).prescribe(Resultant::m1, 126.55), spread(4, 2.6, 6)),
        {purlin, Load(BeamStrains{{0, 0, -5e-4}, {1e-4, 0, 2e-3}}), spread(5, 4, 4)},
        {block, Load(BeamStrains{{0.05, 0, -0.4}, {0, 0.05, 0.2}}), spread(2, 2, 3)}}) {
    unsigned int n_buckled = 0;
    for (const CriticalWave &wave : section.signature_curve(load, lengths).waves)
      for (const double side : {1 - 1e-4, 1 + 1e-4})
        if (wave.load_factor) {
          const Solution solution = section.solve(load.scaled(side * *wave.load_factor));
          BOOST_CHECK_EQUAL(section.stability_along(solution, {wave.half_wavelength}).stable(),
                            side < 1);
          CHECK_RELATIVE(solution.resultants().m[0], wave.place.resultants.m[0], 1e-3);
          CHECK_RELATIVE(solution.strains().eps[2], wave.place.strains.eps[2], 1e-3);
          ++n_buckled;
        }
    BOOST_CHECK_GE(n_buckled, 6);
  }
}

BOOST_AUTO_TEST_CASE(the_purlin_meets_the_finite_strips)
{
  // pyCUFSM's local, distortional and global loads.
  const Section purlin = build({}, purlin_file);
  const SignatureCurve curve =
    purlin.signature_curve(released({}).prescribe(Resultant::n3, -15), {200, 7, 28});
  CHECK_RELATIVE(*curve.waves[1].load_factor, 0.401797, 5e-3);
  CHECK_RELATIVE(*curve.waves[2].load_factor, 0.869685, 5e-3);
  CHECK_RELATIVE(*curve.waves[0].load_factor, 0.335348, 5e-3);
  BOOST_CHECK(curve.is_confirmed && curve.warnings.empty() && curve.minima.empty() &&
              curve.lowest->half_wavelength == 200);
}

BOOST_AUTO_TEST_CASE(a_boxs_minimum_is_that_of_a_square_plate_from_any_grid)
{
  const Section box =
    build(elastic + in("Geometry", "Shape=box; Width=1.002; Height=1.002; Thickness=0.002"));
  const double plate = 4 * pi * pi / (12 * 0.91) * 4e-6;
  for (const std::vector<double> &lengths : {spread(0.3, 1.3, 12), std::vector{0.05, 0.7, 9.}}) {
    const SignatureCurve curve = box.signature_curve(pressed(1.5 * plate), lengths);
    BOOST_REQUIRE_EQUAL(curve.minima.size(), 1);
    CHECK_RELATIVE(curve.lowest->half_wavelength, 1., 0.01);
    CHECK_RELATIVE(curve.lowest->place.strains.eps[2], -plate, 3e-3);
    // The walls bulge in and out by turns, as half a sine.
    const WaveFields top = box.buckling_mode(curve.minima[0], {0, 0.5}).value();
    CHECK_NEAR(std::abs(top.cosine[1]), 1., 0.02);
    CHECK_NEAR(box.buckling_mode(curve.minima[0], {0.5, 0.25}).value().cosine[0],
               -top.cosine[1] / std::sqrt(2), 0.01);
  }
}

BOOST_AUTO_TEST_CASE(a_columns_sections_stay_normal_to_its_axis)
{
  const Section column = build(rectangle + elastic);
  const SignatureCurve curve = column.signature_curve(pressed(1e-3), {100, 1});
  const WaveFields edge = column.buckling_mode(curve.waves[0], {0.5, 0}).value();
  CHECK_NEAR(edge.cosine[0], 1., 1e-3);
  CHECK_RELATIVE(edge.sine[2], 0.5 * pi / 100, 1e-3);
  check_says(input_error([&] { column.buckling_mode(curve.waves[1], {0, 0}); }), {"no mode"});
  check_says(input_error([&] {
               build(rectangle + elastic).buckling_mode(curve.waves[0], {0, 0});
             }),
             {"no mode"});
}

BOOST_AUTO_TEST_CASE(solvers_kernels_threads_and_reference_points_agree)
{
  const Strings bar = rectangle + neo_hooke + in("Discretization", "Cells=2");
  for (const auto &[strains, lengths] :
       {std::pair(BeamStrains{{0, 0, -0.2}, {0, 0, 0.3}}, std::vector{2., 3., 5.}),
        {BeamStrains{{0, 0, -1e-5}, {}}, {500., 3000.}}}) {
    const SignatureCurve usual = build(bar).signature_curve(strains, lengths, 1);
    const auto check = [&, &lengths = lengths](const Section &section, const Load &load,
                                               const double tolerance) {
      const SignatureCurve other = section.signature_curve(load, lengths, 3);
      for (std::size_t k = 0; k < lengths.size(); ++k)
        CHECK_RELATIVE(other.waves[k].load_factor.value(), usual.waves[k].load_factor.value(),
                       tolerance);
    };
    check(build(bar), strains, 0);
    for (const std::string &solver : linear_solvers())
      check(build(bar + in("Solver", "Formulation=pk1; Linear solver=" + solver)), strains, 1e-5);
    check(build(bar + Strings{"Geometry/Reference point=0, 3"}),
          BeamStrains{{-3 * strains.kappa[2], 0, strains.eps[2]}, strains.kappa}, 1e-5);
  }
}

BOOST_AUTO_TEST_CASE(the_default_meshes_resolve_local_modes)
{
  for (const auto &[shape, strains, length] :
       {std::tuple("i; Width=200; Height=600; Web thickness=2; Flange thickness=20",
                   BeamStrains{{}, {1e-5, 0, 0}}, 270.),
        {"tube; Radius=100; Thickness=1", BeamStrains{{0, 0, -0.008}, {}}, 66.}}) {
    const Strings section =
      elastic + in("Geometry", std::string("Shape=") + shape) + Strings{"Buckling/Longest=1000"};
    CHECK_RELATIVE(factor(build(section), strains, length),
                   factor(build(section + Strings{"Discretization/Degree=5"}), strains, length),
                   0.01);
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_mesh_does_not_pass_for_stability)
{
  // Linear cells lock in a thin wall, and hide its buckling.
  const SignatureCurve locked =
    build(elastic + in("Geometry", "Shape=box; Width=100; Height=100; Thickness=2") +
          in("Discretization", "Degree=1; Cell size=50; Mesher=blocks"))
      .signature_curve(pressed(0.003), {100});
  BOOST_CHECK(!locked.lowest && !locked.is_confirmed);
  check_says(join(locked.warnings), {"too coarse", "not at all"});

  // Biot's surface wrinkles at a stretch of 0.444, whatever their length.
  const Section block = build(rubber + rectangle + Strings{"Discretization/Cells=1"});
  const StabilityAlong wrinkles = block.stability_along(block.solve(pressed(0.58)), {0.01});
  BOOST_CHECK(wrinkles.stable());
  check_says(join(wrinkles.warnings), {"too coarse", "0.01"});
}

BOOST_AUTO_TEST_CASE(a_path_that_ends_keeps_what_it_has_found)
{
  const SignatureCurve curve =
    build_example("brazier").signature_curve(Load().prescribe(Resultant::m1, 8e-4), {0.08, 0.3});
  CHECK_NEAR(curve.reached, 0.5, 0.01);
  BOOST_CHECK(!curve.waves[0].load_factor && curve.waves[1].load_factor.value() < curve.reached);
  check_says(join(curve.warnings), {"path ends", "1 of the 2", "Limit load"});
}

BOOST_AUTO_TEST_CASE(half_a_turn_of_the_coil_is_warned_of)
{
  const Section ring = build(rectangle + elastic + Strings{"Geometry/Initial curvature=0.1, 0, 0"});
  BOOST_CHECK(ring.signature_curve(pressed(1e-3), {15}).warnings.empty());
  for (const double length : {10 * pi, 50.})
    check_says(join(ring.signature_curve(pressed(1e-3), {15, length}).warnings), {"half a turn"});
}

BOOST_AUTO_TEST_CASE(a_pretwisted_tubes_wave_is_measured_in_its_turning_frame)
{
  const double twist = 2e-3;
  const Section pretwisted =
    build(unit_tube(0.1) + elastic + Strings{"Geometry/Initial curvature=0, 0, " + to_text(twist)});
  const SignatureCurve curve =
    pretwisted.signature_curve(pressed(1e-4), {1 / (1 / 500. + twist / pi)});
  CHECK_RELATIVE(*curve.waves[0].load_factor,
                 factor(build(unit_tube(0.1) + elastic), pressed(1e-4), 500), 1e-4);
  check_says(join(curve.warnings), {"rotating frame", "half-waves of 500,"});
}

BOOST_AUTO_TEST_CASE(estimates_that_stick_to_one_end_are_not_taken_for_the_load)
{
  // Here the eigenvalue has a triple root.
  const SignatureCurve curve =
    build(unit_tube(0.1) + elastic)
      .signature_curve(Load(BeamStrains{{}, {0, 0, 0.1}}).prescribe(Resultant::n3, 0), {200});
  CHECK_RELATIVE(curve.waves[0].place.strains.kappa[2], pi / 200, 1e-3);
  BOOST_CHECK(curve.is_confirmed);
}

BOOST_AUTO_TEST_CASE(bad_requests_are_refused_with_the_cause)
{
  const auto refused = [](const std::string &settings) {
    return refusal(rectangle + elastic + in("Buckling", settings));
  };
  check_says(refused("Half-wavelengths=1, 0"), {"Half-wavelengths", "above 0"});
  check_says(refused("Half-wavelengths=1; Longest=5"), {"Longest", "list"});
  check_says(refused("Shortest=1"), {"Shortest", "Give Longest"});
  check_says(refused("Shortest=5; Longest=5"), {"Shortest", "not below"});
  check_says(refused("Longest=5; Count=1"), {"Count"});
  check_says(refused("Longest=1e9"), {"Longest", "too long"});
  check_says(refused("Half-wavelengths=1e-200"), {"too short"});
  check_says(refusal(rectangle + elastic + Strings{"Buckling/Longest=5", "Solver/Warping=false"}),
             {"Warping", "warps"});
  check_says(input_error([] {
               static_cast<void>(build(rectangle + elastic).signature_curve({}, {std::nan("")}));
             }),
             {"half-wavelength"});
}

BOOST_AUTO_TEST_SUITE_END()
