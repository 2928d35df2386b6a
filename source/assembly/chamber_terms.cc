#include "assembly/chamber_terms.h"

#include <Eigen/Geometry>

namespace cswp::internal
{
namespace
{
using Vector = Eigen::Vector3d;

Vector to_vector(const Vector3 &v)
{
  return {v[0], v[1], v[2]};
}

Vector to_vector(const Point2 p)
{
  return {p.x, p.y, 0};
}

/// The cross product with @p v.
Eigen::Matrix3d skew(const Vector &v)
{
  return (Eigen::Matrix3d() << 0, -v[2], v[1], v[2], 0, -v[0], -v[1], v[0], 0).finished();
}

/// What multiplies dx in the unloaded beam.
Vector unloaded_potential(const BeamStrains &initial, const Vector &X)
{
  return ((Vector::UnitZ() + to_vector(initial.eps)).cross(X) -
          X.squaredNorm() * to_vector(initial.kappa)) /
         2;
}

/// An edge's contribution to V - V0, with its derivatives with respect to its nodes' displacements
/// and then the strains.
class EdgeVolume
{
public:
  void integrate(const InitialStrains &initial, const EdgeTable &edge, const Unknowns &unknowns,
                 const Depth depth)
  {
    const Eigen::Index n = 3 * Eigen::Index(edge.nodes.size());
    gain = 0;
    gradient.setZero(n + 6);
    if (depth == Depth::tangent)
      hessian.setZero(n + 6, n + 6);
    for (std::size_t q = 0; q < edge.points.size(); ++q)
      add_point(initial.value_or(BeamStrains()), edge, q, unknowns, depth);
  }

  double gain = 0;
  DenseVector gradient;
  DenseMatrix hessian; ///< Only its blocks on and above the diagonal.

private:
  void add_point(const BeamStrains &initial, const EdgeTable &edge, const std::size_t q,
                 const Unknowns &unknowns, const Depth depth)
  {
    Vector u = Vector::Zero();
    Vector du = u;
    for (std::size_t i = 0; i < edge.nodes.size(); ++i) {
      u += edge.shape(q, i).value * unknowns.values.segment<3>(3 * Eigen::Index(edge.nodes[i]));
      du += edge.shape(q, i).slope * unknowns.values.segment<3>(3 * Eigen::Index(edge.nodes[i]));
    }
    const Vector X = to_vector(edge.points[q].value);
    const Vector x = X + u;
    const Vector dx = to_vector(edge.points[q].slope) + du;
    const Vector v0 = Vector::UnitZ() + to_vector(initial.eps);
    const Vector v = v0 + to_vector(unknowns.eps());
    const Vector kappa = to_vector(initial.kappa) + to_vector(unknowns.kappa());

    // From the changes, so that a small one keeps its digits.
    const Vector unloaded = unloaded_potential(initial, X);
    const Vector change =
      (to_vector(unknowns.eps()).cross(x) + v0.cross(u) -
       x.squaredNorm() * to_vector(unknowns.kappa()) - (X + x).dot(u) * to_vector(initial.kappa)) /
      2;
    gain += change.dot(dx) + unloaded.dot(du);

    const Eigen::Index n = gradient.size() - 6;
    const Vector by_position = dx.cross(v) / 2 - kappa.dot(dx) * x;
    for (Eigen::Index i = 0; i < n; i += 3)
      gradient.segment<3>(i) +=
        edge.shape(q, i / 3).value * by_position + edge.shape(q, i / 3).slope * (unloaded + change);
    gradient.segment<3>(n) += x.cross(dx) / 2;
    gradient.tail<3>() -= x.squaredNorm() / 2 * dx;
    if (depth == Depth::residual)
      return;

    const Eigen::Matrix3d I = Eigen::Matrix3d::Identity();
    // Rows for dx, columns for x.
    const Eigen::Matrix3d mixed = skew(v) / 2 - kappa * x.transpose();
    for (Eigen::Index i = 0; i < n; i += 3) {
      const auto [N, dN] = edge.shape(q, i / 3);
      const Eigen::Matrix3d by_value = dN * mixed - N * kappa.dot(dx) * I;
      const Eigen::Matrix3d by_slope = N * mixed.transpose();
      for (Eigen::Index j = i; j < n; j += 3)
        hessian.block<3, 3>(i, j) +=
          edge.shape(q, j / 3).value * by_value + edge.shape(q, j / 3).slope * by_slope;
      hessian.block<3, 3>(i, n) += skew(N * dx - dN * x) / 2;
      hessian.block<3, 3>(i, n + 3) -= N * x * dx.transpose() + dN * x.squaredNorm() / 2 * I;
    }
  }
};

class ChamberAssembler : public Assembler
{
public:
  ChamberAssembler(const Body &body, std::unique_ptr<Assembler> cells)
    : body(body), cells(std::move(cells))
  {
  }

  std::unique_ptr<Assembler> clone() const override { return with_chambers(body, cells->clone()); }

  void assemble(const Unknowns &unknowns, const Unknowns *const previous, const Depth depth,
                System &system) override
  {
    cells->assemble(unknowns, previous, depth, system);
    for (Eigen::Index c = 0; c < unknowns.layout.n_chambers; ++c)
      for (const EdgeTable &edge : body.chamber_walls[c]) {
        volume.integrate(body.initial, edge, unknowns, depth);
        const double p = unknowns.pressure(c);
        system.energy -= p * volume.gain;
        system.conjugates[n_beam_strains + c] -= volume.gain;
        system.conjugates.head<6>() -= p * volume.gradient.tail<6>();
        for (std::size_t i = 0; i < edge.nodes.size(); ++i)
          system.residual.segment<3>(3 * Eigen::Index(edge.nodes[i])) -=
            p * volume.gradient.segment<3>(3 * Eigen::Index(i));
        if (depth == Depth::tangent)
          add_tangent(edge, n_beam_strains + c, p, system);
      }
  }

private:
  void add_tangent(const EdgeTable &edge, const Eigen::Index load, const double p,
                   System &system) const
  {
    const Eigen::Index n = volume.gradient.size() - 6;
    system.rigid_stiffness.block<6, 1>(0, load) -= volume.gradient.tail<6>();
    system.rigid_stiffness.block<1, 6>(load, 0) -= volume.gradient.tail<6>().transpose();
    for (Eigen::Index i = 0; i < n; i += 3) {
      const unsigned int node = edge.nodes[i / 3];
      system.load_columns.block<3, 6>(3 * Eigen::Index(node), 0) -=
        p * volume.hessian.block<3, 6>(i, n);
      system.load_columns.block<3, 1>(3 * Eigen::Index(node), load) -=
        volume.gradient.segment<3>(i);
      for (Eigen::Index j = i; j < n; j += 3)
        Eigen::Matrix<double, 3, 3, Eigen::RowMajor>::Map(
          &system.matrix[9 * std::size_t(body.pattern.block(node, edge.nodes[j / 3]))]) -=
          p * volume.hessian.block<3, 3>(i, j);
    }
  }

  const Body &body;
  std::unique_ptr<Assembler> cells;
  EdgeVolume volume;
};
} // namespace

std::unique_ptr<Assembler> with_chambers(const Body &body, std::unique_ptr<Assembler> cells)
{
  return std::make_unique<ChamberAssembler>(body, std::move(cells));
}

void add_chamber_product(const Body &body, const Unknowns &unknowns, const DenseMatrix &directions,
                         DenseMatrix &result)
{
  const Layout &layout = unknowns.layout;
  EdgeVolume volume;
  for (Eigen::Index c = 0; c < layout.n_chambers; ++c)
    for (const EdgeTable &edge : body.chamber_walls[c]) {
      volume.integrate(body.initial, edge, unknowns, Depth::tangent);
      std::vector<Eigen::Index> rows;
      for (std::size_t k = 0; k < 3 * edge.nodes.size(); ++k)
        rows.push_back(Eigen::Index(3 * std::size_t(edge.nodes[k / 3]) + k % 3));
      for (Eigen::Index p = 0; p < 6; ++p)
        rows.push_back(layout.eps() + p);
      const Eigen::Index load = layout.n_saddle() + n_beam_strains + c;
      const DenseMatrix local = directions(rows, Eigen::all);
      const DenseMatrix hessian = volume.hessian.selfadjointView<Eigen::Upper>();
      result(rows, Eigen::all) -=
        unknowns.pressure(c) * hessian * local + volume.gradient * directions.row(load);
      result.row(load) -= volume.gradient.transpose() * local;
    }
}

double enclosed_volume(const InitialStrains &initial, const EdgeTable &edge)
{
  double volume = 0;
  for (const auto &[X, dX] : edge.points)
    volume += unloaded_potential(initial.value_or(BeamStrains()), to_vector(X)).dot(to_vector(dX));
  return volume;
}
} // namespace cswp::internal
