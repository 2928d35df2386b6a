#include <cswp/base/errors.h>
#include <cswp/base/parameters.h>

#include "base/file_names.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "parameters/parameter_store.h"

namespace cswp
{
using namespace internal;

namespace
{
std::string describe(const Parameters::Range range)
{
  return range == Parameters::Range::positive       ? " above 0"
         : range == Parameters::Range::non_negative ? " of 0 or more"
                                                    : "";
}

double checked_number(const std::string_view text, const Parameters::Range range)
{
  const auto value = to_number(text);
  if (!value)
    throw InputError(
      excerpt(text) +
      " is not a finite number. Write one like 0.25 or 2.1e5, with a decimal point and no unit.");
  if ((range == Parameters::Range::positive && *value <= 0) ||
      (range == Parameters::Range::non_negative && *value < 0))
    throw InputError("give a number" + describe(range) + ".");
  return *value;
}

std::vector<double> checked_numbers(const std::string_view text, const Parameters::Range range)
{
  std::vector<double> values;
  for (const std::string_view entry : list_entries(unquote(text)))
    values.push_back(checked_number(entry, range));
  return values;
}
} // namespace

Parameters::Parameters(const std::string &subsection)
  : values(std::make_unique<ParameterStore>(subsection))
{
}
Parameters::Parameters(Parameters &&other) noexcept = default;
Parameters &Parameters::operator=(Parameters &&other) noexcept = default;
Parameters::~Parameters() = default;

void Parameters::declare_number(const std::string &key, const std::string &help, const Range range,
                                const std::optional<double> default_value)
{
  const auto canonical = [range](const SetLine &setting) {
    return to_text(checked_number(setting.value, range));
  };
  values->declare({key, help, "a number" + describe(range), canonical},
                  default_value ? to_text(*default_value) : "");
}

void Parameters::declare_numbers(const std::string &key, const std::string &help, const Range range,
                                 const std::vector<double> &default_value)
{
  const auto canonical = [range](const SetLine &setting) {
    return to_text(checked_numbers(setting.value, range));
  };
  values->declare({key, help, "a list of numbers" + describe(range), canonical},
                  to_text(default_value));
}

void Parameters::declare_integer(const std::string &key, const std::string &help,
                                 const std::int64_t min, const std::int64_t max,
                                 const std::optional<std::int64_t> default_value)
{
  const std::string kind =
    "a whole number from " + std::to_string(min) + " to " + std::to_string(max);
  const auto canonical = [=](const SetLine &setting) {
    const auto value = to_integer(setting.value);
    if (!value || *value < min || *value > max)
      throw InputError("give " + kind + ".");
    return std::to_string(*value);
  };
  values->declare({key, help, kind, canonical},
                  default_value ? std::to_string(*default_value) : "");
}

void Parameters::declare_choice(const std::string &key, const std::string &help,
                                const std::vector<std::string> &choices)
{
  const auto canonical = [choices](const SetLine &setting) {
    for (const std::string &choice : choices)
      if (fold(choice) == fold(setting.value))
        return choice;
    throw InputError("this is not one of the choices. " + suggest(setting.value, choices));
  };
  values->declare({key, help, "one of: " + join(choices), canonical}, choices.at(0));
}

void Parameters::declare_flag(const std::string &key, const std::string &help,
                              const bool default_value)
{
  const auto canonical = [](const SetLine &setting) -> std::string {
    const std::string word = fold(setting.value);
    if (word == "true" || word == "yes" || word == "on" || trim(setting.value) == "1")
      return "true";
    if (word == "false" || word == "no" || word == "off" || word == "0")
      return "false";
    throw InputError("give true or false.");
  };
  values->declare({key, help, "true or false", canonical}, default_value ? "true" : "false");
}

void Parameters::declare_text(const std::string &key, const std::string &help,
                              const std::string &default_value)
{
  const auto canonical = [](const SetLine &setting) { return std::string(unquote(setting.value)); };
  values->declare({key, help, "", canonical}, default_value);
}

void Parameters::declare_file(const std::string &key, const std::string &help)
{
  const auto canonical = [](const SetLine &setting) {
    std::string path = resolve_path(setting.folder, std::string(unquote(setting.value)));
    check_input_file(path, limits::table_bytes);
    return path;
  };
  values->declare({key, help, "a path", canonical, true}, "");
}

bool Parameters::has(const std::string &key) const
{
  return values->find(key) != nullptr && !values->get(key).empty();
}

std::string Parameters::text(const std::string &key) const
{
  std::string value = values->get(key);
  if (value.empty())
    refuse(key, "add a line 'set " + key + " = ...'. " + values->find(key)->help);
  return value;
}

double Parameters::number(const std::string &key) const
{
  const std::vector<double> list = numbers(key);
  if (list.size() != 1)
    refuse(key, "give one number, with a decimal point.");
  return list[0];
}

std::vector<double> Parameters::numbers(const std::string &key) const
{
  const std::string value = text(key);
  try {
    return checked_numbers(value, Range::any);
  } catch (const InputError &error) {
    refuse(key, error.what());
  }
}

std::int64_t Parameters::integer(const std::string &key) const
{
  return to_integer(text(key)).value();
}

bool Parameters::flag(const std::string &key) const
{
  return text(key) == "true";
}

void Parameters::refuse(const std::string &key, const std::string &reason) const
{
  throw InputError(values->describe(key) + ": " + reason);
}
} // namespace cswp
