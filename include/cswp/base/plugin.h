#pragma once

#include <cswp/base/parameters.h>

#include <functional>
#include <memory>
#include <string>

namespace cswp
{
/// The description of a material, shape or output that the program needs in order to build it.
template <typename Base>
struct Plugin
{
  std::string name;                          ///< The name that users write in a parameter file.
  std::string description;                   ///< The description for the help text.
  std::function<void(Parameters &)> declare; ///< The function that declares the plugin's keys.
  /// The function that builds an object from the values of the plugin's keys.
  std::function<std::unique_ptr<Base>(const Parameters &)> create;
};

/// Registers @p Derived under a name. Define a Registration object at namespace scope. @p Base is
/// Material, Shape or Output. @p Derived needs a static `declare_parameters(Parameters &)` and a
/// constructor from `const Parameters &`. If a name is registered twice, the next look-up throws
/// InputError.
template <typename Base, typename Derived>
struct Registration
{
  /// Registers @p Derived under @p name, with a @p description for the help text.
  Registration(const std::string &name, const std::string &description)
  {
    register_plugin(Plugin<Base>{name, description, &Derived::declare_parameters,
                                 [](const Parameters &parameters) -> std::unique_ptr<Base> {
                                   return std::make_unique<Derived>(parameters);
                                 }});
  }
};
} // namespace cswp
