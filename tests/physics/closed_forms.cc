#include "support/checks.h"

BOOST_AUTO_TEST_SUITE(closed_forms)

namespace
{
const Strings unit_modulus =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0.25");
constexpr double shear_modulus = 0.4;
const Strings rubber = in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=1e5");
const Strings disc = in("Geometry", "Shape=circle; Radius=1");
} // namespace

BOOST_AUTO_TEST_CASE(a_rectangle_at_rest)
{
  double series = 0;
  for (int n = 1; n < 200; n += 2)
    series += std::tanh(n * pi) / std::pow(n, 5);
  for (const std::string basis : {"lagrange", "nurbs"}) {
    const Matrix6 c =
      build(rectangle + unit_modulus + in("Discretization", "Degree=5; Cells=4, 8; Basis=" + basis))
        .properties()
        .tangent;
    CHECK_RELATIVE(c[0][0], 5. / 6 * shear_modulus * 2, 1e-11);
    CHECK_RELATIVE(c[1][1], 5. / 6 * shear_modulus * 2, 1e-11);
    CHECK_RELATIVE(c[2][2], 2., 1e-11);
    CHECK_RELATIVE(c[3][3], 8. / 12, 1e-11);
    CHECK_RELATIVE(c[4][4], 2. / 12, 1e-11);
    CHECK_RELATIVE(c[5][5], shear_modulus * 2 / 3 * (1 - 96 / std::pow(pi, 5) * series), 2e-6);
  }
}

BOOST_AUTO_TEST_CASE(a_circle_at_rest)
{
  const Properties p = build(disc + unit_modulus + in("Discretization", "Degree=5")).properties();
  CHECK_RELATIVE(p.area, pi, 1e-9);
  CHECK_RELATIVE(p.tangent[0][0], 6. / 7 * shear_modulus * pi, 1e-8);
  CHECK_RELATIVE(p.tangent[3][3], pi / 4, 1e-8);
  CHECK_RELATIVE(p.tangent[5][5], shear_modulus * pi / 2, 1e-8);
  // Renton's shear factor, 6 (1 + nu)^2 / (7 + 14 nu + 8 nu^2).
  CHECK_RELATIVE(p.timoshenko[0][0], 6 * 1.25 * 1.25 / 11 * shear_modulus * pi, 1e-8);
}

BOOST_AUTO_TEST_CASE(a_rigid_section_has_no_lateral_contraction)
{
  const Matrix6 c = build(rectangle + steel + Strings{"Solver/Warping=false"}).properties().tangent;
  CHECK_RELATIVE(c[0][0], 80. * 2, 1e-13);
  CHECK_RELATIVE(c[2][2], 281. * 2, 1e-13);
  CHECK_RELATIVE(c[5][5], 80. * 10 / 12, 1e-13);
}

BOOST_AUTO_TEST_CASE(uniaxial_stretch)
{
  const Section section = build(rectangle + unit_modulus);
  for (const double l : {0.7, 1 + 1e-10, 1.5}) {
    const double green = (l - 1) * (l + 1) / 2;
    const Solution solution = section.solve(BeamStrains{{0, 0, l - 1}, {}});
    CHECK_RELATIVE(solution.energy(), green * green, 1e-9);
    CHECK_RELATIVE(solution.resultants().n[2], 2 * l * green, 1e-9);
    CHECK_RELATIVE(solution.stiffness()[2][2], 3 * l * l - 1, 1e-8);
    CHECK_RELATIVE(solution.min_J(), l * (1 - 0.5 * green), 1e-8);
    CHECK_RELATIVE(solution.max_von_mises(), l * l * std::abs(green) / solution.min_J(), 1e-7);
  }
}

BOOST_AUTO_TEST_CASE(rivlins_cylinder_in_one_step)
{
  const double l = 3;
  const Solution solution = build(disc + rubber).solve(BeamStrains{{0, 0, l - 1}, {0, 0, 1}});
  CHECK_RELATIVE(solution.resultants().n[2], pi * (l - 1 / (l * l)) - pi / (4 * l * l), 1e-4);
  CHECK_RELATIVE(solution.resultants().m[2], pi / 2 / l, 1e-4);
}

BOOST_AUTO_TEST_CASE(poyntings_lengthening)
{
  const Solution solution =
    build(disc + rubber).solve(Load(BeamStrains{{}, {0, 0, 1}}).prescribe(Resultant::n3, 0));
  CHECK_NEAR(solution.strains().eps[2], std::cbrt(1.25) - 1, 2e-5);
}

BOOST_AUTO_TEST_CASE(layers_have_the_shear_stiffness_of_their_shear_flow)
{
  // Moduli 1000 and 1 with no lateral contraction; the flow is the first moment above a level.
  const auto stiffness = [](const std::string &layers, const std::string &stiff,
                            const std::string &weighting) {
    return build(in("Geometry", "Shape=rectangle; Width=1; Height=1; Layers=" + layers) +
                 in("Material", "Model=neo-hooke; Young's modulus=1; Poisson's ratio=0") +
                 in("Material stiff",
                    "Model=neo-hooke; Young's modulus=1000; Poisson's ratio=0; Regions=" + stiff) +
                 Strings{"Constraints/Weighting=" + weighting})
      .properties()
      .tangent[1][1];
  };
  CHECK_RELATIVE(stiffness("1, 8, 1", "1, 3", "modulus"), 0.510242, 2e-6);
  CHECK_RELATIVE(stiffness("1, 8, 1", "2", "modulus"), 333.482, 2e-6);
  CHECK_RELATIVE(stiffness("7, 3", "2", "modulus"), 49.425, 3e-5);
  CHECK_RELATIVE(stiffness("1, 8, 1", "1, 3", "area"), 0.423917, 2e-6);
}

BOOST_AUTO_TEST_CASE(fibers_off_the_axis)
{
  // A free pull leaves a uniform stress, so the strains are the turned compliance's.
  const double c = std::cos(pi / 6);
  const double s = std::sin(pi / 6);
  const Strings ply = in("Material", "Model=orthotropic; E1=140; E2=10; E3=9; G12=5; G13=4; G23=3; "
                                     "Nu12=.3; Nu13=.25; Nu23=.4; Fiber angle=30");
  const double coupling = 1 / 5. - 2 * 0.3 / 140;
  for (const unsigned int wall : {0, 1}) {
    const Matrix6 compliance =
      inverse(build(rectangle + ply + Strings{"Material/Ply angle=" + std::to_string(90 * wall)})
                .properties()
                .tangent)
        .value();
    CHECK_RELATIVE(2 * compliance[2][2],
                   std::pow(c, 4) / 140 + coupling * c * c * s * s + std::pow(s, 4) / 10, 1e-10);
    CHECK_RELATIVE(2 * compliance[wall][2],
                   (2 / 140. - coupling) * s * std::pow(c, 3) -
                     (2 / 10. - coupling) * c * std::pow(s, 3),
                   1e-10);
  }
}

BOOST_AUTO_TEST_CASE(a_foil_keeps_its_digits_or_is_refused)
{
  for (const auto &[thickness, nu] : {std::pair(2.5e-4, 0.3), {1e-3, 0.4999}}) {
    const auto foil =
      build(in("Geometry", "Shape=rectangle; Width=1; Height=" + to_text(thickness)) +
            in("Discretization", "Cells=30, 1") +
            in("Material",
               "Model=saint venant-kirchhoff; Young's modulus=12; Poisson's ratio=" + to_text(nu)));
    const double exact = std::pow(thickness, 3);
    CHECK_RELATIVE(foil.properties().tangent[3][3], exact, 1e-8);
    CHECK_RELATIVE(foil.properties().timoshenko[3][3], exact, 1e-6);
    CHECK_RELATIVE(foil.solve(BeamStrains{{}, {1e-6 * thickness, 0, 0}}).stiffness()[3][3], exact,
                   1e-8);
    CHECK_NEAR(foil.properties().shear_center.x, 0., 1e-6);
  }
  check_says(
    join(build(rubber + in("Geometry", "Shape=rectangle; Width=1; Height=2e-3")).warnings()),
    {"slender"});
  check_says(refusal(unit_modulus + in("Geometry", "Shape=rectangle; Width=1; Height=1e-7")),
             {"too thin"});
}

BOOST_AUTO_TEST_CASE(a_thin_box_has_bredts_torsion)
{
  const Properties p =
    build(unit_modulus + in("Geometry", "Shape=box; Width=2.001; Height=1.001; Thickness=0.001"))
      .properties();
  CHECK_RELATIVE(p.tangent[5][5], shear_modulus * 4 * 4 * 0.001 / 6, 1e-3);
}

BOOST_AUTO_TEST_SUITE_END()
