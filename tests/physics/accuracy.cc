#include "support/checks.h"

// Default results against closed forms and far finer solutions, and their own estimates of their
// errors.

BOOST_AUTO_TEST_SUITE(accuracy, LABEL(slow))

namespace
{
const Strings structural_steel =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=210000; Poisson's ratio=0.3");

struct Draw
{
  double between(const double low, const double high)
  {
    return (low + high + (high - low) * uniform(random)) / 2;
  }
  std::string text(const double low, const double high) { return to_text(between(low, high), 3); }

  /// About 2 high, with no sharp inner corner. The first four have a hole.
  Strings shape(const unsigned int kind)
  {
    const std::string width = "; Width=" + text(1.2, 3) + "; Height=2";
    const std::string wall = text(0.12, 0.3);
    const std::string walls =
      width + "; Web thickness=" + wall + "; Flange thickness=" + wall + "; Fillet radius=" + wall;
    std::string polygon = "Geometry/Vertices=";
    for (unsigned int k = 0, n = 4 + random() % 3; k < n; ++k) {
      const double angle = (k + between(-0.15, 0.15)) * 2 * pi / n;
      polygon += to_text(std::vector{1.2 * std::cos(angle), 1.2 * std::sin(angle)}) + ";";
    }
    const std::vector<Strings> shapes = {
      in("Geometry", "Shape=tube; Radius=1; Thickness=" + text(0.15, 0.8)),
      in("Geometry", "Shape=box" + width + "; Thickness=" + wall + "; Corner radius=" + wall),
      in("Geometry", "Shape=polygon; Round holes=0.05, 0, " + text(0.1, 0.3)) + Strings{polygon},
      in("Geometry",
         "Shape=tube; Radius=1; Thickness=0.4; Initial curvature=" + text(0.05, 0.2) + ", 0, 0"),
      in("Geometry", "Shape=ellipse" + width),
      in("Geometry", "Shape=tee" + walls),
      in("Geometry", "Shape=rectangle; Layers=1, 2" + width),
      in("Geometry", "Shape=channel" + walls),
      in("Geometry", "Shape=polygon") + Strings{polygon}};
    return shapes[kind % shapes.size()] + Strings{"Geometry/Reference point=centroid"};
  }

  Strings rubber()
  {
    const std::string bulk = "; Bulk modulus=" + to_text(std::pow(10., between(2, 4)), 3);
    return in("Material", (random() % 2 == 0 ? "Model=yeoh; C10=0.5; C20=0.05; C30=0.01"
                                             : "Model=mooney-rivlin; C10=0.4; C01=0.1") +
                            bulk);
  }

  BeamStrains strains(const double strain, const double curvature)
  {
    BeamStrains result;
    for (unsigned int i = 0; i < 6; ++i)
      result[i] = (i < 3 ? strain : curvature) * uniform(random);
    return result;
  }

  std::mt19937_64 random;
};

/// The true and the estimated error of one result.
struct Errors
{
  double found;
  double estimated;
};

const Strings far_finer = in("Discretization", "Degree=5; Refinements=1");

Errors resultant_errors(const Strings &settings, const Load &load)
{
  const Section section = build(settings);
  const Solution own = section.solve(load);
  const Resultants exact = build(settings + far_finer).solve(load).resultants();
  double change = 0;
  double size = 0;
  for (unsigned int i = 0; i < 6; ++i) {
    change += std::pow(own.resultants()[i] - exact[i], 2) / section.properties().tangent[i][i];
    size += std::pow(exact[i], 2) / section.properties().tangent[i][i];
  }
  return {std::sqrt(change / size), section.estimate_error(own).value().resultants};
}

Errors volume_errors(const Strings &settings, const Load &load)
{
  const Section section = build(settings);
  const Solution own = section.solve(load);
  const double exact = build(settings + far_finer).solve(load).actuation().volume_ratios[0] - 1;
  return {std::abs((own.actuation().volume_ratios[0] - 1) / exact - 1),
          section.estimate_error(own).value().volumes};
}

double recovered_peak(const Section &section, const Resultants &load)
{
  double peak = 0;
  for (const RegionExtremes &region : section.recover_extremes(load))
    peak = std::max(peak, region.von_mises.value);
  return peak;
}

Errors stress_errors(const Strings &settings, const Resultants &load)
{
  const Section section = build(settings);
  return {
    std::abs(recovered_peak(section, load) / recovered_peak(build(settings + far_finer), load) - 1),
    section.estimate_recovery_error(load).value().peak_stress.value()};
}

Errors draw_and_solve(const unsigned int k, Draw &draw)
{
  const unsigned int kind = k / 4;
  if (k % 4 == 0) {
    const BeamStrains mix = draw.strains(1, 1);
    return stress_errors(draw.shape(kind) + (kind % 2 == 0 ? draw.rubber() : structural_steel) +
                           Strings{"Recovery/Force=1, 1, 1"},
                         {mix.eps, mix.kappa});
  }
  const Strings shape = draw.shape(k % 4 == 2 ? kind % 4 : kind + 3);
  if (k % 4 == 1) {
    const Strings rubber = draw.rubber();
    return resultant_errors(shape + rubber, draw.strains(0.06, 0.08));
  }
  if (k % 4 == 2) {
    const Strings rubber = draw.rubber();
    return volume_errors(shape + rubber + Strings{"Geometry/Chambers=all"},
                         released(Load().set_pressure(0, draw.between(0.002, 0.01))));
  }
  return resultant_errors(shape + mild_steel + Strings{"Material/Isotropic hardening=1000"},
                          Load(draw.strains(0, 0.005)).prescribe(Resultant::n3, 0));
}
} // namespace

// CSWP_STATES draws more problems, and --log_level=message prints the errors.
BOOST_AUTO_TEST_CASE(ordinary_problems_are_right_and_know_their_errors)
{
  const unsigned int n = from_environment("CSWP_STATES", 16);
  unsigned int n_right = 0;
  for (unsigned int k = 0; k < n; ++k)
    try {
      BOOST_TEST_INFO_SCOPE("problem " << k);
      Draw draw = {std::mt19937_64(1000 * from_environment("CSWP_SEED", 1) + k)};
      const auto [found, estimated] = draw_and_solve(k, draw);
      const double limit = k % 4 == 0 ? 0.03 : 0.01;
      BOOST_TEST_MESSAGE("problem " << k << ": error " << found << ", estimate " << estimated);
      n_right += found <= limit ? 1 : 0;
      BOOST_CHECK(found <= 1.5 * limit || estimated > limit);
      BOOST_CHECK_LE(estimated, std::max(6 * found, limit));
    } catch (const NotConverged &error) {
      // A thin wall may fold. The problem then does not count as right.
      BOOST_TEST_MESSAGE("problem " << k << ": " << error.what());
    }
  BOOST_CHECK_GE(n_right, 0.9 * n);
}

BOOST_AUTO_TEST_CASE(the_estimate_sees_a_coarse_mesh)
{
  // The Gauss points of one cubic cell overestimate a plastic moment.
  const Section bar = build(rectangle + mild_steel + in("Discretization", "Cells=1"));
  const Solution bent = bar.solve(Load(BeamStrains{{}, {0.02, 0, 0}}).prescribe(Resultant::n3, 0));
  const double error = bent.resultants().m[0] / 200 - 1;
  BOOST_CHECK_GT(error, 0.02);
  CHECK_NEAR(std::log2(bar.estimate_error(bent).value().resultants / error), 0., 1.6);

  // Saint-Venant's series gives 4.804 for a twisted unit square.
  const Section square = build(in("Geometry", "Shape=rectangle; Width=1; Height=1") +
                               structural_steel + in("Discretization", "Cells=1"));
  const Resultants torque = {{}, {0, 0, 1}};
  const double stress_error =
    std::abs(recovered_peak(square, torque) / (std::sqrt(3.) * 4.80388) - 1);
  CHECK_NEAR(
    std::log2(square.estimate_recovery_error(torque).value().peak_stress.value() / stress_error),
    0., 1.);
}

BOOST_AUTO_TEST_CASE(the_estimate_follows_a_history)
{
  // The remaining strains are all that shows the first leg.
  const auto spring_back = [](const Section &bar) {
    return bar.solve(released({}),
                     bar.solve(Load(BeamStrains{{}, {0.005, 0, 0}}).prescribe(Resultant::n3, 0)));
  };
  const Section coarse = build(rectangle + mild_steel + in("Discretization", "Cells=1"));
  const Solution own = spring_back(coarse);
  const BeamStrains exact =
    spring_back(build(rectangle + mild_steel + in("Discretization", "Cells=1, 8"))).strains();
  // The area is three times the second moment.
  const double error = std::hypot(std::sqrt(3.) * (own.strains().eps[2] - exact.eps[2]),
                                  own.strains().kappa[0] - exact.kappa[0]) /
                       exact.kappa[0];
  CHECK_NEAR(std::log2(coarse.estimate_error(own).value().strains / error), 0., 1.);
}

BOOST_AUTO_TEST_CASE(a_sharp_inner_corner_has_no_peak_stress)
{
  const Strings angle =
    in("Geometry", "Shape=angle; Width=1; Height=1; Web thickness=0.4; Flange thickness=0.4") +
    structural_steel;
  const ErrorEstimate estimate = build(angle + Strings{"Recovery/Moment=0, 0, 1"})
                                   .estimate_recovery_error({{}, {0, 0, 1}})
                                   .value();
  BOOST_CHECK(!estimate.peak_stress);
  CHECK_NEAR(norm(estimate.sharp_corner.value() - Point2{-0.1, -0.1}), 0., 1e-9);
}

BOOST_AUTO_TEST_CASE(drawn_bars_get_the_cells_for_their_purpose)
{
  const Section square =
    build(Strings{"Geometry/Shape=polygon", "Geometry/Vertices=0,0; 1,0; 1,1; 0,1",
                  "Recovery/Moment=0, 0, 1"} +
          structural_steel);
  CHECK_RELATIVE(square.recover({{}, {0, 0, 1}}, {1, 0.5}).value().cauchy[4], 4.80388, 5e-3);

  // At four times the yield curvature, a rectangle carries 47/48 of its plastic moment.
  const Section flat = build(
    Strings{"Geometry/Shape=polygon", "Geometry/Vertices=-5,-1; 5,-1; 5,1; -5,1"} + mild_steel);
  CHECK_RELATIVE(
    flat.solve(Load(BeamStrains{{}, {4e-3, 0, 0}}).prescribe(Resultant::n3, 0)).resultants().m[0],
    2000 * 47. / 48, 8e-3);
}

BOOST_AUTO_TEST_CASE(outlines_of_many_points_keep_their_moments)
{
  for (const double half_angle : {0.15, 0.32, 0.6}) {
    constexpr int n = 17;
    std::vector<Point2> points;
    for (const auto &[radius, sense] : {std::pair(100., 1), {96., -1}})
      for (int k = -n; k <= n; ++k)
        points.push_back(radius * Point2{std::cos(sense * k * half_angle / n),
                                         std::sin(sense * k * half_angle / n)});
    std::string vertices = "Geometry/Vertices=";
    Vector3 sums{}; // The integrals of 1, x and x^2, by the shoelace formula.
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Point2 a = points[k];
      const Point2 b = points[(k + 1) % points.size()];
      sums = plus(sums, {cross(a, b) / 2, cross(a, b) * (a.x + b.x) / 6,
                         cross(a, b) * (a.x * a.x + a.x * b.x + b.x * b.x) / 12});
      vertices += to_text(std::vector{a.x, a.y}) + ";";
    }
    CHECK_RELATIVE(build(Strings{"Geometry/Shape=polygon", vertices} + structural_steel)
                     .properties()
                     .handbook->I22,
                   sums[2] - sums[1] * sums[1] / sums[0], 2e-3);
  }
}

BOOST_AUTO_TEST_CASE(plastic_moduli_stay_right_with_many_curved_sides)
{
  const Section tube =
    build(in("Geometry", "Shape=tube; Radius=1; Thickness=0.5") + structural_steel +
          in("Discretization", "Degree=2; Cells=1, 8; Refinements=4"));
  CHECK_RELATIVE(tube.properties().handbook->plastic_moduli[0], 4. / 3 * (1 - 0.125), 1e-7);
}

BOOST_AUTO_TEST_SUITE_END()
