#include "support/checks.h"

#include <filesystem>

// The folders in stored/ are as the releases wrote them, less the files that are made at the end.

BOOST_AUTO_TEST_SUITE(stored_runs, LABEL(slow) LABEL(two_cores))

namespace
{
struct Stored
{
  /// Copies a stored run to the folder "out", and gives its results.csv.
  std::string restore(const std::string &name) const
  {
    std::filesystem::remove_all(scratch / "out");
    std::filesystem::copy(source_path("tests/stored/" + name), scratch / "out");
    return read_file(scratch / "out/results.csv");
  }

  Outcome resume(const std::string &file, const unsigned int n_ranks = 0) const
  {
    return run(program(n_ranks) + Strings{file, "--output", scratch / "out", "--resume"});
  }

  /// Each whole line of @p before starts the line that is now in its place.
  void check_kept(const std::string &before) const
  {
    const std::string after = read_file(scratch / "out/results.csv");
    const std::vector<std::string_view> old_lines = split(before, '\n');
    const std::vector<std::string_view> lines = split(after, '\n');
    BOOST_REQUIRE_GE(lines.size(), old_lines.size());
    for (std::size_t k = 0; k + 1 < old_lines.size(); ++k)
      BOOST_CHECK_EQUAL(lines[k].substr(0, old_lines[k].size()), old_lines[k]);
  }

  Scratch scratch;
};
} // namespace

BOOST_FIXTURE_TEST_CASE(stored_runs_resume_and_give_the_same_numbers_anew, Stored)
{
  for (const auto &[name, code, says] : {std::tuple("format_1", 0, "Resuming: 3 of 8"),
                                         {"format_1_box", 3, "Resuming: 3 of 4"},
                                         {"format_1_path", 3, "Resuming: 5 of 5"},
                                         {"format_2", 3, "Resuming: 3 of 4"},
                                         {"format_2_rubber", 0, "Resuming: 2 of 3"},
                                         {"format_2_mesh", 0, "Resuming: 2 of 3"}})
    BOOST_TEST_CONTEXT(name)
    {
      const std::string before = restore(name);
      const std::string file = scratch.write("a.prm", read_file(scratch / "out/parameters.prm"));
      check_outcome(resume(scratch / "out/parameters.prm"), code, {says});
      check_kept(before);
      const std::string once = read_file(scratch / "out/results.csv");
      check_outcome(resume(scratch / "out/parameters.prm"), code);
      BOOST_CHECK(read_file(scratch / "out/results.csv") == once);

      check_outcome(run(program() + Strings{file, "--output", scratch / "anew"}), code);
      const std::vector<Row> rows = read_csv(scratch / "out/results.csv");
      const std::vector<Row> anew = read_csv(scratch / "anew/results.csv");
      BOOST_REQUIRE_EQUAL(rows.size(), anew.size());
      for (std::size_t k = 0; k < rows.size(); ++k) {
        BOOST_CHECK_EQUAL(rows[k].at("status"), anew[k].at("status"));
        if (rows[k].at("status") == "converged")
          CHECK_RELATIVE(number(rows[k], "C44"), number(anew[k], "C44"), 1e-8);
      }
    }
}

BOOST_FIXTURE_TEST_CASE(the_users_own_file_resumes_on_the_old_mesh, Stored)
{
  for (const unsigned int n_ranks : {0, 2}) {
    const std::string before = restore("format_1_box");
    const std::string stored = read_file(scratch / "out/parameters.prm");
    const std::string own = scratch.write("own.prm", stored.substr(stored.find('\n')));
    check_outcome(resume(own, n_ranks), 3, {"918 unknowns", "did not look for overlaps"});
    check_kept(before);
    check_outcome(resume(own, n_ranks), 3, {"918 unknowns"});

    // What that release did not record stays empty.
    const std::vector<Row> rows = read_csv(scratch / "out/results.csv");
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const bool converged = rows[k].at("status") == "converged";
      BOOST_CHECK_EQUAL(rows[k].at("reached").empty(), k < 3 && !converged);
      BOOST_CHECK_EQUAL(rows[k].at("overlaps").empty(), k < 3 || !converged);
    }
  }
}

BOOST_FIXTURE_TEST_CASE(another_mesh_or_a_later_format_is_refused, Stored)
{
  const std::string before = restore("format_1_box");
  const std::string file = scratch / "out/parameters.prm";
  check_outcome(run(program() + Strings{file, "--output", scratch / "out", "--resume"} +
                    set({"Discretization/Mesher=blocks"})),
                2, {"Mesher was '1.0'"});
  scratch.write("out/run.json", R"({"format_version": 3})");
  check_outcome(resume(file), 2, {"later version of cswp"});
  BOOST_CHECK(read_file(scratch / "out/results.csv") == before);
}

BOOST_AUTO_TEST_SUITE_END()
