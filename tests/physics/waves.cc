#include "analysis/waves.h"
#include "assembly/natural_state.h"
#include "base/eigenpairs.h"
#include "support/checks.h"
#include "support/inside.h"

// The matrix of a wave along the beam, which no public result shows.
BOOST_AUTO_TEST_SUITE(waves)

namespace
{
/// A curved tube of expanding fibers, under pressure from both sides and all six strains.
struct Loaded
{
  /// Half the energy's second derivative in the amplitude of the wave Re(w exp(i k s)), as a mean
  /// along it.
  double second_variation(const ComplexMatrix &w, const double k, const WaveMatrix::Form form) const
  {
    const WaveLayout &layout = core.waves().plan.layout(false);
    WaveMatrix matrix(layout);
    matrix.factorize(core.waves().plan.assemble(state), k, form);
    const DenseMatrix x = layout.to_real(w);
    return (x.transpose() * matrix.times(x))(0, 0) / 4;
  }

  /// The energy of the 3D body with that wave, as a mean over one period.
  double energy(const ComplexMatrix &w, const double k) const
  {
    constexpr int n_stations = 8;
    double sum = 0;
    for (int station = 0; station < n_stations; ++station) {
      const std::complex<double> phase = std::polar(1., 2 * pi * station / n_stations);
      Unknowns moved = state;
      moved.values.head(w.rows()) += (phase * w).real();
      const DenseVector rate = (std::complex(0., k) * phase * w).real();
      sum += strain_energy(moved, rate);
      for (unsigned int c = 0; c < 2; ++c)
        sum -= state.pressure(c) * volume(body.chamber_walls[c], moved, rate);
    }
    return sum / n_stations;
  }

  /// The warping's @p rate along the beam adds to F's third column, as a beam strain does.
  double strain_energy(const Unknowns &moved, const DenseVector &rate) const
  {
    double sum = 0;
    for (const BodyCell &cell : body.cells) {
      std::vector<Unknowns> at(cell.table.points.size(), moved);
      DenseVector thetas(at.size());
      for (Eigen::Index q = 0; q < thetas.size(); ++q) {
        at[q].loads().head<3>() +=
          Eigen::Vector3d(cell.table.interpolate(q, rate.data())[2].data());
        thetas[q] = PointState(body, cell, q, at[q]).law_J - 1;
      }
      for (Eigen::Index q = 0; q < thetas.size(); ++q) {
        std::optional<PointPressure> pressure;
        if (cell.mixed)
          pressure = {cell.mixed->term, cell.mixed->polynomials.project(thetas)(q, 0), 0};
        sum +=
          body.weight(cell.table, q) * PointState(body, *cell.material, cell.axes_at(q), cell.table,
                                                  q, at[q], nullptr, nullptr, pressure)
                                         .response.energy;
      }
    }
    return sum;
  }

  /// The last term is the volume of the cones from the frame's origin to walls that slope along the
  /// beam.
  double volume(const std::vector<EdgeTable> &walls, const Unknowns &moved,
                const DenseVector &rate) const
  {
    const BeamStrains total = total_strains(body.initial, moved.strains());
    double sum = 0;
    for (const EdgeTable &edge : walls)
      for (std::size_t q = 0; q < edge.points.size(); ++q) {
        Vector3 x = {edge.points[q].value.x, edge.points[q].value.y, 0};
        Vector3 dx = {edge.points[q].slope.x, edge.points[q].slope.y, 0};
        Vector3 along{};
        for (std::size_t i = 0; i < edge.nodes.size(); ++i)
          for (Eigen::Index c = 0; c < 3; ++c) {
            const Eigen::Index row = 3 * Eigen::Index(edge.nodes[i]) + c;
            x[c] += edge.shape(q, i).value * moved.values[row];
            dx[c] += edge.shape(q, i).slope * moved.values[row];
            along[c] += edge.shape(q, i).value * rate[row];
          }
        sum += inner(cross3(plus({0, 0, 1}, total.eps), x), dx) / 2 -
               inner(x, x) * inner(total.kappa, dx) / 2 + inner(x, cross3(dx, along)) / 3;
      }
    return sum;
  }

  Strings material =
    in("Material", "Model=orthotropic; E1=8; E2=4; E3=3; G12=2; G13=1.5; G23=1; Nu12=.3; "
                   "Nu13=.2; Nu23=.4; Expansion=.1, .2, .3; Fiber angle=25");
  Section section =
    build(in("Geometry", "Shape=tube; Radius=1; Thickness=0.5; Initial curvature=.1, .2, -.15") +
          Strings{"Geometry/Chambers=0,0; 3,3"} + in("Discretization", "Degree=2; Cells=1, 5") +
          material);
  const SectionCore &core = SectionCore::of(section);
  const Body &body = core.model.body();
  Unknowns state =
    state_of(
      section.solve(
        Load(general_strains).set_pressure(0, 0.4).set_pressure(1, 0.1).set_temperature(0.3)))
      .unknowns;
};
} // namespace

BOOST_AUTO_TEST_CASE(the_matrix_is_the_second_difference_of_a_waves_energy)
{
  const Strings mixed =
    in("Material", "Model=neo-hooke; Shear modulus=2; Bulk modulus=30; Expansion=0.2") +
    Strings{"Discretization/Element=mixed"};
  for (const Loaded &tube : {Loaded{}, Loaded{mixed}}) {
    const Eigen::Index n = tube.state.layout.n_displacements;
    const DenseVector noise = noise_vector(2 * n);
    const ComplexMatrix w = noise.head(n) + std::complex(0., 1.) * noise.tail(n);
    const double h = 1e-5;
    for (const double k : {0.05, 1.3, -1.3, 9.})
      for (const WaveMatrix::Form form : {WaveMatrix::Form::assembled, WaveMatrix::Form::precise})
        CHECK_RELATIVE((tube.energy(h * w, k) - tube.energy(0 * w, k)) / (h * h),
                       tube.second_variation(w, k, form), 1e-6);
  }
}

BOOST_FIXTURE_TEST_CASE(rigid_motions_cost_nothing_at_zero_and_at_the_curvature, Loaded)
{
  // A free state, whose constraints carry nothing.
  const Solution free = section.solve(released(Load().set_pressure(0, 0.4).set_temperature(0.3)));
  state = state_of(free).unknowns;
  const BeamStrains total = total_strains(body.initial, state.strains());
  const double k = std::sqrt(inner(total.kappa, total.kappa));
  const Vector3 axis = {total.kappa[0] / k, total.kappa[1] / k, total.kappa[2] / k};
  const Vector3 first = cross3(axis, {1, 0, 0});
  const Vector3 second = cross3(axis, first);
  // The coil's axis passes through minus this.
  const Vector3 offset = cross3(plus({0, 0, 1}, total.eps), axis);
  const Units &units = core.model.units();
  const Eigen::Index n = state.layout.n_displacements;
  std::array<ComplexMatrix, 3> motions = {ComplexMatrix(n, 1), ComplexMatrix(n, 1),
                                          ComplexMatrix(n, 1)};
  for (Eigen::Index row = 0; row < n; ++row) {
    const Point2 X =
      1 / units.length * (core.model.reference().space.nodes[row / 3] - units.origin);
    const double *const u = &state.values[row - row % 3];
    const Vector3 x = {X.x + u[0] + offset[0] / k, X.y + u[1] + offset[1] / k,
                       u[2] + offset[2] / k};
    motions[0](row, 0) = axis[row % 3];
    motions[1](row, 0) = cross3(axis, x)[row % 3];
    motions[2](row, 0) = {first[row % 3], second[row % 3]};
  }
  for (const auto &[motion, wavenumber] :
       {std::pair(motions[0], 0.), {motions[1], 0.}, {motions[2], k}})
    BOOST_CHECK_LE(std::abs(second_variation(motion, wavenumber, WaveMatrix::Form::assembled)),
                   1e-9 * second_variation(motion, wavenumber + 0.5, WaveMatrix::Form::assembled));
}

BOOST_AUTO_TEST_SUITE_END()
