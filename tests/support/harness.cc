#include "support/harness.h"

#include "base/strings.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace cswp::testing
{
namespace
{
/// As it was at the start: MPI, once running in this process, adds variables that would make a
/// child take itself for one of its ranks.
const Strings clean_environment = [] {
  Strings variables;
  for (const std::string_view variable : internal::words(CSWP_MPI_ENVIRONMENT))
    variables.emplace_back(variable);
  for (char **variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);
  return variables;
}();

std::vector<char *> pointers(const Strings &strings)
{
  std::vector<char *> result;
  for (const std::string &text : strings)
    result.push_back(const_cast<char *>(text.c_str()));
  result.push_back(nullptr);
  return result;
}
} // namespace

Strings operator+(Strings a, const Strings &b)
{
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

std::string source_path(const std::string &relative)
{
  return CSWP_SOURCE_DIR "/" + relative;
}

std::string read_file(const std::string &path)
{
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

Scratch::Scratch()
  : folder(std::filesystem::canonical(std::filesystem::temp_directory_path()) / "cswp-test-XXXXXX")
{
  if (mkdtemp(folder.data()) == nullptr)
    throw std::runtime_error("Cannot create " + folder);
}

Scratch::~Scratch()
{
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
}

std::string Scratch::write(const std::string &name, const std::string &content) const
{
  std::ofstream(*this / name, std::ios::binary) << content;
  return *this / name;
}

Process::Process(const Strings &command) : start(seconds_now())
{
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, (scratch / "log").c_str(),
                                   O_WRONLY | O_CREAT | O_APPEND, 0600);
  posix_spawn_file_actions_adddup2(&actions, 1, 2);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  const int error = posix_spawnp(&id, command[0].c_str(), &actions, &attributes,
                                 pointers(command).data(), pointers(clean_environment).data());
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0)
    throw std::runtime_error("Cannot start " + command[0]);
}

Process::~Process()
{
  if (id != 0) {
    send(SIGKILL, true);
    waitpid(id, nullptr, 0);
  }
}

void Process::send(const int signal, const bool whole_session) const
{
  std::error_code ignored;
  for (const auto &entry : std::filesystem::directory_iterator("/proc", ignored))
    if (const auto other = internal::to_integer(entry.path().filename().string());
        whole_session && other && *other != id && getsid(static_cast<pid_t>(*other)) == id)
      kill(static_cast<pid_t>(*other), signal);
  kill(id, signal);
}

Outcome Process::wait()
{
  int status = 0;
  waitpid(id, &status, 0);
  id = 0;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), read_file(scratch / "log"),
          seconds_now() - start};
}

Outcome Process::wait_watching_memory()
{
  // A process that has ended has no such line.
  double peak = 0;
  for (bool is_running = true; is_running; usleep(2000)) {
    const std::string status = read_file("/proc/" + std::to_string(id) + "/status");
    const std::size_t at = status.find("VmHWM:");
    is_running = at != std::string::npos;
    peak = is_running ? 1024 * std::stod(status.substr(at + 6)) : peak;
  }
  Outcome outcome = wait();
  outcome.peak_bytes = peak;
  return outcome;
}

Strings launcher(const unsigned int n_ranks)
{
  return n_ranks == 0 ? Strings() : Strings{CSWP_MPIEXEC, "-n", std::to_string(n_ranks)};
}

std::string in_shell(const Strings &command)
{
  std::string line;
  for (const std::string &word : command) {
    line += " '";
    for (const char c : word)
      line += c == '\'' ? std::string("'\\''") : std::string{c};
    line += "'";
  }
  return line;
}

Strings on_two_ranks(const Strings &first, const Strings &second)
{
  // The mpiexec of Open MPI 5.0.7 crashes on "first : second".
  return launcher(2) + Strings{"sh", "-c",
                               "if [ ${OMPI_COMM_WORLD_RANK:-$PMI_RANK} = 0 ]; then exec" +
                                 in_shell(first) + "; else exec" + in_shell(second) + "; fi"};
}

Strings program(const unsigned int n_ranks)
{
  return launcher(n_ranks) + Strings{CSWP_PROGRAM};
}

Strings set(const Strings &settings)
{
  Strings result;
  for (const std::string &setting : settings)
    result.insert(result.end(), {"--set", setting});
  return result;
}

Outcome run(const Strings &command)
{
  return Process(command).wait();
}

std::vector<Row> read_csv(const std::string &path)
{
  std::ifstream file(path);
  std::string header;
  std::getline(file, header);
  const auto names = internal::split(header, ',');
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    const auto cells = internal::split(line, ',');
    if (cells.size() != names.size())
      throw std::runtime_error("A row does not match the header of " + path);
    Row &row = rows.emplace_back();
    for (std::size_t k = 0; k < names.size(); ++k)
      row[std::string(names[k])] = cells[k];
  }
  return rows;
}

double seconds_now()
{
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}
} // namespace cswp::testing
