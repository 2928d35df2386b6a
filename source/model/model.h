#pragma once

#include "model/overlap_check.h"
#include "model/tabulation.h"
#include "parallel/execution.h"
#include "solver/nonlinear/newton_pool.h"

#include <cstdint>

namespace cswp::internal
{
/// The discrete model of a section, solved at zero load. It is complete once it is constructed. It
/// never changes afterwards, apart from its work spaces, so threads share it.
class Model
{
public:
  /// Throws InputError.
  explicit Model(Blueprint blueprint, const Execution &execution = {});
  Model(const Model &) = delete;
  Model &operator=(const Model &) = delete;

  /// A number that no other model of this process has.
  std::uint64_t identity() const { return id; }

  /// The blueprint that builds the model again, with the reference point and the linear solver that
  /// were chosen. Unset if the section is large, or if its cells were the caller's.
  const std::optional<Blueprint> &blueprint() const { return kept_blueprint; }

  const ReferenceSection &reference() const { return section; }
  const Measures &measures() const { return integrals; }
  const std::vector<Chamber> &chambers() const { return found_chambers; }
  const Problem &problem() const { return *discrete; }
  const Body &body() const { return *discrete->body; }
  const Frame &frame() const { return user_frame; }
  const Units &units() const { return user_frame.units; }
  const Rest &rest() const { return unloaded; }
  const OverlapCheck &overlap_check() const { return *boundary; }
  const Remarks &remarks() const { return all_remarks; }
  std::size_t n_dofs() const { return discrete->layout.n_saddle(); }

  const ElementChoice &elements() const { return element_choice; }

  /// Any cell at its Gauss points, also one that another rank has, but without constraint weights.
  /// Only a section with history or mixed cells can give it.
  BodyCell gauss_cell(std::size_t index) const;

  /// Whether the rigid section would have no axial stretch left somewhere on its edge.
  bool reaches_center_of_curvature(const BeamStrains &strains) const;

  /// A work space for this thread alone.
  std::shared_ptr<Newton> lend_newton() const { return pool->lend(); }

  /// False for a large section with KeptFactors::latest, whose first solve overwrites the tangent.
  bool keeps_tangent_at_rest() const { return unloaded.tangent != nullptr; }
  /// If the tangent is not kept, this is valid only before the first solve.
  const Tangent &tangent_at_rest() const;

private:
  void discretize(const Blueprint &blueprint, const Communicator &ranks);

  /// Throws InputError, which starts with @p place, if the unloaded beam would touch itself.
  void check_curvature(const InitialStrains &initial, const std::string &place) const;

  void solve_rest();
  Point2 find_reference_point() const;

  std::uint64_t id;
  std::optional<Blueprint> kept_blueprint;
  Remarks all_remarks;
  ReferenceSection section;
  ElementChoice element_choice;
  Measures integrals;
  std::vector<Chamber> found_chambers;
  Frame user_frame;
  std::optional<OverlapCheck> boundary;
  std::vector<Point2> outermost;
  std::optional<Tabulator> at_gauss_points;
  std::optional<Problem> discrete;
  Rest unloaded;
  std::unique_ptr<NewtonPool> pool;
};
} // namespace cswp::internal
