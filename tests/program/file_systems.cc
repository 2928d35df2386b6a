#include "support/checks.h"

#include <boost/locale/encoding_utf.hpp>

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <filesystem>
#include <future>

// File systems without locks, and folders with any name.

BOOST_AUTO_TEST_SUITE(file_systems)

namespace
{
/// Runs @p command while the kernel answers each request for a file lock with @p error.
Outcome run_without_locks(const Strings &command, const unsigned int error)
{
  std::vector<sock_filter> rules = {
    BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_flock, 4, 0),
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_fcntl, 0, 4),
    BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args) + sizeof(std::uint64_t)),
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, F_SETLK, 1, 0),
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, F_SETLKW, 0, 1),
    BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error),
    BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
  const sock_fprog filter = {static_cast<unsigned short>(rules.size()), rules.data()};
  // The filter holds for one thread and its children, and cannot be taken off.
  const auto filtered = [&] {
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0)
      throw std::runtime_error("This kernel takes no seccomp filter.");
    return run(command);
  };
  return std::async(std::launch::async, filtered).get();
}

bool is_utf8(const std::string &text)
{
  return boost::locale::conv::utf_to_utf<char>(text) == text;
}

const std::string one_cell = "4 1 0 0 0\n1 0 0 0\n2 2 0 0\n3 2 1 0\n4 0 1 0\n1 1 quad 1 2 3 4\n";
} // namespace

BOOST_AUTO_TEST_CASE(a_run_needs_no_locks)
{
  const Scratch scratch;
  const auto campaign = [&](const std::string &folder, const unsigned int n_ranks) {
    return program(n_ranks) +
           Strings{source_path("parameter_files/training_data.prm"), "--output", scratch / folder} +
           set({"Loading/Samples=6", "Output/HDF5=true"});
  };
  const Outcome usual = run(campaign("usual", 0));
  check_outcome(usual, 0);
  BOOST_CHECK(!usual.says("no locks"));
  // As NFS, Lustre and Cray's DVS answer.
  for (const auto &[error, n_ranks] : {std::pair(ENOLCK, 0), {ENOSYS, 0}, {524, 2}}) {
    const std::string folder = std::to_string(error);
    check_outcome(run_without_locks(campaign(folder, n_ranks), error), 0, {"has no locks"});
    BOOST_CHECK(read_file(scratch / folder + "/results.csv") ==
                read_file(scratch / "usual/results.csv"));
    BOOST_CHECK_EQUAL(std::filesystem::file_size(scratch / folder + "/results.h5"),
                      std::filesystem::file_size(scratch / "usual/results.h5"));
  }
}

BOOST_AUTO_TEST_CASE(the_stored_parameters_run_again_from_a_folder_of_any_name)
{
  // Latin-1, bytes of no encoding, and characters that a parameter file would change or split at.
  for (const std::string name :
       {"J\xF6rg", "\x81\xFF \u00E9 100%41", "a\u00A0b\u200B", "a\nb", "a, \"b\" #1\\", "\u6881"}) {
    const Scratch scratch;
    std::filesystem::create_directory(scratch / name);
    scratch.write(name + "/a.ucd", one_cell);
    const std::string file = scratch.write(
      name + "/" + name + ".prm", "subsection Geometry\nset Shape = mesh\nset File = a.ucd\nend\n");
    const std::string out = scratch / name + "/out";
    const Strings first = program() + Strings{file, "--output", out} + set(steel);
    check_outcome(run(first), 0);
    const std::string parameters = read_file(out + "/parameters.prm");
    for (const std::string written : {"/parameters.prm", "/report.html", "/run.json"})
      BOOST_CHECK_MESSAGE(is_utf8(read_file(out + written)), written << " in " << name);

    check_outcome(run(program() + Strings{out + "/parameters.prm", "--output", scratch / "again"}),
                  0);
    BOOST_CHECK_EQUAL(read_file(scratch / "again/parameters.prm"), parameters);
    check_outcome(run(first + Strings{"--resume"}), 0, {"Resuming: 2 of 2"});
  }
}

BOOST_AUTO_TEST_CASE(a_path_in_latin_1_as_release_1_1_stored_it_is_found)
{
  const Scratch scratch;
  std::filesystem::create_directory(scratch / "J\xF6rg");
  const std::string mesh = scratch.write("J\xF6rg/a.ucd", one_cell);
  const std::string file =
    scratch.write("a.prm", "subsection Geometry\nset Shape = mesh\nset File = " + mesh + "\nend\n");
  const Section section = build(steel, file);
  CHECK_RELATIVE(section.properties().area, 2., 1e-13);
  BOOST_CHECK(section.input_files() == Strings({file, mesh}));
}

BOOST_AUTO_TEST_SUITE_END()
