#include "geometry/crash_guard.h"

#include <unistd.h>

namespace cswp::internal
{
namespace
{
const std::string *last_words = nullptr;

void end_as_bad_input(int /*signal*/)
{
  [[maybe_unused]] const ssize_t written =
    write(STDERR_FILENO, last_words->data(), last_words->size());
  _exit(2);
}
} // namespace

CrashGuard::CrashGuard(const std::string &path)
  : message("Error: " + path +
            ": the file is damaged, so badly that its reader crashed. Export it again.\n")
{
  last_words = &message;
  struct sigaction action = {};
  action.sa_handler = end_as_bad_input;
  for (std::size_t k = 0; k < signals.size(); ++k)
    sigaction(signals[k], &action, &previous[k]);
}

CrashGuard::~CrashGuard()
{
  for (std::size_t k = 0; k < signals.size(); ++k)
    sigaction(signals[k], &previous[k], nullptr);
  last_words = nullptr;
}
} // namespace cswp::internal
