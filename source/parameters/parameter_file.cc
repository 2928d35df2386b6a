#include "parameters/parameter_file.h"

#include <cswp/base/errors.h>

#include "base/file_names.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"

#include <algorithm>

namespace cswp::internal
{
namespace
{
/// Drops a comment. `\#` is a # that starts none.
std::string without_comment(const std::string &line)
{
  std::string result;
  for (std::size_t k = 0; k < line.size() && line[k] != '#'; ++k)
    result += line.compare(k, 2, "\\#") == 0 ? line[++k] : line[k];
  return std::string(trim(result));
}

/// The next statement, with lines that end in a backslash joined to the next.
bool read_statement(TextReader &reader, std::string &statement, std::string &place)
{
  statement.clear();
  for (std::string line; reader.read_line(line);) {
    if (statement.empty())
      place = reader.place();
    statement += without_comment(line);
    if (!statement.empty() && statement.back() != '\\')
      return true;
    if (!statement.empty())
      statement.pop_back();
  }
  return !trim(statement).empty();
}
} // namespace

ParameterFile::ParameterFile(const std::string &path)
  : path(path), subsections({{"", path.empty() ? "The settings" : path, {}}})
{
  if (!path.empty())
    read(path, 0, 0);
}

const SetLine *ParameterFile::last_line(const std::string_view subsection,
                                        const std::string_view key) const
{
  const SetLine *last = nullptr;
  for (const Subsection &one : subsections)
    for (const SetLine &line : one.settings)
      if (fold(one.name) == fold(subsection) && fold(line.key) == fold(key) &&
          (last == nullptr || line.order > last->order))
        last = &line;
  return last != nullptr && !unquote(last->value).empty() ? last : nullptr;
}

void ParameterFile::append(const std::string_view key, const std::string_view value,
                           const std::string &place)
{
  const std::size_t slash = key.rfind('/');
  const bool is_top_level = slash == std::string_view::npos;
  const std::size_t index = open(is_top_level ? "" : key.substr(0, slash), place);
  subsections[index].settings.push_back(
    {std::string(trim(is_top_level ? key : key.substr(slash + 1))), std::string(trim(value)), place,
     folder_of(path), n_settings++});
}

void ParameterFile::Subsection::merge(const Subsection &other)
{
  settings.insert(settings.end(), other.settings.begin(), other.settings.end());
  std::sort(settings.begin(), settings.end(),
            [](const SetLine &a, const SetLine &b) { return a.order < b.order; });
}

std::size_t ParameterFile::open(const std::string_view name, const std::string &place)
{
  const auto key = [](std::string_view text) {
    text = trim(text);
    const std::size_t blank = std::min(text.find_first_of(" \t"), text.size());
    return std::pair(fold(text.substr(0, blank)), unquote(text.substr(blank)));
  };
  const auto wanted = key(name);
  for (std::size_t k = 0; k < subsections.size(); ++k)
    if (key(subsections[k].name) == wanted)
      return k;
  if (subsections.size() > limits::n_subsections)
    throw InputError(place + ": there are more than " + std::to_string(limits::n_subsections) +
                     " subsections, which is the limit. Merge identical materials.");
  subsections.push_back({std::string(trim(name)), place, {}});
  return subsections.size() - 1;
}

void ParameterFile::read(const std::string &file, const unsigned int depth, std::size_t current)
{
  TextReader reader(file, limits::parameter_file_bytes);
  files.push_back(file);
  const std::size_t outer = current;
  std::string opened_at;
  for (std::string statement, place; read_statement(reader, statement, place);) {
    const auto fail = [&place](const std::string &message) {
      throw InputError(place + ": " + message);
    };
    const std::size_t blank = std::min(statement.find_first_of(" \t"), statement.size());
    const std::string keyword = fold(statement.substr(0, blank));
    const std::string_view rest = trim(std::string_view(statement).substr(blank));
    if (keyword == "set") {
      const std::size_t equals = rest.find('=');
      if (equals == std::string_view::npos)
        fail(excerpt(statement) + " has no '='. Write 'set Key = value'.");
      subsections[current].settings.push_back({std::string(trim(rest.substr(0, equals))),
                                               std::string(trim(rest.substr(equals + 1))), place,
                                               folder_of(file), n_settings++});
    } else if (keyword == "subsection") {
      if (current != 0)
        fail(excerpt(statement) + " is inside subsection " + excerpt(subsections[current].name) +
             ". Close that subsection with 'end' first.");
      if (fold(rest).empty())
        fail("the subsection has no name. Write, for example, 'subsection Geometry'.");
      current = open(rest, opened_at = place);
    } else if (keyword == "end") {
      if (current == outer)
        fail("this 'end' closes no subsection. Remove it.");
      current = outer;
    } else if (keyword == "include") {
      if (depth >= limits::include_depth || files.size() > limits::n_includes)
        fail("files include one another more than " + std::to_string(limits::include_depth) +
             " levels deep, or too often. Check for a circular include.");
      const std::string included = resolve_path(folder_of(file), std::string(unquote(rest)));
      try {
        check_input_file(included, limits::parameter_file_bytes);
      } catch (const InputError &error) {
        fail(error.what());
      }
      read(included, depth + 1, current);
    } else
      fail(excerpt(statement) + " is not understood. " +
           (statement.find('=') != std::string::npos
              ? "Write 'set Key = value'."
              : "A line starts with set, subsection, end, include or #; end a line with \\ to "
                "continue it on the next line."));
  }
  if (current != outer)
    throw InputError(opened_at + ": subsection " + excerpt(subsections[current].name) +
                     " is never closed. Add 'end'.");
}
} // namespace cswp::internal
