#include "analysis/waves.h"

#include <cswp/base/errors.h>

#include "base/strings.h"
#include "parallel/threads.h"

#include <atomic>

namespace cswp::internal
{
Waves::Waves(const Model &model)
  : model(model), plan(model.problem(), model.rest()), sizes(model.reference())
{
  const std::lock_guard hold(serial_blas());
  longest =
    pi * model.units().length / plan.least_wavenumber(*plan.assemble(model.rest().state->unknowns));
}

std::optional<std::string> Waves::fault(const double half_wavelength) const
{
  const std::string start = "the half-wavelength " + to_text(half_wavelength, 6);
  if (const double shortest = 1e-8 * model.units().length; !(half_wavelength >= shortest))
    return start + " is too short for this section. Give a length above " + to_text(shortest, 2) +
           ", in the section's units.";
  if (half_wavelength > longest)
    return start + " is too long for this section in double precision. Give at most " +
           to_text(0.95 * longest, 2) +
           ", in the section's units; Euler's formula holds for longer waves.";
  return {};
}

void Waves::check(const std::vector<double> &half_wavelengths) const
{
  if (half_wavelengths.empty())
    throw InputError("There is no half-wavelength to check. Give at least one.");
  for (const double half_wavelength : half_wavelengths)
    if (const std::optional<std::string> reason = fault(half_wavelength))
      throw InputError("Buckling along the beam: " + *reason);
}

unsigned int Waves::usable_threads(const unsigned int n_threads) const
{
  return model.problem().options.linear_solver == LinearSolver::mumps ? 1
         : n_threads > 0                                              ? n_threads
                                                                      : n_available_cores();
}

std::optional<double> Waves::find_unstable(const State &state,
                                           const std::vector<double> &half_wavelengths,
                                           const unsigned int n_threads) const
{
  const std::lock_guard hold(serial_blas());
  const std::shared_ptr<const WaveMatrices> matrices = plan.assemble(state.unknowns);
  std::mutex mutex;
  std::exception_ptr error;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> first = half_wavelengths.size();
  run_in_parallel(std::min<std::size_t>(usable_threads(n_threads), first), [&] {
    try {
      WaveMatrix matrix(plan.layout(matrices->is_mirrored));
      for (std::size_t i = next++; i < first; i = next++)
        if (!plan.test(matrices, wavenumber(half_wavelengths[i]), matrix)) {
          const std::lock_guard lock(mutex);
          first = std::min<std::size_t>(first, i);
        }
    } catch (...) {
      const std::lock_guard lock(mutex);
      error = std::current_exception();
    }
  });
  if (error)
    std::rethrow_exception(error);
  return first < half_wavelengths.size() ? std::optional(half_wavelengths[first]) : std::nullopt;
}

const WaveMode &Waves::mode_of(const CriticalWave &wave) const
{
  if (!wave.mode || wave.mode->model_id != model.identity())
    throw InputError("The wave has no mode in this section. Use a wave that has a load factor, "
                     "from this section's signature_curve().");
  return *wave.mode;
}

double Waves::curvature(const BeamStrains &strains) const
{
  const Vector3 kappa = plus(model.problem().options.initial_curvature, strains.kappa);
  return std::sqrt(inner(kappa, kappa));
}

std::vector<std::string> Waves::doubts(const std::vector<double> &half_wavelengths,
                                       const BeamStrains &strains, const bool has_yielded) const
{
  std::vector<std::string> result;
  const auto [least, most] = std::minmax_element(half_wavelengths.begin(), half_wavelengths.end());
  // A wave on a surface fades within its own length, and a cell's functions must follow that.
  if (const double resolved = 2.4 * sizes.cell_depth / model.reference().space.degree;
      *least < resolved)
    result.push_back("The mesh is too coarse for half-wavelengths below " + to_text(resolved, 2) +
                     ", and the shortest is " + to_text(*least, 4) +
                     ". Such a wave may be reported as stable though it is unstable. Raise "
                     "Refinements or Degree, or remove those waves.");
  if (has_yielded)
    result.emplace_back(
      "The section yields, so the buckling check uses the stiffness of continued plastic flow. For "
      "a column this gives Shanley's load. For a wall that buckles locally, the critical load can "
      "be far above a measured load, since the flow rule keeps the elastic shear modulus. "
      "Imperfections also have a large effect, and are not modeled.");
  const double half_turn = pi / curvature(strains);
  const double twist = std::abs(model.problem().options.initial_curvature[2] + strains.kappa[2]);
  if (*most >= half_turn * (1 - 1e-3))
    result.push_back("The half-wavelengths reach " + to_text(half_turn, 4) +
                     ", which is half a turn of the beam's own coil or twist. A wave of that "
                     "length is a rigid motion, so a critical load near or beyond that length may "
                     "not apply to a real beam, depending on its supports. Remove those waves.");
  else if (twist * *most > 0.01 * pi)
    result.push_back(
      "The beam is twisted, and waves are measured in its rotating frame. The half-wavelength " +
      to_text(*most, 4) + " bends the whole beam, or its coil, in half-waves of " +
      to_text(1 / (1 / *most - 1 / half_turn), 4) +
      ", so the load of a global mode applies to a beam of that length. For supports at the "
      "distance L, end the range at 1 / (1/L + 1/" +
      to_text(half_turn, 4) + ").");
  return result;
}
} // namespace cswp::internal
