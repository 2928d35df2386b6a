#pragma once

#include "parameters/declaration.h"
#include "parameters/parameter_file.h"

#include <deque>

namespace cswp::internal
{
/// The second pass: every subsection, with its keys declared and its values checked.
class Input
{
public:
  /// Loads the file's plugins, and then asks @p declare for the subsections. Those whose first word
  /// is among @p passed_over are not read.
  Input(const ParameterFile &file, const std::function<Declarations()> &declare,
        const std::vector<std::string> &passed_over = {});

  /// One of the subsections that are not optional.
  Parameters &operator[](const std::string &name);

  /// The subsections "@p kind <name>", by that name.
  std::vector<std::pair<std::string, Parameters *>> named(const std::string &kind);

  const std::deque<Parameters> &all() const { return subsections; }

  /// Every value that is used, as a parameter file that runs from any folder.
  std::string text() const;

  /// The absolute paths of all files that were read.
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
