#pragma once

#include <cswp/base/errors.h>

#include "parallel/fork_safe_mutex.h"

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <unordered_map>

namespace cswp::internal
{
/// Counts the handles of all kinds, so that none is given out twice.
inline std::atomic<std::uintptr_t> last_handle = 0;

/// The objects that the handles of one kind refer to. A handle is a number and not an address, so a
/// freed handle can be distinguished from all others. Fortran compilers copy handles without their
/// users' knowledge.
template <typename Handle, typename Content>
class Handles
{
public:
  /// Never destroyed: at exit MPI may have ended, which a section that was not freed still needs.
  static Handles &all()
  {
    static auto *const handles = new Handles;
    return *handles;
  }

  Handle *add(std::shared_ptr<const Content> content)
  {
    Handle *const handle = unused();
    const std::lock_guard lock(mutex);
    contents.emplace(handle, std::move(content));
    return handle;
  }

  /// Null if it is not among them.
  std::shared_ptr<const Content> find(const Handle *const handle)
  {
    const std::lock_guard lock(mutex);
    const auto entry = contents.find(handle);
    return entry != contents.end() ? entry->second : nullptr;
  }

  /// Throws InputError, which calls the argument @p name.
  std::shared_ptr<const Content> get(const Handle *const handle, const std::string &name)
  {
    if (std::shared_ptr<const Content> content = find(handle))
      return content;
    throw InputError("The argument '" + name + "' " +
                     (handle == nullptr
                        ? "is null. Check the return code of the call that should have created it."
                        : "has been freed or replaced, perhaps through another variable with the "
                          "same handle. To keep a handle, copy it: in C with its _copy function, "
                          "and in Fortran with an assignment of the handle itself."));
  }

  /// A copy that cannot be made is a freed handle, since null would pass for the unloaded state.
  Handle *copy(const Handle *const handle) noexcept
  try {
    std::shared_ptr<const Content> content = find(handle);
    return content ? add(std::move(content)) : handle != nullptr ? unused() : nullptr;
  } catch (const std::bad_alloc &) {
    return unused();
  }

  void remove(const Handle *const handle)
  {
    // It is destroyed after the lock is released.
    const std::shared_ptr<const Content> last = find(handle);
    const std::lock_guard lock(mutex);
    contents.erase(handle);
  }

private:
  static Handle *unused()
  {
    return reinterpret_cast<Handle *>(++last_handle); // NOLINT(performance-no-int-to-ptr)
  }

  ForkSafeMutex mutex;
  std::unordered_map<const Handle *, std::shared_ptr<const Content>> contents;
};
} // namespace cswp::internal
