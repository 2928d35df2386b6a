#pragma once

#include "base/text_reader.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace cswp::internal
{
/// An entity, a table's entry or a header's variable in a DXF file.
struct DxfRecord
{
  std::size_t count(int code) const;

  /// The first with this code; empty if there is none.
  std::string value(int code) const;

  std::string kind; ///< In capitals.
  std::uint64_t line = 0;
  std::vector<std::pair<int, std::string>> groups;
};

/// Splits a text DXF file into records. dxflib knows no encodings or line numbers, takes what is no
/// number for 0 and trusts a file's counts, so it gets them one by one, and checked.
class DxfRecords
{
public:
  explicit DxfRecords(const std::string &path);

  /// Nothing at the file's EOF. Throws InputError if it ends within a section.
  std::optional<DxfRecord> next();

  /// The groups that give its name, looks and geometry, as a DXF file of their own.
  std::string checked_text(const DxfRecord &record) const;

private:
  bool read_group();

  TextReader reader;
  std::pair<int, std::string> group;
  bool has_group = false;
  bool is_in_section = false;
};
} // namespace cswp::internal
