#include "parameters/plugins.h"

#include "base/deal_ii_builds.h"
#include "base/file_names.h"
#include "base/strings.h"

#include <dlfcn.h>

namespace cswp::internal
{
Declaration top_level_declaration()
{
  return {"", "Keys outside any subsection.", [](Parameters &parameters) {
            parameters.declare_text(plugins_key,
                                    "The plugins to load before the rest of the file is read, "
                                    "separated by commas. Loading a plugin runs its code.");
          }};
}

std::vector<std::string> load_plugins(const ParameterFile &file)
{
  check_deal_ii_builds();
  const SetLine *const list = file.last_line("", plugins_key);
  if (list == nullptr)
    return {};

  std::vector<std::string> paths;
  for (const std::string_view name : split(unquote(list->value), ','))
    if (!unquote(name).empty()) {
      const std::string &path =
        paths.emplace_back(resolve_path(list->folder, std::string(unquote(name))));
      // Never unloaded: the registries hold their code until the process ends.
      if (dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL) == nullptr)
        throw InputError(list->place + ": the plugin " + path + " cannot be loaded: " + dlerror() +
                         ". Check the path, which is relative to the parameter file, and build the "
                         "plugin against this cswp.");
      try {
        check_deal_ii_builds();
      } catch (const InputError &error) {
        throw InputError(list->place + ": the plugin " + path + " cannot be used. " + error.what());
      }
    }
  return paths;
}
} // namespace cswp::internal
