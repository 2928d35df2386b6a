#include "support/checks.h"

#include <filesystem>

// Two pressures, a temperature and an initial curvature at once.
BOOST_AUTO_TEST_SUITE(combined_loads, LABEL(slow))

namespace
{
/// x -> scale Q x + shift, with moduli times a factor.
struct Change
{
  Point2 turn(const Point2 p) const
  {
    return {std::cos(angle) * p.x - std::sin(angle) * p.y,
            std::sin(angle) * p.x + std::cos(angle) * p.y};
  }

  Vector3 turn(const Vector3 &v, const double factor) const
  {
    const Point2 p = turn({v[0], v[1]});
    return {factor * p.x, factor * p.y, factor * v[2]};
  }

  std::string text(const Point2 p) const
  {
    const Point2 mapped = scale * turn(p) + shift;
    return to_text(std::vector{mapped.x, mapped.y});
  }

  double angle = 0;
  double scale = 1;
  Point2 shift;
  double modulus = 1;
};

struct Actuator
{
  /// A skew ring of rubber and fibers, with the reference point off to one side.
  Strings settings(const Change &change = {}) const
  {
    std::string mesh = "*Node\n";
    unsigned int id = 0;
    for (const Point2 p : {Point2{0, 0},
                           {2, 0.1},
                           {1.8, 1.5},
                           {-0.1, 1.7},
                           {0.5, 0.5},
                           {1.4, 0.6},
                           {1.3, 1},
                           {0.4, 1.2}})
      mesh += std::to_string(++id) + ", " + change.text(p) + "\n";
    mesh += "*Element, type=CPS4, elset=soft\n1, 1, 2, 6, 5\n2, 2, 3, 7, 6\n*Element, type=CPS4, "
            "elset=ply\n3, 3, 4, 8, 7\n4, 4, 1, 5, 8\n";
    const auto modulus = [&](const std::string &key, const double value) {
      return key + "=" + to_text(value * change.modulus) + "; ";
    };
    const Vector3 curvature = change.turn({0.1, -0.15, 0.2}, 1 / change.scale);
    return in("Geometry",
              "Shape=mesh; File=" + scratch.write("a.inp", mesh) +
                "; Reference point=" + change.text({0.2, -0.3}) +
                "; Initial curvature=" + to_text(std::vector(curvature.begin(), curvature.end()))) +
           Strings{"Geometry/Chambers=" + change.text({1, 0.8}) + ";" + change.text({5, 5}),
                   "Discretization/Degree=2", "Solver/Tolerance=1e-12"} +
           in("Material soft", modulus("Shear modulus", 1) + modulus("Bulk modulus", 20) +
                                 "Model=neo-hooke; Expansion=0.01") +
           in("Material ply", modulus("E1", 8) + modulus("E2", 4) + modulus("E3", 3) +
                                modulus("G12", 2) + modulus("G13", 1.5) + modulus("G23", 1) +
                                "Model=orthotropic; Nu12=.3; Nu13=.2; Nu23=.4; Expansion=0.002, "
                                "0.012, 0.008; Fiber angle=25; Ply angle=" +
                                to_text(40 + change.angle * 180 / pi));
  }

  /// Runs the program, and gives the rows.
  std::vector<Row> rows(const Strings &loading, const Strings &more = {},
                        const unsigned int n_ranks = 0) const
  {
    check_outcome(run(program(n_ranks) +
                      Strings{scratch.write("a.prm", ""), "--output", scratch / "out"} +
                      set(settings() + loading) + more),
                  0);
    return read_csv(scratch / "out/results.csv");
  }

  Scratch scratch;
};

/// The strains, the two pressures and the temperature; or their conjugates.
using Nine = std::array<double, 9>;
constexpr Nine general = {0.03, -0.02, 0.12, 0.03, 0.02, 0.04, 0.3, 0.1, 12};

Load load_of(const Nine &q)
{
  return Load(BeamStrains{{q[0], q[1], q[2]}, {q[3], q[4], q[5]}})
    .set_pressure(0, q[6])
    .set_pressure(1, q[7])
    .set_temperature(q[8]);
}

/// Minus each chamber's gain of volume is the conjugate of its pressure.
Nine conjugates(const Section &section, const Resultants &r, const std::vector<double> &ratios,
                const double at_rest, const double last)
{
  return {r[0],
          r[1],
          r[2],
          r[3],
          r[4],
          r[5],
          -section.chambers()[0].volume * (ratios[0] - at_rest),
          section.chambers()[1].volume * (ratios[1] - at_rest),
          last};
}

Nine gradient(const Section &section, const Solution &s)
{
  return conjugates(section, s.resultants(), s.actuation().volume_ratios, 1,
                    s.by_temperature().energy);
}

/// All that a solution gives of the second derivatives in load @p i; NaN for the rest.
Nine second_derivatives(const Section &section, const Solution &s, const unsigned int i)
{
  if (i >= 6) {
    const LoadDerivatives d = i == 8 ? s.by_temperature() : s.by_pressure(i - 6);
    return conjugates(section, d.resultants, d.volume_ratios, 0, std::nan(""));
  }
  const Vector6 C = s.stiffness()[i];
  return {C[0],
          C[1],
          C[2],
          C[3],
          C[4],
          C[5],
          s.by_pressure(0).resultants[i],
          s.by_pressure(1).resultants[i],
          s.by_temperature().resultants[i]};
}
} // namespace

BOOST_FIXTURE_TEST_CASE(all_derivatives_are_those_of_the_energy, Actuator)
{
  for (const std::string warping : {"true", "false"}) {
    const Section section = build(settings() + Strings{"Solver/Warping=" + warping});
    const Solution center = section.solve(load_of(general));
    for (unsigned int i = 0; i < 9; ++i) {
      const double h = i == 8 ? 1e-3 : 1e-5;
      const auto moved = [&](const double step) {
        Nine q = general;
        q[i] += step;
        return section.solve(load_of(q), center);
      };
      const Solution above = moved(h);
      const Solution below = moved(-h);
      CHECK_NEAR((above.energy() - below.energy()) / (2 * h), gradient(section, center)[i], 1e-7);
      for (unsigned int j = 0; j < (i < 6 ? 9 : 8); ++j)
        CHECK_NEAR((gradient(section, above)[j] - gradient(section, below)[j]) / (2 * h),
                   second_derivatives(section, center, i)[j], 1e-6);
    }
    CHECK_NEAR(center.by_pressure(1).energy, gradient(section, center)[7], 1e-12);
  }
}

BOOST_FIXTURE_TEST_CASE(both_kernels_and_all_solvers_agree, Actuator)
{
  const Section section = build(settings());
  const Solution usual = section.solve(load_of(general));
  for (const std::string &solver : linear_solvers()) {
    const Solution other =
      build(settings() + in("Solver", "Formulation=pk1; Linear solver=" + solver))
        .solve(load_of(general));
    BOOST_CHECK_LE(distance(other, usual), 1e-10);
    for (unsigned int i = 6; i < 9; ++i)
      for (unsigned int j = 0; j < 8; ++j)
        CHECK_NEAR(second_derivatives(section, other, i)[j],
                   second_derivatives(section, usual, i)[j], 1e-9);
  }
}

BOOST_FIXTURE_TEST_CASE(prescribing_the_conjugates_finds_the_same_state, Actuator)
{
  const Section section = build(settings());
  const Solution held = section.solve(load_of(general));
  Load load = load_of(general).set_volume_ratio(0, held.actuation().volume_ratios[0]);
  for (const unsigned int i : {2, 3, 5})
    load.prescribe(static_cast<Resultant>(i), held.resultants()[i]);
  const Solution mixed = section.solve(load);
  BOOST_CHECK_LE(distance(mixed, held), 1e-9);
  CHECK_RELATIVE(mixed.actuation().pressures[0], general[6], 1e-9);
  BOOST_CHECK(mixed.stable());
}

BOOST_FIXTURE_TEST_CASE(moving_turning_and_scaling_change_nothing, Actuator)
{
  const Section original = build(settings());
  const Solution a = original.solve(load_of(general));
  const Resultants some = {{1, 2, 3}, {0.5, -1, 2}};
  std::mt19937_64 random(3);
  for (unsigned int trial = 0; trial < 4; ++trial) {
    Change change = {pi * uniform(random),
                     std::pow(10., 6 * uniform(random)),
                     {},
                     std::pow(10., 9 * uniform(random))};
    change.shift = 100 * change.scale * Point2{uniform(random), uniform(random)};
    const Section changed = build(settings(change));
    const Solution b =
      changed.solve(Load(BeamStrains{change.turn(a.strains().eps, 1),
                                     change.turn(a.strains().kappa, 1 / change.scale)})
                      .set_pressure(0, change.modulus * general[6])
                      .set_pressure(1, change.modulus * general[7])
                      .set_temperature(general[8]));
    const double force = change.modulus * change.scale * change.scale;
    CHECK_RELATIVE(b.energy(), force * a.energy(), 1e-9);
    CHECK_RELATIVE(b.actuation().volume_ratios[0], a.actuation().volume_ratios[0], 1e-10);
    CHECK_RELATIVE(b.by_temperature().resultants.m[0],
                   change.turn(a.by_temperature().resultants.m, force * change.scale)[0], 1e-8);
    CHECK_RELATIVE(b.by_pressure(0).resultants.n[1],
                   change.turn(a.by_pressure(0).resultants.n, force / change.modulus)[1], 1e-8);
    CHECK_RELATIVE(
      changed
        .recover({change.turn(some.n, force), change.turn(some.m, force * change.scale)},
                 change.scale * change.turn({0.2, 0.9}) + change.shift)
        .value()
        .von_mises,
      change.modulus * original.recover(some, {0.2, 0.9}).value().von_mises, 1e-8);
  }
}

BOOST_FIXTURE_TEST_CASE(paths_tables_and_shared_cells_give_the_librarys_state, Actuator)
{
  const Solution expected = build(settings()).solve(load_of(general));
  const double ratio = expected.actuation().volume_ratios[0];
  const Strings path = in("Loading", "Strain=.03, -.02, .12; Curvature=.03, .02, .04; "
                                     "Pressure=free, 0.1; Temperature=12; Steps=2; Volume ratio=" +
                                       to_text(ratio) + ", 1");
  const Strings table = {
    "Loading/Type=table",
    "Loading/File=" +
      scratch.write("a.csv", "temperature,eps1,eps2,eps3,kappa1,kappa2,kappa3,pressure2,volume_"
                             "ratio1\n12,.03,-.02,.12,.03,.02,.04,.1," +
                               to_text(ratio) + "\n")};
  for (const Row &row :
       {rows(table).back(),
        rows(path + Strings{has_mumps() ? "Solver/Parallelism=cells" : "Solver/Parallelism=auto"},
             {}, 3)
          .back(),
        rows(path).back()}) {
    CHECK_RELATIVE(number(row, "energy"), expected.energy(), 1e-9);
    CHECK_RELATIVE(number(row, "pressure1"), general[6], 1e-9);
    CHECK_RELATIVE(number(row, "volume_ratio2"), expected.actuation().volume_ratios[1], 1e-9);
    BOOST_CHECK_EQUAL(number(row, "temperature"), 12);
  }
  check_says(read_file(scratch / "out/report.html"), {"Chamber 1", "Chamber 2", "pressure1"});
}

BOOST_FIXTURE_TEST_CASE(a_sample_of_them_resumes_on_other_ranks, Actuator)
{
  const Strings sample = in("Loading", "Type=sample; Samples=16; Lower bounds=0, 0, 0, 0, 0, 0, 0, "
                                       "-.1, -5; Upper bounds=0, 0, .1, .1, 0, 0, .2, .1, 5");
  const std::vector<Row> whole = rows(sample);
  // Sobol's points put half of each load in the upper half of its range.
  for (const std::string column : {"pressure2", "temperature"})
    BOOST_CHECK_EQUAL(std::count_if(whole.begin(), whole.end(),
                                    [&](const Row &row) { return number(row, column) >= 0; }),
                      8);
  std::filesystem::resize_file(scratch / "out/results.csv", 5000);
  BOOST_CHECK(rows(sample, {"--resume"}, 2) == whole);
}

BOOST_FIXTURE_TEST_CASE(a_tables_load_counts_only_where_the_file_asks_for_it, Actuator)
{
  const Strings tube =
    steel + in("Geometry", "Shape=tube; Radius=1; Thickness=0.5") +
    Strings{"Loading/Type=table",
            "Loading/File=" + scratch.write("a.csv", "eps3,pressure1,temperature\n0,1,1\n")};
  const Strings command =
    program() + Strings{scratch.write("a.prm", ""), "--output", scratch / "out"};
  check_outcome(run(command + set(tube)), 0, {"pressure1", "temperature"});
  const Row plain = read_csv(scratch / "out/results.csv").at(0);
  BOOST_CHECK(number(plain, "energy") == 0 &&
              plain.count("pressure1") + plain.count("temperature") == 0);
  check_says(refusal(tube + Strings{"Material/Expansion=-1"}), {"a.csv", "line 2", "stretch"});
}

BOOST_AUTO_TEST_SUITE_END()
