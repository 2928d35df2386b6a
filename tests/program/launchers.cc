#include "support/checks.h"

#include <filesystem>

// The program under the launchers of clusters. Those that are not installed are played by their
// environment variables, as their manuals give them.

BOOST_AUTO_TEST_SUITE(launchers, LABEL(slow))

namespace
{
/// What "srun -n N" sets if it offers no MPI.
Strings srun(const unsigned int n_tasks, const unsigned int task = 0)
{
  return {"env",
          "SLURM_JOB_ID=7",
          "SLURM_JOBID=7",
          "SLURM_NODELIST=node1",
          "SLURM_STEP_ID=0",
          "SLURM_STEPID=0",
          "SLURM_NTASKS=" + std::to_string(n_tasks),
          "SLURM_STEP_NUM_TASKS=" + std::to_string(n_tasks),
          "SLURM_PROCID=" + std::to_string(task)};
}

struct Launched
{
  /// With MUMPS, which needs MPI, if this build has it.
  Strings job(const std::string &folder = "out") const
  {
    return program() +
           Strings{source_path("parameter_files/square_shear.prm"), "--output", scratch / folder} +
           set({has_mumps() ? "Solver/Linear solver=mumps" : "Solver/Linear solver=auto"});
  }

  void check_result(const std::string &folder = "out") const
  {
    // As the paper's code gives it.
    CHECK_RELATIVE(number(read_csv(scratch / folder + "/results.csv").at(1), "n3"), 0.840786038774,
                   1e-8);
  }

  Scratch scratch;
};
} // namespace

BOOST_FIXTURE_TEST_CASE(a_single_task_solves_under_any_launcher, Launched)
{
  for (const Strings &launch :
       {srun(1),
        srun(1) + Strings{"PMI_SIZE=1", "PMI_RANK=0", "PMI_FD=99"},
        srun(8) + Strings{"SLURM_PTY_PORT=4000"},
        Strings{"env", "SLURM_JOB_ID=7", "SLURM_NTASKS=8", "SLURM_PROCID=0"},
        {"env", "FLUX_JOB_ID=7", "FLUX_JOB_SIZE=1", "FLUX_TASK_RANK=0"}}) {
    check_outcome(run(launch + job()), 0);
    check_result();
  }
}

BOOST_FIXTURE_TEST_CASE(tasks_outside_one_world_are_refused_and_write_nothing, Launched)
{
  for (const auto &[launch, evidence] :
       {std::pair(srun(4, 0), "SLURM_STEP_NUM_TASKS=4"),
        {srun(4, 3), "SLURM_STEP_NUM_TASKS=4"},
        {{"env", "PMI_SIZE=2", "PMI_RANK=1"}, "PMI_SIZE=2"},
        {srun(2, 1) + Strings{"PMI_SIZE=2", "PMI_RANK=1", "PMI_FD=99"}, "PMI_SIZE=2"},
        {{"env", "FLUX_JOB_SIZE=3", "FLUX_TASK_RANK=0"}, "FLUX_JOB_SIZE=3"},
        {{"env", "PALS_RANKID=5"}, "PALS_RANKID=5"}}) {
    check_outcome(run(launch + job()), 2,
                  {evidence, "have not joined one MPI world", "--mpi=pmix", "--no-mpi"});
    BOOST_CHECK(!std::filesystem::exists(scratch / "out"));
  }
}

BOOST_FIXTURE_TEST_CASE(each_task_may_have_a_problem_of_its_own, Launched)
{
  check_outcome(run(srun(4, 3) + job() + Strings{"--no-mpi"}), 0);
  check_result();
  check_outcome(run(on_two_ranks(job("a") + Strings{"--no-mpi"}, job("b") + Strings{"--no-mpi"})),
                0);
  check_result("a");
  check_result("b");
}

BOOST_FIXTURE_TEST_CASE(mpirun_counts_before_the_batch_system, Launched)
{
  check_outcome(
    run(launcher(1) + Strings{"env", "SLURM_STEP_NUM_TASKS=4", "SLURM_PROCID=2"} + job()), 0);
  check_result();
}

BOOST_FIXTURE_TEST_CASE(a_script_in_one_rank_runs_the_program_many_times, Launched)
{
  const std::string version = in_shell(program() + Strings{"--version"});
  check_outcome(
    run(launcher(1) +
        Strings{"sh", "-ec", join({version, in_shell(job("a")), in_shell(job("b"))}, ";")}),
    0);
  check_result("a");
  check_result("b");

  const Outcome two = run(launcher(2) + Strings{"sh", "-ec", version + ";" + in_shell(job())});
  check_outcome(two, 0);
  check_result();
  BOOST_CHECK_EQUAL(two.text.find("vector instructions"), two.text.rfind("vector instructions"));
}

BOOST_AUTO_TEST_CASE(ranks_report_a_wrong_flag_once)
{
  const Outcome outcome = run(program(2) + Strings{"--ouput"});
  check_outcome(outcome, 2, {"is not known"});
  BOOST_CHECK_EQUAL(outcome.text.find("is not known"), outcome.text.rfind("is not known"));
}

BOOST_AUTO_TEST_SUITE_END()
