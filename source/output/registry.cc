#include "output/writers.h"

namespace cswp
{
internal::Registry<Output> &internal::output_registry()
{
  static Registry<Output> registry;
  return registry;
}

void register_plugin(const Plugin<Output> &plugin)
{
  internal::output_registry().add(plugin);
}
} // namespace cswp
