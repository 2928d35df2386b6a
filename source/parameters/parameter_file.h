#pragma once

#include "parameters/parameter_store.h"

namespace cswp::internal
{
/// The first pass over a file in deal.II's .prm syntax: its settings, with their places, before
/// anything is declared. ParameterHandler's own parser cannot serve, since which keys and
/// subsections exist depends on the values, and it forgives no difference of spelling.
class ParameterFile
{
public:
  struct Subsection
  {
    std::string name; ///< Empty for the top level.
    std::string place;
    std::vector<Setting> settings; ///< In order; a later one overrides an earlier one.
  };

  /// With no file if @p path is empty. Then applies each "Subsection/Key=value".
  ParameterFile(const std::string &path, const std::vector<std::string> &overrides);

  const Subsection *find(const std::string &name) const;

  std::string path;
  std::vector<Subsection> subsections;
  std::vector<std::string> files; ///< It, and those that it includes.

private:
  /// @p current is the open subsection.
  void read(const std::string &file, unsigned int depth, std::size_t current);
  std::size_t open(std::string_view name, const std::string &place);
};
} // namespace cswp::internal
