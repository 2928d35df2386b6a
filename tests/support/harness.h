#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <vector>

// Files and processes, for the tests and the benchmark.

namespace cswp::testing
{
using Strings = std::vector<std::string>;

Strings operator+(Strings a, const Strings &b);

/// A path in the source tree.
std::string source_path(const std::string &relative);

std::string read_file(const std::string &path);

/// A folder that goes away with its content.
class Scratch
{
public:
  Scratch();
  Scratch(const Scratch &) = delete;
  Scratch &operator=(const Scratch &) = delete;
  ~Scratch();

  std::string operator/(const std::string &name) const { return folder + "/" + name; }

  /// Returns the file's path.
  std::string write(const std::string &name, const std::string &content) const;

private:
  std::string folder;
};

struct Outcome
{
  bool says(const std::string &part) const { return text.find(part) != std::string::npos; }

  int code = 0; ///< The exit code, or minus the signal.
  std::string text;
  double seconds = 0;
  double peak_bytes = 0;
};

/// A running command. It and its children are killed if nobody waits for it.
class Process
{
public:
  explicit Process(const Strings &command);
  Process(const Process &) = delete;
  Process &operator=(const Process &) = delete;
  ~Process();

  /// With @p whole_session, also to the ranks that mpirun has started.
  void send(int signal, bool whole_session = false) const;
  Outcome wait();

  /// The same, and watches the peak memory, since what the system reports includes the parent's.
  Outcome wait_watching_memory();

private:
  Scratch scratch;
  pid_t id = 0;
  double start = 0;
};

/// What starts a program on so many ranks; nothing for 0.
Strings launcher(unsigned int n_ranks);

/// The command as a line for sh.
std::string in_shell(const Strings &command);

/// What starts two ranks, each with a command of its own.
Strings on_two_ranks(const Strings &first, const Strings &second);

/// The command that runs cswp.
Strings program(unsigned int n_ranks = 0);

/// "--set" before each.
Strings set(const Strings &settings);

Outcome run(const Strings &command);

/// The rows of a CSV by column name.
using Row = std::map<std::string, std::string>;
std::vector<Row> read_csv(const std::string &path);

double seconds_now();
} // namespace cswp::testing
