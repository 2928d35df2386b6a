#include <cswp/material/history_material.h>

#include "support/cases.h"

#include <deal.II/grid/grid_generator.h>

// Laws with history at one point, and as a user's own in a section.

namespace
{
using History = HistoryMaterial::History;

std::shared_ptr<const HistoryMaterial> von_mises(Constants constants)
{
  constants.insert(constants.end(), {{"Young's modulus", {200000}}, {"Poisson's ratio", {0.3}}});
  return std::dynamic_pointer_cast<const HistoryMaterial>(make_material("von mises", constants));
}

const Constants mixed = {{"Yield stress", {200, 260, 300}},
                         {"Plastic strain", {0, 0.01, 0.1}},
                         {"Kinematic hardening", {3000}}};

History fresh()
{
  return {std::vector<double>(6)};
}

Matrix6 turn(const double a, const double b)
{
  return strain_rotation({{{std::cos(a), std::sin(a), 0},
                           {-std::sin(a) * std::cos(b), std::cos(a) * std::cos(b), std::sin(b)},
                           {std::sin(a) * std::sin(b), -std::cos(a) * std::sin(b), std::cos(b)}}});
}

/// Each component of the strain has a spring of modulus 1, and one of 3 that relaxes in the time 2.
class Relaxing : public HistoryMaterial
{
public:
  Relaxing() : HistoryMaterial(6) {}

  Response advance(const Step &step, History &history) const override
  {
    const double kept = 1 / (1 + step.duration / 2);
    Response response;
    for (unsigned int v = 0; v < 6; ++v) {
      const double factor = v < 3 ? 1 : 0.5;
      const double flow = (1 - kept) * (step.strain[v] - history.variables[v]);
      const double spring = step.strain[v] - (history.variables[v] += flow);
      response.stress[v] = factor * (step.strain[v] + 3 * spring);
      response.energy +=
        factor * (step.strain[v] * step.strain[v] + stored_share * 3 * spring * spring) / 2;
      response.tangent[v][v] = factor * (1 + 3 * kept) * tangent_share;
      history.dissipation += loss_sign * factor * 3 * spring * flow;
    }
    if (std::abs(step.strain[2]) > skew_strain)
      response.tangent[0][1] = 0.1;
    return response;
  }

  // Faults to be found.
  double stored_share = 1;
  double tangent_share = 1;
  double loss_sign = 1;
  double skew_strain = HUGE_VAL;
};

Section square_of(const Relaxing &law, const Options &options = {})
{
  dealii::Triangulation<2> mesh;
  dealii::GridGenerator::subdivided_hyper_cube(mesh, 2, -0.5, 0.5);
  return {mesh, std::make_shared<Relaxing>(law), 2, options};
}
} // namespace

BOOST_AUTO_TEST_SUITE(history_laws)

BOOST_AUTO_TEST_CASE(below_yield_it_is_henckys_law)
{
  const auto law = von_mises({{"Yield stress", {1e9}}});
  const double mu = 200000 / 2.6;
  const Matrix6 map = turn(0.4, 1.1);
  for (const Vector3 s : {Vector3{1 + 1e-4, 1 - 3e-4, 1},
                          {1.02, 0.99, 0.97},
                          {1.3, 1.3, 0.6},
                          {2, 2, 2},
                          {8, 0.15, 1}}) {
    const Voigt<double> stress =
      transpose_times(map, law->evaluate(times(map, stretched(s[0], s[1], s[2]))).stress);
    for (unsigned int i = 0; i < 3; ++i)
      CHECK_RELATIVE(stress[i] * s[i] * s[i],
                     1.5 * mu * std::log(s[0] * s[1] * s[2]) + 2 * mu * std::log(s[i]), 1e-10);
  }
  BOOST_CHECK(!std::isfinite(law->evaluate(stretched(100, 1, 1)).energy));
  BOOST_CHECK(!std::isfinite(law->evaluate({-0.6, -0.6, 0}).energy));
}

BOOST_AUTO_TEST_CASE(the_tangent_meets_differences_at_equal_stretches_too)
{
  const auto law = von_mises(mixed);
  BOOST_CHECK(check_material(*law).passed());
  BOOST_CHECK(check_material(*law, 0.003).passed());
  BOOST_CHECK(check_material(*von_mises({{"Yield stress", {200}}})).passed());

  History sheared = fresh();
  law->advance({{0, 0, 0, 0.02, 0.01, 0}}, sheared);
  for (const History &start : {fresh(), sheared})
    for (const Voigt<double> &strain :
         {stretched(1, 1, 1), stretched(1.01, 1.01, 1.01), stretched(0.99, 0.99, 1.02),
          stretched(1.2, 1.2, 0.7), times(turn(0.3, 0.7), stretched(0.9, 0.9 + 1e-13, 1.25))}) {
      const auto respond = [&](const unsigned int j, const double by) {
        History history = start;
        HistoryMaterial::Step step = {strain};
        step.strain[j] += by;
        return law->advance(step, history);
      };
      for (unsigned int j = 0; j < 6; ++j)
        for (unsigned int i = 0; i < 6; ++i)
          CHECK_NEAR((respond(j, 1e-7).stress[i] - respond(j, -1e-7).stress[i]) / 2e-7,
                     respond(j, 0).tangent[i][j], 2e-7 * 200000);
    }
}

BOOST_AUTO_TEST_CASE(turned_strains_give_turned_stresses)
{
  const auto law = von_mises(mixed);
  const Matrix6 map = turn(0.8, -0.5);
  std::mt19937_64 random(3);
  History plain = fresh();
  History turned = fresh();
  for (unsigned int k = 0; k < 20; ++k) {
    Voigt<double> strain;
    for (double &entry : strain)
      entry = (k % 2 == 0 ? 0.1 : 0.002) * uniform(random);
    const double lost = plain.dissipation;
    const Material::Response a = law->advance({strain}, plain);
    const Material::Response b = law->advance({times(map, strain)}, turned);
    for (unsigned int v = 0; v < 6; ++v)
      CHECK_NEAR(transpose_times(map, b.stress)[v], a.stress[v], 1e-8);
    CHECK_RELATIVE(b.energy, a.energy, 1e-11);
    CHECK_RELATIVE(turned.plastic_strain, plain.plastic_strain, 1e-11);
    BOOST_CHECK_GE(plain.dissipation, lost);
  }
}

BOOST_AUTO_TEST_CASE(bad_tables_are_refused)
{
  const auto fault = [](const Constants &constants) {
    return input_error([&] { von_mises(constants); });
  };
  check_says(fault({{"Yield stress", {200, 260, 250}}, {"Plastic strain", {0, 0.1, 0.2}}}),
             {"Yield stress", "falls", "entry 3, 250", "true stresses"});
  check_says(fault({{"Yield stress", {200, 250, 260}}, {"Plastic strain", {0, 0.2, 0.1}}}),
             {"Plastic strain", "out of order", "entry 3, 0.1"});
  check_says(fault({{"Yield stress", {200, 250, 260}}, {"Plastic strain", {0, 0.1, 0.1}}}),
             {"out of order"});
  check_says(fault({{"Yield stress", {200, 250}}, {"Plastic strain", {0.001, 0.1}}}),
             {"start at 0", "total strains"});
  check_says(fault({{"Yield stress", {200, 250}}, {"Plastic strain", {0}}}), {"as many"});
  check_says(fault({{"Yield stress", {200, 250}}}), {"2 values", "Plastic strain"});
  check_says(fault({{"Yield stress", {200}}, {"Isotropic hardening", {-10}}}),
             {"Isotropic hardening"});
  check_says(fault({}), {"Yield stress"});
  check_says(von_mises({{"Yield stress", {200e6}}})->warnings.at(0), {"units of the moduli"});
  BOOST_CHECK(von_mises(mixed)->warnings.empty());
}

BOOST_AUTO_TEST_CASE(check_material_finds_each_fault)
{
  BOOST_CHECK(check_material(Relaxing()).passed());
  const auto with = [](double Relaxing::*const fault, const double value) {
    Relaxing law;
    law.*fault = value;
    BOOST_CHECK(!check_material(law).passed());
    return check_material(law);
  };
  BOOST_CHECK_GT(with(&Relaxing::stored_share, 0.9).stress_error, 1e-3);
  BOOST_CHECK_GT(with(&Relaxing::tangent_share, 1.01).tangent_error, 1e-3);
  BOOST_CHECK_GT(with(&Relaxing::loss_sign, -1).dissipation_drop, 1e-4);
  BOOST_CHECK_GT(with(&Relaxing::skew_strain, 0.01).asymmetry, 1e-2);
}

BOOST_AUTO_TEST_CASE(a_tangent_that_is_not_symmetric_is_refused)
{
  Relaxing law;
  law.skew_strain = 0.01;
  check_says(input_error([&] { square_of(law); }), {"not symmetric"});

  // Beyond the strains that are tried at first.
  law.skew_strain = 0.2;
  for (const Formulation formulation : {Formulation::pk2, Formulation::pk1}) {
    Options options;
    options.formulation = formulation;
    const Section section = square_of(law, options);
    check_says(input_error([&] {
                 static_cast<void>(section.solve(BeamStrains{{0, 0, 0.3}, {}}));
               }),
               {"not symmetric"});
  }
}

BOOST_AUTO_TEST_CASE(a_viscous_bar_relaxes_and_creeps)
{
  const Section section = square_of(Relaxing());
  const Load pulled = BeamStrains{{0, 0, 1e-6}, {}};
  const Solution sudden = section.solve(pulled);
  const Load force = Load().prescribe(Resultant::n3, 1e-6);
  for (const double time : {0.1, 2., 7., 1e6}) {
    const Solution held = section.solve(Load(pulled).set_time(time), sudden);
    CHECK_NEAR(held.resultants().n[2], 1e-6 * (1 + 3 * std::exp(-time / 2)), 2e-3 * 4e-6);
    CHECK_RELATIVE(held.energy() + held.dissipation(), sudden.energy(), 5e-3);
    CHECK_RELATIVE(held.stiffness()[2][2], 4, 1e-4);
    BOOST_CHECK_EQUAL(held.time(), time);
    BOOST_CHECK(!held.first_yield());
    CHECK_RELATIVE(section.solve(Load(force).set_time(time), section.solve(force)).strains().eps[2],
                   1e-6 * (1 - 0.75 * std::exp(-time / 8)), 2e-3);
    CHECK_RELATIVE(section.solve(Load(pulled).set_time(time)).resultants().n[2],
                   1e-6 * (1 - 6 / time * std::expm1(-time / 2)), 2e-3);
  }

  const Solution stepped = section.step(Load(pulled).set_time(2), sudden);
  CHECK_RELATIVE(stepped.stiffness()[2][2], 2.5, 1e-4);
  BOOST_CHECK_EQUAL(section.solve(pulled, stepped).time(), 2);
  check_says(
    input_error([&] { static_cast<void>(section.solve(Load(pulled).set_time(1), stepped)); }),
    {"time, 1,", "starting state, 2"});
}

BOOST_AUTO_TEST_SUITE_END()
