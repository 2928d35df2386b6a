#include "base/simd.h"
#include "support/checks.h"

#include <nlohmann/json.hpp>

#include <filesystem>

BOOST_AUTO_TEST_SUITE(command, LABEL(slow))

namespace
{
const std::string square = source_path("parameter_files/square_multiaxial.prm");

struct Folder
{
  Outcome solve(const std::string &file, const Strings &settings = {},
                const Strings &flags = {}) const
  {
    return run(program() + Strings{file, "--output", scratch / "out"} + set(settings) + flags);
  }
  std::string read(const std::string &name) const { return read_file(scratch / "out/" + name); }
  bool has(const std::string &name) const
  {
    return std::filesystem::exists(scratch / "out/" + name);
  }
  std::vector<Row> rows() const { return read_csv(scratch / "out/results.csv"); }

  Scratch scratch;
};
} // namespace

BOOST_AUTO_TEST_CASE(flags)
{
  check_outcome(run(program() + Strings{"--help"}), 0, {"--resume", "Exit codes"});
  check_outcome(run(program() + Strings{"--version"}), 0,
                {"cswp 1.", name_of(available_instruction_sets().back())});
  check_outcome(
    run(Strings{"env", "CSWP_INSTRUCTION_SET=baseline"} + program() + Strings{"--version"}), 0,
    {"baseline"});
  check_outcome(run(program() + Strings{"--print-parameters"}), 0, {"set Fillet radius = 0"});
  check_outcome(run(program()), 2, {"parameter file"});
  check_outcome(run(program() + Strings{"missing.prm"}), 2, {"missing.prm does not exist"});
  check_outcome(run(program() + Strings{square, "--ouput", "x"}), 2, {"Did you mean '--output'?"});
  check_outcome(run(program() + Strings{square, "--threads", "0"}), 2, {"--threads '0'"});
}

BOOST_FIXTURE_TEST_CASE(the_files_hold_the_librarys_numbers_and_the_parameters_run_again, Folder)
{
  check_outcome(solve(square, {"Loading/Steps=1"}), 0, {"Force n", "Tangent stiffness"});
  const Section section = build({}, square);
  const Solution solution = section.solve(BeamStrains{{0.02, 0.03, 0.1}, {0.01, 0.02, 0.02}});
  BOOST_REQUIRE_EQUAL(rows().size(), 2);
  const Row row = rows()[1];
  BOOST_CHECK_EQUAL(row.at("state") + row.at("status") + row.at("stable") + row.at("eps3"),
                    "1converged10.1");
  CHECK_RELATIVE(number(row, "m2"), solution.resultants().m[1], 1e-12);
  CHECK_RELATIVE(number(row, "C35"), solution.stiffness()[2][4], 1e-11);
  CHECK_RELATIVE(number(row, "max_von_mises"), solution.max_von_mises(), 1e-12);
  // The multipliers carry what turns the force along the beam: lambda A = kappa x n.
  CHECK_RELATIVE(number(row, "lambda1"),
                 cross3(solution.strains().kappa, solution.resultants().n)[0], 1e-8);

  const nlohmann::json stored = nlohmann::json::parse(read("section.json"));
  BOOST_CHECK(stored.at("format_version") == 2 && stored.at("n_dofs") == 198 &&
              stored.at("mass").is_null());
  CHECK_RELATIVE(stored.at("timoshenko").at(1).at(1).get<double>(),
                 section.properties().timoshenko[1][1], 1e-12);
  check_says(read("fields.pvd"), {"fields-000001.vtu"});
  check_says(read("fields-000001.vtu"), {"warping", "sensitivity_kappa3", "cauchy_stress",
                                         "von_mises", "\"J\"", "energy_density", "region"});

  const std::string results = read("results.csv");
  const std::string parameters = read("parameters.prm");
  BOOST_CHECK_EQUAL(solve(scratch / "out/parameters.prm", {}, {"--quiet"}).text, "");
  BOOST_CHECK(read("results.csv") == results && read("parameters.prm") == parameters);
}

BOOST_FIXTURE_TEST_CASE(a_new_run_replaces_only_its_own_files_and_only_if_its_input_is_good, Folder)
{
  check_outcome(solve(square, {"Output/Fields=all", "Output/Convergence history=true"}), 0);
  scratch.write("out/fields-mine.vtu", "mine");
  const std::string results = read("results.csv");
  check_outcome(solve(square, {"Geometry/Width=-1"}), 2);
  const std::string table = source_path("parameter_files/load_table.prm");
  check_outcome(solve(table, {"Loading/File=" + scratch / "out/results.csv"}), 2,
                {"would be overwritten"});
  BOOST_CHECK(read("results.csv") == results && has("fields-000000.vtu"));

  // A results.csv is a table, and gives its states again.
  const std::vector<Row> path = rows();
  check_outcome(solve(table, paper_mesh + steel +
                               Strings{"Constraints/Rotation=angle",
                                       "Loading/File=" + scratch.write("table.csv", results)}),
                0, {"these columns are ignored"});
  BOOST_REQUIRE_EQUAL(rows().size(), 11);
  CHECK_RELATIVE(number(rows()[7], "n3"), number(path[7], "n3"), 1e-10);
  BOOST_CHECK(!has("fields-000000.vtu") && !has("fields.pvd") && !has("convergence.csv") &&
              has("fields-mine.vtu"));
}

BOOST_FIXTURE_TEST_CASE(a_path_that_fails_keeps_its_earlier_states, Folder)
{
  check_outcome(solve(source_path("parameter_files/brazier.prm"),
                      in("Loading", "Curvature=free, 0, 0; Moment=6e-4, 0, 0; Steps=4") +
                        in("Discretization", "Degree=3; Cells=1, 24")),
                3, {"State 3", "Limit load near m1 = 0.0004"});
  const std::vector<Row> all = rows();
  BOOST_REQUIRE_EQUAL(all.size(), 5);
  BOOST_CHECK_EQUAL(all[2].at("status"), "converged");
  BOOST_CHECK_EQUAL(all[4].at("status") + "," + all[4].at("m1") + "," + all[4].at("eps3"),
                    "limit_point,6e-04,0");
  BOOST_CHECK_EQUAL(all[4].at("stable") + all[4].at("kappa1") + all[4].at("energy") +
                      all[4].at("C11") + all[4].at("min_J"),
                    "");
  BOOST_CHECK(has("fields-000002.vtu"));
}

BOOST_FIXTURE_TEST_CASE(warnings, Folder)
{
  check_outcome(solve(source_path("parameter_files/strip_buckling.prm"), {}, {"--quiet"}), 0,
                {"Stability is lost between states 15 and 16", "kappa1 = 0.077"});
  BOOST_CHECK_EQUAL(rows()[15].at("stable") + rows()[16].at("stable"), "10");
  check_says(read("critical_mode.vtu"), {"critical_mode"});
  check_says(solve(square, {"Loading/Curvature=3, 0, 0"}).text, {"center of curvature"});
}

BOOST_FIXTURE_TEST_CASE(the_mesh_check_gives_the_change_of_a_refined_run, Folder)
{
  const Strings coarse = in("Discretization", "Degree=2; Cells=1") + Strings{"Loading/Steps=2"};
  check_outcome(solve(square, coarse + Strings{"Discretization/Refinements=1"}), 0);
  const double fine = number(rows().back(), "energy");
  check_outcome(
    solve(square, coarse, {"--check-mesh"}), 0,
    {"Mesh check", "In 2 states that both meshes reach", "Warning: A finer mesh changes"});
  const std::vector<Row> changes = read_csv(scratch / "out/mesh_check.csv");
  BOOST_REQUIRE_EQUAL(changes.size(), 2);
  CHECK_RELATIVE(number(changes[1], "energy_change"), number(rows().back(), "energy") / fine - 1,
                 1e-6);
  check_says(read("report.html"), {"Mesh check"});

  const Outcome good = solve(source_path("parameter_files/training_data.prm"),
                             {"Loading/Samples=40"}, {"--check-mesh"});
  check_outcome(good, 0, {"In 16 states that both meshes reach"});
  BOOST_CHECK(!good.says("Warning"));
  check_outcome(solve(square), 0);
  BOOST_CHECK(!has("mesh_check.csv"));
}

BOOST_FIXTURE_TEST_CASE(rows_say_how_far_they_got_and_whether_they_overlap, Folder)
{
  const std::string brazier = source_path("parameter_files/brazier.prm");
  check_outcome(solve(brazier, in("Loading", "Curvature=free, 0, 0; Moment=9e-4, 0, 0; Steps=3")),
                3);
  // Brazier's limit, as Reissner corrected it.
  for (const unsigned int state : {2, 3}) {
    CHECK_RELATIVE(3e-4 * state * number(rows()[state], "reached"), 0.96 * 4e-4 / std::sqrt(0.91),
                   3e-3);
    BOOST_CHECK_EQUAL(rows()[state].at("failed_at_x1") + rows()[state].at("overlaps"), "");
  }

  check_outcome(solve(brazier, in("Loading", "Curvature=0.06, 0, 0; Steps=3")), 0,
                {"m1 passes a peak of 0.00040", "Walls pass through each other", "overlapping"});
  BOOST_CHECK_EQUAL(rows()[1].at("overlaps") + rows()[3].at("overlaps"), "01");
  check_says(read("report.html"), {"overlapping"});
}

BOOST_FIXTURE_TEST_CASE(a_file_with_no_loading_gives_the_properties, Folder)
{
  check_outcome(solve(source_path("parameter_files/i_beam.prm"), {"Discretization/Degree=2"}), 0,
                {"Shear center", "Timoshenko", "Classical", "Mass"});
  BOOST_CHECK(has("recovery.vtu") && !has("fields.pvd"));
}

BOOST_FIXTURE_TEST_CASE(users_names_stay_text, Folder)
{
  const std::string name = "<img src> #1 & \"co\"";
  const std::string mesh = scratch.write(
    "a #1.inp",
    "*Node\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n*Element, type=CPS4, elset=<script>x\n1,1,2,3,4\n");
  check_outcome(
    solve(scratch.write("<b>.prm", ""),
          {"Geometry/Shape=mesh", "Geometry/File=" + mesh, "Material " + name + "/Model=neo-hooke",
           "Material " + name + "/Regions=<script>x", "Material " + name + "/Shear modulus=1",
           "Material " + name + "/Bulk modulus=1"}),
    0);
  const std::string report = read("report.html");
  check_says(report, {"&#60;img src", "&#60;script&#62;x", "&#60;b&#62;.prm"});
  for (const std::string tag : {"<img", "<script", "<b>"})
    BOOST_CHECK_EQUAL(report.find(tag), std::string::npos);
  check_outcome(solve(scratch / "out/parameters.prm"), 0);
}

BOOST_FIXTURE_TEST_CASE(the_report_stays_small, Folder)
{
  check_outcome(solve(square, in("Discretization", "Basis=lagrange; Degree=1; Cells=60") +
                                Strings{"Solver/Warping=false", "Loading/Steps=1"}),
                0);
  BOOST_CHECK_LE(read("report.html").size(), 1'000'000);
  check_outcome(solve(square, in("Discretization", "Degree=1; Cells=1") +
                                Strings{"Solver/Warping=false", "Loading/Steps=5000"}),
                0);
  BOOST_CHECK_LE(read("report.html").size(), 1'000'000);
}

BOOST_AUTO_TEST_SUITE_END()
