#pragma once

#include "parameters/parameter_file.h"

#include <deque>
#include <map>

namespace cswp::internal
{
/// Loads the plugins that a file asks for, and returns their paths.
std::vector<std::string> load_plugins(const ParameterFile &file);

/// The second pass: every subsection, with its keys declared and its values checked.
class Input
{
public:
  explicit Input(const ParameterFile &file);

  /// One of the fixed subsections.
  Parameters &operator[](const std::string &name);

  /// The subsections "@p kind <name>", by that name.
  std::vector<std::pair<std::string, const Parameters *>> named(const std::string &kind) const;

  /// Every value that is used, as a parameter file that runs from any folder.
  std::string text() const;

  /// All that the rows of a run depend on, by key. Input files count by their content. The flag
  /// says whether the user set it.
  std::map<std::string, std::pair<std::string, bool>> fingerprint() const;

  /// The absolute paths of all files that the run reads.
  std::vector<std::string> files() const;

  /// Input files that no key names: plugins, and what a geometry file includes.
  std::vector<std::string> other_files;

private:
  std::deque<Parameters> subsections;
  std::vector<std::string> parameter_files;
};

/// How Input::text() starts.
constexpr std::string_view stored_parameters_mark = "# Every value that this run used.";
} // namespace cswp::internal
