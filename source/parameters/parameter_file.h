#pragma once

#include "parameters/parameter_store.h"

namespace cswp::internal
{
/// The first pass over a file in deal.II's .prm syntax: its settings, with their places, before
/// anything is declared. The parser of dealii::ParameterHandler cannot be used, since which keys
/// and subsections exist depends on the values, and it forgives no difference of spelling.
class ParameterFile
{
public:
  struct Subsection
  {
    /// Takes in the settings of another, each in its place in the order.
    void merge(const Subsection &other);

    std::string name; ///< Empty for the top level.
    std::string place;
    std::vector<SetLine> settings; ///< In order; a later one overrides an earlier one.
  };

  /// With no file if @p path is empty.
  explicit ParameterFile(const std::string &path);

  /// Adds a value after all of the file's. @p key is "Subsection/Key", or a key of the top level.
  void append(std::string_view key, std::string_view value, const std::string &place);

  /// The last line that sets @p key in @p subsection; null if there is none, or it gives no value.
  const SetLine *last_line(std::string_view subsection, std::string_view key) const;

  std::string path;
  /// One for each name as it is spelled, but for the first word. The rest may be the user's own.
  std::vector<Subsection> subsections;
  std::vector<std::string> files; ///< It, and those that it includes.

private:
  /// @p current is the open subsection.
  void read(const std::string &file, unsigned int depth, std::size_t current);
  std::size_t open(std::string_view name, const std::string &place);

  std::size_t n_settings = 0;
};
} // namespace cswp::internal
