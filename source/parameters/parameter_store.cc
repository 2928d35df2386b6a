#include "parameters/parameter_store.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

namespace cswp::internal
{
void ParameterStore::declare(Key key, const std::string &default_value)
{
  if (find(key.name) != nullptr)
    throw InputError("The key '" + key.name + "' is declared twice in subsection " + subsection +
                     ". Rename it in the plugin.");
  key.value = key.default_value = default_value;
  declared.push_back(std::move(key));
}

bool ParameterStore::reserve(const std::string &key)
{
  return find(key) == nullptr && reserved.insert(key).second;
}

bool ParameterStore::has_reserved(const std::string &key) const
{
  return reserved.count(key) > 0 && !get(key).empty();
}

void ParameterStore::set(const SetLine &setting)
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

  const bool is_empty = unquote(setting.value).empty();
  try {
    record(key->name, is_empty ? key->default_value : key->canonical(setting));
  } catch (const InputError &error) {
    throw InputError(where + key->name + " = " + excerpt(setting.value) + ": " + error.what());
  }
  declared[index_of(key->name)].place = is_empty ? "" : setting.place;
}

void ParameterStore::record(const std::string &key, const std::string &value)
{
  declared[index_of(key)].value = value;
}

std::string ParameterStore::get(const std::string &key) const
{
  return declared[index_of(key)].value;
}

std::size_t ParameterStore::index_of(const std::string &key) const
{
  const Key *const found = find(key);
  if (found == nullptr)
    throw std::logic_error("The key '" + key + "' is read but was not declared.");
  return found - declared.data();
}

const ParameterStore::Key *ParameterStore::find(const std::string &key) const
{
  const std::string folded = fold(key);
  for (const Key &known : declared)
    if (fold(known.name) == folded)
      return &known;
  return nullptr;
}

std::string ParameterStore::describe(const std::string &key) const
{
  const std::string &where = is_set_by_user(key) ? find(key)->place : place;
  return (where.empty() ? "" : where + ": ") + (find(key) != nullptr && !get(key).empty()
                                                  ? key + " = " + excerpt(get(key))
                                                  : "subsection " + subsection + " lacks " + key);
}

bool ParameterStore::is_set_by_user(const std::string &key) const
{
  const Key *const found = find(key);
  return found != nullptr && !found->place.empty();
}

std::vector<double> read_numbers(const Parameters &parameters, const std::string &key,
                                 const std::size_t n)
{
  std::vector<double> values = parameters.numbers(key);
  if (values.size() != n)
    parameters.refuse(key, "give " + std::to_string(n) +
                             " numbers, with decimal points and commas between them; found " +
                             std::to_string(values.size()) + ".");
  return values;
}
} // namespace cswp::internal
