#pragma once

#include <cswp/base/errors.h>
#include <cswp/base/plugin.h>

#include "base/strings.h"
#include "parallel/fork_safe_mutex.h"

#include <map>
#include <vector>

namespace cswp::internal
{
/// The plugins of one family, in alphabetical order. One thread may load a plugin while others
/// look.
template <typename Base>
class Registry
{
public:
  /// Does not throw on a duplicate: it runs in static initializers, where that would abort.
  void add(const Plugin<Base> &plugin)
  {
    const std::lock_guard lock(mutex);
    if (!plugins.emplace(fold(plugin.name), plugin).second)
      duplicate = plugin.name;
  }

  std::vector<std::string> names() const
  {
    const std::lock_guard lock(mutex);
    if (!duplicate.empty())
      throw InputError("Two plugins are called '" + duplicate + "'. Rename one of them.");
    std::vector<std::string> result;
    for (const auto &entry : plugins)
      result.push_back(entry.second.name);
    return result;
  }

  const Plugin<Base> &get(const std::string &name) const
  {
    const std::vector<std::string> known = names();
    const std::lock_guard lock(mutex);
    const auto found = plugins.find(fold(name));
    if (found == plugins.end())
      throw InputError("'" + name + "' is not known. " + suggest(name, known));
    return found->second;
  }

private:
  mutable ForkSafeMutex mutex;
  std::map<std::string, Plugin<Base>> plugins;
  std::string duplicate;
};
} // namespace cswp::internal
