#include "app/replay.h"

namespace cswp::internal
{
namespace
{
constexpr double large_stress_error = 0.03;
constexpr std::size_t n_campaign_states = 2;

/// Estimates the discretization error of a default mesh, for the run's own loads.
class EstimateStudy : public Study
{
public:
  explicit EstimateStudy(Job &job) : Study("the error estimate", Moment::after_states), job(job) {}

  Findings run(const StudyContext &context) override
  {
    // Unstable and overlapping states have warnings of their own, and often no finer counterpart.
    const auto energy_if_real = [](const Record &record, const Load & /*load*/) {
      return record.stable && !record.overlaps.value_or(false)
               ? std::abs(record.energy) + record.dissipation
               : 0;
    };
    const std::vector<NumberedLoad> states =
      job.is_path ? std::vector<NumberedLoad>()
                  : highest_states(job, context.run, n_campaign_states, energy_if_real);
    if (!job.work.leads())
      return {};

    const Section &section = *job.section;
    if (context.last && (context.last->energy() != 0 || context.last->dissipation() != 0))
      add("the last converged state", section.estimate_error(*context.last), context.console);
    for (const auto &[state, load] : states)
      add("state " + std::to_string(state), section.estimate_error(section.solve(load)),
          context.console);
    for (const auto &study : job.studies)
      if (const std::optional<Resultants> load = study->recovered_load())
        add("the recovered stresses", section.estimate_recovery_error(*load), context.console);
    Findings findings;
    if (!parts.empty())
      findings.summary = "Estimated error of the mesh " + join(parts, "; ") + ".";
    return findings;
  }

private:
  /// Adds the @p estimate for @p what to the summary, and warns if it is large.
  void add(const std::string &what, const std::optional<ErrorEstimate> &estimate, Console &console)
  {
    if (!estimate) {
      parts.push_back("for " + what + ": not known");
      console.warn(
        "The error of the mesh cannot be estimated for " + what +
        ". Elements of another degree may not reach that state, which is usual near a "
        "limit load or a crease. Compare with Refinements = 1 in subsection Discretization.");
      return;
    }
    std::vector<std::string> all;
    std::vector<std::string> large;
    for (const auto &[name, error, limit] :
         {std::tuple("the resultants", estimate->resultants, large_change),
          {"the strains", estimate->strains, large_change},
          {"the volumes", estimate->volumes, large_change},
          {"the peak stress", estimate->peak_stress.value_or(0), large_stress_error}}) {
      const std::string text = percent(error) + " in " + name;
      if (!(error < 1e-4))
        all.push_back(text);
      if (!(error <= limit))
        large.push_back(text);
    }
    if (estimate->sharp_corner)
      all.push_back("no bound for the peak stress at the sharp inner corner " +
                    point_text(*estimate->sharp_corner));
    parts.push_back("for " + what + ": " + (all.empty() ? "below 0.01 %" : join(all)));
    if (!large.empty())
      console.warn("The mesh is too coarse for " + what + ": the estimated error is " +
                   join(large, " and ") +
                   ". If that matters, raise Refinements or Degree in subsection Discretization.");
  }

  Job &job;
  std::vector<std::string> parts;
};

void declare_estimate(Parameters &parameters)
{
  parameters.declare_flag(
    "Error estimate",
    "On a default mesh, estimate the discretization error for the run's own loads.", true);
}

std::unique_ptr<Study> make_estimate(Job &job)
{
  return job.has_default_mesh && job.input["Output"].flag("Error estimate")
           ? std::make_unique<EstimateStudy>(job)
           : nullptr;
}
} // namespace

StudyKind error_estimate_study()
{
  return {make_estimate, nullptr, declare_estimate};
}
} // namespace cswp::internal
