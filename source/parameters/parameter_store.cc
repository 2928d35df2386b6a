#include "parameters/parameter_store.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <deal.II/base/parameter_handler.h>

namespace cswp::internal
{
ParameterStore::ParameterStore(std::string subsection)
  : subsection(std::move(subsection)), handler(std::make_unique<dealii::ParameterHandler>())
{
}

ParameterStore::~ParameterStore() = default;

void ParameterStore::declare(const Key &key, const std::string &default_value)
{
  if (find(key.name) != nullptr)
    throw InputError("The key '" + key.name + "' is declared twice in subsection " + subsection +
                     ". Rename it in the plugin.");
  handler->declare_entry(key.name, default_value, dealii::Patterns::Anything(), key.help);
  declared.push_back(key);
  defaults.push_back(default_value);
}

void ParameterStore::set(const Setting &setting)
{
  const std::string where = setting.place.empty() ? "" : setting.place + ": ";
  const Key *const key = find(setting.key);
  if (key == nullptr) {
    std::vector<std::string> names;
    for (const Key &known : declared)
      names.push_back(known.name);
    throw InputError(where + excerpt(setting.key) + " is not a key " +
                     (subsection.empty() ? "of the top level" : "of subsection " + subsection) +
                     (context.empty() ? "" : " with " + context) + ". " +
                     suggest(setting.key, names));
  }
  const auto index = static_cast<std::size_t>(key - declared.data());
  const bool is_empty = unquote(setting.value).empty();
  try {
    record(key->name, is_empty ? defaults[index] : key->canonical(setting));
  } catch (const InputError &error) {
    throw InputError(where + key->name + " = " + excerpt(setting.value) + ": " + error.what());
  }
  declared[index].place = is_empty ? "" : setting.place;
}

void ParameterStore::record(const std::string &key, const std::string &value)
{
  handler->set(key, value);
}

std::string ParameterStore::get(const std::string &key) const
{
  const Key *const found = find(key);
  if (found == nullptr)
    throw std::logic_error("The key '" + key + "' is read but was not declared.");
  return handler->get(found->name);
}

const ParameterStore::Key *ParameterStore::find(const std::string &key) const
{
  const std::string folded = fold(key);
  for (const Key &known : declared)
    if (fold(known.name) == folded)
      return &known;
  return nullptr;
}

bool ParameterStore::is_set_by_user(const std::string &key) const
{
  const Key *const found = find(key);
  return found != nullptr && !found->place.empty();
}
} // namespace cswp::internal
