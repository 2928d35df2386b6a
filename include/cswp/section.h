#pragma once

#include <cswp/base/errors.h>
#include <cswp/base/options.h>
#include <cswp/base/stop_condition.h>
#include <cswp/buckling.h>
#include <cswp/chamber.h>
#include <cswp/error_estimate.h>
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

DEAL_II_NAMESPACE_OPEN
class CellId;
class ParameterHandler;
DEAL_II_NAMESPACE_CLOSE

namespace cswp
{
namespace internal
{
class SectionCore;
}

/// A cross-section with its materials. Build it once, then solve it for any number of loads.
///
/// A section never changes, and any number of threads may use it at once. Copies are cheap and
/// share all data. A section prints nothing. A large section needs MPI for MUMPS, and starts MPI
/// while it is built if MPI is not running yet. A program that starts MPI itself must do so first.
///
/// All points are in the undeformed section, in the coordinates of the geometry.
class Section
{
public:
  /// The material of each material id.
  using Materials = std::map<dealii::types::material_id, std::shared_ptr<const Material>>;

  /// Builds the section of a parameter file. The @p settings override the file's values. Paths are
  /// relative to the file, and its plugins are loaded. The subsections Loading, Buckling, Recovery
  /// and Output are ignored, except that a Pressure makes a chamber of the holes, and that Buckling
  /// selects a suitable default mesh. Throws InputError.
  static Section from_file(const std::string &path, const std::vector<Setting> &settings = {});

  /// Builds a section from the keys of a parameter file, with no file. Paths are relative to the
  /// working directory. Throws InputError.
  static Section from_settings(const std::vector<Setting> &settings);

  /// Builds a section from the keys of a parameter file, with a @p mesh in place of a Shape. Throws
  /// InputError.
  static Section from_mesh(const MeshArrays &mesh, const std::vector<Setting> &settings);

  /// Declares the keys of a section in the current subsection of the caller's @p prm: those of
  /// every registered shape and law, each with an empty default that means "not set". Each of the
  /// @p names adds a `subsection Material <name>`.
  ///
  /// When @p prm reads `Additional shared libraries`, it loads those plugins and declares their
  /// keys. That line must therefore come before those keys.
  static void declare_parameters(dealii::ParameterHandler &prm,
                                 const std::vector<std::string> &names = {});

  /// Builds the section from the keys that declare_parameters() has declared. The current
  /// subsection of @p prm must be the same as in that call. The @p settings override the values in
  /// @p prm. Paths are relative to the working directory. Throws InputError.
  static Section from_parameters(const dealii::ParameterHandler &prm,
                                 const std::vector<Setting> &settings = {});

  /// Builds a section on the active cells of a triangulation, with Lagrange elements of @p degree 1
  /// to 8 (at most 2 with triangles). Manifolds and hanging nodes are respected. The triangulation
  /// is not needed afterwards. Throws InputError.
  Section(const dealii::Triangulation<2, 2> &triangulation, const Materials &materials,
          unsigned int degree = 3, const Options &options = {});

  /// Builds a section of one material on a triangulation. Throws InputError.
  Section(const dealii::Triangulation<2, 2> &triangulation,
          const std::shared_ptr<const Material> &material, unsigned int degree = 3,
          const Options &options = {});

  /// Copies a section. Moving also copies, so that no section is ever empty.
  Section(const Section &) = default;
  /// Makes this section a copy of another section.
  Section &operator=(const Section &) = default;

  /// Solves for the state that is reached along the straight line from zero to @p load. Throws
  /// InputError if the load needs a chamber or an expansion that the section does not have, or if
  /// it asks for a volume or a stress-free stretch of zero or less.
  [[nodiscard]] Solution solve(const Load &load) const;

  /// Solves for the state that is reached along the straight line from @p start to @p load. The
  /// start is a converged solution of this section, and does not change.
  [[nodiscard]] Solution solve(const Load &load, const Solution &start) const;

  /// Whether a material is a HistoryMaterial. A Solution then holds the history of each point, and
  /// depends on the load path.
  bool has_history() const;

  /// Goes from @p start to @p load in one implicit step, for a caller with its own Newton loop. The
  /// caller must control the error of the step. Solution::stiffness() is then the algorithmic
  /// tangent: the derivative of this function's resultants with respect to the strains. For a
  /// section without history, this function equals solve().
  [[nodiscard]] Solution step(const Load &load, const Solution &start) const;

  /// Solves each load from zero, on @p n_threads threads; 0 uses all cores. The results equal those
  /// of solve(), to the last bit. All loads are checked before any load is solved.
  [[nodiscard]] std::vector<Solution> solve_many(const std::vector<Load> &loads,
                                                 unsigned int n_threads = 0) const;

  /// Solves more loads than there is memory for solutions. @p receive gets each solution with its
  /// index, in order and on the calling thread. If @p receive throws, no more solves begin, and the
  /// exception reaches the caller.
  void solve_many(const std::vector<Load> &loads,
                  const std::function<void(std::size_t, const Solution &)> &receive,
                  unsigned int n_threads = 0) const;

  /// The fields of a solution at a point, or nothing if the point lies outside the section.
  std::optional<PointFields> evaluate(const Solution &solution, Point2 point) const;

  /// The small-strain stresses at a point under given forces and moments, or nothing if the point
  /// lies outside the section. They come from Saint-Venant's solution, as in VABS.
  std::optional<PointStress> recover(const Resultants &resultants, Point2 point) const;

  /// The extremes of the recovered stresses and the factors to failure, for each of regions(). They
  /// are sought on a lattice of points in each cell, which includes the cell's edges.
  std::vector<RegionExtremes> recover_extremes(const Resultants &resultants) const;

  /// Estimates the discretization error of a converged @p solution of this section, by following
  /// its loads again with elements of another degree. Returns nothing if that solve fails, if the
  /// section was built from a triangulation or has over 50,000 cells, or if the solution has a
  /// history of over 1,000 legs.
  std::optional<ErrorEstimate> estimate_error(const Solution &solution) const;

  /// Estimates the discretization error of the recovered stresses. Only ErrorEstimate::peak_stress
  /// and ErrorEstimate::sharp_corner apply. Returns nothing as estimate_error() does.
  std::optional<ErrorEstimate> estimate_recovery_error(const Resultants &resultants) const;

  /// The region that contains the point, or nothing if the point lies outside the section. On the
  /// border of two regions, it is the region that evaluate() and recover() use.
  std::optional<Region> region_at(Point2 point) const;

  /// The mode in which @p solution lost its stability, at a point, or nothing if the point lies
  /// outside the section. The mode's sign is arbitrary, and its largest value at a node is 1.
  /// Throws InputError unless the solution has a Solution::critical_point().
  std::optional<Vector3> critical_mode(const Solution &solution, Point2 point) const;

  /// Whether @p solution is stable against waves along the beam that have these half-wavelengths.
  /// Solution::stable() does not consider such waves. Throws InputError if the section is rigid, or
  /// if a length has a half_wavelength_error().
  [[nodiscard]] StabilityAlong stability_along(const Solution &solution,
                                               const std::vector<double> &half_wavelengths,
                                               unsigned int n_threads = 1) const;

  /// Finds where each wave along the beam first becomes unstable, on the straight line from zero to
  /// @p load. The threads share the waves, with no effect on the results; 0 uses all cores. Throws
  /// as stability_along() and solve() do.
  [[nodiscard]] SignatureCurve signature_curve(const Load &load,
                                               const std::vector<double> &half_wavelengths,
                                               unsigned int n_threads = 0) const;

  /// The reason why a half-wavelength is too short or too long for this section in double
  /// precision, or nothing if it can be checked. Throws InputError if the section is rigid.
  std::optional<std::string> half_wavelength_error(double half_wavelength) const;

  /// The buckling mode of a wave of this section at a point, or nothing if the point lies outside
  /// the section. Throws InputError unless the wave has a load factor.
  std::optional<WaveFields> buckling_mode(const CriticalWave &wave, Point2 point) const;

  /// Whether the undeformed section's inner edge reaches the center of curvature under these
  /// strains. A real beam would touch itself there, and the model does not cover that.
  bool reaches_center_of_curvature(const BeamStrains &strains) const;

  /// The linear properties of the section. They are computed at the first call.
  Properties properties() const;

  /// The thickness of the thinnest wall or layer. Where no wall is much thinner, it is a region's
  /// mean thickness: twice its area divided by its perimeter.
  double wall_thickness() const;

  /// The point whose line along the beam has Options::initial_curvature. It is the reference point,
  /// except for a VABS input, which gives the curvature of the line through its origin.
  Point2 initial_curvature_point() const;

  /// The number of unknowns: three displacements for each node, and the six multipliers.
  std::size_t n_dofs() const;

  /// The number of cells.
  std::size_t n_cells() const;

  /// The id in the caller's triangulation of the cell that a FieldSampler gives for this index. The
  /// section numbers its cells in an order of its own, but each cell keeps the caller's unit
  /// coordinates. Throws InputError unless the section was built from a triangulation and @p cell
  /// is below n_cells().
  dealii::CellId cell_id(std::size_t cell) const;

  /// The polynomial degree of the shape functions.
  unsigned int degree() const;

  /// The regions that contain cells, in ascending order of their numbers.
  std::vector<Region> regions() const;

  /// The chambers, in the order of Options::chambers.
  std::vector<Chamber> chambers() const;

  /// The options of this section, with the linear solver that was chosen.
  Options options() const;

  /// Reasons to doubt all results of this section, such as elements that lock.
  std::vector<std::string> warnings() const;

  /// Reasons to doubt a converged @p solution of this section, such as walls that pass through each
  /// other.
  std::vector<std::string> warnings_for(const Solution &solution) const;

  /// What was assumed or ignored in the input. A note is no reason to doubt the results.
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
