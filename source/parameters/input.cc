#include "parameters/input.h"

#include <cswp/base/errors.h>

#include "base/assertions.h"
#include "base/strings.h"

#include "base/version.h"
#include "parameters/plugins.h"

#include <algorithm>

namespace cswp::internal
{
namespace
{
/// Declares the selecting key and takes its value, then the keys that come with that.
void declare_variant(const Declaration &declaration, const std::vector<SetLine> &settings,
                     Parameters &parameters)
{
  std::vector<std::string> names;
  for (const Declaration::Variant &variant : declaration.variants)
    names.push_back(variant.name);
  parameters.declare_choice(declaration.selector, "", names);
  ParameterStore &store = parameters.store();
  for (const SetLine &setting : settings)
    if (store.find(setting.key) != nullptr ||
        edit_distance(fold(setting.key), fold(declaration.selector)) == 1)
      store.set(setting);
  if (declaration.is_selector_required && !store.is_set_by_user(declaration.selector))
    throw InputError(store.place + ": subsection " + store.subsection + " lacks " +
                     declaration.selector + ". Add 'set " + declaration.selector +
                     " = ...' with one of: " + join(names) + ".");

  const std::string choice = parameters.text(declaration.selector);
  store.context = declaration.selector + " = " + choice;
  declaration.variants[std::find(names.begin(), names.end(), choice) - names.begin()].declare(
    parameters);
}

Parameters read_subsection(const Declaration &declaration, const std::string &name,
                           const ParameterFile::Subsection &source)
{
  Parameters parameters(name);
  parameters.store().place = source.place;
  if (!declaration.variants.empty())
    declare_variant(declaration, source.settings, parameters);
  declaration.declare(parameters);
  if (name != declaration.name)
    declaration.declare_named(parameters);
  for (const SetLine &setting : source.settings)
    parameters.store().set(setting);
  return parameters;
}

/// The <name> of "Material <name>", if @p kind is that of Material; or nothing.
std::optional<std::string> own_name(const Declaration &kind, const std::string &subsection)
{
  const std::size_t blank = subsection.find_first_of(" \t");
  if (!kind.declare_named || blank == std::string::npos ||
      fold(subsection.substr(0, blank)) != fold(kind.name))
    return {};
  return std::string(unquote(std::string_view(subsection).substr(blank)));
}

/// So that it reads back as it is, and cannot start a line of its own.
std::string protect(const std::string &text)
{
  std::string result;
  for (const char c : text)
    result += c == '#' ? std::string("\\#") : std::string{c == '\n' || c == '\r' ? ' ' : c};
  return !result.empty() && result.back() == '\\' ? '"' + result + '"' : result;
}

void check_names(const ParameterFile &file, const Declarations &known,
                 const std::vector<std::string> &passed_over)
{
  std::vector<std::string> names = passed_over;
  for (const Declaration &declaration : known)
    if (!declaration.name.empty())
      names.push_back(declaration.name);
  for (const ParameterFile::Subsection &subsection : file.subsections) {
    const std::string first_word =
      fold(subsection.name.substr(0, subsection.name.find_first_of(" \t")));
    const auto passes = [&](const std::string &name) { return fold(name) == first_word; };
    const auto declares = [&](const Declaration &declaration) {
      return file.find(declaration.name) == &subsection || own_name(declaration, subsection.name);
    };
    if (std::none_of(passed_over.begin(), passed_over.end(), passes) &&
        std::none_of(known.begin(), known.end(), declares))
      throw InputError(subsection.place + ": subsection " + excerpt(subsection.name) +
                       " is not known. " + suggest(subsection.name, names));
  }
}
} // namespace

Input::Input(const ParameterFile &file, const std::function<Declarations()> &declare,
             const std::vector<std::string> &passed_over)
  : other_files(load_plugins(file)), parameter_files(file.files)
{
  const Declarations known = declare();
  check_names(file, known, passed_over);
  const ParameterFile::Subsection absent = {"", file.subsections[0].place, {}};
  for (const Declaration &declaration : known) {
    const ParameterFile::Subsection *source = file.find(declaration.name);
    // The template leaves a subsection empty where the user may write named ones instead.
    if (source != nullptr && declaration.declare_named && source->settings.empty())
      source = nullptr;
    if (source != nullptr || !declaration.is_optional)
      subsections.push_back(
        read_subsection(declaration, declaration.name, source != nullptr ? *source : absent));
    for (const ParameterFile::Subsection &subsection : file.subsections)
      if (const auto name = own_name(declaration, subsection.name))
        subsections.push_back(
          read_subsection(declaration, declaration.name + " " + *name, subsection));
  }
  (*this)[""].store().record(plugins_key, join(other_files));
}

Parameters &Input::operator[](const std::string &name)
{
  const auto found = std::find_if(subsections.begin(), subsections.end(), [&](const Parameters &p) {
    return p.store().subsection == name;
  });
  Assert(found != subsections.end(), dealii::ExcMessage("There is no subsection " + name));
  return *found;
}

std::vector<std::pair<std::string, Parameters *>> Input::named(const std::string &kind)
{
  std::vector<std::pair<std::string, Parameters *>> result;
  for (Parameters &parameters : subsections)
    if (const std::string &name = parameters.store().subsection; name.rfind(kind, 0) == 0)
      result.emplace_back(trim(name.substr(kind.size())), &parameters);
  return result;
}

std::string Input::text() const
{
  std::string text = std::string(stored_parameters_mark) + " Written by cswp " + version() + ".\n";
  for (const Parameters &parameters : subsections) {
    const ParameterStore &store = parameters.store();
    std::string lines;
    for (const ParameterStore::Key &key : store.keys())
      if (parameters.has(key.name))
        lines += (store.subsection.empty() ? "set " : "  set ") + key.name + " = " +
                 protect(store.get(key.name)) + "\n";
    text += store.subsection.empty()
              ? lines
              : "\nsubsection " + protect(store.subsection) + "\n" + lines + "end\n";
  }
  return text;
}

std::vector<std::string> Input::files() const
{
  std::vector<std::string> result = parameter_files;
  result.insert(result.end(), other_files.begin(), other_files.end());
  for (const Parameters &parameters : subsections)
    for (const ParameterStore::Key &key : parameters.store().keys())
      if (key.is_file && parameters.has(key.name))
        result.push_back(parameters.text(key.name));
  return result;
}
} // namespace cswp::internal
