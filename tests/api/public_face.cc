#include <cswp/field_sampler.h>

#include "discretization/reference_cell.h"
#include "support/checks.h"

#include <atomic>
#include <future>
#include <thread>

// What the library gives of the program's: files, settings, sampled fields and many states.

BOOST_AUTO_TEST_SUITE(public_face)

namespace
{
const std::string strip_file = source_path("parameter_files/strip_buckling.prm");

std::vector<Load> rising_loads(const unsigned int n)
{
  std::vector<Load> loads;
  for (unsigned int k = 0; k < n; ++k)
    loads.push_back(Load(general_strains).scaled(2. * (k + 1) / n));
  return loads;
}
} // namespace

BOOST_AUTO_TEST_CASE(settings_take_text_numbers_and_lists_with_all_their_digits)
{
  const double width = 1e-9 / 3;
  const Section section =
    Section::from_settings({{"Geometry/Shape", "rectangle"},
                            {"Geometry/Width", width},
                            {"geometry/height", 2e-9},
                            {"Geometry/Layers", {1, 3}},
                            {"Discretization/Cells", std::vector<double>{2, 1}},
                            {"Discretization/Degree", 2},
                            {"Material/Model", "neo-hooke"},
                            {"Material/Young's modulus", 1},
                            {"Material/Poisson's ratio", 0},
                            {"Material top/Regions", 2},
                            {"Material top/Model", "neo-hooke"},
                            {"Material top/Young's modulus", 5},
                            {"Material top/Poisson's ratio", "\n0\n"}});
  CHECK_RELATIVE(section.properties().tangent[2][2], width * 2e-9 * (0.25 + 0.75 * 5), 1e-14);
  BOOST_CHECK(section.n_cells() == 4 && section.degree() == 2);
  BOOST_CHECK(section.options().linear_solver == LinearSolver::lapack);
  const std::vector<Region> regions = section.regions();
  BOOST_REQUIRE_EQUAL(regions.size(), 2);
  BOOST_CHECK_EQUAL(regions[1].number, 2);
  check_says(regions[1].description, {"top", "neo-hooke"});
  CHECK_RELATIVE(regions[1].material->evaluate({}).tangent[2][2], 5., 1e-14);
}

BOOST_AUTO_TEST_CASE(a_file_is_read_without_its_loading_and_output)
{
  const Scratch scratch;
  scratch.write("a.inp",
                "*Node\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n*Element, type=CPS4, elset=skin\n1,1,2,3,4\n");
  const std::string text =
    "subsection Geometry\nset Shape = mesh\nset File = a.inp\nend\n"
    "subsection Material skin\nset Model = neo-hooke\nset Shear modulus = 1\nset Poisson's ratio = "
    "0\nend\n"
    "subsection Loading\nset Type = table\nset File = absent.csv\nend\n"
    "subsection Output of a plugin\nset Key = 1\nend\nsubsection Recovery\nend\n";
  const Section section = Section::from_file(scratch.write("a.prm", text), {{"Geometry/Scale", 3}});
  CHECK_RELATIVE(section.properties().tangent[2][2], 18., 1e-13);
  BOOST_CHECK_EQUAL(section.regions().at(0).name, "skin");
  BOOST_CHECK(
    Section::from_file(scratch / "a.prm", {{"buckling / longest", 9}}).warnings().empty());
  check_says(join(Section::from_file(scratch / "a.prm", {{"Buckling/Longst", 9}}).warnings()),
             {"'Buckling/Longst' has no effect"});

  check_says(input_error([&] {
               Section::from_file(scratch.write("a.prm", replaced(text, "Loading", "Laoding")));
             }),
             {"a.prm, line 10", "Did you mean 'Loading'?"});
  check_says(input_error([] {
               Section::from_file(strip_file, {{"Geometry/Width", -1}});
             }),
             {"'Geometry/Width'", "above 0"});
  check_says(input_error([] {
               Section::from_file(strip_file, {{"Geometry/Width", std::nan("")}});
             }),
             {"'Geometry/Width'", "finite"});
  check_says(input_error([] { Section::from_settings({}); }), {"The settings", "lacks Shape"});
  check_says(input_error([] { Section::from_file("absent.prm"); }), {"absent.prm does not exist"});
}

BOOST_AUTO_TEST_CASE(sampled_fields_are_those_at_the_same_points)
{
  const Section section = build(neo_hooke + in("Geometry", "Shape=tube; Radius=1; Thickness=0.4") +
                                in("Discretization", "Cells=1, 6"));
  const Solution solution = section.solve(general_strains);
  const QuadratureRule rule = gauss_rule(4, 4);
  const FieldSampler sampler(section, rule.points, {});
  double energy = 0;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    const std::vector<PointFields> fields = cell.evaluate(solution);
    for (std::size_t q = 0; q < fields.size(); ++q) {
      energy += rule.weights[q] * cell.jacobians()[q] * fields[q].energy_density;
      CHECK_RELATIVE(section.evaluate(solution, cell.points()[q]).value().stress.von_mises,
                     fields[q].stress.von_mises, 1e-10);
    }
  }
  CHECK_RELATIVE(energy, solution.energy(), 1e-10);

  BOOST_CHECK_EQUAL(FieldSampler(section, 3)(0).points().size(), 16);
  BOOST_CHECK_THROW(sampler(section.n_cells()), InputError);
  BOOST_CHECK_THROW(FieldSampler(section, 0), InputError);
  BOOST_CHECK_THROW(FieldSampler(section, {{0.5, 1.5}}, {}), InputError);
  BOOST_CHECK_THROW(sampler(0).critical_mode(solution), InputError);
  BOOST_CHECK_THROW(sampler(0).evaluate(build(rectangle + steel).solve({})), InputError);
  // A cell keeps its section alive.
  BOOST_CHECK_EQUAL(FieldSampler(build(rectangle + steel), 1)(0).region().number, 1);
}

BOOST_AUTO_TEST_CASE(a_point_is_inside_a_foil_only_within_its_thickness)
{
  const Section foil = build(steel + in("Geometry", "Shape=rectangle; Width=1; Height=1e-3") +
                             in("Discretization", "Cells=4, 1"));
  const Solution rest = foil.solve({});
  BOOST_CHECK(foil.evaluate(rest, {0.1, 5e-4}) && foil.evaluate(rest, {-0.5, -5e-4}));
  for (const Point2 outside : {Point2{0.1, 5.1e-4}, {0.5001, 0}, {1e300, 0}, {std::nan(""), 0}})
    BOOST_CHECK(!foil.evaluate(rest, outside));

  // The true edge of a thin curved wall lies a little off its cells.
  for (const std::string mesh : {"Degree=2; Cells=1, 12", "Degree=3", "Basis=nurbs; Cells=1, 3"}) {
    const Section tube = build(steel + in("Geometry", "Shape=tube; Radius=1; Thickness=0.01") +
                               in("Discretization", mesh));
    for (unsigned int k = 0; k < 50; ++k) {
      const Point2 direction = {std::cos(k), std::sin(k)};
      BOOST_CHECK(tube.recover({}, direction) && tube.recover({}, 0.99 * direction));
      BOOST_CHECK(!tube.recover({}, 1.003 * direction));
    }
  }
}

BOOST_AUTO_TEST_CASE(many_states_are_those_of_single_solves_in_order)
{
  const Section section = build(rectangle + steel + in("Discretization", "Degree=2; Cells=1"));
  std::vector<Load> loads = rising_loads(60);
  loads[7] = BeamStrains{{0, 0, -2}, {}};
  for (const unsigned int n_threads : {0, 1, 3}) {
    const std::vector<Solution> solutions = section.solve_many(loads, n_threads);
    BOOST_REQUIRE_EQUAL(solutions.size(), loads.size());
    for (std::size_t k = 0; k < loads.size(); ++k)
      BOOST_CHECK(k == 7 ? !solutions[k].converged()
                         : solutions[k].stiffness() == section.solve(loads[k]).stiffness());
  }
  BOOST_CHECK(section.solve_many({}).empty());
}

BOOST_AUTO_TEST_CASE(an_exception_ends_many_states)
{
  const Section section = build(rectangle + steel + in("Discretization", "Degree=1; Cells=1"));
  std::vector<Load> loads = rising_loads(100'000);
  std::size_t n_received = 0;
  const auto receive = [&, caller = std::this_thread::get_id()](const std::size_t k,
                                                                const Solution &) {
    BOOST_CHECK(k == n_received++ && std::this_thread::get_id() == caller);
    if (k == 9)
      throw std::range_error("enough");
  };
  BOOST_CHECK_THROW(section.solve_many(loads, receive, 2), std::range_error);
  BOOST_CHECK_EQUAL(n_received, 10);

  n_received = 0;
  loads[5] = BeamStrains{{std::nan(""), 0, 0}, {}};
  check_says(input_error([&] { section.solve_many(loads, receive, 2); }), {"State 5", "eps1"});
  BOOST_CHECK_EQUAL(n_received, 0);
}

BOOST_AUTO_TEST_CASE(a_stop_condition_ends_any_work_and_spoils_nothing)
{
  const Section section = build(neo_hooke + rectangle + in("Discretization", "Cells=1, 2"));
  const Load pressed = BeamStrains{{0, 0, -0.2}, {}};
  const auto energies = [&] {
    std::vector<double> all;
    for (const Solution &solution : section.solve_many(rising_loads(4), 2))
      all.push_back(solution.energy());
    return all;
  };
  const std::vector<double> before = energies();
  for (const std::function<void()> &work : std::vector<std::function<void()>>{
         [&] { section.solve(general_strains).converged(); }, energies,
         [&] {
           static_cast<void>(section.signature_curve(pressed, {5, 10, 20, 40}, 2));
         }})
    for (const int n_allowed : {0, 3}) {
      std::atomic<int> n_asked = 0;
      const StopCondition condition([&] { return n_asked++ >= n_allowed; });
      BOOST_CHECK_THROW(work(), Stopped);
      // It is this thread's alone.
      BOOST_CHECK(std::async(std::launch::async, energies).get() == before);
    }
  BOOST_CHECK(energies() == before);
}

BOOST_AUTO_TEST_CASE(a_mesh_in_memory_is_the_shape_with_those_cells)
{
  MeshArrays mesh = {{{-1, -2}, {1, -2}, {1, 0}, {-1, 0}, {1, 2}, {-1, 2}, {9, 9}},
                     {{0, 1, 2, 3}, {3, 5, 4, 2}},
                     {1, 2}};
  std::vector<Setting> settings = {
    {"Material/Model", "neo-hooke"}, {"Material/Shear modulus", 1},
    {"Material/Bulk modulus", 3},    {"Material 2/Model", "neo-hooke"},
    {"Material 2/Shear modulus", 5}, {"Material 2/Bulk modulus", 7}};
  const Section shape =
    build(rectangle + Strings{"Geometry/Layers=1, 1", "Discretization/Cells=1, 1"} +
          in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=3") +
          in("Material 2", "Model=neo-hooke; Shear modulus=5; Bulk modulus=7"));
  settings.emplace_back("Geometry/Scale", 0.5);
  BOOST_CHECK_LT(distance(Section::from_mesh(mesh, settings).solve(general_strains),
                          shape.solve(general_strains)),
                 1e-9);

  const auto refusal = [&] { return input_error([&] { Section::from_mesh(mesh, settings); }); };
  mesh.regions = {1};
  check_says(refusal(), {"2 cells", "1 region number"});
  mesh.regions = {1, 2};
  mesh.cells[1] = {3, 5, 4, 7};
  check_says(refusal(), {"element 1", "node 7", "from 0"});
  mesh.cells[1] = {3, 5};
  check_says(refusal(), {"element 1", "2 nodes"});
  settings.emplace_back("Geometry/Shape", "circle");
  check_says(refusal(), {"Shape", "circle"});
}

BOOST_AUTO_TEST_CASE(a_build_refuses_only_what_it_lacks)
{
  const Scratch scratch;
  const std::string mesh =
    scratch.write("a.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 1 0 0\n3 0 "
                           "1 0\n$EndNodes\n$Elements\n1\n1 2 2 1 1 1 2 3\n$EndElements\n");
  for (const auto &[settings, is_there, remedy] :
       {std::tuple(rectangle + Strings{"Solver/Linear solver=mumps"}, has_mumps(), "without MUMPS"),
        {rectangle + Strings{"Solver/Parallelism=cells"}, has_mumps(), "without MUMPS"},
        {Strings{"Geometry/Shape=polygon", "Geometry/Vertices=0,0; 1,0; 0,1",
                 "Discretization/Mesher=1.0"},
         has_gmsh(), "without Gmsh"},
        {Strings{"Geometry/Shape=mesh", "Geometry/File=" + mesh}, has_gmsh(), "without Gmsh"}})
    if (is_there)
      BOOST_CHECK_EQUAL(refusal(steel + settings), "");
    else
      check_says(refusal(steel + settings), {remedy});

  // Its band is too wide for auto to take it by choice.
  const Section wide = build(steel + rectangle + in("Discretization", "Degree=2; Cells=36"));
  BOOST_CHECK(wide.options().linear_solver ==
              (has_mumps() ? LinearSolver::mumps : LinearSolver::lapack));
  BOOST_CHECK(wide.warnings().empty());
  CHECK_RELATIVE(wide.properties().classical[0][0], 2 * 80. * (3 * 121 + 160) / 201, 1e-10);
}

BOOST_AUTO_TEST_SUITE_END()
