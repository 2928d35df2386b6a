#include "support/checks.h"

#include <csignal>
#include <filesystem>
#include <thread>

namespace
{
struct Runs
{
  /// With uneven costs, and states that fail.
  Strings command(const std::string &folder, const unsigned int n_ranks,
                  const unsigned int n_threads, const Strings &more = {}) const
  {
    return program(n_ranks) +
           Strings{source_path("parameter_files/training_data.prm"), "--output", scratch / folder,
                   "--threads", std::to_string(n_threads)} +
           set(steel + Strings{"Discretization/Cells=1", "Discretization/Degree=2",
                               "Loading/Lower bounds=-.2, -.2, -0.9, -.5, -.5, -.5",
                               "Loading/Samples=" + std::to_string(n_states),
                               "Output/Convergence history=true"}) +
           more;
  }

  std::string files(const std::string &folder) const
  {
    return read_file(scratch / folder + "/results.csv") +
           read_file(scratch / folder + "/convergence.csv");
  }

  /// Waits until the results have at least so many bytes.
  void wait_for(const std::string &folder, const std::uintmax_t n_bytes) const
  {
    const double start = seconds_now();
    for (std::error_code absent;
         std::filesystem::file_size(scratch / folder + "/results.csv", absent) < n_bytes ||
         absent;) {
      BOOST_REQUIRE_LT(seconds_now() - start, 120);
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }

  Scratch scratch;
  unsigned int n_states = 300;
};

std::size_t count(const std::string &text, const std::string &part)
{
  const std::size_t at = text.find(part);
  return at == std::string::npos ? 0 : 1 + count(text.substr(at + 1), part);
}
} // namespace

BOOST_AUTO_TEST_SUITE(ranks, LABEL(slow) LABEL(two_cores))

BOOST_FIXTURE_TEST_CASE(results_are_the_same_bytes_on_any_ranks_and_threads, Runs)
{
  for (const std::string &solver : linear_solvers()) {
    n_states = solver == "lapack" ? 300 : 30;
    const Strings choice = set({"Solver/Linear solver=" + solver});
    check_outcome(run(command("serial", 0, 1, choice)), 3, {"converged"});
    BOOST_CHECK_EQUAL(read_csv(scratch / "serial/results.csv").size(), n_states);
    for (const auto &[n_ranks, n_threads] : {std::pair(0U, 3U), {1U, 1U}, {2U, 1U}, {3U, 2U}}) {
      check_outcome(run(command("parallel", n_ranks, n_threads, choice)), 3);
      BOOST_CHECK_MESSAGE(files("parallel") == files("serial"),
                          solver << " on " << n_ranks << " ranks");
    }
  }
}

BOOST_FIXTURE_TEST_CASE(shared_cells_give_the_serial_results, Runs, NEEDS(has_mumps))
{
  for (const auto &[name, settings] :
       {std::pair<std::string, Strings>("circle_multiaxial", {"Loading/Steps=2"}),
        {"wound_tube", {"Loading/Steps=2", "Solver/Formulation=pk1", "Discretization/Cells=1, 8"}},
        {"strip_buckling", {"Loading/Steps=2"}},
        {"load_table", {"Discretization/Cells=1, 2", "Output/Fields=last"}}}) {
    const Strings arguments =
      Strings{source_path("parameter_files/" + name + ".prm")} +
      set(settings + Strings{"Solver/Parallelism=cells", "Recovery/Force=1, 0, 0"});
    check_outcome(run(program() + arguments + Strings{"--output", scratch / "serial"}), 0);
    const std::vector<Row> expected = read_csv(scratch / "serial/results.csv");
    for (const unsigned int n_ranks : {2, 3}) {
      check_outcome(run(program(n_ranks) + arguments + Strings{"--output", scratch / "shared"}), 0,
                    {"share the cells"});
      const std::vector<Row> rows = read_csv(scratch / "shared/results.csv");
      BOOST_REQUIRE_EQUAL(rows.size(), expected.size());
      BOOST_CHECK_EQUAL(rows.back().at("stable"), expected.back().at("stable"));
      for (const std::string column :
           {"energy", "C11", "C22", "C33", "C44", "C66", "min_J", "max_von_mises"})
        CHECK_RELATIVE(number(rows.back(), column), number(expected.back(), column), 1e-9);
      check_says(read_file(scratch / "shared/fields.pvd"), {".pvtu"});
      check_says(read_file(scratch / "shared/recovery.pvtu"), {"recovery.1.vtu"});
    }
  }
}

BOOST_FIXTURE_TEST_CASE(a_small_path_runs_on_one_of_the_ranks, Runs)
{
  check_outcome(run(program(2) + Strings{source_path("parameter_files/square_shear.prm"),
                                         "--output", scratch / "out"}),
                0, {"one rank solves"});
  BOOST_CHECK_EQUAL(read_csv(scratch / "out/results.csv").size(), 2);
}

BOOST_FIXTURE_TEST_CASE(an_error_ends_all_ranks_with_one_message, Runs)
{
  const Outcome everywhere = run(command("out", 3, 1, set({"Geometry/Width=0"})));
  check_outcome(everywhere, 2);
  BOOST_CHECK_EQUAL(count(everywhere.text, "Width = '0'"), 1);

  // The second rank alone gets bad input, and then alone cannot write.
  const Outcome one =
    run(on_two_ranks(command("out", 0, 1), command("out", 0, 1, set({"Geometry/Width=0"}))));
  check_outcome(one, 2);
  BOOST_CHECK_EQUAL(count(one.text, "Width = '0'"), 1);
  n_states = 3000;
  // The limit on files would also stop Open MPI's shared memory.
  const Strings by_sockets = {"env", "OMPI_MCA_btl=self,tcp", "OMPI_MCA_btl_tcp_if_include=lo"};
  const Outcome full =
    run(by_sockets +
        on_two_ranks(command("out", 0, 1), Strings{"sh", "-c", R"(ulimit -f 100; exec "$0" "$@")"} +
                                             command("out", 0, 1)));
  check_outcome(full, 1);
  BOOST_CHECK_EQUAL(count(full.text, "Cannot write"), 1);
}

BOOST_FIXTURE_TEST_CASE(so_does_one_while_cells_are_shared, Runs, NEEDS(has_mumps))
{
  const Strings path = Strings{"timeout", "60"} + program(2) +
                       Strings{source_path("parameter_files/square_shear.prm"), "--output",
                               scratch / "out", "--resume"} +
                       set({"Solver/Parallelism=cells"});
  check_outcome(run(path), 0);
  std::filesystem::create_directories(scratch / "out/fields-000001.1.vtu.part/in the way");
  check_outcome(run(path), 1, {"Error: Cannot write", "fields-000001.1.vtu"});
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(resuming, LABEL(slow) LABEL(two_cores))

BOOST_FIXTURE_TEST_CASE(killed_runs_go_on_to_the_same_bytes, Runs)
{
  n_states = 4000;
  check_outcome(run(command("whole", 0, 2)), 3);
  const std::uintmax_t size = std::filesystem::file_size(scratch / "whole/results.csv");
  unsigned int kills = 0;
  for (const unsigned int n_ranks : {0, 3, 2}) {
    Process process(command("killed", n_ranks, 1, {"--resume"}));
    wait_for("killed", size * ++kills / 5);
    process.send(SIGKILL, true);
    BOOST_CHECK_NE(process.wait().code, 3);
  }
  check_outcome(run(command("killed", 0, 1)), 2, {"unfinished campaign", "--resume"});
  check_outcome(run(command("killed", 0, 1, Strings{"--resume"} + set({"Loading/Seed=2"}))), 2,
                {"Loading/Seed was '1' and is now '2'"});
  check_outcome(run(command("killed", 0, 2, {"--resume"})), 3, {"Resuming"});
  BOOST_CHECK(files("killed") == files("whole"));
  BOOST_CHECK(read_file(scratch / "killed/report.html") ==
              read_file(scratch / "whole/report.html"));
}

BOOST_FIXTURE_TEST_CASE(any_cut_or_gap_in_the_results_is_mended, Runs)
{
  check_outcome(run(command("out", 0, 1)), 3);
  const std::string expected = files("out");
  const std::string results = read_file(scratch / "out/results.csv");
  for (const std::string &damaged :
       {std::string(), results.substr(0, 40), results.substr(0, 5001),
        results.substr(0, results.size() - 1), std::string(results).replace(9000, 7000, 7000, '\0'),
        results}) {
    scratch.write("out/results.csv", damaged);
    check_outcome(run(command("out", 0, 2, {"--resume"})), 3);
    BOOST_CHECK(files("out") == expected);
  }
}

BOOST_FIXTURE_TEST_CASE(rows_that_an_editor_has_saved_are_kept, Runs)
{
  check_outcome(run(command("out", 0, 1)), 3);
  const std::string expected = files("out");
  const std::string results = read_file(scratch / "out/results.csv");
  const std::string history = read_file(scratch / "out/convergence.csv");
  const std::string start = results.substr(0, results.find("\n200,") + 1);
  for (const std::string &saved :
       {replaced(start, "\n", "\r\n"), "\xEF\xBB\xBF" + start,
        replaced(start, "overlaps\n", "overlaps\r\n"), start + "\n\n", start + "200,conv\n"}) {
    scratch.write("out/results.csv", saved);
    scratch.write("out/convergence.csv", replaced(history, "\n", "\r\n"));
    check_outcome(run(command("out", 0, 1, {"--resume"})), 3, {"Resuming: 200 of 300"});
    BOOST_CHECK(files("out") == expected);
  }

  for (const auto &[changed, place] : {std::pair(replaced(start, ",", ";"), "line 1"),
                                       {replaced(start, "energy", "Energy"), "line 1"},
                                       {replaced(start, "\n7,", "\n8,"), "line 9"},
                                       {start.substr(0, start.size() - 1) + ",mine\n", "line 201"},
                                       {replaced(start, "\n7,", "\n# a remark\n7,"), "line 9"}}) {
    scratch.write("out/results.csv", changed);
    check_outcome(run(command("out", 0, 1, {"--resume"})), 2,
                  {"results.csv", place, "Nothing was changed"});
    BOOST_CHECK(files("out") == changed + history);
  }
  scratch.write("out/results.csv", start);
  std::filesystem::remove(scratch / "out/convergence.csv");
  check_outcome(run(command("out", 0, 1, {"--resume"})), 2, {"convergence.csv", "missing"});
  BOOST_CHECK(files("out") == start);
}

BOOST_FIXTURE_TEST_CASE(a_path_resumes_too, Runs)
{
  const Strings path =
    program() +
    Strings{source_path("parameter_files/strip_buckling.prm"), "--output", scratch / "out"} +
    set({"Output/Convergence history=true"});
  check_outcome(run(path), 0);
  const std::string expected = files("out");
  std::filesystem::resize_file(scratch / "out/results.csv", 5000);
  check_outcome(run(path + Strings{"--resume"}), 0);
  BOOST_CHECK(files("out") == expected);
}

BOOST_FIXTURE_TEST_CASE(signals_stop_cleanly_and_a_folder_has_one_writer, Runs)
{
  n_states = 10'000'000;
  for (const int signal : {SIGTERM, SIGINT}) {
    Process process(command("out", 0, 2, {"--resume"}));
    wait_for("out", read_file(scratch / "out/results.csv").size() + 20'000);
    check_outcome(run(command("out", 0, 1, {"--overwrite"})), 2, {"Another run"});
    process.send(signal);
    const Outcome outcome = process.wait();
    check_outcome(
      outcome, 1,
      {"--resume", "with " + std::to_string(read_csv(scratch / "out/results.csv").size()) + " of"});
  }
  n_states = 300;
  check_outcome(run(command("out", 0, 1, {"--overwrite"})), 3);
}

BOOST_FIXTURE_TEST_CASE(a_changed_table_is_refused, Runs)
{
  const Strings table = program() +
                        Strings{source_path("parameter_files/load_table.prm"), "--output",
                                scratch / "out", "--resume"} +
                        set({"Loading/File=" + scratch.write("a.csv", "eps3\n0.1\n-3\n0.2\n")});
  check_outcome(run(table), 3, {"2 converged"});
  scratch.write("a.csv", "eps3\n0.1\n-3\n0.3\n");
  check_outcome(run(table), 2, {"Loading/File"});
  std::filesystem::remove(scratch / "out/run.json");
  check_outcome(run(table), 2, {"no run.json"});
}

BOOST_FIXTURE_TEST_CASE(a_full_disk_is_an_error_that_loses_nothing, Runs)
{
  check_outcome(run(command("whole", 0, 1)), 3);
  check_outcome(run(Strings{"sh", "-c", R"(ulimit -f 60; exec "$0" "$@")"} + command("out", 0, 2)),
                1, {"Cannot write", "--resume"});
  check_outcome(run(command("out", 0, 1, {"--resume"})), 3);
  BOOST_CHECK(files("out") == files("whole"));
}

BOOST_AUTO_TEST_SUITE_END()
