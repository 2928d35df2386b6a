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
  /// Sets @p key, written as "Subsection/Key", to the text @p value, written as in a parameter
  /// file.
  Setting(std::string key, std::string value);
  /// Sets @p key to a number.
  Setting(std::string key, double value);
  /// Sets @p key to a list of numbers.
  Setting(std::string key, const std::vector<double> &values);
  /// Sets @p key to a list of numbers in braces.
  Setting(std::string key, std::initializer_list<double> values);

  /// The key, as it was given.
  const std::string &key() const { return name; }
  /// The value as text.
  const std::string &value() const { return text; }

private:
  std::string name;
  std::string text;
};
} // namespace cswp
