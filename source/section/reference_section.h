#pragma once

#include "solver/problem.h"

namespace cswp::internal
{
/// What a piece of the geometry is made of.
struct PieceMaterial
{
  std::shared_ptr<const Material> material;
  long long region = 0; ///< The number that outputs show.
};

/// The user's size of each inner unit.
struct Units
{
  /// Of beam component @p i.
  double strain(const unsigned int i) const { return i < 3 ? 1 : 1 / length; }
  double resultant(const unsigned int i) const { return energy() / strain(i); }
  double energy() const { return modulus * area; }

  Point2 origin;     ///< The weighted centroid.
  double length = 1; ///< The farthest Gauss point's distance from it.
  double area = 1;
  double modulus = 1; ///< The mean axial Young's modulus.
};

/// Integrals of a weight times 1, X and X X, about a point of the section.
struct Moments
{
  void add(Point2 point, double weight);
  Point2 center() const { return origin + 1 / total * first; }

  Point2 origin;
  double total = 0;
  Point2 first;
  double xx = 0;
  double xy = 0;
  double yy = 0;
};

/// The undeformed section, in the user's units.
class ReferenceSection
{
public:
  /// Also fills in @p problem, whose options and communicator are set.
  ReferenceSection(Geometry geometry, std::vector<PieceMaterial> materials, Problem &problem);

  const PieceMaterial &material_of(const SpaceCell &cell) const { return materials[cell.piece]; }

  /// The material's axes at a point of a cell, given both ways. Nothing if it is isotropic.
  std::optional<Matrix3> axes_at(const SpaceCell &cell, Point2 unit, Point2 point) const;

  Space space;
  std::size_t first_cell = 0; ///< This rank's cells run from here,
  std::size_t end_cell = 0;   ///< up to here.
  Units units;
  Moments area;
  std::optional<Moments> mass;
  std::vector<Point2> extremes; ///< The farthest point of the edge in each of many directions.
  std::vector<std::string> warnings;

private:
  /// Tabulates in the user's units, with the axial moduli as the constraint weights.
  void tabulate(unsigned int n_gauss, Problem &problem);
  void scale(Problem &problem) const;
  void choose_pins(Problem &problem) const;
  void find_extremes();
  void warn_of_locking();

  Geometry geometry;
  std::vector<PieceMaterial> materials;
  std::vector<double> node_moduli;   ///< The largest axial modulus around each node.
  std::vector<double> node_supports; ///< The integral of its function's square.
  bool has_point_on_center = false;
};
} // namespace cswp::internal
