#pragma once

#include <cswp/base/errors.h>
#include <cswp/base/options.h>
#include <cswp/material/material.h>
#include <cswp/properties.h>
#include <cswp/solution.h>

#include <deal.II/grid/tria.h>

#include <map>

namespace cswp
{
namespace internal
{
class SectionCore;
}

/// A cross-section with its materials: build it once, then solve for any number of loads.
///
/// It never changes, and any number of threads may use it at once. Copies are cheap and share
/// everything. It prints nothing. Any but the smallest section may need MPI for MUMPS, and then
/// starts it if it is not running; a program that starts MPI itself must do so first.
class Section
{
public:
  /// The material of each material id.
  using Materials = std::map<dealii::types::material_id, std::shared_ptr<const Material>>;

  /// Uses Lagrange elements of @p degree, 1 to 8 (at most 2 with triangles), on the active cells.
  /// Manifolds and hanging nodes are respected, and the triangulation is not needed afterwards.
  /// Throws InputError.
  Section(const dealii::Triangulation<2> &triangulation, const Materials &materials,
          unsigned int degree = 3, const Options &options = {});

  /// The same, of one material.
  Section(const dealii::Triangulation<2> &triangulation,
          const std::shared_ptr<const Material> &material, unsigned int degree = 3,
          const Options &options = {});

  /// There is no move, which would leave an empty one behind.
  Section(const Section &) = default;
  /// Likewise.
  Section &operator=(const Section &) = default;

  /// The state that is reached along the straight line from zero to @p load.
  [[nodiscard]] Solution solve(const Load &load) const;

  /// The state that is reached along the straight line from @p start, a converged solution of this
  /// section, which stays as it is.
  [[nodiscard]] Solution solve(const Load &load, const Solution &start) const;

  /// The fields at a point in the triangulation's coordinates, or nothing if it lies outside.
  std::optional<PointFields> evaluate(const Solution &solution, Point2 point) const;

  /// The small-strain stresses at a point under given forces and moments, from Saint-Venant's
  /// solution as VABS recovers them, or nothing if the point lies outside.
  std::optional<PointStress> recover(const Resultants &resultants, Point2 point) const;

  /// The linear properties. They are computed at the first call.
  Properties properties() const;

  /// The unknowns: three displacements a node, and the six multipliers.
  std::size_t n_dofs() const;

  /// Reasons to doubt the results, such as elements that lock.
  std::vector<std::string> warnings() const;

private:
  std::shared_ptr<const internal::SectionCore> model;
};
} // namespace cswp
