#pragma once

#include <initializer_list>
#include <string>
#include <vector>

namespace cswp
{
/// One line of a parameter file, given in code: `{"Geometry/Width", 2}`. Numbers keep all their
/// digits. An empty text restores the key's default.
class Setting
{
public:
  /// @p key is "Subsection/Key", and @p value is as a file would have it.
  Setting(std::string key, std::string value);
  /// A number.
  Setting(std::string key, double value);
  /// A list of numbers.
  Setting(std::string key, const std::vector<double> &values);
  /// Likewise.
  Setting(std::string key, std::initializer_list<double> values);

  /// As it was given.
  const std::string &key() const { return name; }
  /// As text.
  const std::string &value() const { return text; }

private:
  std::string name;
  std::string text;
};
} // namespace cswp
