#pragma once

#include <array>
#include <csignal>
#include <string>

namespace cswp::internal
{
/// Gmsh's readers and deal.II's trust their files, and a damaged one can crash them. While this
/// lives, such a crash ends the program as bad input, with a message. Only the program reads mesh
/// files, and it has written nothing by then.
class CrashGuard
{
public:
  explicit CrashGuard(const std::string &path);
  CrashGuard(const CrashGuard &) = delete;
  CrashGuard &operator=(const CrashGuard &) = delete;
  ~CrashGuard();

private:
  static constexpr std::array<int, 4> signals = {SIGSEGV, SIGBUS, SIGFPE, SIGABRT};

  std::string message;
  std::array<struct sigaction, signals.size()> previous{};
};
} // namespace cswp::internal
