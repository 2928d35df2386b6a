#include <cswp/section.h>

#include <deal.II/grid/grid_generator.h>

#include <iostream>

int main()
try {
  dealii::Triangulation<2> disc;
  dealii::GridGenerator::hyper_ball_balanced(disc);
  const auto rubber =
    cswp::make_material("neo-hooke", {{"Shear modulus", {1}}, {"Bulk modulus", {5000}}});
  const cswp::Section section(disc, rubber);

  const cswp::Solution solution = section.solve(cswp::BeamStrains{{0, 0, 1}, {0, 0, 1}});
  std::cout << "energy " << solution.energy() << "\naxial force " << solution.resultants().n[2]
            << "\ntorque " << solution.resultants().m[2] << "\ntorsional stiffness "
            << solution.stiffness()[5][5] << '\n';
  return 0;
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
