#include "base/simd.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <cstdlib>

namespace cswp::internal
{
std::vector<InstructionSet> available_instruction_sets()
{
  std::vector<InstructionSet> sets = {InstructionSet::baseline};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl"))
    sets.push_back(InstructionSet::avx512);
#endif
  return sets;
}

InstructionSet chosen_instruction_set()
{
  const std::vector<InstructionSet> sets = available_instruction_sets();
  const char *const wish = std::getenv("CSWP_INSTRUCTION_SET");
  if (wish == nullptr || *wish == 0)
    return sets.back();
  std::vector<std::string> names;
  for (const InstructionSet set : sets) {
    if (fold(wish) == name_of(set))
      return set;
    names.push_back(name_of(set));
  }
  throw InputError("CSWP_INSTRUCTION_SET = " + excerpt(wish) +
                   " does not run on this processor. Use one of: " + join(names) + ".");
}

std::string name_of(const InstructionSet set)
{
  return set == InstructionSet::avx512 ? "avx512"
         : set == InstructionSet::avx2 ? "avx2"
                                       : "baseline";
}
} // namespace cswp::internal
