#pragma once

#include "parameters/registry.h"

namespace cswp::internal
{
/// The keys of one kind of subsection.
struct Declaration
{
  /// One value of the selecting key, with the keys that come with it.
  struct Variant
  {
    std::string name;
    std::string description;
    std::function<void(Parameters &)> declare;
  };

  std::string name;
  std::string description;
  std::function<void(Parameters &)> declare; ///< The keys that are always there.

  std::string selector = {}; ///< The key that chooses among the variants, if there are any.
  std::vector<Variant> variants = {};
  bool is_selector_required = false; ///< Else the first variant is the default.

  bool is_optional = false; ///< Whether it exists only where the file has it.
  /// If set, any number of subsections "#name <the user's name>" may follow, with these keys too.
  std::function<void(Parameters &)> declare_named = {};
  /// What to say to values of the selector that are no variant, but that people try. By folded
  /// value.
  std::map<std::string, std::string> hints = {};
};

using Declarations = std::vector<Declaration>;

template <typename Base>
std::vector<Declaration::Variant> variants_of(const Registry<Base> &registry)
{
  std::vector<Declaration::Variant> variants;
  for (const std::string &name : registry.names())
    variants.push_back({name, registry.get(name).description, registry.get(name).declare});
  return variants;
}
} // namespace cswp::internal
