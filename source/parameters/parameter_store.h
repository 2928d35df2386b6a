#pragma once

#include <cswp/base/parameters.h>

#include <functional>
#include <set>
#include <string>
#include <vector>

namespace cswp::internal
{
/// One `set` line, as the user wrote it.
struct SetLine
{
  std::string key;
  std::string value;
  std::string place;     ///< "FILE, line N", or the setting that overrides the file.
  std::string folder;    ///< What a path in the value is relative to.
  std::size_t order = 0; ///< Among all lines that were read.
};

/// The side of Parameters that the program sees: it sets values and lists keys.
class ParameterStore
{
public:
  struct Key
  {
    std::string name;
    std::string help;
    std::string values; ///< What it takes, in words.
    /// Gives the value's one canonical spelling, or throws InputError with the remedy.
    std::function<std::string(const SetLine &)> canonical;
    bool is_file = false;
    std::string default_value = {};
    std::string value = {}; ///< Empty if there is none.
    std::string place = {}; ///< Empty unless the user set it.
  };

  explicit ParameterStore(std::string subsection) : subsection(std::move(subsection)) {}

  void declare(Key key, const std::string &default_value);

  /// To ask before declaring a key that a release adds to all plugins of a kind. False if this one
  /// has its own of that name, which then stays its own.
  bool reserve(const std::string &key);

  /// Whether @p key was reserved, and has a value.
  bool has_reserved(const std::string &key) const;

  /// Checks and stores a value. An empty one restores the default.
  void set(const SetLine &setting);

  /// Replaces a default by the value that was chosen in its place.
  void record(const std::string &key, const std::string &value);

  /// Empty if there is no value.
  std::string get(const std::string &key) const;
  const Key *find(const std::string &key) const;
  bool is_set_by_user(const std::string &key) const;
  const std::vector<Key> &keys() const { return declared; }

  /// "FILE, line N: Key = 'value'", to start a message about a key.
  std::string describe(const std::string &key) const;

  const std::string subsection;
  std::string place;   ///< Where the subsection opens, or the file if it is absent.
  std::string context; ///< The choice that the keys belong to, such as "Shape = circle".

private:
  /// Throws std::logic_error if it was not declared, which is a fault of the code that asks.
  std::size_t index_of(const std::string &key) const;

  std::vector<Key> declared;
  std::set<std::string> reserved;
};

/// Reads a list that must have @p n numbers.
std::vector<double> read_numbers(const Parameters &parameters, const std::string &key,
                                 std::size_t n);
} // namespace cswp::internal
