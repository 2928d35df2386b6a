#include "parallel/mpi_session.h"
#include "support/checks.h"

#include <deal.II/base/multithread_info.h>

#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <future>

// The sanitizers' own locks are not safe in a fork, so this is no quick test.
BOOST_AUTO_TEST_SUITE(forks, LABEL(slow) LABEL(two_cores))

BOOST_AUTO_TEST_CASE(a_child_solves_and_exits_though_its_parents_thread_holds_our_lock)
{
  for (const std::string &solver : linear_solvers()) {
    const Strings settings = steel + rectangle + Strings{"Solver/Linear solver=" + solver};
    const Section section = build(settings);
    const double energy = section.solve(general_strains).energy();
    std::atomic<bool> is_done = false;
    // As MUMPS would, but with no call to OpenBLAS, whose own lock is not safe in a fork.
    const std::future<void> other_thread = std::async(std::launch::async, [&] {
      for (; !is_done; usleep(500)) {
        const std::lock_guard lock(mumps_mutex());
        usleep(10'000);
      }
    });
    int status = 0;
    for (unsigned int k = 0; k < 12 && status == 0; ++k) {
      std::fflush(nullptr);
      const pid_t child = fork();
      if (child == 0) {
        std::signal(SIGALRM, SIG_DFL);
        alarm(120); // Ends a child that hangs.
        const bool is_right = dealii::MultithreadInfo::n_threads() == 1 &&
                              section.solve(general_strains).energy() == energy &&
                              build(settings).solve(general_strains).energy() == energy;
        std::exit(is_right ? 0 : 1);
      }
      waitpid(child, &status, 0);
    }
    is_done = true;
    BOOST_CHECK_MESSAGE(status == 0, "With " << solver << ", a child's status is " << status);
  }
}

BOOST_AUTO_TEST_SUITE_END()
