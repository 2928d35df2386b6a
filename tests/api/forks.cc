#include "support/checks.h"

#include <deal.II/base/multithread_info.h>

#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <future>

// The sanitizers' own locks are not safe in a fork, so this is no quick test.
BOOST_AUTO_TEST_SUITE(forks, LABEL(slow) LABEL(two_cores))

BOOST_AUTO_TEST_CASE(a_child_solves_and_exits_while_its_parents_threads_solve)
{
  for (const std::string &solver : linear_solvers()) {
    const Strings settings = steel + rectangle + Strings{"Solver/Linear solver=" + solver};
    const Section section = build(settings);
    const double energy = section.solve(general_strains).energy();
    std::atomic<bool> is_done = false;
    const auto keep_solving = [&] {
      while (!is_done)
        static_cast<void>(section.solve(general_strains));
    };
    const std::array<std::future<void>, 2> threads = {std::async(std::launch::async, keep_solving),
                                                      std::async(std::launch::async, keep_solving)};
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
