#include "base/control_groups.h"

#include "base/strings.h"

#include <algorithm>
#include <fstream>

namespace cswp::internal
{
namespace
{
/// The number at @p place in a file's first line. "max", -1 and a missing file mean no limit.
std::optional<double> read_limit(const std::string &path, const std::size_t place = 0)
{
  std::string line;
  std::getline(std::ifstream(path), line);
  const std::vector<std::string_view> entries = words(line);
  const std::optional<double> value =
    place < entries.size() ? to_number(entries[place]) : std::nullopt;
  return value > 0 ? value : std::nullopt;
}
} // namespace

GroupLimits GroupLimits::read(const std::string &root)
{
  GroupLimits limits;
  const auto limit_memory = [&](const std::optional<double> bytes) {
    limits.memory = std::min(limits.memory, bytes.value_or(HUGE_VAL));
  };
  const auto limit_cores = [&](const std::optional<double> quota,
                               const std::optional<double> period) {
    if (quota && period)
      limits.cores = std::min(limits.cores, *quota / *period);
  };

  // Each line is NUMBER:CONTROLLERS:GROUP, with no controllers in version 2.
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string_view> fields = split(line, ':');
    if (fields.size() < 3)
      continue;
    const std::string own_group = line.substr(line.find(':', line.find(':') + 1) + 1);
    // The limit may be on any ancestor. A container sees its own group as the topmost one.
    for (std::string group = own_group + "/"; !group.empty(); group.pop_back())
      for (const std::string_view controller : split(fields[1], ',')) {
        if (group.back() != '/')
          break;
        const std::string folder = root + "/sys/fs/cgroup/" + std::string(controller) + group;
        if (controller.empty()) {
          limit_memory(read_limit(folder + "memory.max"));
          limit_cores(read_limit(folder + "cpu.max"), read_limit(folder + "cpu.max", 1));
        } else if (controller == "memory")
          limit_memory(read_limit(folder + "memory.limit_in_bytes"));
        else if (controller == "cpu")
          limit_cores(read_limit(folder + "cpu.cfs_quota_us"),
                      read_limit(folder + "cpu.cfs_period_us"));
      }
  }
  return limits;
}
} // namespace cswp::internal
