#include <cswp/field_sampler.h>

#include "support/checks.h"

BOOST_AUTO_TEST_SUITE(mixed_element)

namespace
{
Strings rubber_of(const double bulk_ratio)
{
  return in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=" + to_text(bulk_ratio));
}

/// The relative error of a closed tube's gain in volume against Lame's solution.
double hose_error(const double bulk, const Strings &mesh)
{
  const Section section = build(in("Geometry", "Shape=tube; Radius=2; Thickness=1; Chambers=all") +
                                rubber_of(bulk) + mesh);
  // The mean of both signs has no term of second order.
  constexpr double p = 1e-5;
  const auto gain = [&](const double pressure) {
    return section.solve(released(Load().set_pressure(0, pressure))).actuation().volume_ratios[0];
  };
  return std::abs((gain(p) - gain(-p)) / 2 / (p / 3 * (4 + 1 / bulk)) - 1);
}

/// The largest error of any stress in a bent circle, relative to the peak. The exact stress is s33
/// = y.
template <typename Stresses>
double bending_error(const Section &section, const Stresses &stresses)
{
  const FieldSampler sampler(section, 4);
  double error = 0;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const std::vector<Point2> points = sampler(c).points();
    const std::vector<Voigt<double>> found = stresses(sampler(c));
    for (std::size_t q = 0; q < points.size(); ++q)
      for (unsigned int v = 0; v < 6; ++v)
        error = std::max(error, std::abs(found[q][v] - (v == 2 ? points[q].y : 0)));
  }
  return error;
}

const Strings unit_circle = in("Geometry", "Shape=circle; Radius=1");
} // namespace

BOOST_AUTO_TEST_CASE(the_error_does_not_grow_with_the_bulk_modulus)
{
  const Strings mesh = in("Discretization", "Cells=1, 12");
  const double error = hose_error(1e3, mesh);
  BOOST_CHECK_LT(error, 1e-3);
  for (const double bulk : {1e4, 1e5, 1e6})
    CHECK_RELATIVE(hose_error(bulk, mesh), error, 0.05);
  BOOST_CHECK_GT(hose_error(1e6, mesh + Strings{"Discretization/Element=displacement"}), 0.5);
}

BOOST_AUTO_TEST_CASE(the_energy_converges_at_twice_the_degree)
{
  for (const unsigned int degree : {1, 2, 3}) {
    const Strings own = {"Discretization/Degree=" + std::to_string(degree)};
    const double rate = std::log2(hose_error(1e4, own + Strings{"Discretization/Cells=2, 16"}) /
                                  hose_error(1e4, own + Strings{"Discretization/Cells=4, 32"}));
    BOOST_CHECK_GT(rate, 2 * degree - 0.5);
  }
}

BOOST_AUTO_TEST_CASE(fields_and_recovery_have_the_cells_pressure)
{
  for (const Strings &material :
       {rubber_of(1e3), rubber_of(1e6),
        in("Material",
           "Model=saint venant-kirchhoff; Young's modulus=3; Poisson's ratio=0.4999")}) {
    const Section section = build(unit_circle + material);
    BOOST_CHECK(section.warnings().empty());
    BOOST_CHECK_LT(
      bending_error(section,
                    [](const SampledCell &cell) {
                      std::vector<Voigt<double>> stresses;
                      for (const PointStress &point : cell.recover({{}, {pi / 4, 0, 0}}))
                        stresses.push_back(point.cauchy);
                      return stresses;
                    }),
      0.02);

    constexpr double small = 1e-5;
    const Solution bent = section.solve(released({}).prescribe(Resultant::m1, small * pi / 4));
    BOOST_CHECK_LT(bending_error(section,
                                 [&](const SampledCell &cell) {
                                   std::vector<Voigt<double>> stresses;
                                   for (const PointFields &point : cell.evaluate(bent))
                                     for (double &entry :
                                          stresses.emplace_back(point.stress.cauchy))
                                       entry /= small;
                                   return stresses;
                                 }),
                   0.02);
  }
}

BOOST_AUTO_TEST_CASE(flexure_and_waves_meet_the_incompressible_closed_forms)
{
  const Section section = build(unit_circle + rubber_of(1e6));
  // The shear area from the energy is 6 (1 + nu)^2 / (7 + 14 nu + 8 nu^2) of the area.
  const double shear_stiffness = pi * 13.5 / 16;
  CHECK_RELATIVE(section.properties().timoshenko[0][0], shear_stiffness, 1e-3);
  const double euler = pi * pi * 3 * pi / 4 / (200 * 200);
  const SignatureCurve curve =
    section.signature_curve(released({}).prescribe(Resultant::n3, -2 * euler), {200});
  CHECK_RELATIVE(curve.lowest.value().load_factor.value(), 0.5, 1e-3);
}

BOOST_AUTO_TEST_CASE(a_large_deformation_is_the_same_in_both_formulations)
{
  const Strings settings = unit_circle + rubber_of(5000);
  const Solution voigt = build(settings).solve(general_strains);
  BOOST_CHECK_LE(
    distance(voigt, build(settings + Strings{"Solver/Formulation=pk1"}).solve(general_strains)),
    1e-7);
  BOOST_CHECK_LE(
    distance(voigt, build(settings + in("Discretization", "Degree=6")).solve(general_strains)),
    1e-3);
}

BOOST_AUTO_TEST_CASE(cells_that_can_still_lock_get_a_warning_and_a_remedy)
{
  const auto warning = [](const Strings &settings) {
    return join(build(settings).warnings(), " ");
  };
  check_says(warning(unit_circle + rubber_of(100) + Strings{"Discretization/Element=displacement"}),
             {"lock", "Element = mixed"});
  check_says(warning(unit_circle + rubber_of(100) + Strings{"Discretization/Basis=nurbs"}),
             {"NURBS", "lock", "lagrange"});
  BOOST_CHECK_EQUAL(warning(unit_circle + rubber_of(99) + Strings{"Discretization/Basis=nurbs"}),
                    "");
  check_says(
    refusal(unit_circle + rubber_of(100) + in("Discretization", "Basis=nurbs; Element=mixed")),
    {"Element = 'mixed'", "Lagrange quadrilaterals"});
}

BOOST_AUTO_TEST_SUITE_END()
