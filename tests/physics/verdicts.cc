#include "support/cases.h"

BOOST_AUTO_TEST_SUITE(verdicts, LABEL(slow))

namespace
{
const Strings silicone = in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=100");
const Strings chamber = silicone + in("Geometry", "Shape=box; Width=15; Height=15; Thickness=2");

/// The solutions of @p n equal steps, up to the first that fails.
std::vector<Solution> path_to(const Section &section, const Load &load, const unsigned int n)
{
  std::vector<Solution> path = {section.solve(load.scaled(1. / n))};
  while (path.size() < n && path.back().converged())
    path.push_back(section.solve(load.scaled((path.size() + 1.) / n), path.back()));
  return path;
}
} // namespace

BOOST_AUTO_TEST_CASE(a_chamber_overlaps_once_its_gap_has_closed)
{
  const Section section = build(chamber);
  std::array<unsigned int, 2> counts{};
  for (const Solution &solution : path_to(section, bent(0.052), 30)) {
    const double gap = 11 + section.evaluate(solution, {0, 5.5}).value().warping[1] -
                       section.evaluate(solution, {0, -5.5}).value().warping[1];
    BOOST_CHECK_EQUAL(solution.overlaps(), gap < 0);
    ++counts[solution.overlaps() ? 1 : 0];
    if (solution.overlaps() && gap > -1)
      CHECK_NEAR(std::abs(solution.overlap_at()->y), 5.5, 1e-9);
  }
  BOOST_CHECK(counts[0] > 3 && counts[1] > 3);
}

BOOST_AUTO_TEST_CASE(the_faces_of_a_slit_are_compared_along_the_fibers)
{
  // Twist shifts the two faces along X3, where the fibers slant, so a view along that axis
  // misleads.
  const Section slit =
    build(steel + in("Geometry", "Shape=thin-walled; Thickness=0.1") +
          Strings{"Geometry/Centerline=.01,-1; 1,-1; 1,1; -1,1; -1,-1; -.01,-1"});
  unsigned int n_seeming = 0;
  for (const double twist : {-0.03, 0.01, 0.02, 0.03, 0.05}) {
    Load torsion(BeamStrains{{}, {0, 0, twist}});
    for (unsigned int i = 0; i < 5; ++i)
      torsion.prescribe(static_cast<Resultant>(i), 0);
    const Solution solution = slit.solve(torsion);
    const Vector3 left = slit.evaluate(solution, {-0.01, -1}).value().warping;
    const Vector3 right = slit.evaluate(solution, {0.01, -1}).value().warping;
    const double seen_gap = 0.02 + right[0] - left[0];
    const double true_gap = seen_gap - (solution.strains().eps[0] + twist) * (right[2] - left[2]);
    BOOST_CHECK_EQUAL(solution.overlaps(), true_gap < 0);
    n_seeming += (seen_gap < 0) != (true_gap < 0) ? 1 : 0;
  }
  BOOST_CHECK_GT(n_seeming, 0);
}

BOOST_AUTO_TEST_CASE(walls_that_touch_or_are_thin_do_not_overlap)
{
  const Section hem = build(steel + in("Geometry", "Shape=thin-walled; Thickness=0.1") +
                            Strings{"Geometry/Centerline=0,0; 2,0; 2,.1001; 1,.1001"});
  for (const double strain : {-0.1, 0.3})
    BOOST_CHECK(!hem.solve(BeamStrains{{0, 0, strain}, {}}).overlaps());
  for (const std::string basis : {"lagrange", "nurbs"})
    BOOST_CHECK(!build(steel + in("Geometry", "Shape=tube; Radius=1; Thickness=0.002") +
                       Strings{"Discretization/Basis=" + basis})
                   .solve(BeamStrains{{}, {0.001, 0, 0.0001}})
                   .overlaps());
}

BOOST_AUTO_TEST_CASE(a_failure_says_how_far_it_got)
{
  // This law's section shrinks to nothing, everywhere at once, at a stretch of sqrt(1 + 1/nu).
  const Section section = build(paper_square + steel);
  const double limit = std::sqrt(1 + 402. / 121) - 1;
  const Solution pulled = section.solve(BeamStrains{{0, 0, 2}, {}});
  CHECK_NEAR(pulled.reached(), limit / 2, 1e-3);
  BOOST_CHECK(!pulled.failed_at());
  const Solution start = section.solve(BeamStrains{{0, 0, 1}, {}});
  BOOST_CHECK_EQUAL(start.reached(), 1);
  CHECK_NEAR(section.solve(BeamStrains{{0, 0, 2}, {}}, start).reached(), limit - 1, 2e-3);
}

BOOST_AUTO_TEST_CASE(a_crease_is_told_from_the_sections_own_limit)
{
  const Solution creased =
    build(in("Geometry", "Shape=box; Width=2; Height=2; Thickness=0.6") + steel).solve(bent(0.6));
  const Point2 place = creased.failed_at().value();
  BOOST_CHECK_LE(std::hypot(std::abs(place.x) - 0.4, std::abs(place.y) - 0.4), 0.2);
  check_says(creased.message(), {"local", "fillet"});

  const Solution flattened = build(chamber).solve(Load().prescribe(Resultant::m1, 1e3));
  BOOST_CHECK(flattened.status() == Status::limit_point && !flattened.failed_at());
  CHECK_RELATIVE(flattened.critical_point().value().resultants.m[0], 1e3 * flattened.reached(),
                 1e-6);
}

BOOST_AUTO_TEST_CASE(a_peak_is_the_limit_load_whatever_the_steps)
{
  const Section tube = build_example("brazier");
  const CriticalPoint limit =
    tube.solve(Load().prescribe(Resultant::m1, 5e-4)).critical_point().value();
  for (const unsigned int n_steps : {1, 3, 24}) {
    std::vector<Peak> peaks;
    for (const Solution &solution : path_to(tube, BeamStrains{{}, {0.012, 0, 0}}, n_steps)) {
      for (const Peak &peak : solution.peaks())
        peaks.push_back(peak);
      BOOST_CHECK(!solution.sharp_turn());
    }
    BOOST_REQUIRE_EQUAL(peaks.size(), 1);
    BOOST_CHECK(std::get<Resultant>(peaks[0].quantity) == Resultant::m1);
    CHECK_RELATIVE(peaks[0].place.resultants.m[0], limit.resultants.m[0], 2e-3);
    CHECK_RELATIVE(peaks[0].place.strains.kappa[0], limit.strains.kappa[0], 0.03);
  }
}

BOOST_AUTO_TEST_CASE(an_imperfect_path_turns_near_the_perfect_ones_critical_load)
{
  const Section strip = build_example("strip_buckling");
  const Solution perfect = strip.solve(BeamStrains{{}, {0.1, 0, 0}});
  BOOST_CHECK(!perfect.sharp_turn());
  for (const double imperfection : {1e-3, 1e-6})
    for (const unsigned int n_steps : {1, 7, 100}) {
      std::vector<double> turns;
      for (const Solution &solution :
           path_to(strip, BeamStrains{{}, {0.1, imperfection, 0}}, n_steps))
        if (solution.sharp_turn())
          turns.push_back(solution.sharp_turn()->strains.kappa[0]);
      BOOST_REQUIRE_EQUAL(turns.size(), 1);
      CHECK_RELATIVE(turns[0], perfect.critical_point().value().strains.kappa[0], 0.03);
    }
}

BOOST_AUTO_TEST_CASE(a_foil_bends_as_its_scaled_copies_do)
{
  // With curvatures in proportion to the thickness, plate theory has one solution for all.
  const auto energy = [](const double t) {
    const Solution solution = solve_in_steps(
      build(steel + in("Geometry", "Shape=rectangle; Height=1; Width=" + to_text(t)) +
            in("Discretization", "Degree=4; Cells=1, 8")),
      BeamStrains{{}, {4.5 * t, 0.1 * t, 0}}, 16);
    BOOST_CHECK_EQUAL(solution.message(), "");
    BOOST_CHECK(solution.stable());
    return solution.energy() / (t * t * t);
  };
  const double thick = energy(2e-3);
  for (const double t : {5e-4, 3.5e-4})
    CHECK_RELATIVE(energy(t), thick, 5e-3);
}

BOOST_AUTO_TEST_SUITE_END()
