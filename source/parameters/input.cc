#include "parameters/input.h"

#include <cswp/base/errors.h>

#include "base/assertions.h"
#include "base/file_names.h"
#include "base/strings.h"
#include "base/text_reader.h"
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
        edit_distance(fold(setting.key), fold(declaration.selector)) == 1) {
      if (const auto hint = declaration.hints.find(fold(setting.value));
          hint != declaration.hints.end() &&
          std::none_of(names.begin(), names.end(),
                       [&](const std::string &name) { return fold(name) == hint->first; }))
        throw InputError(setting.place + ": " + declaration.selector + " = " +
                         excerpt(setting.value) + ": " + hint->second);
      store.set(setting);
    }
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
  ParameterStore &store = parameters.store();
  for (auto line = source.settings.begin(); line != source.settings.end(); ++line) {
    // A file that a later line replaces need not exist.
    const ParameterStore::Key *const key = store.find(line->key);
    if (key == nullptr || !key->is_file ||
        std::none_of(line + 1, source.settings.end(),
                     [&](const SetLine &later) { return store.find(later.key) == key; }))
      store.set(*line);
  }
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
  for (const char c : as_utf8(text))
    result += c == '#' ? std::string("\\#") : std::string{c == '\n' || c == '\r' ? ' ' : c};
  return !result.empty() && result.back() == '\\' ? '"' + result + '"' : result;
}

/// Whether it is the declared subsection itself, in any spelling.
bool is_plain(const Declaration &declaration, const ParameterFile::Subsection &subsection)
{
  return fold(subsection.name) == fold(declaration.name) && !own_name(declaration, subsection.name);
}

/// Whether two of the user's names may be one. Dashes and blanks count: ply45 is not ply-45.
bool are_namesakes(const std::string &a, const std::string &b)
{
  const auto key = [](const std::string &name) {
    std::string result;
    for (const std::string_view word : words(name))
      for (const std::string_view part : split(word, '-'))
        result += fold(part) + "-";
    return result;
  };
  return key(a) == key(b);
}

void check_names(const ParameterFile &file, const Declarations &known,
                 const std::vector<std::string> &ignored)
{
  std::vector<std::string> names = ignored;
  for (const Declaration &declaration : known)
    if (!declaration.name.empty())
      names.push_back(declaration.name);
  for (const ParameterFile::Subsection &subsection : file.subsections) {
    const std::string first_word =
      fold(subsection.name.substr(0, subsection.name.find_first_of(" \t")));
    const auto passes = [&](const std::string &name) { return fold(name) == first_word; };
    const auto declares = [&](const Declaration &declaration) {
      return is_plain(declaration, subsection) || own_name(declaration, subsection.name);
    };
    if (std::none_of(ignored.begin(), ignored.end(), passes) &&
        std::none_of(known.begin(), known.end(), declares))
      throw InputError(subsection.place + ": subsection " + excerpt(subsection.name) +
                       " is not known. " + suggest(subsection.name, names));
  }
}
} // namespace

Input::Input(const ParameterFile &file, const std::function<Declarations()> &declare,
             const std::vector<std::string> &ignored)
  : other_files(load_plugins(file)), declarations(declare()), parameter_files(file.files)
{
  check_names(file, declarations, ignored);
  for (const Declaration &declaration : declarations) {
    std::optional<ParameterFile::Subsection> source;
    for (const ParameterFile::Subsection &subsection : file.subsections)
      if (is_plain(declaration, subsection) && source)
        source->merge(subsection);
      else if (is_plain(declaration, subsection))
        source = subsection;
    // The template leaves a subsection empty where the user may write named ones instead.
    if (source && declaration.declare_named && source->settings.empty())
      source.reset();
    if (source || !declaration.is_optional)
      subsections.push_back(read_subsection(
        declaration, declaration.name,
        source.value_or(ParameterFile::Subsection{"", file.subsections[0].place, {}})));
    read_named(declaration, file);
  }
  std::vector<std::string> plugins(other_files.size());
  std::transform(other_files.begin(), other_files.end(), plugins.begin(), name_of_path);
  (*this)[""].store().record(plugins_key, join(plugins));
}

void Input::read_named(const Declaration &declaration, const ParameterFile &file)
{
  // A subsection that does not choose its variant can only add to another subsection.
  std::vector<ParameterFile::Subsection> whole;
  std::vector<ParameterFile::Subsection> additions;
  for (const ParameterFile::Subsection &subsection : file.subsections)
    if (const auto name = own_name(declaration, subsection.name)) {
      const bool chooses = std::any_of(
        subsection.settings.begin(), subsection.settings.end(),
        [&](const SetLine &line) { return fold(line.key) == fold(declaration.selector); });
      (chooses ? whole : additions)
        .push_back({declaration.name + " " + *name, subsection.place, subsection.settings});
    }
  for (const ParameterFile::Subsection &addition : additions) {
    const auto is_meant = [&](const ParameterFile::Subsection &other) {
      return are_namesakes(addition.name, other.name);
    };
    const auto meant = std::find_if(whole.begin(), whole.end(), is_meant);
    if (meant == whole.end()) {
      whole.push_back(addition); // To be refused for what it lacks.
      continue;
    }
    if (const auto second = std::find_if(meant + 1, whole.end(), is_meant); second != whole.end())
      throw InputError(addition.place + ": subsection " + excerpt(addition.name) + " may mean " +
                       excerpt(meant->name) + " or " + excerpt(second->name) +
                       ". Spell the name exactly.");
    notes.push_back(addition.place + ": subsection " + excerpt(addition.name) + " has no " +
                    declaration.selector + ", so it is treated as a continuation of " +
                    excerpt(meant->name) + ".");
    meant->merge(addition);
  }
  for (const ParameterFile::Subsection &source : whole) {
    subsections.push_back(read_subsection(declaration, source.name, source));
    named_sources[source.name] = source;
  }
}

void Input::merge_namesakes(const std::string &kind,
                            const std::function<bool(const Named &, const Named &)> &are_two)
{
  const Declaration &declaration = *std::find_if(
    declarations.begin(), declarations.end(), [&](const Declaration &d) { return d.name == kind; });
  std::vector<Named> kept;
  for (const Named &later : named(kind + " ")) {
    const auto first = std::find_if(kept.begin(), kept.end(), [&](const Named &earlier) {
      return are_namesakes(earlier.first, later.first) && !are_two(earlier, later);
    });
    if (first == kept.end()) {
      kept.push_back(later);
      continue;
    }
    ParameterFile::Subsection &source = named_sources.at(first->second->store().subsection);
    const ParameterFile::Subsection &addition = named_sources.at(later.second->store().subsection);
    notes.push_back(addition.place + ": subsection " + excerpt(addition.name) +
                    " has no region of its own, so it is treated as a continuation of " +
                    excerpt(source.name) + ".");
    source.merge(addition);
    *first->second = read_subsection(declaration, source.name, source);
    subsections.remove_if(
      [&](const Parameters &parameters) { return &parameters == later.second; });
  }
}

Parameters &Input::operator[](const std::string &name)
{
  const auto found = std::find_if(subsections.begin(), subsections.end(), [&](const Parameters &p) {
    return p.store().subsection == name;
  });
  Assert(found != subsections.end(), dealii::ExcMessage("There is no subsection " + name));
  return *found;
}

std::vector<Input::Named> Input::named(const std::string &kind)
{
  std::vector<Named> result;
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
                 protect(key.is_file ? name_of_path(key.value) : key.value) + "\n";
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
