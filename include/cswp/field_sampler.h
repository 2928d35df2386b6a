#pragma once

#include <cswp/section.h>

namespace cswp
{
/// One cell of a section at the points of a FieldSampler. Each list has an entry for each point.
class SampledCell
{
public:
  /// 3 or 4.
  unsigned int n_corners() const;
  /// The one that it lies in.
  Region region() const;

  /// In the undeformed section.
  std::vector<Point2> points() const;
  /// Its area over that of the unit cell, to multiply the weights of a quadrature rule.
  std::vector<double> jacobians() const;

  /// As Section::evaluate().
  std::vector<PointFields> evaluate(const Solution &solution) const;
  /// As Section::recover().
  std::vector<PointStress> recover(const Resultants &resultants) const;
  /// As Section::critical_mode().
  std::vector<Vector3> critical_mode(const Solution &solution) const;
  /// As Section::buckling_mode().
  std::vector<WaveFields> buckling_mode(const CriticalWave &wave) const;

private:
  friend class FieldSampler;
  struct Data;

  explicit SampledCell(std::shared_ptr<const Data> data) : data(std::move(data)) {}

  std::shared_ptr<const Data> data;
};

/// Evaluates a section at the same points of each cell, for pictures, files and integrals. Where a
/// cell is singular, as at four points of the NURBS disc, stresses are taken a little inside it.
class FieldSampler
{
public:
  /// On a lattice of (@p n_parts + 1)^2 points, row by row. On a triangle its last row is one
  /// corner. Throws InputError unless @p n_parts is from 1 to 1000.
  FieldSampler(const Section &section, unsigned int n_parts);

  /// At points of the unit square, and of the triangle (0, 0), (1, 0), (0, 1). Throws InputError if
  /// one lies outside.
  FieldSampler(const Section &section, const std::vector<Point2> &on_square,
               const std::vector<Point2> &on_triangle);

  /// Throws InputError unless @p cell is below Section::n_cells().
  SampledCell operator()(std::size_t cell) const;

private:
  struct Data;

  std::shared_ptr<const Data> data;
};
} // namespace cswp
