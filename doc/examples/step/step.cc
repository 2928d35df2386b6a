// A twisted hose of two layers, in the style of a step of deal.II's tutorial. README.md has the
// introduction and the results.

// These headers of cswp declare the section, its fields as dealii::Function objects, and a sampler
// that visits its cells.
#include <cswp/deal_ii/functions.h>
#include <cswp/field_sampler.h>
#include <cswp/section.h>

#include <deal.II/base/parameter_handler.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/numerics/data_out.h>
#include <deal.II/numerics/vector_tools_interpolate.h>

#include <fstream>
#include <iostream>

namespace
{
using namespace dealii;

constexpr unsigned int degree = 3;

// ## The parameters
//
// One ParameterHandler holds our own keys and the keys of cswp. Section::declare_parameters() adds
// its keys to the current subsection. A ParameterHandler must know every subsection in advance, so
// we name the materials that the file may have.
void declare_parameters(ParameterHandler &prm)
{
  prm.declare_entry("Twist", "0", Patterns::Double(), "In radians per unit length.");
  prm.declare_entry("Refinements", "1", Patterns::Integer(1, 5), "For our own mesh.");
  prm.enter_subsection("Hose");
  cswp::Section::declare_parameters(prm, {"lining", "jacket"});
  prm.leave_subsection();
}

// ## The main class
class TwistedHose
{
public:
  TwistedHose(const cswp::Section &section, const ParameterHandler &prm);

  void run();

private:
  void make_grid();
  Vector<double> compute_cell_energies() const;
  void output_results(const cswp::Solution &solution, const Vector<double> &energies) const;

  const cswp::Section section;
  const cswp::BeamStrains strains;
  const unsigned int n_refinements;
  const double radius;
  const double thickness;

  Triangulation<2> triangulation;
  cswp::Section::Materials materials;
};

// The keys of cswp are ordinary entries of the handler, so we can read the hose's size too.
TwistedHose::TwistedHose(const cswp::Section &section, const ParameterHandler &prm)
  : section(section), strains{{}, {0, 0, prm.get_double("Twist")}},
    n_refinements(prm.get_integer("Refinements")),
    radius(prm.get_double({"Hose", "Geometry"}, "Radius")),
    thickness(prm.get_double({"Hose", "Geometry"}, "Thickness"))
{
}

// ## Our own mesh
//
// The section has chosen a mesh by itself. Ours is a different one, and each of its cells takes the
// material that the section has at the cell's center.
void TwistedHose::make_grid()
{
  GridGenerator::hyper_shell(triangulation, Point<2>(), radius - thickness, radius, 12);
  triangulation.refine_global(n_refinements);
  for (const auto &cell : triangulation.active_cell_iterators()) {
    const Point<2> center = cell->center(true, true);
    const cswp::Region region = section.region_at({center[0], center[1]}).value();
    cell->set_material_id(region.number);
    materials[cell->material_id()] = region.material;
  }
}

// ## A section on our own cells
//
// A section can also be built from a triangulation. It numbers the cells in an order of its own,
// and cell_id() tells us which of our cells each one is. Here we integrate the strain energy over
// each cell with a Gauss rule.
Vector<double> TwistedHose::compute_cell_energies() const
{
  const cswp::Section own(triangulation, materials, degree);
  const cswp::Solution solution = own.solve(strains);

  const QGauss<2> rule(degree + 1);
  std::vector<cswp::Point2> unit_points;
  for (const Point<2> &point : rule.get_points())
    unit_points.push_back({point[0], point[1]});
  const cswp::FieldSampler sampler(own, unit_points, {});

  Vector<double> energies(triangulation.n_active_cells());
  for (std::size_t c = 0; c < own.n_cells(); ++c) {
    const cswp::SampledCell sampled = sampler(c);
    const std::vector<cswp::PointFields> fields = sampled.evaluate(solution);
    const std::vector<double> jacobians = sampled.jacobians();
    const auto cell = triangulation.create_cell_iterator(own.cell_id(c));
    for (unsigned int q = 0; q < rule.size(); ++q)
      energies[cell->active_cell_index()] +=
        fields[q].energy_density * jacobians[q] * rule.weight(q);
  }
  return energies;
}

// ## The fields in our own DoFHandler
//
// The warping and the stress are dealii::Function objects, so VectorTools::interpolate() brings
// them onto any mesh. The mapping must follow the curved edges, or points would lie outside the
// section. The stress jumps between the layers, so its element is discontinuous, with nodes inside
// the cells.
void TwistedHose::output_results(const cswp::Solution &solution,
                                 const Vector<double> &energies) const
{
  const MappingQ<2> mapping(degree);

  DoFHandler<2> warping_dofs(triangulation);
  warping_dofs.distribute_dofs(FESystem<2>(FE_Q<2>(degree), 3));
  Vector<double> warping(warping_dofs.n_dofs());
  VectorTools::interpolate(mapping, warping_dofs, cswp::WarpingFunction(section, solution),
                           warping);

  DoFHandler<2> stress_dofs(triangulation);
  stress_dofs.distribute_dofs(FESystem<2>(FE_DGQArbitraryNodes<2>(QGauss<1>(degree)), 6));
  Vector<double> stress(stress_dofs.n_dofs());
  VectorTools::interpolate(mapping, stress_dofs, cswp::StressFunction(section, solution), stress);

  DataOut<2> data_out;
  data_out.attach_triangulation(triangulation);
  data_out.add_data_vector(warping_dofs, warping, {"u1", "u2", "u3"});
  data_out.add_data_vector(stress_dofs, stress, {"s11", "s22", "s33", "s12", "s23", "s13"});
  data_out.add_data_vector(energies, "cell_energy", DataOut<2>::type_cell_data);
  data_out.build_patches(mapping, degree, DataOut<2>::curved_inner_cells);
  std::ofstream file("hose.vtu");
  data_out.write_vtu(file);
  std::cout << "Largest shear stress at a node: " << stress.linfty_norm() << std::endl;
}

// ## The whole run
//
// The library prints nothing, so we pass its warnings on. If the solve has failed, resultants()
// throws an exception that says why.
void TwistedHose::run()
{
  for (const std::string &warning : section.warnings())
    std::cerr << "Warning: " << warning << std::endl;
  const cswp::Solution solution = section.solve(strains);
  for (const std::string &warning : section.warnings_for(solution))
    std::cerr << "Warning: " << warning << std::endl;
  if (!solution.stable())
    std::cerr << "Warning: this state is not stable." << std::endl;
  std::cout << "Torque: " << solution.resultants().m[2] << '\n'
            << "Energy on the mesh of cswp: " << solution.energy() << std::endl;

  make_grid();
  const Vector<double> energies = compute_cell_energies();
  std::cout << "Energy on our own mesh: " << energies.l1_norm() << std::endl;
  output_results(solution, energies);
}
} // namespace

// ## The main function
//
// Reading the file also loads the plugin that it names. from_parameters() then checks the keys and
// builds the section. It is called in the same subsection as declare_parameters().
int main(const int argc, const char *const argv[])
try {
  ParameterHandler prm;
  declare_parameters(prm);
  prm.parse_input(argc > 1 ? argv[1] : "step.prm");

  prm.enter_subsection("Hose");
  const cswp::Section section = cswp::Section::from_parameters(prm);
  prm.leave_subsection();

  TwistedHose(section, prm).run();
  return 0;
} catch (const std::exception &error) {
  std::cerr << "Error: " << error.what() << std::endl;
  return 1;
}
