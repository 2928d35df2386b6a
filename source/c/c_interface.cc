#include <cswp/c/cswp.h>
#include <cswp/section.h>

#include "base/strings.h"

#include <algorithm>
#include <cfenv>
#include <cmath>

using namespace cswp;

struct cswp_section
{
  Section section;
  std::string warnings;
};

struct cswp_solution
{
  Solution solution;
  std::string warnings;
};

static_assert(CSWP_MAX_CHAMBERS == Load::max_chambers);

namespace
{
thread_local std::string message;

template <typename Work>
cswp_code guard(const Work &work)
{
  // Fortran programs often trap invalid operations, and trial states have them by design.
  std::fenv_t callers;
  std::feholdexcept(&callers);
  cswp_code code = CSWP_FAILURE;
  try {
    work();
    message.clear();
    code = CSWP_OK;
  } catch (const InputError &error) {
    message = error.what();
    code = CSWP_BAD_INPUT;
  } catch (const NotConverged &error) {
    message = error.what();
    code = CSWP_NOT_CONVERGED;
  } catch (const std::bad_alloc &) {
    message = "Out of memory.";
  } catch (const std::exception &error) {
    message = error.what();
  } catch (...) {
    message = "A library failed without giving a reason.";
  }
  std::fesetenv(&callers);
  return code;
}

template <typename Type>
Type &given(Type *const pointer, const char *const name)
{
  if (pointer == nullptr)
    throw InputError(
      std::string("The argument '") + name +
      "' is null. If it is a handle, check the code of the call that should have made it.");
  return *pointer;
}

std::vector<Setting> read_settings(const char *const lines)
{
  std::vector<Setting> settings;
  for (const std::string_view line : internal::words(lines != nullptr ? lines : "", "\n"))
    if (const std::size_t equals = line.find('='); equals != std::string_view::npos)
      settings.emplace_back(std::string(line.substr(0, equals)),
                            std::string(line.substr(equals + 1)));
    else if (!internal::trim(line).empty())
      throw InputError("The setting " + internal::excerpt(line) +
                       " has no '='. Write 'Subsection/Key = value', one on each line.");
  return settings;
}

Load to_load(const cswp_load &plain)
{
  BeamStrains strains;
  for (unsigned int i = 0; i < 6; ++i)
    strains[i] = plain.values[i];
  Load load(strains);
  for (unsigned int i = 0; i < 6; ++i)
    if (plain.is_free[i] != 0)
      load.prescribe(static_cast<Resultant>(i), plain.values[i]);
  for (unsigned int k = 0; k < Load::max_chambers; ++k)
    load.set_pressure(k, plain.pressures[k]);
  if (plain.time != 0)
    load.set_time(plain.time);
  return load.set_temperature(plain.temperature);
}

using Advance = Solution (Section::*)(const Load &, const Solution &) const;

cswp_code advance(const Advance how, const cswp_section *const handle,
                  const cswp_solution *const start, const cswp_load *const load,
                  cswp_solution **const result)
{
  return guard([&] {
    given(result, "solution") = nullptr;
    const Section &section = given(handle, "section").section;
    const Solution solution = (section.*how)(
      to_load(given(load, "load")), start != nullptr ? start->solution : section.solve(Load()));
    if (!solution.converged())
      throw NotConverged(solution.message());
    *result = new cswp_solution{solution, internal::join(section.warnings_for(solution), "\n")};
  });
}

/// Fills @p n numbers.
template <typename Entry>
cswp_code read(const cswp_solution *const handle, double *const numbers, const unsigned int n,
               const Entry &entry)
{
  return guard([&] {
    std::fill_n(&given(numbers, "result"), n, std::nan(""));
    for (unsigned int i = 0; i < n; ++i)
      numbers[i] = entry(given(handle, "solution").solution, i);
  });
}
} // namespace

const char *cswp_message()
{
  return message.c_str();
}

cswp_code cswp_section_open(const char *const path, const char *const settings,
                            cswp_section **const section)
{
  return guard([&] {
    given(section, "section") = nullptr;
    const Section built = Section::from_file(&given(path, "path"), read_settings(settings));
    *section = new cswp_section{built, internal::join(built.warnings(), "\n")};
  });
}

const char *cswp_section_warnings(const cswp_section *const section)
{
  return section != nullptr ? section->warnings.c_str() : "";
}

void cswp_section_free(cswp_section *const section)
{
  delete section;
}

cswp_code cswp_solve(const cswp_section *const section, const cswp_solution *const start,
                     const cswp_load *const load, cswp_solution **const solution)
{
  return advance(&Section::solve, section, start, load, solution);
}

cswp_code cswp_step(const cswp_section *const section, const cswp_solution *const start,
                    const cswp_load *const load, cswp_solution **const solution)
{
  return advance(&Section::step, section, start, load, solution);
}

cswp_code cswp_energy(const cswp_solution *const solution, double *const energy)
{
  return read(solution, energy, 1, [](const Solution &s, unsigned int) { return s.energy(); });
}

cswp_code cswp_strains(const cswp_solution *const solution, double strains[6])
{
  return read(solution, strains, 6,
              [](const Solution &s, const unsigned int i) { return s.strains()[i]; });
}

cswp_code cswp_resultants(const cswp_solution *const solution, double resultants[6])
{
  return read(solution, resultants, 6,
              [](const Solution &s, const unsigned int i) { return s.resultants()[i]; });
}

cswp_code cswp_stiffness(const cswp_solution *const solution, double stiffness[6][6])
{
  return read(solution, reinterpret_cast<double *>(stiffness), 36,
              [](const Solution &s, const unsigned int k) { return s.stiffness()[k / 6][k % 6]; });
}

cswp_code cswp_stable(const cswp_solution *const solution, int *const is_stable)
{
  return guard([&] {
    given(is_stable, "is_stable") = 0;
    *is_stable = given(solution, "solution").solution.stable() ? 1 : 0;
  });
}

const char *cswp_solution_warnings(const cswp_solution *const solution)
{
  return solution != nullptr ? solution->warnings.c_str() : "";
}

cswp_solution *cswp_solution_copy(const cswp_solution *const solution)
try {
  return solution != nullptr ? new cswp_solution(*solution) : nullptr;
} catch (const std::bad_alloc &) {
  return nullptr;
}

void cswp_solution_free(cswp_solution *const solution)
{
  delete solution;
}
