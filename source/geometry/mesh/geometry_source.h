#pragma once

#include "geometry/mesh/element_mesh.h"
#include "parameters/registry.h"

namespace cswp::internal
{
/// What a default mesh must be good for, beyond the stiffness at rest.
struct MeshPurposes
{
  bool buckling = false;     ///< The cells must follow waves across thin walls.
  bool plastic_flow = false; ///< The cells must follow stresses that jump at a neutral axis.
  bool recovery = false;     ///< The stresses must be accurate at each point.
};

/// The Discretization subsection, as the shapes consult it. It refuses keys that a shape cannot
/// honor, and records the defaults that a shape chooses.
class Resolution
{
public:
  static void declare_parameters(Parameters &parameters);
  /// @p n_ranks may share the section's memory.
  Resolution(Parameters &parameters, unsigned int n_ranks);

  /// Makes a draft of the default `Cells` too, which are chosen for a straight beam.
  void fit_default_cells() { may_fit = true; }

  MeshPurposes purposes;
  /// A shape clears this if its default cells gain nothing from the mixed element in plastic flow.
  bool flow_needs_mixed_cells = true;

  /// Whether the default meshes are those of release 1.0 or 1.1, which stored runs need.
  bool has_released_mesher() const;

  /// Whether the shape has chosen its own Lagrange cells. Known once it has made its geometry.
  bool has_default_mesh() const;

  bool wants_nurbs() const;
  unsigned int degree() const { return chosen_degree; }
  unsigned int refinements() const;

  /// For shapes that fix their basis or bound their degree.
  void require_basis(const std::string &basis);
  void bound_degree(unsigned int min, unsigned int max, unsigned int default_degree,
                    const std::string &reason);

  /// `Cells`, which rules out `Cell size`. @p cubic is the default at degree 3 and above.
  std::array<unsigned int, 2> cells(const std::array<unsigned int, 2> &cubic);

  /// `Cell size`, which rules out `Cells`.
  std::optional<double> cell_size() const;

  /// Whether the shape is to get the mesh of release 1.0. That is refused if it has a @p novelty,
  /// which that release could not mesh.
  bool wants_release_1_0(const std::string &novelty = "");

  /// Rules out both `Cells` and `Cell size`.
  void take_cells_as_given();

  /// Refuses a section with @p n_cells cells before refinement if it is too large.
  void check_size(double n_cells) const;

  /// Refines a mesh and makes it the cells of a geometry.
  Geometry finish(Mesh mesh) const;

  /// Makes a geometry of the refined elements and regions of a file. Messages call it @p source.
  Geometry finish(MeshFile file, const std::string &source, double scale);

  /// Makes a mesh the draft of a geometry.
  Geometry draft(Mesh mesh) const;

  /// Refines a draft that has been fitted for cubic cells.
  void finish_draft(Geometry &geometry) const;

  /// Refines patches that split into @p parts each, and makes them the cells of a geometry.
  Geometry finish(std::vector<NurbsPatch> patches,
                  const std::vector<std::array<unsigned int, 2>> &parts) const;

  const Parameters &parameters() const { return values; }

private:
  Geometry refined(Mesh mesh) const;

  Parameters &values;
  unsigned int n_ranks;
  unsigned int chosen_degree;
  bool may_fit = false;
  bool is_fitted = false;
  bool has_given_cells = false;
};

/// What a `Shape` in a parameter file stands for.
class GeometrySource
{
public:
  virtual ~GeometrySource() = default;
  virtual Geometry create(Resolution &resolution) const = 0;
};

Registry<GeometrySource> &shape_registry();
void register_plugin(const Plugin<GeometrySource> &plugin);

/// Declares `Width` and `Height`.
void declare_extent(Parameters &parameters);

void declare_layers(Parameters &parameters, const std::string &order);

/// The layers' boundaries, from 0 to 1.
std::vector<double> read_layers(const Parameters &parameters);

/// Makes regions 1, 2, ... of @p pieces_per_layer consecutive pieces each.
void set_layer_regions(Geometry &geometry, unsigned int n_layers, unsigned int pieces_per_layer);
} // namespace cswp::internal
