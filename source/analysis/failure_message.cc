#include "analysis/failure_message.h"

#include "base/strings.h"

namespace cswp::internal
{
namespace
{
bool presses(const Load &load)
{
  for (unsigned int c = 0; c < Load::max_chambers; ++c)
    if (load.pressure(c).value_or(0) != 0)
      return true;
  return false;
}

bool is_forced(const Load &load)
{
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    if (load.is_free(i) && load.value(i) != 0)
      return true;
  return presses(load);
}
} // namespace

std::string describe_failure(const Model &model, const Equilibrium &failure)
{
  const Load &load = failure.load;
  const Progress &progress = failure.progress;
  const Status status = progress.status;
  if (model.problem().options.method == Method::newton)
    return std::string(
             status == Status::inverted         ? "Newton's method ended in inverted cells (J <= 0)"
             : status == Status::material_limit ? "Newton's method left the material law's range"
                                                : "Newton's method did not converge") +
           ". Use Method = auto, or more steps.";

  if (progress.is_one_step)
    return "The step found no equilibrium. Use a shorter step, or let solve() choose the steps.";
  const auto [strains, resultants, actuation] = failure.place(model.frame());
  const std::string where = " near " + model.frame().load_list.describe(
                                         load, strains, resultants, actuation, failure.load_before);
  std::string message = "No convergence" + where + ".";
  if (status == Status::limit_point && progress.course.has_yielded)
    message = "Limit load" + where +
              ": the yielding section collapses, at a plastic strain of up to " +
              to_text(progress.state->max_plastic_strain, 2) + "." +
              (progress.course.has_mechanism && progress.state->max_plastic_strain > 0.05
                 ? " The plastic mechanism formed much earlier; design for the load at which it "
                   "formed. The limit load depends strongly on the mesh and the steps."
                 : "") +
              (is_forced(load) ? " To follow the path further, as across a yield plateau, "
                                 "prescribe strains or volumes in place of forces or pressures."
                               : "");
  else if (status == Status::limit_point)
    message = "Limit load" + where +
              ": the branch turns back there, so no state beyond it is connected to this path." +
              (!progress.failure_place && presses(load)
                 ? " If this is a peak of the pressure, set Pressure = free and give a Volume "
                   "ratio to pass the peak."
                 : "");
  else if (status == Status::inverted)
    message = "No admissible state beyond a point" + where +
              ": the material is crushed or turned inside out (J reaches 0).";
  else if (status == Status::material_limit)
    message = "No admissible state beyond a point" + where +
              ": the material law reaches the end of its range.";
  if (progress.failure_place)
    message += std::string(status == Status::limit_point ? " The failure is a local crease"
                                                         : " The failure is local") +
               ", at " + point_text(model.units().to_user(*progress.failure_place)) +
               ". The failure load depends on the cells there: smaller cells fail at a lower load. "
               "If the place is a sharp inner corner, give it a fillet.";
  return message;
}
} // namespace cswp::internal
