#if __has_include(<Sacado.hpp>)
#define CSWP_HAS_SACADO
#include <cswp/material/energy_material.h>
#endif

#include "assembly/body.h"
#include "assembly/voigt_point.h"
#include "material/catalog.h"
#include "support/cases.h"

BOOST_AUTO_TEST_SUITE(materials)

namespace
{
const std::map<std::string, Constants> examples = {
  {"saint venant-kirchhoff", {{"Lame lambda", {121}}, {"Shear modulus", {80}}}},
  {"neo-hooke", {{"Bulk modulus", {10}}, {"Shear modulus", {1}}}},
  {"mooney-rivlin", {{"C10", {0.3}}, {"C01", {0.2}}, {"Bulk modulus", {10}}}},
  {"yeoh", {{"C10", {0.5}}, {"C20", {-0.1}}, {"C30", {0.03}}, {"Bulk modulus", {10}}}},
  {"gent", {{"Shear modulus", {1}}, {"Jm", {5}}, {"Bulk modulus", {10}}}},
  {"ogden", {{"Mu", {0.4, 0.003, 0.01}}, {"Alpha", {1.3, 5, -2}}, {"Bulk modulus", {10}}}},
  {"von mises", {{"Bulk modulus", {10}}, {"Shear modulus", {1}}, {"Yield stress", {0.1}}}},
  {"holzapfel-gasser-ogden",
   {{"C10", {0.5}},
    {"K1", {3}},
    {"K2", {2}},
    {"Dispersion", {0.1}},
    {"Bulk modulus", {10}},
    {"Fiber angle", {25}}}},
  {"orthotropic",
   {{"E1", {140}},
    {"E2", {10}},
    {"E3", {9}},
    {"G12", {5}},
    {"G13", {4}},
    {"G23", {3}},
    {"Nu12", {0.3}},
    {"Nu13", {0.25}},
    {"Nu23", {0.4}}}},
  {"anisotropic",
   {{"Stiffness", {20, 1, 2, 3, 1, 2, 21, 2, 1, 0, 1, 22, 1, 2, 3, 9, 1, 0, 8, 1, 7}}}}};

std::shared_ptr<const Material> example(const std::string &name)
{
  return make_material(name, examples.at(name));
}

#ifdef CSWP_HAS_SACADO
class EnergyOnly : public EnergyMaterial<EnergyOnly>
{
public:
  template <typename Number>
  Number energy(const Voigt<Number> &strain) const
  {
    const Invariants<Number> c(strain);
    const Number J = sqrt(c.I3);
    return 0.3 * (c.I1 * pow(c.I3, -1. / 3) - 3.) + 0.2 * (c.I2 * pow(c.I3, -2. / 3) - 3.) +
           5. * (J - 1.) * (J - 1.);
  }
};
#endif

class WrongTangent : public Material
{
public:
  Response evaluate(const Voigt<double> &strain) const override
  {
    Response response = example("mooney-rivlin")->evaluate(strain);
    response.tangent[3][3] *= 1.001;
    return response;
  }
};
} // namespace

BOOST_AUTO_TEST_CASE(every_law_is_free_of_stress_at_rest_and_consistent_with_its_energy)
{
  for (const std::string &name : material_registry().names())
    BOOST_TEST_CONTEXT(name)
    {
      const MaterialCheck check = check_material(*example(name), 0.2);
      BOOST_CHECK_EQUAL(check.stress_at_rest, 0);
      BOOST_CHECK(check.passed());
    }
  BOOST_CHECK(!check_material(WrongTangent()).passed());
}

BOOST_AUTO_TEST_CASE(every_law_is_objective_and_an_isotropic_one_has_no_direction)
{
  std::mt19937_64 random(1);
  for (const std::string &name : material_registry().names()) {
    const auto law = example(name);
    const Matrix3 rotation = material_axes(3 * uniform(random), 3 * uniform(random));
    Matrix3 F = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (Vector3 &column : F)
      for (double &entry : column)
        entry += 0.2 * uniform(random);
    const auto strain_of = [](Matrix3 columns) {
      for (unsigned int a = 0; a < 3; ++a)
        columns[a][a] -= 1;
      return Deformation<double>(0, 0, {columns[0], columns[1], Vector3()}, columns[2], {}, {}).E;
    };
    Matrix3 turned;
    for (unsigned int a = 0; a < 3; ++a)
      turned[a] = {inner(rotation[0], F[a]), inner(rotation[1], F[a]), inner(rotation[2], F[a])};
    const Material::Response plain = law->evaluate(strain_of(F));
    CHECK_RELATIVE(law->evaluate(strain_of(turned)).energy, plain.energy, 1e-12);
    const Matrix6 map = strain_rotation(rotation);
    if (!law->orientation)
      BOOST_CHECK_LE(
        distance(congruence(law->evaluate(times(map, strain_of(F))).tangent, map), plain.tangent),
        1e-11);
  }
}

BOOST_AUTO_TEST_CASE(tiny_strains_keep_their_digits)
{
  // Both fiber families are stretched, so that the tangent at rest applies.
  const Voigt<double> strain = {3e-12, 1e-12, -2e-12, 1e-13, 2e-12, -1e-12};
  for (const std::string &name : material_registry().names()) {
    const Voigt<double> linear = times(example(name)->evaluate({}).tangent, strain);
    const Material::Response response = example(name)->evaluate(strain);
    CHECK_RELATIVE(response.energy, inner(linear, strain) / 2, 1e-9);
    CHECK_RELATIVE(response.stress[0], linear[0], 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(energies_meet_closed_forms_in_uniaxial_stretch)
{
  const double l = 1.6;
  const double J = 1.1;
  const double s = std::cbrt(J);
  const Voigt<double> strain = stretched(s * l, s / std::sqrt(l), s / std::sqrt(l));
  const double x = l * l + 2 / l - 3;
  const double volumetric = 5 * (J - 1) * (J - 1);
  const auto ogden_term = [l](const double mu, const double a) {
    return 2 * mu / (a * a) * (std::pow(l, a) + 2 * std::pow(l, -a / 2) - 3);
  };
  const auto family = [&](const double degrees) {
    const double c = std::cos(degrees * pi / 180);
    const double e = 0.1 * x + 0.7 * (l * l * c * c + (1 - c * c) / l - 1);
    return 3. / 4 * std::expm1(2 * e * e);
  };
  CHECK_RELATIVE(example("neo-hooke")->evaluate(strain).energy, x / 2 + volumetric, 1e-13);
  CHECK_RELATIVE(example("mooney-rivlin")->evaluate(strain).energy,
                 0.3 * x + 0.2 * (2 * l + 1 / (l * l) - 3) + volumetric, 1e-13);
  CHECK_RELATIVE(example("yeoh")->evaluate(strain).energy,
                 0.5 * x - 0.1 * x * x + 0.03 * x * x * x + volumetric, 1e-13);
  CHECK_RELATIVE(example("gent")->evaluate(strain).energy, -2.5 * std::log(1 - x / 5) + volumetric,
                 1e-13);
  CHECK_RELATIVE(example("ogden")->evaluate(strain).energy,
                 ogden_term(0.4, 1.3) + ogden_term(0.003, 5) + ogden_term(0.01, -2) + volumetric,
                 1e-13);
  CHECK_RELATIVE(example("holzapfel-gasser-ogden")->evaluate(strain).energy,
                 x / 2 + family(0) + family(50) + volumetric, 1e-13);
  // Shortened fibers carry nothing.
  CHECK_RELATIVE(example("holzapfel-gasser-ogden")->evaluate(stretched(0.8, 0.8, 1 / 0.64)).energy,
                 (1.28 + 1 / 0.4096 - 3) / 2, 1e-13);
}

BOOST_AUTO_TEST_CASE(ogden_equals_mooney_rivlin_at_and_near_equal_stretches)
{
  const auto ogden =
    make_material("ogden", {{"Mu", {0.6, 0.4}}, {"Alpha", {2, -2}}, {"Bulk modulus", {10}}});
  for (const double gap : {0., 1e-15, 1e-9, 1e-5, 0.1})
    for (const double third : {1.2, 0.8}) {
      Voigt<double> strain = stretched(1.2, 1.2 + gap, third);
      strain[3] = gap;
      BOOST_CHECK_LE(distance(ogden->evaluate(strain).tangent,
                              example("mooney-rivlin")->evaluate(strain).tangent),
                     1e-12);
    }
}

#ifdef CSWP_HAS_SACADO
BOOST_AUTO_TEST_CASE(sacado_gives_the_tangent_that_was_derived_by_hand)
{
  const Voigt<double> strain = {0.1, -0.2, 0.3, 0.15, -0.1, 0.05};
  BOOST_CHECK_LE(distance(EnergyOnly().evaluate(strain).tangent,
                          example("mooney-rivlin")->evaluate(strain).tangent),
                 1e-13);
}
#endif

BOOST_AUTO_TEST_CASE(any_two_elastic_constants_give_the_same_material)
{
  const Constants all = {{"Young's modulus", {2.6}},
                         {"Poisson's ratio", {0.3}},
                         {"Shear modulus", {1}},
                         {"Bulk modulus", {13. / 6}},
                         {"Lame lambda", {1.5}}};
  for (std::size_t i = 0; i < all.size(); ++i)
    for (std::size_t j = 0; j < i; ++j) {
      const Matrix6 tangent = make_material("neo-hooke", {all[i], all[j]})->evaluate({}).tangent;
      CHECK_NEAR(tangent[0][1], 1.5, 1e-13);
      CHECK_NEAR(tangent[3][3], 1., 1e-13);
    }
}

BOOST_AUTO_TEST_CASE(d1_stands_for_the_bulk_modulus_in_every_law)
{
  const Voigt<double> strain = {0.1, -0.2, 0.3, 0.15, -0.1, 0.05};
  unsigned int n_laws = 0;
  for (auto [name, constants] : examples)
    for (auto &[key, values] : constants)
      if (key == "Bulk modulus") {
        key = "D1";
        values = {2 / values[0]};
        CHECK_RELATIVE(make_material(name, constants)->evaluate(strain).energy,
                       example(name)->evaluate(strain).energy, 1e-14);
        ++n_laws;
      }
  BOOST_CHECK_EQUAL(n_laws, 7);
  for (const std::string law : {"Model=yeoh; C10=1", "Model=neo-hooke; Shear modulus=2"}) {
    check_says(refusal(rectangle + in("Material", law + "; D1=0")),
               {"D1 = '0'", "give a Bulk modulus"});
    check_says(refusal(rectangle + in("Material", law + "; D1=1; Bulk modulus=2")),
               {"D1", "Remove one"});
    check_says(join(build(rectangle + in("Material", law + "; Bulk modulus=0.001")).warnings()),
               {"Poisson's ratio of -0.99", "give it as D1"});
    check_says(join(build(rectangle + in("Material", law + "; D1=2000")).warnings()),
               {"give it as Bulk modulus"});
    BOOST_CHECK(build(rectangle + in("Material", law + "; D1=0.001")).warnings().empty());
  }
}

BOOST_AUTO_TEST_CASE(ogdens_own_constants_take_the_classical_convention)
{
  const auto law = [](const std::string &more) {
    return build(
      rectangle + in("Discretization", "Cells=1; Degree=2") +
      in("Material",
         "Model=ogden; Mu=0.63, 0.0012, -0.01; Alpha=1.3, 5, -2; Bulk modulus=2000; " + more));
  };
  const Section classical = law("Convention=classical");
  double energy = 0;
  for (const auto &[mu, alpha] : {std::pair(0.63, 1.3), {0.0012, 5.}, {-0.01, -2.}})
    energy += mu / alpha * (std::pow(4., alpha) + 2 * std::pow(0.5, alpha) - 3);
  CHECK_RELATIVE(classical.regions()[0].material->evaluate(stretched(4, 0.5, 0.5)).energy, energy,
                 1e-13);
  BOOST_CHECK(classical.warnings().empty() && law("Convention=abaqus").warnings().empty() &&
              law("Mu=0.4, 0.003, 0.01").warnings().empty());
  check_says(join(law("Density=1").warnings()),
             {"Convention = classical", "0.4225 and not 0.6212"});
  check_says(join(law("Convention=classical; Mu=0.4, 0.003, 0.01").warnings()),
             {"Convention = abaqus"});
  check_says(input_error([&] { law("Mu=-1; Alpha=-2"); }), {"Convention = classical"});
}

BOOST_AUTO_TEST_CASE(slack_fibers_are_warned_of_and_linear_elasticity_is_given_its_name)
{
  const Strings fibers =
    rectangle +
    in("Material", "Model=holzapfel-gasser-ogden; C10=1; K1=50; K2=1; Bulk modulus=100");
  check_says(join(build(fibers).warnings()), {"fibers", "slack"});
  BOOST_CHECK(build(fibers + Strings{"Material/K1=0"}).warnings().empty());
  for (const std::string name : {"linear elastic", "Linear-Elastic", "elastic", "Hooke"})
    check_says(refusal(rectangle + Strings{"Material/Model=" + name}),
               {"use 'saint venant-kirchhoff'"});
}

BOOST_AUTO_TEST_CASE(impossible_constants_are_refused)
{
  const auto refused = [](const std::string &settings) {
    return refusal(rectangle + in("Material", settings));
  };
  check_says(refused("Model=neo-hooke; Young's modulus=1; Poisson's ratio=0.5"),
             {"Poisson's ratio = '0.5'", "0.4999"});
  check_says(refused("Model=neo-hooke; Young's modulus=1"), {"exactly two"});
  check_says(refused("Model=neo-hooke; Young's modulus=4; Shear modulus=1"), {"no positive"});
  check_says(refused("Model=neo-hooke; Lame lambda=0; Poisson's ratio=0"), {"no positive"});
  check_says(refused("Model=mooney-rivlin; C10=1; C01=-1; Bulk modulus=5"),
             {"C01 = -1", "no positive stiffness"});
  check_says(refused("Model=ogden; Mu=1, 2; Alpha=2; Bulk modulus=5"), {"Alpha", "as many"});
  check_says(refused("Model=ogden; Mu=1; Alpha=0; Bulk modulus=5"), {"Alpha", "exponent"});
  check_says(
    refused("Model=orthotropic; E1=1; E2=100; E3=1; G12=1; G13=1; G23=1; Nu12=.3; Nu13=.3; Nu23=0"),
    {"no positive stiffness"});
  check_says(
    refused("Model=holzapfel-gasser-ogden; C10=1; K1=1; K2=1; Dispersion=0.4; Bulk modulus=5"),
    {"Dispersion", "1/3"});
  check_says(refused("Model=anisotropic; Stiffness=1, 2"), {"21 entries"});
  check_says(refused("Model=gent; Shear modulus=1; Bulk modulus=5"), {"lacks Jm"});
}

BOOST_AUTO_TEST_CASE(a_name_that_is_taken_twice_is_an_error)
{
  Registry<Material> registry;
  registry.add({"a law", "", {}, {}});
  registry.add({"A-Law", "", {}, {}});
  BOOST_CHECK_THROW(registry.names(), InputError);
}

BOOST_AUTO_TEST_SUITE_END()
