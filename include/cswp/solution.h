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

/// Where a path stops being stable: a bifurcation or a limit point, located to 1e-4 of the load.
struct CriticalPoint
{
  BeamStrains strains;      ///< At the reference point.
  Resultants resultants;    ///< At the reference point.
  Actuation actuation = {}; ///< Pressures, volumes and the temperature.
};

/// Where a force, a moment or a pressure stops growing though its own strain or volume goes on. It
/// is interpolated between the solver's steps, to about 0.1 % in the value and a few per cent in
/// the strains.
struct Peak
{
  std::variant<Resultant, unsigned int> quantity; ///< The resultant that peaks, or the chamber.
  CriticalPoint place;                            ///< The loads there.
};

/// Where a section first yields, located to 1e-4 of the load.
struct FirstYield
{
  CriticalPoint place; ///< The loads there.
  Point2 point;        ///< The first to yield, or one of them. In the geometry's coordinates.
};

/// A solution's derivatives in one pressure or in the temperature, with the strains and the others
/// of those held.
struct LoadDerivatives
{
  double energy = 0;                 ///< Of Solution::energy().
  Resultants resultants;             ///< At the reference point.
  std::vector<double> volume_ratios; ///< One for each chamber.
};

/// The outcome of Section::solve(), at the section's reference point. It never changes and is cheap
/// to copy. If the solve failed, all that would need a converged state throws NotConverged.
class Solution
{
public:
  /// For the library's own use.
  explicit Solution(std::shared_ptr<const internal::SolutionData> data);

  /// There is no move, which would leave an empty one behind.
  Solution(const Solution &) = default;
  /// Likewise.
  Solution &operator=(const Solution &) = default;

  /// Why the solve ended.
  Status status() const;
  /// Whether there is a result.
  bool converged() const { return status() == Status::converged; }
  /// A sentence on why the solve failed and how far it got; empty if it converged.
  std::string message() const;
  /// The updates that it took, with a fresh or a reused tangent, rejected steps included.
  unsigned int iterations() const;
  /// The Euclidean norm of the residual's displacement rows at each of its evaluations.
  std::vector<double> residuals() const;
  /// The first loss of stability on the way from the start, whether or not the solve converged.
  std::optional<CriticalPoint> critical_point() const;
  /// The first place on the way where the path turns sharply but stays stable, as an imperfection
  /// makes it do near a bifurcation. It is known a little behind the turn, perhaps only in a solve
  /// that goes on from here.
  std::optional<CriticalPoint> sharp_turn() const;
  /// Those on the way from the start, in order.
  std::vector<Peak> peaks() const;

  /// Where the section yields for the first time, if that is on the way from the start.
  std::optional<FirstYield> first_yield() const;
  /// Where forces or pressures have first brought a yielding section down to 1 % of its stiffness
  /// at rest, if that is on the way from the start; located to 0.3 %. With no hardening, that is
  /// about the collapse load of small-strain theory. The section may carry more as it changes its
  /// shape.
  std::optional<CriticalPoint> mechanism() const;

  /// The share of the way from the start to the load that was reached; 1 if it converged.
  double reached() const;
  /// Where the solve failed, if the cause is local, such as a crease. In the geometry's
  /// coordinates.
  std::optional<Point2> failed_at() const;

  /// The prescribed strains and those that were free.
  BeamStrains strains() const;
  /// The prescribed pressures, volumes and temperature, and those that were free.
  Actuation actuation() const;

  /// Per unit length of the beam: the strain energy, less each pressure times the volume that its
  /// chamber has gained. Of a law with history, the stored part.
  double energy() const;
  /// Per unit length: the work that laws with history have lost since the unloaded state.
  double dissipation() const;

  /// The largest accumulated plastic strain at a Gauss point.
  double max_plastic_strain() const;

  /// See Load::set_time().
  double time() const;

  /// The energy's derivatives in the strains: the loads on the walls, less the fluids' share.
  Resultants resultants() const;
  /// The resultants' derivatives in the strains, with pressures and temperature held. Points that
  /// yield count as going on to, and no time passes; but see Section::step().
  Matrix6 stiffness() const;

  /// In the pressure of a chamber, counted from 0. Throws InputError if there is none such.
  LoadDerivatives by_pressure(unsigned int chamber) const;

  /// In the temperature. Zero if no material expands.
  LoadDerivatives by_temperature() const;
  /// Whether the state is a strict minimum among changes of the warping and of the free strains.
  /// With laws that have a history, that is for the tangent behind stiffness().
  bool stable() const;
  /// Whether the deformed section passes through itself. Contact is not modeled, so the state is
  /// then no real one.
  bool overlaps() const { return overlap_at().has_value(); }
  /// If so, a point of the undeformed boundary that passes through another.
  std::optional<Point2> overlap_at() const;
  /// Of the six constraints, about the weighted centroid.
  Multipliers multipliers() const;
  /// The smallest volume ratio at a Gauss point, against its stress-free state.
  double min_J() const;
  /// The largest von Mises value of the Cauchy stress at a Gauss point.
  double max_von_mises() const;

  /// For the library's own use.
  const internal::SolutionData &data() const { return *shared; }

private:
  const internal::SolutionData &result() const;

  std::shared_ptr<const internal::SolutionData> shared;
};
} // namespace cswp
