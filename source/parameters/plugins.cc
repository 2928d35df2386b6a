#include <cswp/base/errors.h>

#include "app/declarations.h"
#include "parameters/input.h"
#include "base/strings.h"
#include "base/text_reader.h"

#include <boost/dll/shared_library.hpp>

namespace cswp::internal
{
std::vector<std::string> load_plugins(const ParameterFile &file)
{
  const Setting *list = nullptr;
  for (const Setting &setting : file.subsections[0].settings)
    if (fold(setting.key) == fold(plugins_key))
      list = &setting;
  if (list == nullptr)
    return {};

  // Never unloaded: the registries hold their code until the program ends.
  static auto &loaded = *new std::vector<boost::dll::shared_library>();
  std::vector<std::string> paths;
  for (const std::string_view name : split(unquote(list->value), ','))
    if (!unquote(name).empty()) {
      const std::string &path =
        paths.emplace_back(resolve_path(list->folder, std::string(unquote(name))));
      try {
        loaded.emplace_back(path,
                            boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_global);
      } catch (const std::exception &error) {
        throw InputError(list->place + ": the plugin " + path +
                         " cannot be loaded: " + error.what() +
                         ". Check the path, which is relative to the parameter file, and build the "
                         "plugin against this cswp.");
      }
    }
  return paths;
}
} // namespace cswp::internal
