#include "base/deal_ii_builds.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <dlfcn.h>
#include <link.h>

namespace cswp::internal
{
namespace
{
std::vector<std::string> loaded_deal_ii_libraries()
{
  std::vector<std::string> paths;
  dl_iterate_phdr(
    [](dl_phdr_info *const library, std::size_t, void *const found) {
      const std::string path = library->dlpi_name;
      // Debian writes deal.ii for deal_II.
      const std::string name = lower_case(path.substr(path.rfind('/') + 1));
      if (name.rfind("libdeal_ii.", 0) == 0 || name.rfind("libdeal.ii.", 0) == 0)
        static_cast<std::vector<std::string> *>(found)->push_back(path);
      return 0;
    },
    &paths);
  return paths;
}
} // namespace

bool mixes_deal_ii_builds()
{
  // Python keeps the libraries of its modules apart. Then the program itself sees no deal.II, such
  // as this function, dealii::MultithreadInfo::n_cores().
  return loaded_deal_ii_libraries().size() > 1 &&
         dlsym(dlopen(nullptr, RTLD_LAZY), "_ZN6dealii15MultithreadInfo7n_coresEv") != nullptr;
}

void check_deal_ii_builds()
{
#ifdef DEBUG
  const std::string ours = "Debug";
#else
  const std::string ours = "Release";
#endif
  if (mixes_deal_ii_builds())
    throw InputError("Two builds of deal.II are linked, and they cannot work together: " +
                     join(loaded_deal_ii_libraries(), " and ") + ". This cswp uses the " + ours +
                     " build. Build your program and plugins with -DCMAKE_BUILD_TYPE=" + ours +
                     ", or use a cswp with the same build type as your program.");
}
} // namespace cswp::internal
