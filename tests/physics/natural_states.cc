#include <cswp/base/parameters.h>

#include "support/cases.h"

#include <deal.II/grid/grid_generator.h>

BOOST_AUTO_TEST_SUITE(natural_states, LABEL(slow))

namespace
{
const Strings unit_modulus =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0");

/// Half the square of each axis's extension, with which pure bending has closed forms.
class Harmonic : public Material
{
public:
  Response evaluate(const Voigt<double> &strain) const override
  {
    Response response;
    for (unsigned int v = 0; v < 6; ++v) {
      const double l = std::sqrt(1 + 2 * strain[v]);
      response.energy += v < 3 ? (l - 1) * (l - 1) / 2 : strain[v] * strain[v] / 4;
      response.stress[v] = v < 3 ? 1 - 1 / l : strain[v] / 2;
      response.tangent[v][v] = v < 3 ? 1 / (l * l * l) : 0.5;
    }
    return response;
  }
};

/// A unit square of it.
Section harmonic_square(const double curvature, const std::optional<Voigt<double>> &expansion = {})
{
  dealii::Triangulation<2> mesh;
  dealii::GridGenerator::subdivided_hyper_rectangle(mesh, {1, 4}, {-0.5, -0.5}, {0.5, 0.5});
  Options options;
  options.initial_curvature = {curvature, 0, 0};
  const auto law = std::make_shared<Harmonic>();
  law->expansion = expansion;
  return {mesh, law, 5, options};
}

/// Between the radii 2 and 4.
Section curved_bar()
{
  return build(
    rectangle + unit_modulus + in("Discretization", "Degree=6; Cells=1, 4") +
    Strings{"Geometry/Initial curvature=" + to_text(1. / 3) + ", 0, 0", "Material/Density=1"});
}
} // namespace

BOOST_AUTO_TEST_CASE(a_straight_beam_bent_and_a_curved_one_straightened)
{
  // The bent beam's radius is 1/k + sinh(k X2) / (k cosh(k/2)). The straightened one's fibers all
  // get one length, and its thickness stays.
  const double k = 0.8;
  CHECK_RELATIVE(harmonic_square(0).solve(bent(k)).energy(), 0.5 - std::tanh(k / 2) / k, 1e-9);
  const double mean_inverse_length = 2 * std::atanh(k / 2) / k;
  const Solution straightened = harmonic_square(k).solve(bent(-k));
  CHECK_RELATIVE(straightened.energy(), (1 - 1 / mean_inverse_length) / 2, 1e-9);
  CHECK_RELATIVE(straightened.strains().eps[2], 1 / mean_inverse_length - 1, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_swollen_beam_is_a_larger_one)
{
  // Twice as long and wide, at the same curvature times the height.
  const Solution swollen =
    harmonic_square(0, Voigt<double>{0.5, 0.5, 0.5}).solve(bent(0.8).set_temperature(2));
  CHECK_RELATIVE(swollen.energy(), 8 * (0.5 - std::tanh(0.4) / 0.8), 1e-9);
}

BOOST_AUTO_TEST_CASE(golovins_curved_bar)
{
  const Section bar = curved_bar();
  const Properties p = bar.properties();
  const Matrix6 S = inverse(p.timoshenko).value();
  const double ln = std::log(2.);
  CHECK_RELATIVE(pi * 3 / 4 * (S[1][1] + S[2][2] - 6 * S[2][3] + 9 * S[3][3]),
                 pi * 20 / (20 * ln - 12), 1e-7);
  const double N = 144 - 256 * ln * ln;
  for (const double r : {2., 2.7, 4.})
    CHECK_NEAR(bar.recover({{}, {1, 0, 0}}, {0.1, r - 3}).value().cauchy[2],
               4 / N * (12 - 64 * ln / (r * r) + 16 * std::log(r / 4) + 4 * std::log(2 / r)), 2e-5);
  // The outer fibers are longer, and so heavier.
  CHECK_RELATIVE(p.mass.value()[0][0], 2., 1e-12);
  CHECK_RELATIVE(p.mass_center.value().y, 1. / 9, 1e-12);
  CHECK_NEAR(p.classical[0][0] * S[2][2] + p.classical[0][1] * S[3][2], 1., 1e-10);
}

BOOST_AUTO_TEST_CASE(a_pretwisted_round_bar_is_a_straight_one)
{
  for (const std::string bulk_modulus : {"2", "1e5"}) {
    const Strings bar =
      in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=" + bulk_modulus) +
      in("Geometry", "Shape=circle; Radius=1") + in("Discretization", "Degree=6; Cells=4");
    const Section straight = build(bar);
    const Section twisted = build(bar + Strings{"Geometry/Initial curvature=0, 0, 0.7"});
    BOOST_CHECK_LE(distance(twisted.properties().timoshenko, straight.properties().timoshenko),
                   1e-6);
    const BeamStrains strains = {{0, 0, 0.1}, {0, 0, 0.2}};
    CHECK_RELATIVE(twisted.solve(strains).energy(), straight.solve(strains).energy(), 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(a_slight_curvature_changes_little_with_any_solver)
{
  const Strings bar = rectangle + steel + Strings{"Discretization/Cells=2"};
  for (const std::string &solver : linear_solvers())
    for (const std::string kappa : {"1e-8", "1e-200"})
      BOOST_CHECK_LE(
        distance(build(bar + Strings{"Geometry/Initial curvature=0, " + kappa + ", " + kappa,
                                     "Solver/Linear solver=" + solver})
                   .properties()
                   .timoshenko,
                 build(bar).properties().timoshenko),
        1e-7);
}

BOOST_AUTO_TEST_CASE(a_coil_has_goehners_stress)
{
  // Of a close-coiled spring of index c under an axial force, over that of a straight wire.
  const double c = 8;
  const Section wire =
    build(steel + in("Geometry", "Shape=circle; Radius=1; Initial curvature=0.125, 0, 0") +
          Strings{"Discretization/Degree=5"});
  CHECK_RELATIVE(wire.recover({{1, 0, 0}, {0, 0, c}}, {0, -1}).value().cauchy[5] / (2 * c / pi),
                 1 + 5 / (4 * c) + 7 / (8 * c * c) + 1 / (c * c * c), 1e-3);
}

BOOST_AUTO_TEST_CASE(a_thin_pipe_bend_has_karmans_flexibility)
{
  // Clark and Reissner's asymptote of it is sqrt(3 (1 - nu^2)) r^2 / (t R).
  const Properties p =
    build(unit_modulus +
          in("Geometry", "Shape=tube; Radius=1.005; Thickness=0.01; Initial curvature=0.1, 0, 0"))
      .properties();
  CHECK_RELATIVE(inverse(p.timoshenko).value()[3][3] * pi * 0.01, std::sqrt(3.) * 10, 0.02);
}

BOOST_AUTO_TEST_CASE(the_default_mesh_is_fitted_to_the_curvature)
{
  const Strings bend =
    steel +
    in("Geometry", "Shape=box; Width=100; Height=50; Thickness=2; Initial curvature=0.01, 0, 0");
  BOOST_CHECK_LE(distance(build(bend).properties().timoshenko,
                          build(bend + Strings{"Discretization/Degree=5"}).properties().timoshenko),
                 0.007);
}

BOOST_AUTO_TEST_CASE(one_material_expands_freely_with_no_stress)
{
  for (const std::string law : {"neo-hooke; Shear modulus=1; Bulk modulus=5000",
                                "saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0.3",
                                "ogden; Mu=1; Alpha=3; Bulk modulus=100"})
    for (const double temperature : {-0.6, 2.}) {
      const Section isotropic = build(rectangle + in("Material", "Expansion=1; Model=" + law) +
                                      Strings{"Geometry/Initial curvature=0.2, 0.1, 0.3"});
      const Solution same_shape = isotropic.solve(released(Load().set_temperature(temperature)));
      CHECK_RELATIVE(same_shape.strains().eps[2], temperature, 1e-8);
      CHECK_NEAR(max_norm(same_shape.strains().kappa.data(), 3), 0., 1e-8);
      CHECK_NEAR(same_shape.max_von_mises(), 0., 1e-7);
      CHECK_RELATIVE(same_shape.min_J(), 1., 1e-8);

      // The first axis lies along X2, and the second along the beam.
      const Section grown =
        build(rectangle +
              in("Material", "Expansion=1, 0.5, 0; Fiber angle=90; Ply angle=90; Model=" + law));
      const Solution solution = grown.solve(released(Load().set_temperature(temperature)));
      const Vector3 corner = grown.evaluate(solution, {0.5, 1}).value().warping;
      CHECK_RELATIVE(solution.strains().eps[2], temperature / 2, 1e-8);
      CHECK_NEAR(corner[0], 0., 1e-8);
      CHECK_RELATIVE(corner[1], temperature, 1e-8);
    }
}

BOOST_AUTO_TEST_CASE(timoshenkos_bimetal)
{
  // Thicknesses in the ratio m and moduli in the ratio n, on a height of 1.
  const double m = 1. / 3;
  const double n = 5;
  const Section strip =
    build(in("Geometry", "Shape=rectangle; Width=1; Height=1; Layers=1, 3") + unit_modulus +
          Strings{"Material/Expansion=3e-5"} +
          in("Material lower", "Model=saint venant-kirchhoff; Young's modulus=5; Poisson's "
                               "ratio=0; Expansion=1e-5; Regions=1"));
  CHECK_RELATIVE(strip.solve(released(Load().set_temperature(0.01))).strains().kappa[0],
                 6 * 2e-7 * (1 + m) * (1 + m) /
                   (3 * (1 + m) * (1 + m) + (1 + m * n) * (m * m + 1 / (m * n))),
                 1e-5);
}

BOOST_AUTO_TEST_CASE(a_zero_expansion_changes_nothing)
{
  BOOST_CHECK_LE(distance(build(paper_square + neo_hooke + Strings{"Material/Expansion=0"})
                            .solve(Load(general_strains).set_temperature(50)),
                          build(paper_square + neo_hooke).solve(general_strains)),
                 1e-8);
}

BOOST_AUTO_TEST_CASE(a_plugins_own_key_of_that_name_stays_its_own)
{
  register_plugin(
    Plugin<Material>{"with its own expansion", "",
                     [](Parameters &parameters) { parameters.declare_text("Expansion", ""); },
                     [](const Parameters &parameters) {
                       auto law = std::make_unique<Harmonic>();
                       law->warnings = {parameters.text("Expansion")};
                       return law;
                     }});
  const Section section =
    build(rectangle + in("Material", "Model=with its own expansion; Expansion=third order"));
  BOOST_CHECK(!section.regions()[0].material->expansion);
  check_says(join(section.warnings()), {"third order"});
}

BOOST_AUTO_TEST_CASE(bad_curvatures_and_expansions_are_refused_with_the_cause)
{
  const auto refused = [](const Strings &settings) {
    return refusal(rectangle + unit_modulus + settings);
  };
  check_says(refused({"Geometry/Initial curvature=1, 0, 0"}),
             {"Initial curvature", "center of curvature"});
  check_says(refused({"Geometry/Initial curvature=0.5, 0, 0", "Geometry/Reference point=0, 1.5"}),
             {"center of curvature"});
  check_says(refused({"Geometry/Initial curvature=0.1"}), {"3 numbers"});
  check_says(refused({"Material/Expansion=1, 2"}), {"Expansion", "found 2"});
  check_says(refused({"Material/Expansion=0.1, -0.5, 0", "Loading/Temperature=2"}),
             {"Temperature", "stretch"});
  check_says(refused({"Loading/Temperature=2"}), {"no material", "Expansion"});
  check_says(refused({"Material/Fiber angle=20"}), {"isotropic"});
}

BOOST_AUTO_TEST_SUITE_END()
