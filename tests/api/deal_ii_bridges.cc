#include <cswp/deal_ii/functions.h>
#include <cswp/deal_ii/tensors.h>
#include <cswp/field_sampler.h>

#include "support/checks.h"

#include <deal.II/base/parameter_handler.h>
#include <deal.II/grid/grid_generator.h>

#include <set>

BOOST_AUTO_TEST_SUITE(deal_ii_bridges)

namespace
{
const std::string layered_bar = R"(
subsection Geometry
  set Shape  = rectangle
  set Width  = 2
  set Height = 1
  set Layers = 1, 3
end
subsection Material
  set Model         = neo-hooke
  set Shear modulus = 1
  set Bulk modulus  = 10
end
subsection Material stiff skin
  set Regions         = 1
  set Model           = saint venant-kirchhoff
  set Young's modulus = 50
  set Poisson's ratio = 0.3
end
subsection Constraints
  set Rotation = angle
end
)";

void parse(dealii::ParameterHandler &prm, const std::string &text)
{
  std::istringstream stream(text);
  prm.parse_input(stream);
}

/// The message with which a handler's section is refused.
std::string handler_refusal(const std::string &text)
{
  dealii::ParameterHandler prm;
  Section::declare_parameters(prm, {"stiff skin"});
  return input_error([&] {
    parse(prm, text);
    Section::from_parameters(prm);
  });
}

Voigt<double> random_voigt(std::mt19937_64 &random)
{
  Voigt<double> values{};
  for (double &value : values)
    value = 0.1 * uniform(random);
  return values;
}
} // namespace

BOOST_AUTO_TEST_CASE(a_handler_gives_the_section_of_the_same_file)
{
  const Scratch scratch;
  const Section from_file = Section::from_file(scratch.write("bar.prm", layered_bar));
  dealii::ParameterHandler prm;
  Section::declare_parameters(prm, {"stiff skin", "unused"});
  parse(prm, layered_bar);
  BOOST_CHECK_EQUAL(distance(Section::from_parameters(prm).solve(general_strains),
                             from_file.solve(general_strains)),
                    0);
  CHECK_RELATIVE(Section::from_parameters(prm, {{"Geometry/Width", 3}}).properties().area, 3.,
                 1e-12);

  // The handler reads back what it prints, with the help texts.
  std::ostringstream printed;
  prm.print_parameters(printed, dealii::ParameterHandler::PRM);
  check_says(printed.str(), {"One of:", "von mises", "set Radius"});
  dealii::ParameterHandler again;
  Section::declare_parameters(again, {"Material stiff skin", "unused"});
  parse(again, printed.str());
  BOOST_CHECK(Section::from_parameters(again).properties().tangent ==
              from_file.properties().tangent);
}

BOOST_AUTO_TEST_CASE(two_sections_and_the_callers_keys_share_one_handler)
{
  dealii::ParameterHandler prm;
  prm.enter_subsection("Bar");
  Section::declare_parameters(prm, {"stiff skin"});
  prm.enter_subsection("Geometry");
  prm.declare_entry("Length", "7", dealii::Patterns::Double());
  prm.leave_subsection();
  prm.enter_subsection("Material prices");
  prm.declare_entry("Density", "high", dealii::Patterns::Anything());
  prm.leave_subsection();
  prm.leave_subsection();
  prm.enter_subsection("Rod");
  Section::declare_parameters(prm);
  prm.leave_subsection();
  parse(prm, "subsection Bar" + layered_bar +
               "end\nsubsection Rod\nsubsection Geometry\nset Shape = circle\nset Radius = 2\nend\n"
               "subsection Material\nset Model = neo-hooke\nset Shear modulus = 1\nset Bulk "
               "modulus = 5\nend\nend\n");

  check_says(input_error([&] { Section::from_parameters(prm); }),
             {"no subsection Geometry", "declare_parameters"});
  for (const auto &[name, area, n_regions] : {std::tuple("Bar", 2., 2U), {"Rod", 4 * pi, 1U}}) {
    prm.enter_subsection(name);
    const Section section = Section::from_parameters(prm);
    prm.leave_subsection();
    CHECK_RELATIVE(section.properties().area, area, 1e-3);
    BOOST_CHECK_EQUAL(section.regions().size(), n_regions);
  }
}

BOOST_AUTO_TEST_CASE(bad_values_in_a_handler_are_named)
{
  check_says(handler_refusal(replaced(layered_bar, "= 50", "= -50")),
             {"ParameterHandler", "Material stiff skin", "Young's modulus", "-50"});
  check_says(handler_refusal(replaced(layered_bar, "Width ", "Radius")),
             {"Radius", "Shape = rectangle"});
  check_says(handler_refusal(replaced(layered_bar, "rectangle", "rectangel")),
             {"rectangel", "rectangle"});
  check_says(handler_refusal(""), {"ParameterHandler", "lacks Shape"});
  check_says(handler_refusal("set Additional shared libraries = missing.so\n"),
             {"missing.so", "cannot be loaded"});
  dealii::ParameterHandler prm;
  check_says(input_error([&] { Section::declare_parameters(prm, {"ply #1"}); }), {"ply #1"});
}

BOOST_AUTO_TEST_CASE(each_cell_has_the_callers_id_and_unit_coordinates)
{
  dealii::Triangulation<2> mesh;
  dealii::GridGenerator::hyper_shell(mesh, {}, 1, 2, 12);
  mesh.refine_global();
  mesh.begin_active()->set_refine_flag();
  mesh.execute_coarsening_and_refinement();
  const Section section(
    mesh, make_material("neo-hooke", {{"Shear modulus", {1}}, {"Bulk modulus", {5}}}), 2);

  const FieldSampler corners(section, 1);
  std::set<dealii::CellId> ids;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const auto cell = mesh.create_cell_iterator(*ids.insert(section.cell_id(c)).first);
    BOOST_CHECK(cell->is_active());
    const std::vector<Point2> points = corners(c).points();
    for (const unsigned int v : cell->vertex_indices())
      CHECK_NEAR(cell->vertex(v).distance({points[v].x, points[v].y}), 0., 1e-12);
  }
  BOOST_CHECK_EQUAL(ids.size(), mesh.n_active_cells());
  check_says(input_error([&] { section.cell_id(ids.size()); }), {"no cell 51"});
  check_says(input_error([] { build(steel + rectangle).cell_id(0); }), {"triangulation"});
}

BOOST_AUTO_TEST_CASE(the_functions_give_saint_venants_ellipse)
{
  // Semi-axes 2 and 1, and a shear modulus of 80.
  const Section section = build(steel + in("Geometry", "Shape=ellipse; Width=4; Height=2") +
                                in("Discretization", "Degree=5"));
  constexpr double twist = 1e-7;
  const Solution solution = section.solve(BeamStrains{{}, {0, 0, twist}});
  const WarpingFunction warping(section, solution);
  const StressFunction stress(section, solution);
  const StressFunction recovered(section, solution.resultants());

  std::mt19937_64 random(3);
  dealii::Vector<double> three(3);
  dealii::Vector<double> six(6);
  for (unsigned int k = 0; k < 20; ++k) {
    const double x = 1.4 * uniform(random);
    const double y = 0.7 * uniform(random);
    warping.vector_value({x, y}, three);
    BOOST_CHECK_EQUAL(three[2], warping.value({x, y}, 2));
    CHECK_NEAR(three[2] / twist, -0.6 * x * y, 1e-4);
    CHECK_NEAR(warping.gradient({x, y}, 2)[0] / twist, -0.6 * y, 1e-3);
    CHECK_NEAR(warping.gradient({x, y}, 2)[1] / twist, -0.6 * x, 1e-3);
    for (const StressFunction *const function : {&stress, &recovered}) {
      function->vector_value({x, y}, six);
      BOOST_CHECK_EQUAL(six[5], function->value({x, y}, 5));
      CHECK_NEAR(six[4] / (80 * twist), 0.4 * x, 1e-3);
      CHECK_NEAR(six[5] / (80 * twist), -1.6 * y, 1e-3);
    }
  }

  check_says(input_error([&] { warping.value({2, 1}); }), {"(2, 1)", "outside", "MappingQ"});
  check_says(input_error([&] { stress.gradient({0, 0}); }), {"no gradient"});
  const Section other = build(steel + rectangle);
  check_says(input_error([&] { const WarpingFunction wrong(other, solution); }),
             {"another section"});
  check_says(input_error([&] { const StressFunction wrong(other, solution); }),
             {"another section"});
}

BOOST_AUTO_TEST_CASE(tensors_keep_the_work_and_the_tangents_product)
{
  const auto law =
    make_material("mooney-rivlin", {{"C10", {1}}, {"C01", {0.3}}, {"Bulk modulus", {7}}});
  std::mt19937_64 random(5);
  for (unsigned int k = 0; k < 10; ++k) {
    const Material::Response response = law->evaluate(random_voigt(random));
    const Voigt<double> change = random_voigt(random);
    const dealii::SymmetricTensor<2, 3> tensor = to_strain_tensor(change);
    BOOST_CHECK(to_voigt_strain(tensor) == change);
    BOOST_CHECK_EQUAL(2 * tensor[1][2], change[4]);
    BOOST_CHECK_EQUAL(2 * tensor[0][2], change[5]);
    CHECK_NEAR(to_stress_tensor(response.stress) * tensor, inner(response.stress, change), 1e-14);

    const dealii::SymmetricTensor<4, 3> tangent = to_tangent_tensor(response.tangent);
    BOOST_CHECK(to_voigt_tangent(tangent) == response.tangent);
    const Voigt<double> product = to_voigt_stress(tangent * tensor);
    for (unsigned int v = 0; v < 6; ++v)
      CHECK_NEAR(product[v], inner(response.tangent[v], change), 1e-13);
  }
}

BOOST_AUTO_TEST_SUITE_END()
