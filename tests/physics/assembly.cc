#include "assembly/tangent_product.h"
#include "support/checks.h"
#include "support/inside.h"

BOOST_AUTO_TEST_SUITE(assembly)

namespace
{
/// Three laws, one of them anisotropic and one called a point at a time, on curved cells.
const Strings layered_tube =
  in("Geometry", "Shape=tube; Radius=1; Thickness=0.6; Layers=1, 1, 1") +
  in("Discretization", "Degree=2; Cells=1, 9") +
  in("Material", "Model=mooney-rivlin; C10=0.3; C01=0.2; Bulk modulus=4") +
  in("Material 2", "Model=orthotropic; E1=14; E2=2; E3=1; G12=.5; G13=.4; "
                   "G23=.3; Nu12=.3; Nu13=.2; Nu23=.4; Fiber angle=30") +
  in("Material 3", "Model=ogden; Mu=1; Alpha=3; Bulk modulus=5");

/// Each kind of volumetric term in mixed cells of a curved beam that expands.
const Strings mixed_tube =
  in("Geometry",
     "Shape=tube; Radius=1; Thickness=0.6; Layers=1, 1, 1, 1; Initial curvature=0.1, -0.2, 0.3") +
  in("Discretization", "Degree=3; Cells=1, 5; Element=mixed") +
  in("Material", "Model=mooney-rivlin; C10=0.3; C01=0.2; Bulk modulus=9; Expansion=0.1") +
  in("Material 2", "Model=orthotropic; E1=14; E2=2; E3=1; G12=.5; G13=.4; G23=.3; Nu12=.3; "
                   "Nu13=.2; Nu23=.4; Fiber angle=30; Expansion=.1, .2, .3") +
  in("Material 3", "Model=ogden; Mu=1; Alpha=3; Bulk modulus=5") +
  in("Material 4", "Model=von mises; Young's modulus=3; Poisson's ratio=0.4; Yield stress=5; "
                   "Isotropic hardening=1; Expansion=0.2");
/// Without expansion, since the conjugate of the temperature leaves out the dissipation.
const Strings yielding_tube = mixed_tube + in("Material 4", "Yield stress=0.05; Expansion=0");

Unknowns random_unknowns(const Section &section)
{
  std::mt19937_64 random(7);
  Unknowns unknowns(model_of(section).problem().layout);
  for (Eigen::Index k = 0; k < unknowns.values.size(); ++k)
    unknowns.values[k] = (k < unknowns.layout.n_displacements ? 0.005 : 0.15) * uniform(random);
  return unknowns;
}

System assemble(Assembler &assembler, const Unknowns &unknowns,
                const Unknowns *const previous = nullptr)
{
  System system;
  assembler.assemble(unknowns, previous, Depth::tangent, system);
  return system;
}

double gap(const DenseMatrix &a, const DenseMatrix &b)
{
  return (a - b).norm() / b.norm();
}

DenseVector entries(const System &system)
{
  return DenseVector::Map(system.matrix.data(), system.matrix.size());
}

/// The residual, and then the conjugates.
DenseVector gradient(const System &system)
{
  DenseVector result(system.residual.size() + system.conjugates.size());
  result << system.residual, system.conjugates;
  return result;
}

/// The whole second derivative, in displacements, multipliers and loads, times a vector.
DenseVector hessian_times(const Body &body, const System &system, const Unknowns &v)
{
  Unknowns result(v.layout);
  body.pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
    result.values[i] += system.matrix[k] * v.values[j];
    result.values[j] += i == j ? 0 : system.matrix[k] * v.values[i];
  });
  result.values.head(v.layout.n_displacements) +=
    system.constraint_columns * v.multipliers() + system.load_columns * v.loads();
  result.multipliers() = system.constraint_columns.transpose() * v.displacements();
  result.loads() =
    system.load_columns.transpose() * v.displacements() + system.rigid_stiffness * v.loads();
  return result.values;
}
} // namespace

BOOST_AUTO_TEST_CASE(every_instruction_set_equals_the_pk1_kernel)
{
  for (const Strings &settings :
       {layered_tube, mixed_tube, yielding_tube,
        layered_tube + Strings{"Constraints/Rotation=angle"}, paper_square + steel,
        rectangle + neo_hooke + in("Discretization", "Degree=1; Cells=3, 1"),
        rectangle + in("Material", "Model=gent; Shear modulus=1; Jm=9; Bulk modulus=7") +
          in("Discretization", "Degree=4; Cells=1")}) {
    const Section section = build(settings);
    const Unknowns unknowns = random_unknowns(section);
    const System plain = assemble(*make_pk1_assembler(*model_of(section).problem().body), unknowns);
    for (const InstructionSet set : available_instruction_sets())
      BOOST_TEST_CONTEXT(name_of(set) << " " << settings.back())
      {
        const auto assembler = make_voigt_assembler(*model_of(section).problem().body, set);
        System fast = assemble(*assembler, unknowns);
        CHECK_RELATIVE(fast.energy, plain.energy, 1e-13);
        CHECK_RELATIVE(fast.min_J, plain.min_J, 1e-13);
        CHECK_RELATIVE(fast.max_von_mises, plain.max_von_mises, 1e-12);
        BOOST_CHECK_LE(
          distance(to_matrix6(fast.rigid_stiffness), to_matrix6(plain.rigid_stiffness)), 1e-13);
        BOOST_CHECK_LE(gap(entries(fast), entries(plain)), 1e-13);
        BOOST_CHECK_LE(gap(fast.load_columns, plain.load_columns), 1e-13);
        BOOST_CHECK_LE(gap(fast.constraint_columns, plain.constraint_columns), 1e-13);
        BOOST_CHECK_LE(gap(gradient(fast), gradient(plain)), 1e-13);
        assembler->assemble(unknowns, nullptr, Depth::residual, fast);
        BOOST_CHECK_LE(gap(gradient(fast), gradient(plain)), 1e-13);
      }
  }
}

BOOST_AUTO_TEST_CASE(residual_and_tangent_are_derivatives_of_the_lagrangian)
{
  for (const Strings &settings :
       {layered_tube, layered_tube + Strings{"Constraints/Rotation=angle"}, mixed_tube,
        yielding_tube}) {
    const Section section = build(settings);
    const auto assembler = model_of(section).problem().assembler->clone();
    const Unknowns unknowns = random_unknowns(section);
    const System system = assemble(*assembler, unknowns);
    const Layout &layout = unknowns.layout;
    std::mt19937_64 random(2);
    // Each kind of unknown on its own, so that none hides behind a larger one.
    for (const auto &[first, end] : {std::pair(Eigen::Index(0), layout.n_displacements),
                                     {layout.n_displacements, layout.n_saddle()},
                                     {layout.n_saddle(), layout.size()}}) {
      Unknowns direction(layout);
      for (Eigen::Index k = first; k < end; ++k)
        direction.values[k] = uniform(random);
      constexpr double h = 1e-6;
      double slope = 0;
      DenseVector change = DenseVector::Zero(layout.size());
      for (const double sign : {1, -1}) {
        Unknowns moved = unknowns;
        moved.values += sign * h * direction.values;
        const System there = assemble(*assembler, moved);
        slope += sign / (2 * h) * (there.energy + moved.multipliers().dot(there.residual.tail(6)));
        change += sign / (2 * h) * gradient(there);
      }
      const Body &body = *model_of(section).problem().body;
      BOOST_CHECK_LE(gap(change, tangent_product(body, unknowns, direction.values)), 1e-7);
      // In plastic flow, the gradient is that of System::energy plus the dissipated work.
      if (settings != yielding_tube)
        CHECK_RELATIVE(slope, gradient(system).dot(direction.values), 1e-6);
      BOOST_CHECK_LE(gap(change, hessian_times(body, system, direction)), 1e-7);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_carried_stress_differs_to_second_order_in_the_step)
{
  for (const Strings &settings : {layered_tube, mixed_tube})
    for (const InstructionSet set : available_instruction_sets()) {
      const Section section = build(settings);
      const Unknowns unknowns = random_unknowns(section);
      const auto assembler = make_voigt_assembler(*model_of(section).problem().body, set);
      const System exact = assemble(*assembler, unknowns);
      const auto error = [&](const double step) {
        Unknowns previous = unknowns;
        previous.values *= 1 - step;
        return gap(entries(assemble(*assembler, unknowns, &previous)), entries(exact));
      };
      CHECK_RELATIVE(error(0.01) / error(0.005), 4., 0.01);
    }
}

BOOST_AUTO_TEST_CASE(resultants_and_stiffness_are_derivatives_of_the_energy)
{
  for (const std::string setting : {"Solver/Formulation=pk2", "Solver/Formulation=pk1",
                                    "Solver/Warping=false", "Constraints/Rotation=angle"}) {
    const Section section =
      build(layered_tube +
            Strings{setting, "Geometry/Reference point=0.3, -0.2", "Solver/Tolerance=1e-12"});
    const Solution solution = section.solve(general_strains);
    constexpr double h = 1e-5;
    Matrix6 differences;
    for (unsigned int j = 0; j < 6; ++j) {
      BeamStrains strains = general_strains;
      strains[j] += h;
      const Solution above = section.solve(strains, solution);
      strains[j] -= 2 * h;
      const Solution below = section.solve(strains, solution);
      CHECK_NEAR((above.energy() - below.energy()) / (2 * h), solution.resultants()[j], 1e-7);
      for (unsigned int i = 0; i < 6; ++i)
        differences[i][j] = (above.resultants()[i] - below.resultants()[i]) / (2 * h);
    }
    BOOST_CHECK_LE(distance(differences, solution.stiffness()), 1e-7);
  }
}

BOOST_AUTO_TEST_CASE(formulations_and_linear_solvers_have_the_same_iterates)
{
  const Strings base = layered_tube + in("Solver", "Method=newton");
  const Solution reference = build(base).solve(general_strains);
  for (const std::string setting :
       {"Formulation=pk1", "Linear solver=klu", "Linear solver=mumps"}) {
    if (setting == "Linear solver=mumps" && !has_mumps())
      continue;
    const Solution other = build(base + in("Solver", setting)).solve(general_strains);
    BOOST_CHECK_LE(distance(other, reference), 1e-11);
    BOOST_REQUIRE_EQUAL(other.iterations(), reference.iterations());
    for (unsigned int k = 0; k < reference.iterations(); ++k)
      CHECK_NEAR(other.residuals().at(k), reference.residuals().at(k), 1e-12);
  }
}

BOOST_AUTO_TEST_SUITE_END()
