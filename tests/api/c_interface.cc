#include <cswp/c/cswp.h>

#include "support/checks.h"

#include <cfenv>
#include <future>

BOOST_AUTO_TEST_SUITE(c_interface)

namespace
{
using SectionHandle = std::shared_ptr<cswp_section>;
using SolutionHandle = std::shared_ptr<cswp_solution>;

const std::string square = source_path("parameter_files/square_multiaxial_neo_hooke.prm");

SectionHandle open(const std::string &path, const char *const settings = nullptr)
{
  cswp_section *section = nullptr;
  BOOST_REQUIRE_MESSAGE(cswp_section_open(path.c_str(), settings, &section) == CSWP_OK,
                        cswp_message());
  return {section, cswp_section_free};
}

SolutionHandle solve(const SectionHandle &section, const cswp_load &load,
                     const SolutionHandle &start = {})
{
  cswp_solution *solution = nullptr;
  cswp_solve(section.get(), start.get(), &load, &solution);
  return {solution, cswp_solution_free};
}

cswp_load strained(const BeamStrains &strains)
{
  cswp_load load = {};
  for (unsigned int i = 0; i < 6; ++i)
    load.values[i] = strains[i];
  return load;
}

double energy_of(const SolutionHandle &solution)
{
  double energy = 0;
  cswp_energy(solution.get(), &energy);
  return energy;
}

void check_equal(const SolutionHandle &handle, const Solution &expected)
{
  double strains[6];
  double resultants[6];
  double stiffness[6][6];
  int is_stable = 0;
  BOOST_REQUIRE_EQUAL(cswp_strains(handle.get(), strains), CSWP_OK);
  cswp_resultants(handle.get(), resultants);
  cswp_stiffness(handle.get(), stiffness);
  cswp_stable(handle.get(), &is_stable);
  BOOST_CHECK_EQUAL(energy_of(handle), expected.energy());
  BOOST_CHECK_EQUAL(is_stable == 1, expected.stable());
  for (unsigned int i = 0; i < 6; ++i) {
    BOOST_CHECK_EQUAL(strains[i], expected.strains()[i]);
    BOOST_CHECK_EQUAL(resultants[i], expected.resultants()[i]);
    for (unsigned int j = 0; j < 6; ++j)
      BOOST_CHECK_EQUAL(stiffness[i][j], expected.stiffness()[i][j]);
  }
}
} // namespace

BOOST_AUTO_TEST_CASE(every_load_gives_the_librarys_numbers_and_outlives_its_section)
{
  const Strings settings = {"Geometry/Chambers = all", "Material/Expansion = 1e-3",
                            "Geometry/Thickness = 0.3", "Discretization/Degree = 2",
                            "Discretization/Cells = 1, 8"};
  const std::string file = source_path("parameter_files/brazier.prm");
  cswp_load load = strained({{0.01, 0, 0.002}, {0.05, 0, 0.02}});
  load.is_free[2] = 1;
  load.pressures[0] = 0.01;
  load.temperature = 20;
  const SolutionHandle solution =
    solve(open(file, (join(settings, "\r\n") + "\n \n").c_str()), load);
  check_equal(solution, build(settings, file)
                          .solve(Load(BeamStrains{{0.01, 0, 0}, {0.05, 0, 0.02}})
                                   .prescribe(Resultant::n3, 0.002)
                                   .set_pressure(0, 0.01)
                                   .set_temperature(20)));
}

BOOST_AUTO_TEST_CASE(a_kept_state_holds_its_history)
{
  const std::string file = source_path("doc/examples/fortran/steel_bar.prm");
  const char *const coarse = "Discretization/Cells = 1, 2";
  const SectionHandle handle = open(file, coarse);
  const Section section = build({coarse}, file);
  const BeamStrains stretch = {{0, 0, 0.003}, {}};
  const SolutionHandle kept(cswp_solution_copy(solve(handle, strained(stretch)).get()),
                            cswp_solution_free);
  const Solution stretched = section.solve(stretch);
  check_equal(solve(handle, {}, kept), section.solve({}, stretched));
  BOOST_CHECK_GT(energy_of(solve(handle, {}, kept)), 0);

  const BeamStrains twist = {{0, 0, 0.003}, {0, 0, 2e-4}};
  const cswp_load load = strained(twist);
  cswp_solution *stepped = nullptr;
  BOOST_CHECK_EQUAL(cswp_step(handle.get(), kept.get(), &load, &stepped), CSWP_OK);
  check_equal({stepped, cswp_solution_free}, section.step(twist, stretched));
}

BOOST_AUTO_TEST_CASE(failures_give_a_code_a_message_and_no_number)
{
  const SectionHandle section = open(square);
  const auto check = [](const cswp_code code, const cswp_code expected, const Strings &parts) {
    BOOST_CHECK_EQUAL(code, expected);
    check_says(cswp_message(), parts);
  };
  cswp_section *none = section.get();
  check(cswp_section_open("absent.prm", nullptr, &none), CSWP_BAD_INPUT, {"absent.prm"});
  BOOST_CHECK(none == nullptr);
  check(cswp_section_open(square.c_str(), "Geometry/Width = -1", &none), CSWP_BAD_INPUT,
        {"Width", "-1"});
  check(cswp_section_open(square.c_str(), "Width", &none), CSWP_BAD_INPUT, {"has no '='"});
  check(cswp_section_open(nullptr, nullptr, &none), CSWP_BAD_INPUT, {"'path' is null"});
  check(cswp_section_open(square.c_str(), nullptr, nullptr), CSWP_BAD_INPUT, {"'section' is null"});

  const SolutionHandle good = solve(section, strained(general_strains));
  BOOST_CHECK_EQUAL(cswp_message(), "");
  cswp_solution *failed = good.get();
  cswp_load load = strained({{0, 0, -2}, {}});
  check(cswp_solve(section.get(), good.get(), &load, &failed), CSWP_NOT_CONVERGED, {"eps3"});
  BOOST_CHECK(failed == nullptr && cswp_solution_copy(failed) == nullptr);
  BOOST_CHECK(std::isnan(energy_of(nullptr)));
  check(cswp_solve(nullptr, nullptr, &load, &failed), CSWP_BAD_INPUT, {"'section' is null"});
  check(cswp_solve(section.get(), nullptr, nullptr, &failed), CSWP_BAD_INPUT, {"'load' is null"});
  check(cswp_solve(open(square).get(), good.get(), &load, &failed), CSWP_BAD_INPUT,
        {"another section"});
  check(cswp_resultants(good.get(), nullptr), CSWP_BAD_INPUT, {"null"});
  load.time = -1;
  check(cswp_solve(section.get(), nullptr, &load, &failed), CSWP_BAD_INPUT, {"time, -1"});
}

BOOST_AUTO_TEST_CASE(a_freed_handle_is_refused_and_its_copy_lives_on)
{
  const SectionHandle first = open(square);
  const SectionHandle section(cswp_section_copy(first.get()), cswp_section_free);
  const SolutionHandle freed = solve(first, strained(general_strains));
  const SolutionHandle kept(cswp_solution_copy(freed.get()), cswp_solution_free);
  const double energy = energy_of(freed);
  cswp_section_free(first.get());
  cswp_solution_free(freed.get());

  BOOST_CHECK_EQUAL(energy_of(kept), energy);
  BOOST_CHECK(solve(section, {}, kept));
  BOOST_CHECK(std::isnan(energy_of(freed)));
  BOOST_CHECK(!solve(first, {}));
  check_says(cswp_message(), {"'section' has been freed"});
  BOOST_CHECK(!solve(section, {}, {cswp_solution_copy(freed.get()), cswp_solution_free}));
  check_says(cswp_message(), {"'start' has been freed"});
}

BOOST_AUTO_TEST_CASE(warnings_pass_on)
{
  BOOST_CHECK_EQUAL(cswp_section_warnings(open(square).get()), "");
  check_says(
    cswp_section_warnings(
      open(square, "Material/Lame lambda = 1e5\nDiscretization/Degree = 1\n"
                   "Discretization/Basis = lagrange\nDiscretization/Element = displacement")
        .get()),
    {"lock"});
  const SectionHandle section = open(source_path("parameter_files/square_multiaxial.prm"),
                                     "Solver/Warping = false\nGeometry/Height = 1");
  BOOST_CHECK_EQUAL(cswp_solution_warnings(solve(section, strained(general_strains)).get()), "");
  check_says(cswp_solution_warnings(solve(section, strained({{}, {2.01, 0, 0}})).get()),
             {"center of curvature"});
}

BOOST_AUTO_TEST_CASE(the_callers_traps_and_flags_stay_as_they_are)
{
  const SectionHandle section = open(square);
  const cswp_load crushing = strained({{0, 0, -2}, {}});
  cswp_solution *solution = nullptr;
  constexpr int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  std::feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(traps);
  const cswp_code code = cswp_solve(section.get(), nullptr, &crushing, &solution);
  const int flags = std::fetestexcept(FE_ALL_EXCEPT);
  BOOST_CHECK_EQUAL(fedisableexcept(traps), traps);
  BOOST_CHECK_EQUAL(flags, 0);
  BOOST_CHECK_EQUAL(code, CSWP_NOT_CONVERGED);
}

BOOST_AUTO_TEST_CASE(threads_share_handles_and_each_has_its_own_message)
{
  const SectionHandle section = open(square);
  const SolutionHandle start = solve(section, strained(general_strains));
  const auto work = [&](const unsigned int k) {
    const double energy = energy_of(solve(section, strained({{0, 0, 0.01 * k}, {}}), start));
    cswp_section *none = nullptr;
    cswp_section_open(("absent" + std::to_string(k)).c_str(), nullptr, &none);
    std::this_thread::yield();
    return std::pair(energy, std::string(cswp_message()));
  };
  std::vector<std::future<std::pair<double, std::string>>> results;
  for (unsigned int k = 0; k < 16; ++k)
    results.push_back(std::async(std::launch::async, work, k));
  for (unsigned int k = 0; k < results.size(); ++k)
    BOOST_CHECK(results[k].get() == work(k));
}

BOOST_AUTO_TEST_SUITE_END()
