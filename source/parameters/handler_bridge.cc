#include "parameters/handler_bridge.h"

#include "parameters/plugins.h"

#include <deal.II/base/parameter_handler.h>

#include <sstream>

namespace cswp::internal
{
namespace
{
constexpr const char *handler_place = "The ParameterHandler";

/// A subsection's name, which is empty for the top level, and a key.
using EntryName = std::pair<std::string, std::string>;

/// Each key that a subsection can have, with its help text.
std::map<std::string, std::string> all_keys(const Declaration &declaration, const bool is_named)
{
  // For each key and each of its meanings, the variants that have it.
  std::map<std::string, std::map<std::string, std::vector<std::string>>> meanings;
  const auto collect = [&](const std::function<void(Parameters &)> &declare,
                           const std::string &variant) {
    Parameters parameters(declaration.name);
    declare(parameters);
    for (const ParameterStore::Key &key : parameters.store().keys()) {
      const std::string default_text =
        key.default_value.empty() ? "" : " Default: " + key.default_value + ".";
      std::vector<std::string> &variants = meanings[key.name][key.help + default_text];
      if (!variant.empty())
        variants.push_back(variant);
    }
  };
  collect(declaration.declare, "");
  if (is_named)
    collect(declaration.declare_named, "");
  std::vector<std::string> choices;
  for (const Declaration::Variant &variant : declaration.variants)
    collect(variant.declare, choices.emplace_back(variant.name));

  std::map<std::string, std::string> keys;
  if (!choices.empty())
    keys[declaration.selector] = "One of: " + join(choices) + ".";
  for (const auto &[key, texts] : meanings)
    for (const auto &[text, variants] : texts)
      keys[key] += (keys[key].empty() ? "" : " ") +
                   (variants.empty() ? "" : "For " + join(variants) + ": ") + text;
  return keys;
}

/// Declares the entries that are not in @p done yet. Declaring an entry again would erase its
/// value.
void declare_new_entries(dealii::ParameterHandler &prm, const Declarations &declarations,
                         const std::vector<std::string> &names, std::set<EntryName> &done)
{
  const auto declare = [&](const Declaration &declaration, const std::string &subsection) {
    if (!subsection.empty())
      prm.enter_subsection(subsection);
    for (const auto &[key, help] : all_keys(declaration, subsection != declaration.name))
      if (done.emplace(subsection, key).second)
        prm.declare_entry(key, "", dealii::Patterns::Anything(), help);
    if (!subsection.empty())
      prm.leave_subsection();
  };
  for (const Declaration &declaration : declarations) {
    declare(declaration, declaration.name);
    const std::string kind = declaration.name + " ";
    for (const std::string &name : declaration.declare_named ? names : std::vector<std::string>())
      declare(declaration, name.rfind(kind, 0) == 0 ? name : kind + name);
  }
}

/// All entries of @p prm, each with the name of its innermost subsection. deal.II 9.4 lists them
/// only in print, and aborts a debug build that asks for an entry which does not exist.
std::set<EntryName> list_entries(const dealii::ParameterHandler &prm)
{
  std::stringstream text;
  prm.print_parameters(text, dealii::ParameterHandler::ShortPRM);
  std::set<EntryName> entries;
  std::vector<std::string> open = {""};
  for (std::string line; std::getline(text, line);) {
    const std::string_view statement = trim(line);
    const std::string_view rest = statement.substr(std::min(statement.find(' '), statement.size()));
    if (statement.rfind("subsection ", 0) == 0)
      open.emplace_back(trim(rest));
    else if (statement == "end" && open.size() > 1)
      open.pop_back();
    else if (statement.rfind("set ", 0) == 0)
      entries.emplace(open.back(), trim(rest.substr(0, rest.find('='))));
  }
  return entries;
}
} // namespace

void declare_in_handler(dealii::ParameterHandler &prm, const std::function<Declarations()> &declare,
                        const std::vector<std::string> &names)
{
  for (const std::string &name : names)
    if (name.empty() || trim(name) != name || name.find_first_of("#\n\r") != std::string::npos)
      throw InputError(
        "The name " + excerpt(name) +
        " cannot be that of a subsection. Give a name with no #, and with no blank at its ends.");
  const auto done = std::make_shared<std::set<EntryName>>();
  declare_new_entries(prm, declare(), names, *done);
  // deal.II runs an action in the subsection of its entry.
  prm.add_action(plugins_key, [&prm, declare, names, done](const std::string &libraries) {
    ParameterFile file("");
    file.append(plugins_key, libraries, handler_place);
    if (!load_plugins(file).empty())
      declare_new_entries(prm, declare(), names, *done);
  });
}

ParameterFile read_handler(const dealii::ParameterHandler &prm, const Declarations &declarations)
{
  const std::set<EntryName> entries = list_entries(prm);
  std::set<std::string> subsections;
  for (const auto &[subsection, key] : entries)
    if (!subsection.empty() && prm.subsection_path_exists({subsection}))
      subsections.insert(subsection);

  ParameterFile file("");
  file.subsections[0].place = handler_place;
  const auto read = [&](const std::string &subsection, const std::string &key) {
    const std::string path = subsection.empty() ? key : subsection + "/" + key;
    const std::string value = subsection.empty() ? prm.get(key) : prm.get({subsection}, key);
    if (!trim(value).empty())
      file.append(path, value,
                  handler_place + (subsection.empty() ? "" : ", subsection " + subsection));
  };
  for (const Declaration &declaration : declarations)
    if (!declaration.name.empty() && subsections.count(declaration.name) == 0)
      throw InputError(
        std::string(handler_place) + " has no subsection " + declaration.name +
        " at its current position. Call Section::declare_parameters() first, and enter "
        "the same subsection before Section::from_parameters().");
  read("", plugins_key);
  for (const Declaration &declaration : declarations)
    for (const std::string &subsection : subsections) {
      const bool is_named = declaration.declare_named &&
                            subsection.rfind(declaration.name + " ", 0) == 0 &&
                            entries.count({subsection, declaration.selector}) > 0;
      if (subsection != declaration.name && !is_named)
        continue;
      for (const auto &[key, help] : all_keys(declaration, is_named))
        if (entries.count({subsection, key}) > 0)
          read(subsection, key);
    }
  return file;
}
} // namespace cswp::internal
