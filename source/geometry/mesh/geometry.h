#pragma once

#include "base/remarks.h"
#include "geometry/mesh/mesh.h"
#include "geometry/mesh/spline.h"

#include <memory>
#include <optional>
#include <string>
#include <variant>

namespace cswp::internal
{
/// A region as the geometry has it: pieces that can be given a material. Regions may overlap.
struct RegionPieces
{
  /// The region's name, or its number if it has no name.
  std::string label() const { return name.empty() ? std::to_string(number.value_or(0)) : name; }

  std::optional<long long> number;
  std::string name;
  std::vector<unsigned int> pieces;
  std::string qualified_name = {}; ///< Another name for it, such as Abaqus's "Instance.Set".
};

/// A linear material that a geometry file brings with it.
struct FileMaterial
{
  Matrix6 stiffness{}; ///< In material axes.
  double density = 0;
  bool is_isotropic = false;
  std::optional<Voigt<double>> expansion = {};
  std::size_t place_in_file = 0; ///< Among those of its file, unused ones too.
  std::size_t n_in_file = 0;
};

/// A deal.II triangulation; each active cell is a piece. Defined where deal.II is included.
struct UserTriangulation;

/// A section, cut into cells but with no functions on them yet.
struct Geometry
{
  /// With NURBS, each patch is a piece.
  std::variant<Mesh, std::vector<NurbsPatch>, std::shared_ptr<const UserTriangulation>> cells;
  /// Whether the cells are quadrilaterals that are still to be fitted to the materials.
  bool is_draft = false;
  bool is_borrowed = false;        ///< Whether the cells may be gone once the section is built.
  bool has_user_triangles = false; ///< Whether the cells are a triangulation with triangles.
  unsigned int degree = 3;
  unsigned int n_pieces = 1;
  std::vector<RegionPieces> regions = {{1, "", {0}}};

  /// The wall's direction in radians, from a piece, a point in its coordinates and that point in
  /// the plane. Empty if the shape has no wall.
  std::function<double(unsigned int, Point2, Point2)> wall_angle;

  std::vector<FileMaterial> materials; ///< One for each region, or none.
  std::vector<double> fiber_angles;    ///< In radians, one for each piece, or none.
  /// The initial curvature that the geometry's file gives, for the line through the origin.
  Vector3 initial_curvature = {};

  std::string source = "the geometry";     ///< What messages call it.
  std::vector<std::string> included_files; ///< The files that the geometry's file refers to.
  Remarks remarks;
  /// Where its file gives material axes, which are not applied. Empty if it gives none.
  std::string unused_axes_place;
};
} // namespace cswp::internal
