#include "solver/linear/wave_matrix.h"

#include "assembly/tangent_product.h"
#include "base/eigenpairs.h"
#include "solver/linear/saddle_solver.h"
#include "solver/stability/inertia.h"

namespace cswp::internal
{
WaveLayout::WaveLayout(const Problem &problem, const bool is_mirrored)
  : problem(problem), n_parts(is_mirrored ? 1 : 2)
{
  const Body &body = *problem.body;
  std::vector<Nodes> cells(body.cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c)
    for (const unsigned int node : body.cells[c].table.nodes)
      for (Eigen::Index part = 0; part < n_parts; ++part)
        cells[c].push_back(node * n_parts + part);
  pattern = BlockPattern(n_parts * body.pattern.n_nodes(), cells);
  if (const std::optional<Condensation> &own = problem.plan->condensation) {
    std::vector<bool> is_inner(pattern.n_nodes());
    for (std::size_t node = 0; node < is_inner.size(); ++node)
      is_inner[node] = own->is_inner[node / n_parts];
    condensation.emplace(pattern, cells, is_inner, own->set);
  }
}

DenseMatrix WaveLayout::to_real(const ComplexMatrix &waves) const
{
  DenseMatrix columns(n_parts * waves.rows(), waves.cols());
  for (Eigen::Index i = 0; i < waves.rows(); ++i)
    for (Eigen::Index j = 0; j < waves.cols(); ++j) {
      const std::complex<double> w = waves(i, j);
      columns(row(i, 0), j) = i % 3 == 2 ? w.imag() : w.real();
      if (n_parts == 2)
        columns(row(i, 1), j) = i % 3 == 2 ? -w.real() : w.imag();
    }
  return columns;
}

ComplexMatrix WaveLayout::to_complex(const ConstMatrixView &columns) const
{
  ComplexMatrix waves(columns.rows() / n_parts, columns.cols());
  for (Eigen::Index i = 0; i < waves.rows(); ++i)
    for (Eigen::Index j = 0; j < waves.cols(); ++j) {
      const double first = columns(row(i, 0), j);
      const double second = n_parts == 2 ? columns(row(i, 1), j) : 0;
      waves(i, j) = i % 3 == 2 ? std::complex(-second, first) : std::complex(first, second);
    }
  return waves;
}

WaveMatrix::WaveMatrix(const WaveLayout &layout)
  : layout(layout),
    factorization(make_factorization(layout.problem, layout.pattern, layout.condensation)),
    values(layout.pattern.n_values())
{
}

void WaveMatrix::fill(const double k, const double share)
{
  // Dividing w3 by i multiplies its column by i and its row by -i.
  constexpr std::array<double, 9> turn = {0, 0, 1, 0, 0, 1, -1, -1, 0};
  const BlockPattern &own = layout.problem.body->pattern;
  for (std::size_t row = 0; row < own.n_rows(); row += 3) {
    // A node's blocks alternate between the other nodes and their twins. A twin's lack the first.
    double *upper = &values[layout.pattern.diagonal(layout.row(Eigen::Index(row), 0))];
    double *lower =
      &values[layout.pattern.diagonal(layout.row(Eigen::Index(row), layout.n_parts - 1))];
    for (std::size_t block = own.diagonal(row); block < own.diagonal(row + 3); block += 9) {
      std::array<double, 9> real;
      std::array<double, 9> imaginary;
      for (std::size_t e = 0; e < 9; ++e) {
        const double even = share * matrices->K0[block + e] + k * k * matrices->K2[block + e];
        const double odd = k * matrices->K1[block + e];
        real[e] = turn[e] == 0 ? even : -turn[e] * odd;
        imaginary[e] = turn[e] == 0 ? odd : turn[e] * even;
      }
      upper = std::copy(real.begin(), real.end(), upper);
      if (layout.n_parts == 1)
        continue;
      // A node that is in no cell of this rank is not joined to its twin.
      if (layout.pattern.last_neighbor(2 * row / 3) > 2 * row / 3)
        upper = std::transform(imaginary.begin(), imaginary.end(), upper, std::negate<>());
      if (block != own.diagonal(row))
        lower = std::copy(imaginary.begin(), imaginary.end(), lower);
      lower = std::copy(real.begin(), real.end(), lower);
    }
  }
}

bool WaveMatrix::factorize(std::shared_ptr<const WaveMatrices> new_matrices, const double k,
                           const Form new_form)
{
  matrices = std::move(new_matrices);
  form = new_form;
  fill(k, 1);
  const Pins &pins = layout.problem.pins;
  if (form != Form::assembled && layout.problem.communicator.is_root())
    for (const unsigned int pin : pins.rows)
      for (Eigen::Index part = 0; part < layout.n_parts; ++part)
        values[layout.pattern.diagonal(layout.row(pin, part))] += pins.spring;
  const bool is_positive = factorization->factorize_positive(values);
  if (form != Form::precise)
    return is_positive;
  fill(k, 0);
  return is_positive && remove_springs();
}

bool WaveMatrix::remove_springs()
{
  // The deflections under forces at the pins are orthogonal, in the energy, to all that leaves the
  // pins at rest. On that the springs do nothing, so the sign depends on the deflections alone.
  const Pins &pins = layout.problem.pins;
  DenseMatrix forces =
    DenseMatrix::Zero(layout.pattern.n_rows(), layout.n_parts * pins.rows.size());
  for (Eigen::Index j = 0; j < forces.cols(); ++j)
    forces(layout.row(pins.rows[j / layout.n_parts], j % layout.n_parts), j) = 1;
  deflections = forces;
  factorization->solve(deflections);
  DenseMatrix axes;
  const DenseVector compliances = eigenvalues(symmetrized(forces.transpose() * deflections), axes);
  deflections *= axes;
  // Only the six nearly rigid ones, which come last, need their energies point by point.
  const Eigen::Index n_soft = 6 * layout.n_parts;
  DenseMatrix energies = (compliances - pins.spring * compliances.cwiseAbs2()).asDiagonal();
  energies.rightCols(n_soft) = deflections.transpose() * times(deflections.rightCols(n_soft));
  energies.bottomLeftCorner(n_soft, n_soft) = energies.topRightCorner(n_soft, n_soft).transpose();
  energies = symmetrized(energies);
  correction = inverse(energies);
  correction.diagonal() -= compliances.cwiseInverse();
  return correction.allFinite() && count_negative_eigenvalues(energies) == 0;
}

void WaveMatrix::solve(MatrixView columns) const
{
  const DenseMatrix amplitudes =
    form == Form::precise ? correction * (deflections.transpose() * columns) : DenseMatrix();
  factorization->solve(columns);
  if (form == Form::precise)
    columns.noalias() += deflections * amplitudes;
}

DenseMatrix WaveMatrix::times(const ConstMatrixView &columns) const
{
  const Problem &problem = layout.problem;
  const Eigen::Index m = columns.cols();
  DenseMatrix result(columns.rows(), m);
  for (Eigen::Index j = 0; j < m; ++j) {
    const DenseVector x = columns.col(j);
    DenseVector y = DenseVector::Zero(x.size());
    layout.pattern.add_product(values.data(), x.data(), y.data());
    result.col(j) = y;
  }
  if (form == Form::precise) {
    // In a mirrored state K0 leaves w3 apart, so its factor of i does not matter.
    const Eigen::Index n = problem.layout.n_displacements;
    DenseMatrix directions = DenseMatrix::Zero(problem.layout.size(), layout.n_parts * m);
    ComplexMatrix waves = layout.to_complex(columns);
    if (layout.n_parts == 1)
      directions.topRows(n) = columns;
    else
      directions.topRows(n) << waves.real(), waves.imag();
    const DenseMatrix product =
      tangent_product(*problem.body, matrices->state, directions).topRows(n);
    waves.real() = product.leftCols(m);
    waves.imag() = product.rightCols(m);
    result += layout.n_parts == 1 ? product : layout.to_real(waves);
  }
  problem.communicator.sum(result.data(), result.size());
  return result;
}
} // namespace cswp::internal
