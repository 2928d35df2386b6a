#pragma once

#include <cswp/base/parameters.h>

#include <functional>
#include <memory>
#include <string>

namespace cswp
{
/// What the program knows of one material, shape or output before it builds one.
template <typename Base>
struct Plugin
{
  std::string name;                                                ///< As users write it.
  std::string description;                                         ///< For the help text.
  std::function<void(Parameters &)> declare;                       ///< Declares its keys.
  std::function<std::unique_ptr<Base>(const Parameters &)> create; ///< Builds one from them.
};

/// Define one of these at namespace scope to make @p Derived known by a name. @p Base is Material,
/// Shape or Output. @p Derived has a static `declare_parameters(Parameters &)` and a constructor
/// from `const Parameters &`. A name that is taken twice is an InputError at the next look-up.
template <typename Base, typename Derived>
struct Registration
{
  /// Registers @p Derived.
  Registration(const std::string &name, const std::string &description)
  {
    register_plugin(Plugin<Base>{name, description, &Derived::declare_parameters,
                                 [](const Parameters &parameters) -> std::unique_ptr<Base> {
                                   return std::make_unique<Derived>(parameters);
                                 }});
  }
};
} // namespace cswp
