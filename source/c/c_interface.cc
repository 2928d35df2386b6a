#include <cswp/c/cswp.h>
#include <cswp/section.h>

#include "base/strings.h"
#include "c/handles.h"

#include <algorithm>
#include <cfenv>
#include <cmath>

using namespace cswp;

static_assert(CSWP_MAX_CHAMBERS == Load::max_chambers);

namespace
{
template <typename Result>
struct Warned
{
  Result result;
  std::string warnings;
};

using Sections = internal::Handles<cswp_section, Warned<Section>>;
using Solutions = internal::Handles<cswp_solution, Warned<Solution>>;

thread_local std::string message;

template <typename Result>
std::shared_ptr<const Warned<Result>> warned(const Result &result,
                                             const std::vector<std::string> &warnings)
{
  return std::make_shared<const Warned<Result>>(
    Warned<Result>{result, internal::join(warnings, "\n")});
}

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
    throw InputError(std::string("The argument '") + name + "' is null. Pass a valid pointer.");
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
    const Section section = Sections::all().get(handle, "section")->result;
    const Solution solution = (section.*how)(
      to_load(given(load, "load")),
      start != nullptr ? Solutions::all().get(start, "start")->result : section.solve(Load()));
    if (!solution.converged())
      throw NotConverged(solution.message());
    *result = Solutions::all().add(warned(solution, section.warnings_for(solution)));
  });
}

/// Fills @p n numbers.
template <typename Entry>
cswp_code read(const cswp_solution *const handle, double *const numbers, const unsigned int n,
               const Entry &entry)
{
  return guard([&] {
    std::fill_n(&given(numbers, "result"), n, std::nan(""));
    const Solution solution = Solutions::all().get(handle, "solution")->result;
    for (unsigned int i = 0; i < n; ++i)
      numbers[i] = entry(solution, i);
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
    *section = Sections::all().add(warned(built, built.warnings()));
  });
}

const char *cswp_section_warnings(const cswp_section *const section)
{
  const auto content = Sections::all().find(section);
  return content ? content->warnings.c_str() : "";
}

cswp_section *cswp_section_copy(const cswp_section *const section)
{
  return Sections::all().copy(section);
}

void cswp_section_free(cswp_section *const section)
{
  Sections::all().remove(section);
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
    *is_stable = Solutions::all().get(solution, "solution")->result.stable() ? 1 : 0;
  });
}

const char *cswp_solution_warnings(const cswp_solution *const solution)
{
  const auto content = Solutions::all().find(solution);
  return content ? content->warnings.c_str() : "";
}

cswp_solution *cswp_solution_copy(const cswp_solution *const solution)
{
  return Solutions::all().copy(solution);
}

void cswp_solution_free(cswp_solution *const solution)
{
  Solutions::all().remove(solution);
}
