#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cswp
{
namespace internal
{
class ParameterStore;
}

/// The keys of one subsection of a parameter file: declared first, then read.
///
/// The object knows where each value came from, so that an error can name the file and line.
/// Reading a key that has neither a value nor a default throws InputError. Such a key is therefore
/// required, unless the caller checks has() first.
class Parameters
{
public:
  /// The values that a number may take. A number must always be finite.
  enum class Range
  {
    any,
    positive,
    non_negative
  };

  /// Creates an empty set of keys. Messages refer to the set by the name @p subsection.
  explicit Parameters(const std::string &subsection);
  /// Moves the keys and values of @p other into a new object.
  Parameters(Parameters &&other) noexcept;
  /// Moves the keys and values of @p other into this object.
  Parameters &operator=(Parameters &&other) noexcept;
  ~Parameters();

  /// Declares a number.
  void declare_number(const std::string &key, const std::string &help, Range range = Range::any,
                      std::optional<double> default_value = {});
  /// Declares a list of numbers.
  void declare_numbers(const std::string &key, const std::string &help, Range range = Range::any,
                       const std::vector<double> &default_value = {});
  /// Declares a whole number from @p min to @p max.
  void declare_integer(const std::string &key, const std::string &help, std::int64_t min,
                       std::int64_t max, std::optional<std::int64_t> default_value = {});
  /// Declares a choice among names. The first name is the default. Read the value with text().
  void declare_choice(const std::string &key, const std::string &help,
                      const std::vector<std::string> &choices);
  /// Declares a flag, which is true or false.
  void declare_flag(const std::string &key, const std::string &help, bool default_value);
  /// Declares free text.
  void declare_text(const std::string &key, const std::string &help,
                    const std::string &default_value = "");
  /// Declares the path of an input file, relative to the parameter file. text() returns the
  /// absolute path.
  void declare_file(const std::string &key, const std::string &help);

  /// Whether @p key is declared and has a value or a default.
  bool has(const std::string &key) const;
  /// The value of a key from declare_number().
  double number(const std::string &key) const;
  /// The value of a key from declare_numbers(), or of a text that holds a list of numbers.
  std::vector<double> numbers(const std::string &key) const;
  /// The value of a key from declare_integer().
  std::int64_t integer(const std::string &key) const;
  /// The value of a key from declare_flag().
  bool flag(const std::string &key) const;
  /// The value of any key as text.
  std::string text(const std::string &key) const;

  /// Throws InputError with the place and value of @p key. @p reason should say what is wrong and
  /// give the remedy.
  [[noreturn]] void refuse(const std::string &key, const std::string &reason) const;

  /// The storage of the keys and values. For the library's own use.
  internal::ParameterStore &store() { return *values; }
  /// The storage of the keys and values, read-only. For the library's own use.
  const internal::ParameterStore &store() const { return *values; }

private:
  std::unique_ptr<internal::ParameterStore> values;
};
} // namespace cswp
