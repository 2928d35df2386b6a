#include "app/replay.h"

namespace cswp::internal
{
namespace
{
/// Warns if a campaign drives a yielding section past its collapse load, as a path does by itself.
/// A row does not show that, so the states with the most plastic strain are solved again.
class MechanismCheck : public Study
{
public:
  explicit MechanismCheck(Job &job)
    : Study("the check for a plastic mechanism", Moment::after_states), job(job)
  {
  }

  Findings run(const StudyContext &context) override
  {
    const LoadList &list = job.table.load_list;
    const auto plastic_strain_under_forces = [&](const Record &record, const Load &load) {
      for (unsigned int i = 0; i < n_beam_strains + list.n_chambers(); ++i)
        if (const Prescribed entry = list.prescribed(load, i);
            entry.is_conjugate == (i < n_beam_strains) && entry.value != 0)
          return record.max_plastic_strain;
      return 0.;
    };
    for (const auto &[state, load] :
         highest_states(job, context.run, 3, plastic_strain_under_forces))
      if (const std::optional<CriticalPoint> place =
            job.work.leads() ? job.section->solve(load).mechanism() : std::nullopt) {
        context.console.warn(
          "A plastic mechanism forms before state " + std::to_string(state) +
          " is reached, under " +
          list.describe(load, place->strains, place->resultants, place->actuation) +
          ": the section has 1 % of its stiffness left. In small-strain theory this load is close "
          "to the collapse load. Other states with a large max_plastic_strain may be past it too.");
        break;
      }
    return {};
  }

private:
  Job &job;
};

std::unique_ptr<Study> make_mechanism_check(Job &job)
{
  return !job.is_path && job.table.max_plastic_strain ? std::make_unique<MechanismCheck>(job)
                                                      : nullptr;
}
} // namespace

StudyKind mechanism_study()
{
  return {make_mechanism_check};
}
} // namespace cswp::internal
