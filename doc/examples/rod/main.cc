#include "rod.h"

#include <deal.II/base/data_out_base.h>
#include <deal.II/base/parameter_handler.h>
#include <deal.II/grid/grid_generator.h>

#include <filesystem>
#include <fstream>
#include <iostream>

namespace
{
struct Settings
{
  explicit Settings(const std::string &file)
  {
    using namespace dealii::Patterns;
    dealii::ParameterHandler prm;
    prm.add_parameter("Shape", shape, "", Selection("circle|rectangle"));
    prm.add_parameter("Width", size[0], "Along X1; a circle's diameter.", Double(1e-30));
    prm.add_parameter("Height", size[1], "Along X2; of a rectangle only.", Double(1e-30));
    prm.add_parameter("Chamber", chamber, "In a circle: x, y and the diameter of a hole.");
    prm.add_parameter("Initial curvature", initial_curvature, "As the key of cswp.");
    prm.add_parameter("Degree", degree, "Of the section's elements.", Integer(1, 8));
    prm.add_parameter("Model", model, "A material of cswp.");
    prm.add_parameter("Constants", constants, "Its keys, as name: numbers; name: numbers.",
                      Map(Anything(), List(Double()), 0, 100, ";"));
    prm.add_parameter("Length", length, "", Double(1e-30));
    prm.add_parameter("Elements", n_elements, "", Integer(1, 100'000));
    prm.add_parameter("Force", loads.force, "At the free end, in fixed axes.");
    prm.add_parameter("Moment", loads.moment, "At the free end, in fixed axes.");
    prm.add_parameter("Pressure", loads.pressure, "In the chamber.");
    prm.add_parameter("Steps", n_steps, "A step that fails is halved.", Integer(1));
    prm.add_parameter("Tolerance", tolerance, "The residual over the load.", Double(0));
    prm.parse_input(file);
    if (has_chamber() &&
        (shape != "circle" ||
         !(chamber[2] > 0 && 2 * std::hypot(chamber[0], chamber[1]) + chamber[2] < size[0])))
      throw std::runtime_error(
        file +
        ": the Chamber must lie inside a circle. Give x, y and a diameter that fit in Width.");
    if (!(length / n_elements *
            std::hypot(initial_curvature[0], initial_curvature[1], initial_curvature[2]) <
          3))
      throw std::runtime_error(
        file +
        ": with this Initial curvature an element is half a turn or more. Give more Elements.");
  }

  bool has_chamber() const { return chamber != cswp::Vector3{0, 0, 0}; }

  void triangulate(dealii::Triangulation<2> &mesh) const
  {
    if (has_chamber()) {
      dealii::GridGenerator::eccentric_hyper_shell(mesh, {chamber[0], chamber[1]}, {},
                                                   chamber[2] / 2, size[0] / 2, 8);
      mesh.refine_global();
    } else if (shape == "circle")
      dealii::GridGenerator::hyper_ball_balanced(mesh, {}, size[0] / 2);
    else
      dealii::GridGenerator::subdivided_hyper_rectangle(mesh, {3, 3}, {-size[0] / 2, -size[1] / 2},
                                                        {size[0] / 2, size[1] / 2});
  }

  std::string shape = "circle";
  std::array<double, 2> size = {1, 1};
  cswp::Vector3 chamber{};
  cswp::Vector3 initial_curvature{};
  unsigned int degree = 3;
  std::string model = "neo-hooke";
  std::map<std::string, std::vector<double>> constants;
  double length = 1;
  unsigned int n_elements = 20;
  rod::Loads loads;
  unsigned int n_steps = 10;
  double tolerance = 1e-9;
};

/// Sweeps each element's warped section along its helix.
void write_beam(const std::filesystem::path &file, const rod::Rod &beam,
                const cswp::Section &section, const dealii::Triangulation<2> &mesh)
{
  std::vector<dealii::DataOutBase::Patch<3, 3>> patches;
  for (std::size_t e = 0; e < beam.states().size(); ++e) {
    std::vector<cswp::PointFields> fields;
    for (const dealii::Point<2> &vertex : mesh.get_vertices())
      fields.push_back(section.evaluate(beam.states()[e], {vertex[0], vertex[1]}).value());
    for (const auto &cell : mesh.active_cell_iterators()) {
      auto &patch = patches.emplace_back();
      patch.reference_cell = dealii::ReferenceCells::Hexahedron;
      patch.data.reinit(3, 8);
      for (unsigned int v = 0; v < 8; ++v) {
        const cswp::PointFields &at = fields[cell->vertex_index(v % 4)];
        const cswp::Vector3 x = to_space(beam.frames()[e + v / 4],
                                         {cell->vertex(v % 4)[0] + at.warping[0],
                                          cell->vertex(v % 4)[1] + at.warping[1], at.warping[2]});
        patch.vertices[v] = {x[0], x[1], x[2]};
        patch.data(0, v) = static_cast<float>(at.stress.von_mises);
        patch.data(1, v) = static_cast<float>(at.warping[2]);
        patch.data(2, v) = static_cast<float>(at.plastic_strain);
      }
    }
  }
  std::ofstream out(file);
  dealii::DataOutBase::write_vtu(patches, {"von_mises", "axial_warping", "plastic_strain"}, {}, {},
                                 out);
}

/// Raises the loads step by step, and lists the tip and Newton's residuals for each.
bool load(rod::Rod &beam, const Settings &settings, const std::filesystem::path &folder)
{
  std::ofstream tip(folder / "tip.csv");
  std::ofstream newton(folder / "newton.csv");
  tip.exceptions(std::ios::failbit | std::ios::badbit);
  newton.exceptions(std::ios::failbit | std::ios::badbit);
  tip.precision(12);
  tip << "factor,u1,u2,u3,twist\n";
  newton << "factor,iteration,residual\n";

  const cswp::Vector3 start = beam.frames().back().position;
  double reached = 0;
  for (double step = 1. / settings.n_steps; reached < 1 && step > 1e-4 / settings.n_steps;) {
    const double factor = reached + step > 1 - 1e-12 ? 1 : reached + step;
    rod::Loads loads = settings.loads;
    loads.pressure *= factor;
    for (unsigned int i = 0; i < 3; ++i) {
      loads.force[i] *= factor;
      loads.moment[i] *= factor;
    }
    const std::vector<double> residuals = beam.solve(loads, settings.tolerance);
    if (residuals.empty()) {
      step /= 2;
      continue;
    }
    reached = factor;
    step = std::min(2 * step, 1. / settings.n_steps);

    for (std::size_t k = 0; k < residuals.size(); ++k)
      newton << factor << ',' << k << ',' << residuals[k] << std::endl;
    double twist = 0;
    for (const cswp::Solution &state : beam.states())
      twist += state.strains().kappa[2] * settings.length / settings.n_elements;
    const cswp::Vector3 &end = beam.frames().back().position;
    tip << factor << ',' << end[0] - start[0] << ',' << end[1] - start[1] << ','
        << end[2] - start[2] << ',' << twist << std::endl;
    std::cout << "load factor " << factor << ": " << residuals.size() - 1 << " iterations, tip at "
              << end[0] << ", " << end[1] << ", " << end[2] << '\n';
  }
  return reached == 1;
}
} // namespace

int main(int argc, char **argv)
try {
  if (argc != 3)
    throw std::runtime_error("Usage: rod FILE.prm OUTPUT_FOLDER");
  const Settings settings(argv[1]);
  dealii::Triangulation<2> mesh;
  settings.triangulate(mesh);
  cswp::Options options;
  options.tolerance = 1e-11;
  options.initial_curvature = settings.initial_curvature;
  if (settings.has_chamber())
    options.chambers = cswp::Holes::all;
  const cswp::Section section(
    mesh,
    cswp::make_material(settings.model, {settings.constants.begin(), settings.constants.end()}),
    settings.degree, options);
  for (const std::string &warning : section.warnings())
    std::cerr << "Warning: " << warning << '\n';

  const std::filesystem::path folder = argv[2];
  std::filesystem::create_directories(folder);
  rod::Rod beam(section, settings.length, settings.n_elements);
  const bool is_done = load(beam, settings, folder);
  // The picture needs only the sections' own vertices and those midway between them.
  mesh.refine_global(settings.degree > 1 ? 1 : 0);
  write_beam(folder / "rod.vtu", beam, section, mesh);
  if (!is_done)
    std::cerr
      << "No equilibrium was found beyond the last load factor. Use more elements, or less load.\n";
  return is_done ? 0 : 3;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
