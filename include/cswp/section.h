#pragma once

#include <cswp/base/errors.h>
#include <cswp/base/options.h>
#include <cswp/base/stop_condition.h>
#include <cswp/buckling.h>
#include <cswp/chamber.h>
#include <cswp/extremes.h>
#include <cswp/geometry/mesh_arrays.h>
#include <cswp/material/material.h>
#include <cswp/properties.h>
#include <cswp/region.h>
#include <cswp/setting.h>
#include <cswp/solution.h>

// deal.II's header takes half the compile time of a file, so the library's own sources do without.
// From C++20 its declaration has constraints, which only deal.II can write.
#if defined(CSWP_INTERNAL) && __cplusplus < 202002L
#include <deal.II/base/types.h>
DEAL_II_NAMESPACE_OPEN
template <int, int>
class Triangulation;
DEAL_II_NAMESPACE_CLOSE
#else
#include <deal.II/grid/tria.h>
#endif

#include <functional>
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
/// everything. It prints nothing. A large section needs MPI for MUMPS, and starts it as it is built
/// unless it is running; a program that starts MPI itself must do so first.
class Section
{
public:
  /// The material of each material id.
  using Materials = std::map<dealii::types::material_id, std::shared_ptr<const Material>>;

  /// The section of a parameter file, with @p settings on top of it. Paths are relative to the
  /// file. Its plugins are loaded, and its Loading, Buckling, Recovery and Output are passed over;
  /// but a Pressure there still makes a chamber of the holes. Throws InputError.
  static Section from_file(const std::string &path, const std::vector<Setting> &settings = {});

  /// The same with no file. Paths are relative to the working directory.
  static Section from_settings(const std::vector<Setting> &settings);

  /// The same with a @p mesh in place of a Shape. Throws InputError.
  static Section from_mesh(const MeshArrays &mesh, const std::vector<Setting> &settings);

  /// Uses Lagrange elements of @p degree, 1 to 8 (at most 2 with triangles), on the active cells.
  /// Manifolds and hanging nodes are respected, and the triangulation is not needed afterwards.
  /// Throws InputError.
  Section(const dealii::Triangulation<2, 2> &triangulation, const Materials &materials,
          unsigned int degree = 3, const Options &options = {});

  /// The same, of one material.
  Section(const dealii::Triangulation<2, 2> &triangulation,
          const std::shared_ptr<const Material> &material, unsigned int degree = 3,
          const Options &options = {});

  /// There is no move, which would leave an empty one behind.
  Section(const Section &) = default;
  /// Likewise.
  Section &operator=(const Section &) = default;

  /// The state that is reached along the straight line from zero to @p load. Throws InputError if
  /// that asks for a chamber or an expansion that the section lacks, or for a volume or a
  /// stress-free stretch of zero or less.
  [[nodiscard]] Solution solve(const Load &load) const;

  /// The state that is reached along the straight line from @p start, a converged solution of this
  /// section, which stays as it is.
  [[nodiscard]] Solution solve(const Load &load, const Solution &start) const;

  /// Whether a material is a HistoryMaterial. A Solution then holds the history of each point, and
  /// the way to a load matters.
  bool has_history() const;

  /// For a caller with a Newton loop of its own: the same in one implicit step, whose error is the
  /// caller's to control. Solution::stiffness() is then the algorithmic tangent, the derivative of
  /// this function's resultants in the strains. Without a history it is solve().
  [[nodiscard]] Solution step(const Load &load, const Solution &start) const;

  /// Solves each load from zero, on @p n_threads threads; 0 takes all cores. The results are those
  /// of solve(), to the last bit. All loads are checked before any is solved.
  [[nodiscard]] std::vector<Solution> solve_many(const std::vector<Load> &loads,
                                                 unsigned int n_threads = 0) const;

  /// The same for more states than fit in memory. @p receive gets each one with its index, in order
  /// and on the calling thread. If it throws, no more are begun and the exception passes on.
  void solve_many(const std::vector<Load> &loads,
                  const std::function<void(std::size_t, const Solution &)> &receive,
                  unsigned int n_threads = 0) const;

  /// The fields at a point in the geometry's coordinates, or nothing if it lies outside.
  std::optional<PointFields> evaluate(const Solution &solution, Point2 point) const;

  /// The small-strain stresses at a point under given forces and moments, from Saint-Venant's
  /// solution as VABS recovers them, or nothing if the point lies outside.
  std::optional<PointStress> recover(const Resultants &resultants, Point2 point) const;

  /// The extremes of those stresses, and the factors to failure, for each of regions(). They are
  /// sought on a lattice in each cell, edges included.
  std::vector<RegionExtremes> recover_extremes(const Resultants &resultants) const;

  /// The one that holds a point, or nothing if it lies outside. Between two, that of recover().
  std::optional<Region> region_at(Point2 point) const;

  /// The mode in which @p solution lost its stability, at a point, or nothing if that lies outside.
  /// Its sign is arbitrary, and its largest value at a node is 1. Throws InputError unless the
  /// solution has a Solution::critical_point().
  std::optional<Vector3> critical_mode(const Solution &solution, Point2 point) const;

  /// Whether @p solution is stable against waves of these lengths along the beam, which
  /// Solution::stable() does not look at. Throws InputError if the section is rigid, or if a length
  /// is not positive or is beyond double precision.
  [[nodiscard]] StabilityAlong stability_along(const Solution &solution,
                                               const std::vector<double> &half_wavelengths,
                                               unsigned int n_threads = 1) const;

  /// Where each such wave first becomes unstable on the straight line from zero to @p load. The
  /// threads share the waves, with no effect on the results; 0 takes all cores. Throws as that and
  /// solve() do.
  [[nodiscard]] SignatureCurve signature_curve(const Load &load,
                                               const std::vector<double> &half_wavelengths,
                                               unsigned int n_threads = 0) const;

  /// Why this section cannot be checked at @p half_wavelength, with the remedy, or nothing if it
  /// can be. Throws InputError if the section is rigid.
  std::optional<std::string> half_wavelength_error(double half_wavelength) const;

  /// The mode of a wave of this section at a point, or nothing if that lies outside. Throws
  /// InputError unless the wave has a load factor.
  std::optional<WaveFields> buckling_mode(const CriticalWave &wave, Point2 point) const;

  /// Whether the undeformed section's inner edge reaches the center of curvature under these
  /// strains. A real beam would touch itself there, which is outside the model.
  bool reaches_center_of_curvature(const BeamStrains &strains) const;

  /// The linear properties. They are computed at the first call.
  Properties properties() const;

  /// The mean thickness of the thinnest region: twice its area divided by its perimeter.
  double wall_thickness() const;

  /// The point whose line along the beam has Options::initial_curvature. It is the reference point,
  /// except for a VABS input, which gives the curvature of the line through its origin.
  Point2 initial_curvature_point() const;

  /// The unknowns: three displacements a node, and the six multipliers.
  std::size_t n_dofs() const;

  /// The number of cells.
  std::size_t n_cells() const;

  /// Of the cells' functions.
  unsigned int degree() const;

  /// Those that hold cells, by rising number.
  std::vector<Region> regions() const;

  /// In the order of Options::chambers.
  std::vector<Chamber> chambers() const;

  /// Those in force, with the linear solver that was chosen.
  Options options() const;

  /// Reasons to doubt the results, such as elements that lock.
  std::vector<std::string> warnings() const;

  /// Further ones for a converged @p solution of this section, such as walls that pass through each
  /// other.
  std::vector<std::string> warnings_for(const Solution &solution) const;

  /// What was assumed or passed over in the input, and gives no such reason.
  std::vector<std::string> notes() const;

  /// The absolute paths of all files that the section was built from: first the parameter file, if
  /// there is one, and then included files, plugins, meshes and tables.
  std::vector<std::string> input_files() const;

private:
  friend class internal::SectionCore;

  explicit Section(std::shared_ptr<const internal::SectionCore> core) : core(std::move(core)) {}

  std::shared_ptr<const internal::SectionCore> core;
};
} // namespace cswp
