#pragma once

#include <cswp/base/types.h>

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace cswp
{
namespace internal
{
struct SolutionData;
}

/// The loads at a special point of a path, such as the point where the path stops being stable. A
/// bifurcation or a limit point is located to 1e-4 of the load.
struct CriticalPoint
{
  BeamStrains strains;      ///< The beam strains at the reference point.
  Resultants resultants;    ///< The forces and moments at the reference point.
  Actuation actuation = {}; ///< The pressures, the volume ratios and the temperature.
};

/// A point where a force, a moment or a pressure stops growing while its own strain or volume keeps
/// growing. The point is interpolated between the solver's steps, to about 0.1 % in the value and a
/// few percent in the strains.
struct Peak
{
  /// The resultant that has the peak, or the index of the chamber whose pressure has the peak.
  std::variant<Resultant, unsigned int> quantity;
  CriticalPoint place; ///< The loads at the peak.
};

/// The state at which a section first yields, located to 1e-4 of the load.
struct FirstYield
{
  CriticalPoint place; ///< The loads at first yield.
  /// The point that yields first, in the geometry's coordinates. If several points tie, this is one
  /// of them.
  Point2 point;
};

/// The derivatives of a solution with respect to one pressure or to the temperature. The strains
/// and the other loads are held fixed.
struct LoadDerivatives
{
  double energy = 0;                 ///< The derivative of Solution::energy().
  Resultants resultants;             ///< The derivatives of the resultants at the reference point.
  std::vector<double> volume_ratios; ///< The derivative of each chamber's volume ratio.
};

/// The result of Section::solve(), at the section's reference point. A Solution never changes and
/// is cheap to copy. If the solve failed, every function that needs a converged state throws
/// NotConverged.
class Solution
{
public:
  /// Wraps the data of a solve. For the library's own use.
  explicit Solution(std::shared_ptr<const internal::SolutionData> data);

  /// Copies a solution. There is no move constructor, because a move would leave an empty Solution.
  Solution(const Solution &) = default;
  /// Copies a solution. There is no move assignment, because a move would leave an empty Solution.
  Solution &operator=(const Solution &) = default;

  /// Why the solve ended.
  Status status() const;
  /// Whether the solve reached its load.
  bool converged() const { return status() == Status::converged; }
  /// A sentence on why the solve failed and how far it got; empty if it converged.
  std::string message() const;
  /// The number of updates that the solve took, with a new or a reused tangent, including rejected
  /// steps.
  unsigned int iterations() const;
  /// The Euclidean norm of the residual's displacement rows at each of its evaluations.
  std::vector<double> residuals() const;
  /// The first loss of stability along the path from the start, whether or not the solve converged.
  std::optional<CriticalPoint> critical_point() const;
  /// The first point along the path where the path turns sharply but stays stable, as it does near
  /// a bifurcation of an imperfect section. The turn is detected slightly after it occurs, so it
  /// may be reported only by a later solve that starts from this solution.
  /// In a yielding section, it is where small imperfections begin to grow quickly.
  std::optional<CriticalPoint> sharp_turn() const;
  /// The peaks of forces, moments and pressures along the path from the start, in order.
  std::vector<Peak> peaks() const;

  /// The state at which the section first yields, if that occurs along the path from the start.
  std::optional<FirstYield> first_yield() const;
  /// The state at which prescribed forces or pressures first reduce the stiffness of a yielding
  /// section to 1 % of its initial value, if that occurs along the path from the start. The state
  /// is located to 0.3 %. Without hardening, this is about the collapse load of small-strain
  /// theory. The section may carry more load as it changes its shape.
  std::optional<CriticalPoint> mechanism() const;

  /// The load factor that the solve reached: the fraction of the path from the start to the
  /// prescribed load. The factor is 1 if the solve converged.
  double reached() const;
  /// The point where the solve failed, in the geometry's coordinates, if the cause is local, such
  /// as a crease.
  std::optional<Point2> failed_at() const;

  /// The six beam strains, both prescribed and free.
  BeamStrains strains() const;
  /// The pressures, the volume ratios and the temperature, both prescribed and free.
  Actuation actuation() const;

  /// The energy per unit length of the beam: the strain energy, minus each pressure times the
  /// volume that its chamber has gained. For a law with history, the strain energy is the stored
  /// energy.
  double energy() const;
  /// The work that laws with history have dissipated since the unloaded state, per unit length of
  /// the beam.
  double dissipation() const;

  /// The largest accumulated plastic strain at a Gauss point.
  double max_plastic_strain() const;

  /// The time at which this state was reached; see Load::set_time().
  double time() const;

  /// The forces and moments: the derivatives of the energy with respect to the strains. They are
  /// the loads on the walls minus the part that the fluids carry.
  Resultants resultants() const;
  /// The tangent stiffness: the derivatives of the resultants with respect to the strains, at fixed
  /// pressures and temperature. Points that are yielding are assumed to keep yielding, and no time
  /// passes. Section::step() gives the algorithmic tangent instead.
  Matrix6 stiffness() const;

  /// The derivatives with respect to the pressure of @p chamber, counted from 0. Throws InputError
  /// if the section has no such chamber.
  LoadDerivatives by_pressure(unsigned int chamber) const;

  /// The derivatives with respect to the temperature. They are zero if no material expands.
  LoadDerivatives by_temperature() const;
  /// Whether the state is a strict minimum with respect to changes of the warping and of the free
  /// strains. For laws with history, the test uses the same tangent as stiffness().
  bool stable() const;
  /// Whether the deformed section passes through itself. Contact is not modeled, so a real beam
  /// cannot reach such a state.
  bool overlaps() const { return overlap_at().has_value(); }
  /// A point of the undeformed boundary that passes through another part of the boundary, or
  /// nothing if the section does not overlap itself.
  std::optional<Point2> overlap_at() const;
  /// The Lagrange multipliers of the six constraints, about the weighted centroid.
  Multipliers multipliers() const;
  /// The smallest volume ratio at a Gauss point, relative to the stress-free state.
  double min_J() const;
  /// The largest von Mises value of the Cauchy stress at a Gauss point.
  double max_von_mises() const;

  /// The data of the solve. For the library's own use.
  const internal::SolutionData &data() const { return *shared; }

private:
  const internal::SolutionData &result() const;

  std::shared_ptr<const internal::SolutionData> shared;
};
} // namespace cswp
