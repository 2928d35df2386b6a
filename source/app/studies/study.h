#pragma once

#include "app/console.h"
#include "output/report/report.h"
#include "parameters/declaration.h"

namespace cswp::internal
{
struct Job;

/// What a study has found, as text for the user.
struct Findings
{
  void add_to(ReportContent &content) const;

  std::vector<std::string> results; ///< Sentences that the report opens with.
  std::string summary;              ///< Printed at the end of the run, unless that is quiet.
  std::string note;                 ///< Printed at the end of the run in any case.
  std::vector<PathMark> marks;
  std::optional<ReportPart> part; ///< Without a part, the report lists the summary.
};

struct StudyContext
{
  Console &console;
  const std::string &folder;
  // Set on the root, after the states.
  const StoredRun *run = nullptr;
  const Tally *tally = nullptr;
  /// The last converged state of a path, on each rank that has solved it.
  std::optional<Solution> last = {};
};

/// How the results of a study change on a finer mesh.
struct MeshVerdict
{
  std::string summary;
  std::vector<std::string> warnings;
};

/// A part of a run other than solving the states, such as the stress recovery.
class Study
{
public:
  enum class Moment
  {
    before_states,
    after_states
  };

  Study(std::string name, const Moment moment) : name(std::move(name)), moment(moment) {}
  virtual ~Study() = default;

  /// Runs on all ranks, and writes the study's files. Only the root's findings count. What only the
  /// root does must go through on_root(), so that all ranks fail together.
  virtual Findings run(const StudyContext &context) = 0;

  /// Fills the study's columns in the row of a solution. Threads call it concurrently.
  virtual void complete_row(const Section & /*solved*/, const Solution & /*solution*/,
                            ResultRow & /*row*/) const
  {
  }

  /// Adds to @p verdict what changes on the @p finer section. Runs on the root.
  virtual void compare(const Section & /*finer*/, MeshVerdict & /*verdict*/) const {}

  /// The forces and moments under which the study recovers stresses, if it does.
  virtual std::optional<Resultants> recovered_load() const { return {}; }

  const std::string name; ///< For the middle of a sentence, such as "the mesh check".
  const Moment moment;
};

/// A study as the program knows it before it reads the input.
struct StudyKind
{
  /// Reads and checks the study's keys, once the job has its section. Null if the study is off.
  std::unique_ptr<Study> (*make)(Job &job);
  Declaration (*declare_subsection)() = nullptr;
  void (*declare_output_keys)(Parameters &) = nullptr; ///< Keys in subsection Output.
};

/// All kinds, in the order of their subsections and of their runs.
std::vector<StudyKind> study_kinds();

StudyKind buckling_study();
StudyKind recovery_study();
StudyKind mechanism_study();
StudyKind error_estimate_study();
StudyKind mesh_check_study();

/// A relative change above which a finer mesh gets a warning.
constexpr double large_change = 0.01;

/// Such as "0.25 %".
std::string percent(double fraction);
} // namespace cswp::internal
