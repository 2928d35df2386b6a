#pragma once

#include <cswp/section.h>

namespace cswp
{
/// One cell of a section at the points of a FieldSampler. Each list has an entry for each point.
class SampledCell
{
public:
  /// The number of the cell's corners: 3 or 4.
  unsigned int n_corners() const;
  /// The region that contains the cell.
  Region region() const;

  /// The sample points in the undeformed section.
  std::vector<Point2> points() const;
  /// The Jacobian determinant at each point: the local ratio of the cell's area to the unit cell's
  /// area. Multiply the weights of a quadrature rule by these values.
  std::vector<double> jacobians() const;

  /// The fields of @p solution at the sample points, as Section::evaluate() gives them.
  std::vector<PointFields> evaluate(const Solution &solution) const;
  /// The recovered stresses at the sample points, as Section::recover() gives them.
  std::vector<PointStress> recover(const Resultants &resultants) const;
  /// The critical mode at the sample points, as Section::critical_mode() gives it.
  std::vector<Vector3> critical_mode(const Solution &solution) const;
  /// The mode of @p wave at the sample points, as Section::buckling_mode() gives it.
  std::vector<WaveFields> buckling_mode(const CriticalWave &wave) const;

private:
  friend class FieldSampler;
  struct Data;

  explicit SampledCell(std::shared_ptr<const Data> data) : data(std::move(data)) {}

  std::shared_ptr<const Data> data;
};

/// Evaluates a section at the same points of each cell, for pictures, files and integrals. Where a
/// cell is singular, as at four points of the NURBS disc, the stresses are evaluated slightly
/// inside the cell.
class FieldSampler
{
public:
  /// Samples each cell on a lattice of (@p n_parts + 1)^2 points, row by row. On a triangle, the
  /// last row collapses to one corner. Throws InputError unless @p n_parts is from 1 to 1000.
  FieldSampler(const Section &section, unsigned int n_parts);

  /// Samples each cell at the given points of the unit square, or of the triangle (0, 0), (1, 0),
  /// (0, 1). Throws InputError if a point lies outside its unit cell.
  FieldSampler(const Section &section, const std::vector<Point2> &on_square,
               const std::vector<Point2> &on_triangle);

  /// The cell with the index @p cell. Throws InputError unless @p cell is below Section::n_cells().
  SampledCell operator()(std::size_t cell) const;

private:
  struct Data;

  std::shared_ptr<const Data> data;
};
} // namespace cswp
