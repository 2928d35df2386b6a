#pragma once

#include <cswp/properties.h>
#include <cswp/solution.h>

#include "section/flexure.h"
#include "section/reference_section.h"
#include "solver/nonlinear/continuation.h"

namespace cswp::internal
{
class Model;

/// What a Solution holds.
struct SolutionData
{
  std::uint64_t model_id = 0;
  Load load;
  PathResult path; ///< In inner units.
  std::string message;
  std::optional<CriticalPoint> critical_point;

  // Of the path's state, which on failure is the farthest one reached.
  BeamStrains strains;
  Resultants resultants;
  Multipliers multipliers;
  Matrix6 stiffness{};
  double energy = 0;
  double max_von_mises = 0;
  bool stable = true;
};

/// All behind a Section. The program uses it directly, since it needs more than the public face.
class Model
{
public:
  /// With several ranks, each gets a share of the cells and all must make the same calls.
  Model(Geometry geometry, std::vector<PieceMaterial> materials, const Options &options,
        const Communicator &communicator = {});

  /// Promises that one thread alone will solve, and that the last digits of a result may depend on
  /// the solves before it. A large section then needs one set of factors in place of two.
  void promise_one_sequence();

  /// From now on solves poll @p should_stop, and throw Stopped when it is true.
  void stop_when(bool (*const should_stop)()) { discrete.should_stop = should_stop; }

  /// From the unloaded state if @p start is null.
  Solution solve(const Load &load, const Solution *start = nullptr) const;

  /// Throws unless @p solution is a converged one of this model.
  const State &state_of(const Solution &solution) const;

  const Properties &properties() const;
  const Flexure &flexure() const;

  const ReferenceSection &reference() const { return section; }
  const Problem &problem() const { return discrete; }
  std::size_t n_dofs() const { return discrete.body.n_displacements() + 6; }

  /// The weighted centroid as seen from the reference point, in inner units.
  Point2 centroid_offset() const
  {
    return 1 / section.units.length * (section.units.origin - reference_point);
  }

  /// Whether the rigid section would have no axial stretch left somewhere on its edge.
  bool reaches_center_of_curvature(const BeamStrains &strains) const;

  // From inner units at the weighted centroid to the user's at the reference point.
  BeamStrains user_strains(const Vector6 &strains) const;
  Resultants user_resultants(const Vector6 &resultants) const;
  Matrix6 user_stiffness(const Matrix6 &stiffness) const;

private:
  class Lease;

  void fill_results(const Control &control, SolutionData &data) const;
  std::string describe_failure(const SolutionData &data) const;

  std::uint64_t id;
  Problem discrete;
  ReferenceSection section;
  std::unique_ptr<Tangent> rest_tangent;
  std::shared_ptr<const State> rest;
  Point2 reference_point;

  mutable std::mutex pool_mutex;
  mutable std::vector<std::unique_ptr<Newton>> pool; ///< Work spaces that no thread is using.
  mutable std::once_flag linear_once;
  mutable Flexure flexure_solution;
  mutable Properties linear_properties;
};

/// Such as "kappa1 = 0.077, m2 = 3": the components that a load prescribes other than zero.
std::string describe_load(const Load &load, const BeamStrains &strains,
                          const Resultants &resultants);

/// Fills in all but the reference point's choice, from matrices in inner units.
Properties compute_properties(const Model &model, Point2 reference_point, const Matrix6 &tangent,
                              const Matrix6 &compliance);

/// Where J is smallest, if it is small in only a small part of the section.
std::optional<Point2> most_crushed_point(const Model &model, const State &state);

/// In inner units, from the weighted centroid.
Point2 tension_center(const Matrix6 &tangent);
} // namespace cswp::internal
