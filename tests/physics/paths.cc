#include "support/cases.h"

BOOST_AUTO_TEST_SUITE(paths, LABEL(slow))

namespace
{
BeamStrains random_strains(std::mt19937_64 &random, const Vector6 &bounds)
{
  BeamStrains strains;
  for (unsigned int i = 0; i < 6; ++i)
    strains[i] = bounds[i] * uniform(random);
  return strains;
}

BeamStrains bending(const double curvature)
{
  return {{}, {curvature, 0, 0}};
}

/// Each state converges, or has a named cause, and one step gives what twenty do. Returns how many
/// ended in each way.
std::map<Status, unsigned int> compare_steps(const Section &section, const Vector6 &bounds,
                                             const unsigned int n)
{
  std::mt19937_64 random(1);
  std::map<Status, unsigned int> counts;
  unsigned int n_unstable = 0;
  double largest = 0;
  for (unsigned int trial = 0; trial < n; ++trial) {
    const BeamStrains strains = random_strains(random, bounds);
    const Solution one = section.solve(strains);
    const Solution twenty = solve_in_steps(section, strains, 20);
    ++counts[one.status()];
    BOOST_CHECK_MESSAGE(one.status() != Status::not_converged && one.status() == twenty.status(),
                        "trial " << trial << ": " << one.message() << " / " << twenty.message());
    if (one.converged() && twenty.converged()) {
      BOOST_CHECK_MESSAGE(distance(one, twenty) <= 1e-7 && one.stable() == twenty.stable(),
                          "trial " << trial << " differs by " << distance(one, twenty));
      largest = std::max(largest, distance(one, twenty));
      n_unstable += one.stable() ? 0 : 1;
    }
  }
  BOOST_TEST_MESSAGE(counts[Status::converged] << " converged (" << n_unstable << " unstable), "
                                               << counts[Status::inverted] << " inverted, "
                                               << counts[Status::limit_point]
                                               << " limit points; largest difference " << largest);
  return counts;
}

void check_steps_do_not_matter(const Section &section, const Vector6 &bounds, const unsigned int n)
{
  BOOST_CHECK_EQUAL(compare_steps(section, bounds, n)[Status::converged], n);
}
} // namespace

BOOST_AUTO_TEST_CASE(steps_do_not_change_the_states)
{
  check_steps_do_not_matter(build(paper_square + neo_hooke), {0.2, 0.2, 0.3, 0.5, 0.5, 0.5},
                            from_environment("CSWP_STATES", 25));
}

BOOST_AUTO_TEST_CASE(nor_do_they_where_branches_end)
{
  auto counts = compare_steps(build(paper_square + steel), {0.4, 0.4, 0.6, 1.2, 1.2, 1.2},
                              from_environment("CSWP_STATES", 20));
  // About a quarter converge, and another quarter are crushed.
  for (const Status status : {Status::converged, Status::inverted, Status::limit_point})
    BOOST_CHECK_GE(counts[status], from_environment("CSWP_STATES", 20) / 10);
}

BOOST_AUTO_TEST_CASE(nor_in_rubber)
{
  check_steps_do_not_matter(
    build(paper_square + in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=5000")),
    {0.2, 0.2, 0.3, 0.5, 0.5, 0.5}, from_environment("CSWP_STATES", 5));
}

BOOST_AUTO_TEST_CASE(nor_with_fibers_that_go_slack)
{
  check_steps_do_not_matter(
    build(paper_square + in("Material", "Model=holzapfel-gasser-ogden; C10=1; K1=10; K2=2; "
                                        "Dispersion=0.05; Bulk modulus=100; Fiber angle=30")),
    {0.05, 0.05, 0.1, 0.2, 0.2, 0.2}, from_environment("CSWP_STATES", 3));
}

BOOST_AUTO_TEST_CASE(the_default_tolerance_gives_eight_digits)
{
  const auto usual = build(paper_square + neo_hooke);
  const auto tight = build(paper_square + neo_hooke + Strings{"Solver/Tolerance=1e-14"});
  std::mt19937_64 random(2);
  for (unsigned int trial = 0; trial < from_environment("CSWP_STATES", 20); ++trial) {
    const BeamStrains strains = random_strains(random, {0.1, 0.1, 0.2, 0.3, 0.3, 0.3});
    BOOST_CHECK_LE(distance(usual.solve(strains), tight.solve(strains)), 1e-8);
  }
}

BOOST_AUTO_TEST_CASE(rubber_takes_a_stretch_of_three_with_bending_in_one_step)
{
  const Section section =
    build(in("Geometry", "Shape=rectangle; Width=1; Height=1") +
          in("Material", "Model=mooney-rivlin; C10=0.4; C01=0.1; Bulk modulus=50000"));
  const Solution solution = section.solve(BeamStrains{{0.1, 0, 2}, {0.5, 0.2, 0.5}});
  BOOST_REQUIRE(solution.converged());
  CHECK_NEAR(solution.min_J(), 1., 1e-3);
  BOOST_CHECK_LE(solution.iterations(), 100);
}

BOOST_AUTO_TEST_CASE(prescribed_resultants_give_back_their_strains)
{
  for (const std::string setting : {"Method=auto", "Method=newton", "Warping=false"}) {
    const Section section =
      build(rectangle + neo_hooke + paper_mesh +
            Strings{"Geometry/Reference point=0.2, 0.1", "Solver/" + setting});
    const Solution expected = section.solve(general_strains);
    for (const unsigned int pattern : {0b000100, 0b101001, 0b111111}) {
      Load load(general_strains);
      for (unsigned int i = 0; i < 6; ++i)
        if ((pattern >> i & 1U) != 0)
          load.prescribe(static_cast<Resultant>(i), expected.resultants()[i]);
      const Solution solution = section.solve(load);
      BOOST_CHECK_LE(distance(solution, expected), 1e-8);
      for (unsigned int i = 0; i < 6; ++i)
        CHECK_NEAR(solution.strains()[i], general_strains[i], 1e-9);
      // One Newton iteration serves both the warping and the free strains.
      BOOST_CHECK(setting != "Method=newton" || solution.iterations() <= 5);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_strip_buckles_whichever_solver_is_chosen)
{
  Strings settings = {"Formulation=pk1"};
  for (const std::string &solver : linear_solvers())
    settings.push_back("Linear solver=" + solver);
  for (const std::string &setting : settings)
    for (const std::string cells : {"1, 8", "1, 12"}) {
      const auto strip =
        build_example("strip_buckling", {"Solver/" + setting, "Discretization/Cells=" + cells});
      BOOST_CHECK(strip.solve(bending(0.076)).stable());
      const Solution beyond = strip.solve(bending(0.09));
      BOOST_CHECK(!beyond.stable());
      CHECK_NEAR(beyond.critical_point().value().strains.kappa[0], 0.077, 0.001);

      // The mode leaves the strip's plane, most of all at the compressed edge.
      const Vector3 edge = strip.critical_mode(beyond, {0, -0.5}).value();
      CHECK_NEAR(std::abs(edge[0]), 1., 0.02);
      BOOST_CHECK_LE(std::hypot(edge[1], edge[2]), 0.1);
    }
}

BOOST_AUTO_TEST_CASE(the_critical_load_does_not_depend_on_where_the_steps_fall)
{
  const auto strip = build_example("strip_buckling");
  const auto critical = [&](const double target) {
    return strip.solve(bending(target)).critical_point().value().strains.kappa[0];
  };
  const double expected = critical(0.0775);
  for (unsigned int k = 0; k < from_environment("CSWP_STATES", 20); ++k)
    CHECK_RELATIVE(critical(0.08 + 0.2 * std::fmod(0.618034 * k, 1)), expected, 1.1e-4);
}

BOOST_AUTO_TEST_CASE(a_slightly_imperfect_strip_stays_on_its_stable_branch)
{
  const auto strip = build_example("strip_buckling");
  const BeamStrains strains = {{}, {0.09, 1e-4, 0}};
  const Solution solution = strip.solve(strains);
  BOOST_CHECK(solution.stable());
  BOOST_CHECK_LT(solution.energy(), strip.solve(bending(0.09)).energy());
  BOOST_CHECK_LE(distance(solution, solve_in_steps(strip, strains, 30)), 1e-7);
}

BOOST_AUTO_TEST_CASE(no_imperfection_makes_a_bifurcation_a_limit_load)
{
  const auto strip = build_example("strip_buckling");
  for (const double imperfection : {1e-8, 1e-9, 3e-10, 1e-10, 1e-11, 1e-12, 1e-13})
    for (const unsigned int n_steps : {1, 5})
      BOOST_CHECK_EQUAL(
        solve_in_steps(strip, BeamStrains{{}, {0.1, imperfection / 6, 0}}, n_steps).message(), "");
}

BOOST_AUTO_TEST_CASE(braziers_tube_is_stable_past_its_peak_only_under_prescribed_curvature)
{
  const auto tube = build_example("brazier");
  const Solution past = tube.solve(bending(0.012));
  BOOST_CHECK(past.stable() && past.stiffness()[3][3] < 0);
  BOOST_CHECK(!tube.solve(Load().prescribe(Resultant::m1, past.resultants().m[0]), past).stable());

  const Solution overloaded = tube.solve(Load().prescribe(Resultant::m1, 5e-4));
  BOOST_CHECK(overloaded.status() == Status::limit_point);
  check_says(overloaded.message(), {"Limit load near m1 = 0.000401"});
  CHECK_RELATIVE(overloaded.critical_point().value().resultants.m[0], 0.96 * 4e-4 / std::sqrt(0.91),
                 3e-3);
  BOOST_CHECK_THROW(overloaded.energy(), NotConverged);
}

BOOST_AUTO_TEST_CASE(no_inverted_state_is_a_result)
{
  for (const std::string method : {"auto", "newton"})
    for (const double strain : {-1., -1.5, -2.})
      BOOST_CHECK(!build(paper_square + steel + Strings{"Solver/Method=" + method})
                     .solve(BeamStrains{{0, 0, strain}, {}})
                     .converged());
  // This law's section shrinks to nothing at a stretch of sqrt(1 + 1/nu).
  const Solution pulled = build(paper_square + steel).solve(BeamStrains{{0, 0, 2}, {}});
  BOOST_CHECK(pulled.status() == Status::inverted);
  CHECK_NEAR(std::stod(pulled.message().substr(pulled.message().find("eps3 = ") + 7)),
             std::sqrt(1 + 402. / 121) - 1, 1e-3);
}

BOOST_AUTO_TEST_CASE(a_locked_law_is_named_as_the_cause)
{
  const Section section =
    build(paper_square + in("Material", "Model=gent; Shear modulus=1; Jm=1; Bulk modulus=100") +
          Strings{"Solver/Warping=false"});
  BOOST_CHECK(section.solve(BeamStrains{{2, 0, 0}, {}}).status() == Status::material_limit);
}

BOOST_AUTO_TEST_CASE(the_center_of_curvature_is_seen)
{
  const Section section = build(rectangle + steel);
  BOOST_CHECK(!section.reaches_center_of_curvature(bending(0.99)));
  BOOST_CHECK(section.reaches_center_of_curvature(bending(-1)));
  BOOST_CHECK(section.reaches_center_of_curvature({{0, 0, -0.5}, {0, 1, 0}}));
}

BOOST_AUTO_TEST_SUITE_END()
