#include "parallel/fork_safe_mutex.h"

#include <pthread.h>

#include <set>

namespace cswp::internal
{
namespace
{
struct LivingMutexes
{
  /// Never destroyed, since static objects leave it until the very end.
  static LivingMutexes &get()
  {
    static auto *const living = new LivingMutexes;
    return *living;
  }

  static void lock_all()
  {
    get().mutex.lock();
    for (ForkSafeMutex *const member : get().members)
      member->lock();
  }

  static void unlock_all()
  {
    for (ForkSafeMutex *const member : get().members)
      member->unlock();
    get().mutex.unlock();
  }

  LivingMutexes() { pthread_atfork(lock_all, unlock_all, unlock_all); }

  std::mutex mutex;
  std::set<ForkSafeMutex *> members;
};
} // namespace

ForkSafeMutex::ForkSafeMutex()
{
  const std::lock_guard guard(LivingMutexes::get().mutex);
  LivingMutexes::get().members.insert(this);
}

ForkSafeMutex::~ForkSafeMutex()
{
  const std::lock_guard guard(LivingMutexes::get().mutex);
  LivingMutexes::get().members.erase(this);
}
} // namespace cswp::internal
