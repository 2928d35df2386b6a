#pragma once

#include "parameters/declaration.h"
#include "parameters/parameter_file.h"

#include <list>

namespace cswp::internal
{
/// The second pass: every subsection, with its keys declared and its values checked.
class Input
{
public:
  /// Loads the file's plugins, and then asks @p declare for the subsections. Those whose first word
  /// is among @p ignored are not read.
  Input(const ParameterFile &file, const std::function<Declarations()> &declare,
        const std::vector<std::string> &ignored = {});

  /// One of the subsections that are not optional.
  Parameters &operator[](const std::string &name);

  /// A subsection "<kind> <name>", with that name.
  using Named = std::pair<std::string, Parameters *>;

  /// All of a kind. The one with no name comes first.
  std::vector<Named> named(const std::string &kind);

  /// Two subsections "@p kind <name>" whose names differ only in case, underscores or the like may
  /// be two things, or one that is spelled in two ways. Merges those that @p are_two does not tell
  /// apart.
  void merge_namesakes(const std::string &kind,
                       const std::function<bool(const Named &, const Named &)> &are_two);

  const std::list<Parameters> &all() const { return subsections; }

  /// Every value that is used, as a parameter file that runs from any folder.
  std::string text() const;

  /// The absolute paths of all files that were read.
  std::vector<std::string> files() const;

  /// Input files that no key names: plugins, and what a geometry file includes.
  std::vector<std::string> other_files;

  std::vector<std::string> notes; ///< For the user.

private:
  void read_named(const Declaration &declaration, const ParameterFile &file);

  Declarations declarations;
  std::list<Parameters> subsections;
  /// By ParameterStore::subsection.
  std::map<std::string, ParameterFile::Subsection> named_sources;
  std::vector<std::string> parameter_files;
};

/// How Input::text() starts.
constexpr std::string_view stored_parameters_mark = "# Every value that this run used.";
} // namespace cswp::internal
