#include "app/process.h"
#include "app/replay.h"
#include "app/studies/buckling_request.h"
#include "base/algebra.h"
#include "output/buckling_files.h"
#include "parallel/messages.h"

namespace cswp::internal
{
namespace
{
/// Says that buckling was not checked, since a state is otherwise just called stable.
class NoBuckling : public Study
{
public:
  NoBuckling() : Study("the buckling check", Moment::after_states) {}

  Findings run(const StudyContext & /*context*/) override
  {
    Findings findings;
    findings.summary = "Buckling along the beam was not checked. To check it, set Longest in "
                       "subsection Buckling to the beam's length.";
    return findings;
  }
};

/// Gives each state its column stable_along. A straight path also gets its critical loads. For
/// other loadings, the critical loads toward one state show whether the mesh is fine enough.
class Buckling : public Study
{
public:
  explicit Buckling(Job &job) : Study("the buckling check", Moment::after_states), job(job)
  {
    if (job.section)
      lengths = read_half_wavelengths(job.input, *job.section);
  }

  void complete_row(const Section &solved, const Solution &solution, ResultRow &row) const override
  {
    const unsigned int n_threads = job.is_path ? job.work.n_wave_threads : 1;
    if (solution.converged())
      row[*job.table.stable_along] =
        solved.stability_along(solution, lengths, n_threads).stable() ? 1 : 0;
  }

  Findings run(const StudyContext &context) override
  {
    std::string target;
    on_root([&] {
      warn_of_coiling(context);
      if (const std::optional<Load> load =
            job.target ? job.target : find_largest_state(*context.run))
        target = to_bytes(*load);
    });
    const Communicator world = Communicator::world();
    world.broadcast(target);
    const bool takes_part =
      world.is_root() || job.work.shares_cells() || job.work.execution.wave_ranks.size() > 1;
    if (target.empty() || !takes_part)
      return {};
    const SignatureCurve curve =
      job.section->signature_curve(from_bytes<Load>(target), lengths, job.work.n_wave_threads);
    return world.is_root() ? report(curve, context) : Findings();
  }

private:
  double shortest() const { return *std::min_element(lengths.begin(), lengths.end()); }
  double longest() const { return *std::max_element(lengths.begin(), lengths.end()); }

  std::string range() const
  {
    return lengths.size() == 1 ? "the half-wavelength " + to_text(longest(), 4)
                               : std::to_string(lengths.size()) + " half-wavelengths from " +
                                   to_text(shortest(), 4) + " to " + to_text(longest(), 4);
  }

  std::string describe(const CriticalPoint &place) const
  {
    return job.table.load_list.describe(*job.target, place.strains, place.resultants,
                                        place.actuation);
  }

  void warn_of_coiling(const StudyContext &context) const
  {
    const Vector3 initial_curvature = job.section->options().initial_curvature;
    const double length = longest();
    std::uint64_t n_coiled = 0;
    context.run->for_each_row([&](const ResultRow &row) {
      const Record record = to_record(job.table, row);
      const Vector3 kappa = plus(initial_curvature, record.strains.kappa);
      n_coiled += record.stable_along && length * std::sqrt(inner(kappa, kappa)) >= pi ? 1 : 0;
    });
    if (n_coiled > 0)
      context.console.warn("In " + count_of(n_coiled, "state") +
                           " the beam coils by half a turn or more within the longest "
                           "half-wavelength, so stable_along depends on how the beam is supported. "
                           "Lower Longest, or remove the longest Half-wavelengths.");
  }

  /// The load of the converged state with the most energy. States that buckle come first.
  std::optional<Load> find_largest_state(const StoredRun &run)
  {
    std::optional<Load> result;
    std::pair<bool, double> largest = {false, -1};
    for_each_load(job, run, [&](const Record &record, const Load &load) {
      const std::pair<bool, double> size = {!record.stable_along.value_or(true),
                                            std::abs(record.energy)};
      if (record.status == Status::converged && size > largest) {
        largest = size;
        checked_state = record.state;
        result = load;
      }
    });
    return result;
  }

  Findings report(const SignatureCurve &curve, const StudyContext &context) const
  {
    const std::string origin = job.target ? ""
                                          : "From a check on the straight path to state " +
                                              std::to_string(checked_state) + ": ";
    for (const std::string &warning : curve.warnings)
      context.console.warn(origin + warning);
    if (!curve.is_confirmed)
      context.console.note(
        "The critical loads along the beam could not be confirmed on a finer mesh. "
        "Compare with Refinements = 1.");
    Findings findings;
    if (!job.target) {
      const Tally &tally = *context.tally;
      findings.summary = "Along the beam, " + std::to_string(tally.n_buckled) + " of the " +
                         count_of(tally.by_status[0], "converged state") +
                         (tally.n_buckled == 1 ? " buckles at " : " buckle at ") +
                         (lengths.size() > 1 ? "one or more of the " : "") + range() + ".";
      return findings;
    }

    write_buckling_files(context.folder, *job.section, job.table.load_list, curve);
    if (curve.lowest && !job.is_unloaded) {
      warn_of_lowest(curve, context);
      findings.marks.push_back({"buckles", curve.lowest->place});
    }
    findings.summary = summarize(curve);
    findings.part = buckling_part(*job.section, curve, findings.summary);
    return findings;
  }

  void warn_of_lowest(const SignatureCurve &curve, const StudyContext &context) const
  {
    const double length = curve.lowest->half_wavelength;
    std::string text = "The beam buckles along its length. The lowest critical load is " +
                       to_text(*curve.lowest->load_factor, 4) + " times the target load, at " +
                       describe(curve.lowest->place) + ", with the half-wavelength " +
                       to_text(length, 4) + ".";
    if (lengths.size() > 1 && length == longest())
      text += " This half-wavelength is the longest checked, so a longer beam may buckle at a "
              "lower load.";
    else if (lengths.size() > 1 && length == shortest())
      text += " This half-wavelength is the shortest checked, so a shorter wave may buckle at a "
              "lower load.";
    context.console.warn(text + (curve.warnings.empty() ? "" : " See also the warnings above.") +
                         " The mode is in " + context.folder + "/buckling_mode.vtu.");
  }

  std::string summarize(const SignatureCurve &curve) const
  {
    if (job.is_unloaded)
      return "With no load, nothing buckles along the beam. Give a target in subsection Loading.";
    const std::string others = job.input.named("Buckling")[0].second->has("Longest")
                                 ? ""
                                 : " No other wave was checked, though a beam can also buckle in "
                                   "shorter waves. Set Longest to check a whole range.";
    if (!curve.lowest)
      return "Along the beam, nothing buckles at " + range() +
             (curve.reached < 1
                ? " before the path ends."
                : " up to the target. To find the critical loads, raise the target in "
                  "subsection Loading.") +
             others;
    std::string text = "Along the beam, " + range() + (lengths.size() == 1 ? " was" : " were") +
                       " checked." + others;
    for (const NamedWave &named : notable_waves(curve))
      text += "\n  " + named.name + ": load factor " + to_text(*named.wave.load_factor, 4) +
              " at the half-wavelength " + to_text(named.wave.half_wavelength, 4) + "; " +
              describe(named.wave.place);
    return text;
  }

  Job &job;
  std::vector<double> lengths;     ///< The half-wavelengths.
  std::uint64_t checked_state = 0; ///< The target state of the curve, unless the path is straight.
};

std::unique_ptr<Study> make_buckling(Job &job)
{
  if (job.table.stable_along)
    return std::make_unique<Buckling>(job);
  return job.is_unloaded ? nullptr : std::make_unique<NoBuckling>();
}
} // namespace

StudyKind buckling_study()
{
  return {make_buckling, buckling_declaration};
}
} // namespace cswp::internal
