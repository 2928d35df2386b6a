#include "parameters/input.h"

#include <cswp/base/errors.h>

#include "app/declarations.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "base/version.h"

#include <boost/crc.hpp>

namespace cswp::internal
{
namespace
{
/// Declares the selecting key and takes its value, then the keys that come with that.
void declare_variant(const Declaration &declaration, const std::vector<Setting> &settings,
                     Parameters &parameters)
{
  std::vector<std::string> names;
  for (const Declaration::Variant &variant : declaration.variants)
    names.push_back(variant.name);
  parameters.declare_choice(declaration.selector, "", names);
  ParameterStore &store = parameters.store();
  for (const Setting &setting : settings)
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
    parameters.declare_text("Regions", "Numbers or names.");
  for (const Setting &setting : source.settings)
    parameters.store().set(setting);
  return parameters;
}

/// The <name> of "Material <name>", or nothing.
std::optional<std::string> material_name(const std::string &subsection)
{
  const std::size_t blank = subsection.find_first_of(" \t");
  if (blank == std::string::npos || fold(subsection.substr(0, blank)) != "material")
    return {};
  return std::string(unquote(std::string_view(subsection).substr(blank)));
}

std::string checksum(const std::string &path)
{
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  std::ifstream file(path, std::ios::binary);
  std::vector<char> buffer(1U << 16U);
  while (file.read(buffer.data(), static_cast<std::streamsize>(buffer.size())).gcount() > 0)
    crc.process_bytes(buffer.data(), file.gcount());
  return "content with CRC-64 " + std::to_string(crc.checksum());
}

/// So that it reads back as it is, and cannot start a line of its own.
std::string protect(const std::string &text)
{
  std::string result;
  for (const char c : text)
    result += c == '#' ? std::string("\\#") : std::string{c == '\n' || c == '\r' ? ' ' : c};
  return !result.empty() && result.back() == '\\' ? '"' + result + '"' : result;
}
} // namespace

Input::Input(const ParameterFile &file)
  : other_files(load_plugins(file)), parameter_files(file.files)
{
  const std::vector<Declaration> known = declarations();
  std::vector<std::string> names;
  for (const Declaration &declaration : known)
    if (!declaration.name.empty())
      names.push_back(declaration.name);
  for (const ParameterFile::Subsection &subsection : file.subsections)
    if (!material_name(subsection.name) &&
        std::none_of(known.begin(), known.end(),
                     [&](const Declaration &d) { return file.find(d.name) == &subsection; }))
      throw InputError(subsection.place + ": subsection " + excerpt(subsection.name) +
                       " is not known. " + suggest(subsection.name, names));

  for (const Declaration &declaration : known) {
    const ParameterFile::Subsection *const source = file.find(declaration.name);
    const bool is_material = declaration.name == "Material";
    const bool is_optional = is_material || declaration.name.rfind("Output ", 0) == 0;
    if (!is_optional || (source != nullptr && !(is_material && source->settings.empty())))
      subsections.push_back(read_subsection(
        declaration, declaration.name,
        source != nullptr ? *source : ParameterFile::Subsection{"", file.path, {}}));
    for (const ParameterFile::Subsection &subsection : file.subsections)
      if (const auto name = material_name(subsection.name); name && is_material)
        subsections.push_back(read_subsection(declaration, "Material " + *name, subsection));
  }
  subsections.front().store().record(plugins_key, join(other_files));
}

Parameters &Input::operator[](const std::string &name)
{
  return *std::find_if(subsections.begin(), subsections.end(),
                       [&](const Parameters &p) { return p.store().subsection == name; });
}

std::vector<std::pair<std::string, const Parameters *>> Input::named(const std::string &kind) const
{
  std::vector<std::pair<std::string, const Parameters *>> result;
  for (const Parameters &parameters : subsections)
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

std::map<std::string, std::pair<std::string, bool>> Input::fingerprint() const
{
  std::map<std::string, std::pair<std::string, bool>> result;
  for (const Parameters &parameters : subsections) {
    const ParameterStore &store = parameters.store();
    for (const ParameterStore::Key &key : store.keys()) {
      const std::string name = store.subsection + "/" + key.name;
      // What is written at the end may change, as may the way to share the work.
      const bool is_final_output = name.rfind("Output", 0) == 0 && name != "Output/Fields" &&
                                   name != "Output/Convergence history";
      if (parameters.has(key.name) && !is_final_output && !store.subsection.empty() &&
          store.subsection != "Recovery" && name != "Solver/Parallelism")
        result[name] = {key.is_file ? checksum(store.get(key.name)) : store.get(key.name),
                        store.is_set_by_user(key.name)};
    }
  }
  for (std::size_t k = 0; k < other_files.size(); ++k)
    result["Plugin or included file " + std::to_string(k + 1)] = {checksum(other_files[k]), true};
  return result;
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
