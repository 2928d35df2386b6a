#include "app/node_share.h"
#include "base/control_groups.h"
#include "parallel/threads.h"
#include "support/checks.h"

#include <filesystem>

// The cores and the memory that a run may use.

BOOST_AUTO_TEST_SUITE(resources)

namespace
{
/// The limits of a process in @p groups, on a system with these @p files below /sys/fs/cgroup.
GroupLimits limits_of(const std::string &groups, const std::map<std::string, std::string> &files)
{
  const Scratch root;
  const auto write = [&](const std::filesystem::path &name, const std::string &line) {
    std::filesystem::create_directories(root / name.parent_path().string());
    root.write(name, line + "\n");
  };
  write("proc/self/cgroup", groups);
  for (const auto &[name, line] : files)
    write("sys/fs/cgroup/" + name, line);
  return GroupLimits::read(root / "");
}
} // namespace

BOOST_AUTO_TEST_CASE(the_tightest_limit_of_any_ancestor_holds_in_version_2)
{
  const GroupLimits limits =
    limits_of("0::/slurm/job:7/step", {{"slurm/memory.max", "8000000000"},
                                       {"slurm/job:7/memory.max", "2000000000"},
                                       {"slurm/job:7/step/memory.max", "max"},
                                       {"slurm/cpu.max", "150000 100000"},
                                       {"slurm/job:7/step/cpu.max", "max 100000"},
                                       {"slurm/job:8/memory.max", "1"}});
  BOOST_CHECK_EQUAL(limits.memory, 2e9);
  BOOST_CHECK_EQUAL(limits.cores, 1.5);
}

BOOST_AUTO_TEST_CASE(a_container_of_version_1_sees_its_group_at_the_top)
{
  const GroupLimits limits =
    limits_of("5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a\n3:memory:/docker/a\n0::/",
              {{"memory/memory.limit_in_bytes", "536870912"},
               {"cpu/cpu.cfs_quota_us", "200000"},
               {"cpu/cpu.cfs_period_us", "50000"}});
  BOOST_CHECK_EQUAL(limits.memory, 536870912);
  BOOST_CHECK_EQUAL(limits.cores, 4);
}

BOOST_AUTO_TEST_CASE(without_a_limit_there_is_none)
{
  for (const GroupLimits &limits :
       {limits_of("", {}), limits_of("0::/", {{"cpu.max", "max 100000"}, {"memory.max", "max"}}),
        limits_of("1:cpu:/", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100"}})})
    BOOST_CHECK(std::isinf(limits.memory) && std::isinf(limits.cores));
}

BOOST_AUTO_TEST_CASE(a_quota_below_the_cores_is_named)
{
  NodeShare share;
  share.n_bound_cores = share.n_node_cores = 64;
  share.n_cores = 2;
  share.quota = 1.5;
  check_says(share.note_on_threads({}).value_or(""), {"runs 2 threads", "1.5 of the 64 cores"});
  check_says(share.note_on_threads(8).value_or(""), {"8 threads share 2 cores", "CPU limit"});
  BOOST_CHECK(!share.note_on_threads(2));
}

BOOST_AUTO_TEST_CASE(threads_that_share_a_core_are_told_of,
                     *boost::unit_test::precondition([](auto) { return n_available_cores() > 1; }))
{
  const Scratch out;
  const Strings campaign =
    program() + Strings{source_path("parameter_files/training_data.prm"), "--output", out / ""} +
    set({"Loading/Samples=4"});
  const Strings bound = launcher(1) + Strings{"--bind-to", "hwthread"} + campaign;
  check_outcome(run(bound), 0, {"runs 1 thread, because mpirun has bound", "--bind-to none"});
  check_outcome(run(bound + Strings{"--threads", "2"}), 0, {"2 threads share 1 core"});

  const Outcome unbound = run(launcher(1) + Strings{"--bind-to", "none"} + campaign);
  check_outcome(unbound, 0, {"with " + count_of(n_available_cores(), "thread")});
  BOOST_CHECK(!unbound.says("bound"));
}

BOOST_AUTO_TEST_SUITE_END()
