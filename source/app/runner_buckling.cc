#include "app/runner.h"

#include "base/algebra.h"
#include "output/buckling_files.h"
#include "parallel/messages.h"

// What a Runner does about buckling along the beam, beyond each state's own verdict.

namespace cswp::internal
{
std::optional<std::pair<std::uint64_t, Load>> Runner::find_largest_state()
{
  const std::unique_ptr<LoadSource> loads = job.make_loads();
  std::optional<std::pair<std::uint64_t, Load>> result;
  std::pair<bool, double> largest = {false, -1};
  read_results(path("results.csv"), job.table, [&](const ResultRow &row) {
    const Load load = loads->next();
    const Record record = to_record(job.table, row);
    if (record.status == Status::converged)
      loads->note(record.strains, record.resultants, record.actuation);
    const std::pair<bool, double> size = {job.table.is_buckled(row),
                                          std::abs(row[job.table.energy])};
    if (job.table.status_of(row) == Status::converged && size > largest) {
      largest = size;
      result = {job.table.state_of(row), load};
    }
  });
  return result;
}

bool Runner::find_buckling()
{
  std::string target;
  on_root([&] {
    if (job.is_straight)
      target = to_bytes(path_target(job.input["Loading"], job.table.load_list));
    else if (const auto largest = find_largest_state()) {
      curve_state = largest->first;
      target = to_bytes(largest->second);
    }
  });
  world.broadcast(target);
  bool is_stopped = false;
  try {
    if (!target.empty() && (world.is_root() || job.shares_cells || job.wave_ranks.size() > 1))
      curve = job.section->signature_curve(from_bytes<Load>(target), job.half_wavelengths,
                                           job.n_wave_threads);
  } catch (const Stopped &) {
    is_stopped = true;
  }
  return world.max(is_stopped ? 1 : 0) == 0;
}

std::string Runner::report_buckling(const Tally &tally)
{
  if (!job.table.stable_along)
    return job.is_unloaded ? ""
                           : "Buckling along the beam was not checked. For that, set Longest in "
                             "subsection Buckling to the beam's length.";
  const std::vector<double> &lengths = job.half_wavelengths;
  const auto [shortest, longest] = std::minmax_element(lengths.begin(), lengths.end());
  const std::string range = lengths.size() == 1
                              ? "the half-wavelength " + to_text(*longest, 4)
                              : std::to_string(lengths.size()) + " half-wavelengths from " +
                                  to_text(*shortest, 4) + " to " + to_text(*longest, 4);
  if (!curve)
    return "";
  for (const std::string &warning : curve->warnings)
    console.warn((job.is_straight ? ""
                                  : "From a check on the straight way to state " +
                                      std::to_string(curve_state) + ": ") +
                 warning);
  if (!curve->is_confirmed)
    console.note("The critical loads along the beam could not be confirmed on a finer mesh. "
                 "Compare with Refinements = 1.");
  if (!job.is_straight)
    return "Along the beam, " + std::to_string(tally.n_buckled) + " of the " +
           count_of(tally.by_status[0], "converged state") +
           (tally.n_buckled == 1 ? " buckles at " : " buckle at ") +
           (lengths.size() > 1 ? "one or more of the " : "") + range + ".";

  write_buckling_files(command.output, *job.section, job.table.load_list, *curve);
  const std::string others = job.input.named("Buckling")[0].second->has("Longest")
                               ? ""
                               : " No other wave was checked, though a beam admits shorter ones "
                                 "too; Longest checks a whole range.";
  if (job.is_unloaded)
    return "With no load, nothing buckles along the beam. Give a target in subsection Loading.";
  if (!curve->lowest)
    return "Along the beam, nothing buckles at " + range +
           (curve->reached < 1 ? " before the path ends."
                               : " up to the target. To find the critical loads, raise that in "
                                 "subsection Loading.") +
           others;
  const Load target = path_target(job.input["Loading"], job.table.load_list);
  const CriticalWave &lowest = *curve->lowest;
  const bool is_at_end = lengths.size() > 1 && (lowest.half_wavelength == *shortest ||
                                                lowest.half_wavelength == *longest);
  marks.push_back({"buckles", lowest.place});
  console.warn("The beam buckles along its length. The lowest critical load is " +
               to_text(*lowest.load_factor, 4) + " of the target, at " +
               job.table.load_list.describe(target, lowest.place.strains, lowest.place.resultants,
                                            lowest.place.actuation) +
               ", with the half-wavelength " + to_text(lowest.half_wavelength, 4) +
               (!is_at_end ? "."
                : lowest.half_wavelength == *longest
                  ? ". That is the longest checked, so a longer beam may buckle sooner."
                  : ". That is the shortest checked, so a shorter wave may buckle sooner.") +
               (curve->warnings.empty() ? "" : " Mind the warnings before this one.") +
               " The mode is in " + path("buckling_mode.vtu") + ".");
  std::string text =
    "Along the beam, " + range + (lengths.size() == 1 ? " was" : " were") + " checked." + others;
  for (const NamedWave &named : notable_waves(*curve))
    text += "\n  " + named.name + ": load factor " + to_text(*named.wave.load_factor, 4) +
            " at the half-wavelength " + to_text(named.wave.half_wavelength, 4) + "; " +
            job.table.load_list.describe(target, named.wave.place.strains,
                                         named.wave.place.resultants, named.wave.place.actuation);
  return text;
}
} // namespace cswp::internal
