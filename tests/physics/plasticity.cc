#include <cswp/field_sampler.h>

#include "support/cases.h"

// Yielding sections, through the library. Steel yields at 200 and at a strain of 1e-3.

namespace
{
const Strings square = in("Geometry", "Shape=rectangle; Width=1; Height=1");
const Strings small_square = square + in("Discretization", "Basis=nurbs; Cells=3");
const Strings hardening = in("Material", "Isotropic hardening=3000; Kinematic hardening=5000");
const std::vector<BeamStrains> corners = {{{0, 0, 0.003}, {}},
                                          {{0, 0, 0.003}, {0, 0, 0.008}},
                                          {{0.002, 0, 0}, {0.01, 0, 0.008}},
                                          {{0, 0, -0.002}, {-0.005, 0.005, 0}}};

/// A closed form holds for small strains, so this yields at 1e-5.
const Strings stiff_steel = mild_steel + Strings{"Material/Young's modulus=2e7"};

BeamStrains between(const BeamStrains &from, const BeamStrains &to, const double share)
{
  BeamStrains result;
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = from[i] + share * (to[i] - from[i]);
  return result;
}

/// All states on the way around the corners, with @p n_steps a leg.
std::vector<Solution> go_around(const Section &section, const unsigned int n_steps,
                                const std::vector<BeamStrains> &way = corners)
{
  std::vector<Solution> states = {section.solve({})};
  for (const BeamStrains &corner : way) {
    const BeamStrains from = states.back().strains();
    for (unsigned int k = 1; k <= n_steps; ++k)
      states.push_back(section.solve(between(from, corner, double(k) / n_steps), states.back()));
  }
  return states;
}

/// Of the square, against the force at which it yields.
double force_error(const Solution &a, const Solution &b)
{
  double error = 0;
  for (unsigned int i = 0; i < 6; ++i)
    error = std::max(error, std::abs(a.resultants()[i] - b.resultants()[i]) / (i < 3 ? 200 : 50));
  return error;
}
} // namespace

BOOST_AUTO_TEST_SUITE(plasticity, LABEL(slow))

BOOST_AUTO_TEST_CASE(tension_follows_the_table)
{
  const Section section =
    build(small_square + mild_steel +
          in("Material", "Yield stress=200, 200, 300, 350; Plastic strain=0, 0.01, 0.05, 0.2"));
  for (const auto &[plastic, stress] :
       {std::pair(0.005, 200.), {0.03, 250.}, {0.125, 325.}, {0.5, 350.}}) {
    const double stretch = std::exp(plastic + stress / 200000);
    const Solution solution = section.solve(BeamStrains{{0, 0, stretch - 1}, {}});
    CHECK_RELATIVE(solution.resultants().n[2] * stretch, stress, 1e-8);
    CHECK_RELATIVE(solution.max_plastic_strain(), plastic, 1e-8);
    CHECK_RELATIVE(solution.dissipation(), 200 * plastic, 1e-8);
    CHECK_RELATIVE(section.evaluate(solution, {0.5, 0.1})->plastic_strain, plastic, 1e-7);
    CHECK_RELATIVE(solution.first_yield()->place.strains.eps[2], std::expm1(1e-3), 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(reverse_yield_tells_the_hardenings_apart)
{
  for (const std::string kind : {"Isotropic", "Kinematic"}) {
    const Section section =
      build(small_square + mild_steel + Strings{"Material/" + kind + " hardening=10000"});
    const Solution pulled = section.solve(Load().prescribe(Resultant::n3, 280));
    const double reached = 280 * (1 + pulled.strains().eps[2]);
    const Solution back = section.solve(BeamStrains(), pulled);
    // At no strain, the plastic strain is the stress over -E.
    const double radius = kind == "Kinematic" ? 200 : 2 * reached - 200;
    CHECK_RELATIVE(back.resultants().n[2], -radius / 1.05, 1e-7);
    BOOST_CHECK(!back.first_yield());
  }
}

BOOST_AUTO_TEST_CASE(force_and_moment_interact_as_a_parabola)
{
  const Section section = build(square + stiff_steel + Strings{"Discretization/Cells=1, 16"});
  for (const double share : {0., 0.25, -0.5, 0.75}) {
    const Solution solution =
      section.solve(bent(5e-4, 200 * share), section.solve(bent(0, 200 * share)));
    CHECK_NEAR(solution.resultants().m[0] / 50 + share * share, 1, 2e-3);
  }
}

BOOST_AUTO_TEST_CASE(the_first_yield_is_at_the_surface)
{
  // Also where no Gauss point has yielded yet.
  const Section section = build(square + stiff_steel);
  for (const double curvature : {2.02e-5, 1e-3}) {
    const FirstYield yield = section.solve(bent(curvature)).first_yield().value();
    CHECK_RELATIVE(yield.place.resultants.m[0], 200. / 6, 1e-4);
    CHECK_NEAR(std::abs(yield.point.y), 0.5, 1e-12);
  }
  BOOST_CHECK(!section.solve(bent(1.98e-5)).first_yield());

  // Timoshenko and Goodier's 0.2082, in the middle of a side.
  const FirstYield twisted = section.solve(BeamStrains{{}, {0, 0, 1e-4}}).first_yield().value();
  CHECK_RELATIVE(twisted.place.resultants.m[2], 0.2082 * 200 / std::sqrt(3), 3e-3);
  CHECK_NEAR(norm(twisted.point), 0.5, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_released_beam_keeps_its_residual_stress)
{
  // The beam formula needs the elastic core to contract as the plastic zones do.
  const Section section = build(
    square + stiff_steel + Strings{"Discretization/Cells=1, 16", "Material/Poisson's ratio=0.499"});
  const Solution loaded = section.solve(bent(8e-5));
  const double moment = 50 * (1 - 1. / 48);
  const Solution free = section.solve(released({}), loaded);
  CHECK_RELATIVE(free.strains().kappa[0], 8e-5 - 12 * moment / 2e7, 1e-3);
  CHECK_RELATIVE(free.stiffness()[3][3], 2e7 / 12, 1e-3);
  CHECK_RELATIVE(free.dissipation(), loaded.dissipation(), 1e-9);
  for (const double y : {0.5, 0.3, 0.1, -0.2})
    CHECK_NEAR(section.evaluate(free, {0.2, y})->stress.cauchy[2],
               std::clamp(1600 * y, -200., 200.) - 12 * moment * y, 0.5);

  // The edge of the plastic zone lies within a cell, and no stress there exceeds the yield stress.
  const Solution kinked = section.solve(bent(7e-5));
  const FieldSampler sampler(section, 8);
  for (std::size_t c = 0; c < section.n_cells(); ++c)
    for (const PointFields &fields : sampler(c).evaluate(kinked))
      BOOST_CHECK_LE(fields.stress.von_mises, 200.01);
}

BOOST_AUTO_TEST_CASE(a_force_beyond_collapse_is_a_limit_load)
{
  const Strings tube = in("Geometry", "Shape=tube; Radius=2; Thickness=1; Chambers=all");
  const double shear = 200 / std::sqrt(3);
  for (const auto &[shape, load, limit] :
       {std::tuple(square, Load().prescribe(Resultant::n3, 300), 200. / 300),
        {square, released({}).prescribe(Resultant::m1, 51), 50. / 51},
        {in("Geometry", "Shape=circle; Radius=1"), released({}).prescribe(Resultant::m3, 1000),
         2 * pi / 3 * shear / 1000},
        {tube, Load().set_pressure(0, 200), 2 * shear * std::log(2) / 200}}) {
    const Solution solution = build(shape + stiff_steel).solve(load);
    BOOST_CHECK(solution.status() == Status::limit_point);
    CHECK_RELATIVE(solution.reached(), limit, 3e-3);
    check_says(solution.message(), {"Limit load", "collapses"});
  }
}

BOOST_AUTO_TEST_CASE(a_mechanism_is_named_where_the_section_carries_on)
{
  // On this line the parabola is at 1 / 1.2, and the compressed bar then widens.
  const Section section = build(square + stiff_steel + Strings{"Discretization/Cells=1, 16"});
  const Load load = released({})
                      .prescribe(Resultant::n3, -1.2 * 150)
                      .prescribe(Resultant::m1, 1.2 * 50 * (1 - 0.75 * 0.75));
  CHECK_RELATIVE(section.solve(load).mechanism().value().resultants.n[2], -150, 3e-2);

  const Solution pressed = section.solve(Load().prescribe(Resultant::n3, -250));
  CHECK_RELATIVE(pressed.mechanism().value().resultants.n[2], -200, 3e-3);
  CHECK_RELATIVE(pressed.strains().eps[2], -0.2, 1e-6);
  BOOST_CHECK(!section.solve(bent(1e-3)).mechanism());
}

BOOST_AUTO_TEST_CASE(a_held_load_changes_nothing)
{
  const Section section = build(rectangle + mild_steel);
  const Solution first = section.solve(bent(0.006));
  BOOST_CHECK_EQUAL(distance(section.solve(bent(0.006), first), first), 0);

  // But for the tangent of a single step, which becomes that of continued loading.
  const Load load = BeamStrains{{}, {0, 0, 0.01}};
  const Solution stepped = section.step(load, section.solve({}));
  BOOST_CHECK_GT(section.solve(load, stepped).stiffness()[2][2], 1.5 * stepped.stiffness()[2][2]);
}

BOOST_AUTO_TEST_CASE(work_is_stored_or_lost)
{
  const std::vector<Solution> states = go_around(build(small_square + mild_steel + hardening), 100);
  double work = 0;
  for (std::size_t k = 1; k < states.size(); ++k) {
    const Solution &a = states[k - 1];
    const Solution &b = states[k];
    for (unsigned int i = 0; i < 6; ++i)
      work += (a.resultants()[i] + b.resultants()[i]) / 2 * (b.strains()[i] - a.strains()[i]);
    CHECK_RELATIVE(b.energy() + b.dissipation(), work, 3e-4);
    BOOST_CHECK_GE(b.dissipation(), a.dissipation());
  }
  BOOST_CHECK_GT(states.back().dissipation(), 5 * states.back().energy());
}

BOOST_AUTO_TEST_CASE(the_steps_do_not_matter)
{
  std::mt19937_64 random(from_environment("CSWP_SEED", 1));
  for (unsigned int trial = 0; trial < 4; ++trial) {
    std::vector<BeamStrains> way = corners;
    for (std::size_t k = 0; k < way.size() && trial > 0; ++k)
      for (unsigned int i = 0; i < 6; ++i)
        way[k][i] = 1e-3 * trial * (i < 3 ? 1 : 3) * uniform(random);
    const Strings settings = small_square + mild_steel + (trial % 2 == 0 ? hardening : Strings());
    const std::vector<Solution> exact =
      go_around(build(settings + Strings{"Solver/Step tolerance=1e-5"}), 1, way);
    for (const auto &[n_steps, tolerance] : {std::pair(1U, 2e-3), {7U, 2e-3}, {1U, 1e-4}}) {
      const std::vector<Solution> states = go_around(
        build(settings + Strings{"Solver/Step tolerance=" + to_text(tolerance)}), n_steps, way);
      for (std::size_t k = 1; k < exact.size(); ++k)
        BOOST_CHECK_LE(force_error(states[k * n_steps], exact[k]), tolerance);
    }
  }
}

BOOST_AUTO_TEST_CASE(many_single_steps_tend_to_the_same_at_first_order)
{
  const Section section =
    build(small_square + mild_steel + hardening + Strings{"Solver/Step tolerance=1e-5"});
  const Solution start = section.solve(corners[0]);
  const Solution exact = section.solve(corners[1], start);
  std::vector<double> errors;
  for (const unsigned int n : {40, 80}) {
    Solution state = start;
    for (unsigned int k = 1; k <= n; ++k)
      state = section.step(between(corners[0], corners[1], double(k) / n), state);
    errors.push_back(force_error(state, exact));
  }
  CHECK_NEAR(errors[0] / errors[1], 2, 0.05);
}

BOOST_AUTO_TEST_CASE(one_step_gives_its_derivative_and_leaves_its_start)
{
  const Section section =
    build(small_square + mild_steel + hardening + Strings{"Solver/Tolerance=1e-12"});
  const Solution start = section.solve(corners[1]);
  const Solution first = section.step(corners[2], start);
  for (unsigned int j = 0; j < 6; ++j) {
    std::array<BeamStrains, 2> sides = {corners[2], corners[2]};
    sides[0][j] -= 1e-8;
    sides[1][j] += 1e-8;
    const Resultants below = section.step(sides[0], start).resultants();
    const Resultants above = section.step(sides[1], start).resultants();
    for (unsigned int i = 0; i < 6; ++i)
      CHECK_NEAR((above[i] - below[i]) / 2e-8, first.stiffness()[i][j],
                 1e-6 * std::sqrt(first.stiffness()[i][i] * first.stiffness()[j][j]));
  }

  const Solution before = section.solve(corners[2], start);
  BOOST_CHECK(!section.solve(Load().prescribe(Resultant::n3, 1e5), start).converged());
  BOOST_CHECK_EQUAL(distance(section.solve(corners[2], start), before), 0);
  BOOST_CHECK_EQUAL(distance(section.step(corners[2], start), first), 0);
}

BOOST_AUTO_TEST_CASE(the_stiffness_is_that_of_continued_loading)
{
  const Section section =
    build(small_square + mild_steel + hardening + Strings{"Solver/Tolerance=1e-12"});
  const Load load = BeamStrains{{0, 0, 0.004}, {0.002, 0, 0.004}};
  const Solution solution = section.solve(load);
  BOOST_CHECK_LE(distance(solve_in_steps(section, load, 30).stiffness(), solution.stiffness()),
                 2e-3);
  const Solution further = section.solve(load.scaled(1 + 1e-5), solution);
  for (const unsigned int i : {2, 3, 5}) {
    double rate = 0;
    for (unsigned int j = 0; j < 6; ++j)
      rate += solution.stiffness()[i][j] * load.value(j);
    CHECK_RELATIVE((further.resultants()[i] - solution.resultants()[i]) / 1e-5, rate, 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(a_huge_yield_stress_gives_the_elastic_result)
{
  const Section section = build(small_square + mild_steel + Strings{"Material/Yield stress=1e30"});
  const Section elastic = build(
    small_square +
    in("Material", "Model=saint venant-kirchhoff; Young's modulus=200000; Poisson's ratio=0.3"));
  BOOST_CHECK_LE(distance(section.properties().timoshenko, elastic.properties().timoshenko), 1e-12);
  const Load small = Load(general_strains).scaled(1e-6);
  BOOST_CHECK_LE(distance(section.solve(small), elastic.solve(small)), 2e-6);

  // At large strains it is Hencky's law, whatever the way.
  CHECK_RELATIVE(section.solve(BeamStrains{{0, 0, 0.5}, {}}).resultants().n[2],
                 200000 * std::log(1.5) / 1.5, 1e-9);
  const Solution around =
    go_around(section, 1, {{{0, 0, 0.2}, {0, 0, 0.5}}, {}, general_strains}).back();
  BOOST_CHECK_LE(distance(around, section.solve(general_strains)), 1e-8);
  BOOST_CHECK_EQUAL(around.dissipation(), 0);
}

BOOST_AUTO_TEST_CASE(pk1_equals_pk2_beside_rubber_under_all_loads)
{
  const Strings settings =
    in("Geometry", "Shape=tube; Radius=1; Thickness=0.4; Layers=1, 1; Chambers=all; Initial "
                   "curvature=0.2, 0, 0.1") +
    in("Discretization", "Degree=2; Cells=1, 8") + mild_steel + hardening +
    Strings{"Material/Expansion=1e-5"} +
    in("Material coat", "Regions=2; Model=neo-hooke; Shear modulus=2000; Bulk modulus=1e5");
  std::vector<Solution> stepped;
  std::vector<Solution> solved;
  for (const std::string formulation : {"pk2", "pk1"}) {
    const Section section = build(settings + Strings{"Solver/Formulation=" + formulation});
    const Solution first =
      section.step(Load(corners[1]).set_pressure(0, 20).set_temperature(100), section.solve({}));
    stepped.push_back(section.step(Load(corners[2]).set_temperature(-50), first));
    solved.push_back(section.solve(released({}), first));
  }
  BOOST_CHECK_LE(distance(stepped[0], stepped[1]), 1e-8);
  CHECK_RELATIVE(stepped[0].dissipation(), stepped[1].dissipation(), 1e-8);
  CHECK_RELATIVE(solved[0].strains().kappa[2], solved[1].strains().kappa[2], 1e-4);
}

BOOST_AUTO_TEST_CASE(a_held_bar_that_was_hot_is_left_in_tension)
{
  const Section section = build(small_square + mild_steel + Strings{"Material/Expansion=1e-5"});
  const Solution hot = section.solve(Load().set_temperature(150));
  CHECK_RELATIVE(hot.first_yield()->place.actuation.temperature, std::expm1(1e-3) / 1e-5, 1e-4);
  CHECK_RELATIVE(section.solve({}, hot).resultants().n[2], 200000 * std::log(1.0015) - 200, 1e-7);
}

BOOST_AUTO_TEST_CASE(a_yielding_column_buckles_at_shanleys_load)
{
  // The tangent modulus is 20,000.
  const Section section =
    build(small_square + mild_steel + Strings{"Material/Isotropic hardening=22222.2"});
  const SignatureCurve curve =
    section.signature_curve(released({}).prescribe(Resultant::n3, -400), {8, 15, 50});
  const auto load = [&](const std::size_t k) { return 400 * curve.waves[k].load_factor.value(); };
  CHECK_RELATIVE(load(0), pi * pi * 20000 / 12 / 64, 0.06);
  CHECK_RELATIVE(load(1), 200, 2e-3);
  CHECK_RELATIVE(load(2), pi * pi * 200000 / 12 / 2500, 2e-3);
  check_says(join(curve.warnings), {"Shanley"});
}

BOOST_AUTO_TEST_CASE(linear_cells_lock_and_say_so)
{
  check_says(
    build(square + mild_steel + in("Discretization", "Degree=1; Cells=4")).warnings().at(0),
    {"flow", "degree 1", "lock"});
  BOOST_CHECK(build(square + mild_steel + Strings{"Discretization/Degree=2"}).warnings().empty());
}

BOOST_AUTO_TEST_SUITE_END()
