#include "parallel/child_process.h"

#include <cswp/base/errors.h>

#include "parallel/threads.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <locale>
#include <memory>

namespace cswp::internal
{
namespace
{
/// The first byte of the answer. It is written last, so a crash leaves none.
enum class Answer : char
{
  none = 0,
  result,
  input_error
};

[[noreturn]] void fail_to_start()
{
  throw std::runtime_error(std::string("Cannot start a process to read or generate the mesh: ") +
                           std::strerror(errno) +
                           ". Check the limits on processes, open files and memory.");
}

/// Drops the caller's signal handlers, exit handlers, locale and output.
void detach()
{
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  prctl(PR_SET_DUMPABLE, 0);
  for (int number = 1; number < NSIG; ++number)
    if (std::signal(number, SIG_DFL) == SIG_IGN)
      std::signal(number, SIG_IGN);
  std::atexit([] { _exit(1); });
  std::locale::global(std::locale::classic());
  uselocale(LC_GLOBAL_LOCALE);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    dup2(nowhere, stream);
}

[[noreturn]] void answer(const std::function<std::string()> &work, std::FILE *const file)
{
  Answer kind = Answer::result;
  std::string text;
  try {
    text = work();
  } catch (const InputError &error) {
    kind = Answer::input_error;
    text = error.what();
  } catch (...) {
    _exit(1);
  }
  if (std::fseek(file, 1, SEEK_SET) == 0 &&
      std::fwrite(text.data(), 1, text.size(), file) == text.size() &&
      std::fseek(file, 0, SEEK_SET) == 0)
    std::fputc(static_cast<char>(kind), file);
  _exit(std::fflush(file));
}
} // namespace

std::optional<std::string> run_in_child(const std::function<std::string()> &work)
{
  // Not a pipe, whose end would stay open in a child that another thread forks meanwhile.
  const std::unique_ptr<std::FILE, int (*)(std::FILE *)> file(
    fdopen(memfd_create("cswp", MFD_CLOEXEC), "w+"), std::fclose);
  if (!file)
    fail_to_start();
  pid_t child = 0;
  {
    const std::lock_guard hold(serial_blas());
    child = fork();
    if (child == 0) {
      detach();
      answer(work, file.get());
    }
  }
  if (child < 0)
    fail_to_start();
  // A caller that reaps all children takes the exit status, but this still returns only after it.
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }

  const off_t size = lseek(fileno(file.get()), 0, SEEK_END);
  std::rewind(file.get());
  const auto kind = size > 0 ? static_cast<Answer>(std::fgetc(file.get())) : Answer::none;
  std::string text(size > 0 ? size - 1 : 0, 0);
  if (kind == Answer::none || std::fread(text.data(), 1, text.size(), file.get()) != text.size())
    return {};
  if (kind == Answer::input_error)
    throw InputError(text);
  return text;
}
} // namespace cswp::internal
