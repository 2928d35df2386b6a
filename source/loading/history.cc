#include "base/limits.h"
#include "loading/load_source.h"

namespace cswp::internal
{
namespace
{
class LoadHistory : public LoadSource
{
public:
  LoadHistory(const Parameters &parameters, const LoadList &list)
    : list(list), rows(make_table(parameters.text("File"), list)),
      n_steps(parameters.integer("Steps")), step(n_steps)
  {
    notes = rows->notes;
    has_time = rows->has_time;
    if (rows->size() > limits::n_states / n_steps)
      parameters.refuse("Steps", "with " + std::to_string(rows->size()) +
                                   " rows this gives more than " +
                                   std::to_string(limits::n_states) + " states. Give fewer steps.");
    actuation.pressures.assign(list.n_chambers(), 0);
    actuation.volume_ratios.assign(list.n_chambers(), 1);
  }

  std::uint64_t size() const override { return rows->size() * n_steps + 1; }

  Load next() override
  {
    if (!to)
      return *(to = Load());
    if (step == n_steps)
      begin_leg();
    if (++step == n_steps)
      return *to;

    const double share = static_cast<double>(step) / static_cast<double>(n_steps);
    std::vector<Prescribed> entries = from;
    for (unsigned int i = 0; i < list.size(); ++i)
      entries[i].value += share * (list.prescribed(*to, i).value - from[i].value);
    Load load = list.make_load(entries);
    return to->time() ? load.set_time(start_time + share * (*to->time() - start_time)) : load;
  }

  void note(const BeamStrains &new_strains, const Resultants &new_resultants,
            const Actuation &new_actuation) override
  {
    strains = new_strains;
    resultants = new_resultants;
    actuation = new_actuation;
  }

private:
  /// A row may prescribe a force where the one before had the strain. It starts from what that
  /// gave.
  void begin_leg()
  {
    const Load last = *to;
    to = rows->next();
    from.clear();
    for (unsigned int i = 0; i < list.size(); ++i) {
      const bool is_conjugate = list.prescribed(*to, i).is_conjugate;
      from.push_back(
        list.prescribed(last, i).is_conjugate == is_conjugate
          ? list.prescribed(last, i)
          : Prescribed{list.value(i, is_conjugate, strains, resultants, actuation), is_conjugate});
    }
    start_time = last.time().value_or(0);
    step = 0;
  }

  LoadList list;
  std::unique_ptr<LoadSource> rows;
  std::uint64_t n_steps;
  std::uint64_t step;
  std::vector<Prescribed> from;
  double start_time = 0;
  std::optional<Load> to; ///< The row at hand.

  // The values of the last state.
  BeamStrains strains;
  Resultants resultants;
  Actuation actuation;
};
} // namespace

void declare_history(Parameters &parameters)
{
  parameters.declare_file(
    "File", "A CSV file with the same columns as for Type = table. To switch between a strain and "
            "its resultant, give both columns and leave one of the two cells empty in each row. A "
            "time-dependent material needs the column time.");
  parameters.declare_integer("Steps",
                             "The number of states that are reported for each row. With Method = "
                             "auto the results do not depend on this number.",
                             1, limits::n_path_steps, 1);
}

std::unique_ptr<LoadSource> make_history(const Parameters &parameters, const LoadList &list)
{
  return std::make_unique<LoadHistory>(parameters, list);
}
} // namespace cswp::internal
