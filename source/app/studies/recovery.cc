#include "output/recovery.h"

#include "app/job.h"
#include "app/process.h"
#include "base/algebra.h"
#include "geometry/shapes/point_lists.h"

namespace cswp::internal
{
namespace
{
void declare_recovery(Parameters &parameters)
{
  parameters.declare_numbers("Force", "The shear forces n1 and n2, and the axial force n3.",
                             Parameters::Range::any, {0, 0, 0});
  parameters.declare_numbers(
    "Moment", "The bending moments m1 and m2 and the torque m3, about the reference point.",
    Parameters::Range::any, {0, 0, 0});
  parameters.declare_text(
    "Points",
    "x, y; x, y; ... (after Scale): the points of the stresses and strains in recovery.csv.");
}

Declaration recovery_declaration()
{
  return {"Recovery",
          "Linear stresses under given forces and moments, from Saint-Venant's solution: their "
          "extremes, the factors to failure where materials have strengths, and recovery.vtu. It "
          "is off if all loads are zero.",
          declare_recovery};
}

class RecoveryStudy : public Study
{
public:
  RecoveryStudy(const Job &job, const Resultants &resultants, std::vector<Point2> points)
    : Study("the stress recovery", Moment::before_states), job(job), resultants(resultants),
      points(std::move(points))
  {
  }

  Findings run(const StudyContext &context) override
  {
    Findings findings;
    on_root([&] { findings = recover(context); });
    if (job.work.leads())
      job.vtu().write_recovery(context.folder + "/recovery", resultants);
    return findings;
  }

  /// Stresses are compared with the largest von Mises stress, and the least factor with itself.
  void compare(const Section &finer, MeshVerdict &verdict) const override
  {
    const Peaks fine = find_peaks(finer);
    const Peaks own = find_peaks(*job.section);
    double change =
      std::max(std::abs(own.stress / fine.stress - 1), std::abs(own.usage / fine.usage - 1));
    for (const Point2 point : points)
      if (const std::optional<PointStress> there = finer.recover(resultants, point)) {
        const PointStress here = job.section->recover(resultants, point).value();
        for (unsigned int v = 0; v < 6; ++v)
          change = std::max(change, std::abs(here.cauchy[v] - there->cauchy[v]) / fine.stress);
      }
    verdict.summary +=
      " The recovered peaks, factors and points change by up to " + percent(change) + ".";
    if (change > large_change)
      verdict.warnings.push_back(
        "A finer mesh changes the recovered stresses by up to " + percent(change) +
        " of the largest stress. If that matters, raise Refinements or Degree.");
  }

  std::optional<Resultants> recovered_load() const override { return resultants; }

private:
  struct Peaks
  {
    double stress = 0;     ///< The largest von Mises stress.
    double usage = 1e-300; ///< The inverse of the least factor to failure.
  };

  Peaks find_peaks(const Section &section) const
  {
    Peaks peaks;
    for (const RegionExtremes &one : section.recover_extremes(resultants)) {
      peaks.stress = std::max(peaks.stress, one.von_mises.value);
      if (one.failure)
        peaks.usage = std::max(
          peaks.usage, 1 / std::min(one.failure->tsai_wu.value, one.failure->max_stress.value));
    }
    return peaks;
  }

  Findings recover(const StudyContext &context) const
  {
    const Section &section = *job.section;
    const Recovery recovery(section, resultants, points);
    recovery.write(context.folder);
    Console &console = context.console;
    for (const auto &[title, rows] : recovery.tables())
      console.say(title + "\n" + align(rows));
    console.say(join(recovery.findings(), "\n") + "\n");
    // A curved beam's reference point is not free to move, since its line has the curvature.
    if (const std::string text = recovery.eccentricity();
        !text.empty() && section.options().initial_curvature == Vector3{0, 0, 0})
      console.tell(text);
    if (const LoadList &loads = job.table.load_list;
        !job.is_unloaded && (loads.n_chambers() > 0 || loads.has_temperature()))
      console.tell("Recovery has only its own Force and Moment. Its stresses and factors to "
                   "failure leave out any pressure or temperature of subsection Loading.");
    for (const std::string &doubt : recovery.doubts())
      console.warn(doubt);

    Findings findings;
    findings.results = recovery.findings();
    findings.part = recovery_part(section, recovery);
    return findings;
  }

  const Job &job;
  Resultants resultants;
  std::vector<Point2> points;
};

std::unique_ptr<Study> make_recovery(Job &job)
{
  const Parameters &parameters = job.input["Recovery"];
  const std::vector<double> n = read_numbers(parameters, "Force", 3);
  const std::vector<double> m = read_numbers(parameters, "Moment", 3);
  if (max_norm(n.data(), 3) == 0 && max_norm(m.data(), 3) == 0) {
    if (parameters.has("Points"))
      parameters.refuse("Points", "there is no load to recover stresses for. Give a Force or a "
                                  "Moment in subsection Recovery.");
    return nullptr;
  }
  if (!job.input["Solver"].flag("Warping"))
    job.input["Solver"].refuse(
      "Warping", "recovering stresses needs a section that warps, since a rigid section has wrong "
                 "shear stresses. Remove this line, or subsection Recovery.");
  std::vector<Point2> points;
  if (parameters.has("Points"))
    points = read_all_points(parameters, "Points", parameters.text("Points"));
  on_root([&] {
    for (const Point2 point : points)
      if (!job.section->region_at(point))
        parameters.refuse("Points", "the point " + point_text(point) +
                                      " lies outside the section, or in a hole. Give it in the "
                                      "geometry's coordinates, after Scale.");
  });
  return std::make_unique<RecoveryStudy>(job, Resultants{{n[0], n[1], n[2]}, {m[0], m[1], m[2]}},
                                         std::move(points));
}
} // namespace

StudyKind recovery_study()
{
  return {make_recovery, recovery_declaration};
}
} // namespace cswp::internal
