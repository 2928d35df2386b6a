#pragma once

#include "parameters/parameter_file.h"

#include <optional>
#include <string>
#include <vector>

namespace cswp::internal
{
struct CommandLine
{
  enum class Action
  {
    run,
    help,
    version,
    print_parameters,
    print_reference
  };

  /// Throws InputError.
  CommandLine(int argc, const char *const *argv);

  static std::string help();

  Action action = Action::run;
  std::string file;
  std::string output;
  std::vector<std::string> settings;
  std::optional<unsigned int> n_threads;
  bool resume = false;
  bool overwrite = false;
  bool quiet = false;
  bool ignores_launcher = false; ///< --no-mpi
};

/// Reads the file at @p path, if the path is not empty, and appends each "Subsection/Key=value" of
/// --set.
ParameterFile read_parameter_file(const std::string &path,
                                  const std::vector<std::string> &settings);
} // namespace cswp::internal
