#include <cswp/field_sampler.h>

#include "discretization/reference_cell.h"
#include "output/writers.h"
#include "support/checks.h"

#include <numeric>

BOOST_AUTO_TEST_SUITE(exchange)

namespace
{
const std::string ply = "Model=orthotropic; E1=110; E2=10; E3=9; G12=5; G13=4; G23=3; Nu12=0.3; "
                        "Nu13=0.25; Nu23=0.4; Density=1.5";

/// A 2 by 1 rectangle of a nine-node and a five-node quadrilateral.
const std::string vabs_nodes =
  "11 2 1\n1 0 0\n2 1 0\n3 2 0\n4 0 1\n5 1 1\n6 2 1\n7 .5 0\n8 1 .5\n9 .5 1\n10 0 .5\n11 .5 .5\n"
  "1 1 2 5 4 7 8 9 10 11\n2 2 3 6 5 0 0 0 8 0 ! a comment\n";
const std::string vabs_material = "1 1\n1.1d2 10 9\n5 4 3\n.3 .25 .4\n1.5\n";
const std::string new_vabs =
  "1 1\n1 0 0\n0 0 0 0\n" + vabs_nodes + "1 1 40\n2 1 40\n1 1 25\n" + vabs_material;

struct Files
{
  Strings vabs(const std::string &content) const
  {
    return {"Geometry/Shape=vabs", "Geometry/File=" + scratch.write("a.sg", content)};
  }

  Scratch scratch;
};
} // namespace

BOOST_AUTO_TEST_CASE(pilkeys_shear_coefficients)
{
  // Pilkey, Analysis and Design of Elastic Beams (2002).
  const Properties p =
    build(in("Geometry", "Shape=rectangle; Width=2; Height=1") + in("Discretization", "Degree=5") +
          in("Material", "Model=neo-hooke; Shear modulus=1; Poisson's ratio=0.3"))
      .properties();
  CHECK_NEAR(2 / p.timoshenko[0][0], 1.20056, 1e-5);
  CHECK_NEAR(2 / p.timoshenko[1][1], 1.27479, 1e-5);
}

BOOST_AUTO_TEST_CASE(pilkeys_channel, NEEDS(has_gmsh))
{
  const Properties p =
    build(
      in("Geometry", "Shape=channel; Width=8.5; Height=19; Web thickness=1; Flange thickness=1") +
      in("Material", "Model=neo-hooke; Shear modulus=1; Lame lambda=2"))
      .properties();
  CHECK_NEAR(p.shear_center.x + 3.75, -2.8676, 5e-3);
  CHECK_RELATIVE(p.classical[3][3], 11.28862, 5e-3);
}

BOOST_AUTO_TEST_CASE(timoshenko_is_the_tangent_without_lateral_contraction, NEEDS(has_gmsh))
{
  const Properties p =
    build(in("Geometry", "Shape=angle; Width=1; Height=2; Web thickness=.3; Flange thickness=.2") +
          in("Material", "Model=neo-hooke; Shear modulus=1; Poisson's ratio=0"))
      .properties();
  BOOST_CHECK_LE(distance(p.timoshenko, p.tangent), 1e-10);
}

BOOST_AUTO_TEST_CASE(both_give_the_same_classical_matrix)
{
  const Properties p = build(rectangle + in("Geometry", "Layers=1, 2; Reference point=0.3, 0.4") +
                             steel + in("Material 2", ply + "; Fiber angle=30; Ply angle=20"))
                         .properties();
  BOOST_CHECK_GT(distance(p.timoshenko, p.tangent), 1e-3);
  for (const Matrix6 &stiffness : {p.tangent, p.timoshenko}) {
    const Matrix6 compliance = inverse(stiffness).value();
    for (unsigned int i = 0; i < 4; ++i)
      for (unsigned int j = 0; j < 4; ++j)
        CHECK_NEAR(std::inner_product(p.classical[i].begin(), p.classical[i].end(),
                                      &compliance[j + 2][2], 0.),
                   i == j ? 1. : 0., 1e-10);
  }
}

BOOST_AUTO_TEST_CASE(the_centers_uncouple_what_they_should)
{
  const Strings section = rectangle + in("Geometry", "Layers=1, 2") + steel +
                          in("Material 2", ply + "; Fiber angle=30; Ply angle=20");
  const Properties p =
    build(section + Strings{"Geometry/Reference point=tension center"}).properties();
  const Matrix6 at_tension = inverse(p.timoshenko).value();
  const Matrix6 at_shear =
    inverse(build(section + Strings{"Geometry/Reference point=" + to_text(p.shear_center.x) + "," +
                                    to_text(p.shear_center.y)})
              .properties()
              .timoshenko)
      .value();
  for (const double coupling : {at_tension[2][3], at_tension[2][4], at_shear[0][5], at_shear[1][5]})
    CHECK_NEAR(coupling, 0., 1e-12);
}

BOOST_AUTO_TEST_CASE(mass_and_principal_axes_of_a_turned_rectangle, NEEDS(has_gmsh))
{
  // Sides 5 and 10, along (0.8, 0.6) and across, with its center at (-1, 5.5).
  const Properties p = build(steel + Strings{"Material/Density=2", "Geometry/Shape=polygon",
                                             "Geometry/Vertices=0,0; 4,3; -2,11; -6,8"})
                         .properties();
  const double along = 100 * 25. / 12;
  const double across = 100 * 100. / 12;
  const double xx = 0.64 * along + 0.36 * across + 100;
  const double yy = 0.36 * along + 0.64 * across + 3025;
  const double xy = 0.48 * (along - across) - 550;
  BOOST_CHECK_LE(distance(p.mass.value(), {{{100, 0, 0, 0, 0, -550},
                                            {0, 100, 0, 0, 0, -100},
                                            {0, 0, 100, 550, 100, 0},
                                            {0, 0, 550, yy, -xy, 0},
                                            {0, 0, 100, -xy, xx, 0},
                                            {-550, -100, 0, 0, 0, xx + yy}}}),
                 1e-10);
  BOOST_CHECK_LE(norm(p.mass_center.value() - Point2{-1, 5.5}), 1e-10);
  for (const double angle :
       {p.bending_axes_angle, p.shear_axes_angle, p.inertia_axes_angle.value()})
    CHECK_NEAR(angle, std::atan(0.75) * 180 / pi, 0.01);
  BOOST_CHECK(!build(rectangle + steel).properties().mass);
}

BOOST_FIXTURE_TEST_CASE(vabs_files_give_the_section_that_they_describe, Files)
{
  const auto expected =
    build(in("Geometry", "Shape=rectangle; Width=2; Height=1; Reference point=-1, -0.5") +
          in("Discretization", "Degree=2; Cells=2, 1") +
          in("Material", ply + "; Fiber angle=25; Ply angle=40"));
  const Matrix6 own = make_material("orthotropic", {{"E1", {110}},
                                                    {"E2", {10}},
                                                    {"E3", {9}},
                                                    {"G12", {5}},
                                                    {"G13", {4}},
                                                    {"G23", {3}},
                                                    {"Nu12", {0.3}},
                                                    {"Nu13", {0.25}},
                                                    {"Nu23", {0.4}}})
                        ->evaluate({})
                        .tangent;
  std::string general = "1 2\n";
  const std::array<unsigned int, 6> order = {0, 3, 5, 1, 4, 2};
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = i; j < 6; ++j)
      general += to_text(own[order[i]][order[j]]) + (j == 5 ? "\n" : " ");

  const BeamStrains strains = {{0.01, 0.02, 0.03}, {0.02, 0.01, 0.03}};
  for (const std::string &content :
       {new_vabs, replaced(new_vabs, vabs_material, general + "1.5\n"),
        "0 0\n1 0 0\n1 0 0 0\n0 0 0\n" + vabs_nodes +
          "2 1 25 40 540 0 0 0 0 0 0 0\n1 1 25 40 400 40 40 -320 40 40 40 40\n" + vabs_material,
        replaced(replaced(new_vabs, "1 0 0\n0 0 0 0", "1 1 3\n0 0 1 1"), "1 1 25", "1 1 25 0.01") +
          "1e-6 2e-6 3e-6\n"}) {
    const Section section = build(vabs(content));
    BOOST_CHECK_LE(distance(section.properties().timoshenko, expected.properties().timoshenko),
                   1e-11);
    BOOST_CHECK_LE(distance(section.properties().mass.value(), expected.properties().mass.value()),
                   1e-12);
    BOOST_CHECK_LE(distance(section.solve(strains), expected.solve(strains)), 1e-8);
  }
  check_says(join(build(vabs(replaced(new_vabs, "0 0 0 0\n", "0 0 0 1\n"))).warnings()),
             {"Vlasov", "about the shear center"});
  const auto linear = build(vabs(vabs_strips(8, 4, 8)));
  BOOST_CHECK_EQUAL(linear.n_dofs(), 3 * 45 + 6);
  CHECK_RELATIVE(linear.properties().mass.value()[4][4], 1.5 * 8 / 3, 1e-12);
}

BOOST_FIXTURE_TEST_CASE(vabs_flags_and_repeat_counts_leave_the_materials_in_step, Files)
{
  // Two unit squares of moduli 1000 and 10, and densities 2 and 3.
  const auto file = [](const std::string &flags, const std::string &layer,
                       const std::string &after_density, const std::string &end) {
    return "1 2\n" + flags +
           "\n4*0\n6 2 2\n1 2*0\n2 1 0\n3 2 0\n4 0 1\n5 2*1\n6 2 1\n1 1 2 5 4 5*0\n2 2 3 6 5 "
           "5*0\n1 1 0\n2 2 0\n1 1 0" +
           layer + "\n2 2 0" + layer + "\n1 0\n1000 0\n2" + after_density + "\n2 0\n10 0\n3" +
           after_density + "\n" + end;
  };
  for (const auto &[content, note] :
       {std::pair(file("1 1 0", " .02", "\n.015", ""), "damping"),
        {file("1 1 0", "", " .015", ""), "damping"},
        {file("1 1 3", " .02", "\n.015\n1e-5", "1 20\n2 20\n"), "damping"},
        {file("1 0 3", "", "\n1e-5", "1 20\n"), "thermal"},
        {file("1 1 0", "", "", "0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n"), "recovery"},
        {file("1 2 3", "", "\n1e-5", "0 0 0\n"), "recovery"}})
    BOOST_TEST_CONTEXT(content)
    {
      const Section section = build(vabs(content));
      CHECK_RELATIVE(section.properties().classical[0][0], 1010., 1e-12);
      CHECK_RELATIVE(section.properties().mass.value()[0][0], 5., 1e-12);
      check_says(join(section.notes()), {note});
      BOOST_CHECK(section.warnings().empty());
    }
  check_says(refusal(vabs(replaced(file("1 0 0", "", "", ""), "5*0", "5*"))), {"line 11", "'5*'"});
}

BOOST_FIXTURE_TEST_CASE(loose_joints_of_a_vabs_mesh_are_warned_of_while_it_is_one_body, Files)
{
  // Unit squares of a grid, by their lower left corners.
  const auto squares = [](const std::vector<std::pair<int, int>> &corners) {
    std::string text = "1 0\n1 0 0\n0 0 0 0\n16 " + std::to_string(corners.size()) + " 1\n";
    for (int k = 0; k < 16; ++k)
      text +=
        std::to_string(k + 1) + " " + std::to_string(k % 4) + " " + std::to_string(k / 4) + "\n";
    std::string materials;
    for (const auto &[x, y] : corners) {
      const double n = 4 * y + x + 1;
      text += to_text(std::vector{n, n, n + 1, n + 5, n + 4}) + " 5*0\n";
      materials += to_text(n) + " 1 0\n";
    }
    return text + materials + "1 0\n1 0\n1\n";
  };
  const Section pinched =
    build(vabs(squares({{0, 0}, {1, 0}, {2, 0}, {0, 1}, {2, 1}, {0, 2}, {1, 2}})));
  CHECK_RELATIVE(pinched.properties().classical[0][0], 7., 1e-12);
  check_says(join(pinched.warnings()), {"single node", "(2, 2)"});
  check_says(refusal(vabs(squares({{0, 0}, {1, 1}}))), {"not connected"});

  // The upper right square is half as wide, with a node of its own.
  const Section slit = build(vabs(
    replaced(replaced(replaced(squares({{0, 0}, {1, 0}, {0, 1}, {1, 1}}), "\n16 3 3", "\n16 1.5 1"),
                      "6, 6, 7, 11", "6, 6, 16, 11"),
             "\n11 2 2", "\n11 1.5 2")));
  CHECK_RELATIVE(slit.properties().classical[0][0], 3.5, 1e-12);
  check_says(join(slit.warnings()), {"not joined", "(1.5, 1)"});
}

BOOST_AUTO_TEST_CASE(principal_axes_of_an_equal_angle_are_at_plus_45_degrees_at_any_size,
                     NEEDS(has_gmsh))
{
  for (const std::string legs : {"50", "80", "120"})
    for (const std::string degree : {"2", "3"}) {
      const Properties p =
        build(steel +
              in("Geometry",
                 "Shape=angle; Web thickness=10; Flange thickness=10; Fillet radius=12; Width=" +
                   legs + "; Height=" + legs) +
              Strings{"Discretization/Degree=" + degree, "Material/Density=1"})
          .properties();
      BOOST_CHECK(p.bending_axes_angle == 45 && p.shear_axes_angle == 45 &&
                  p.inertia_axes_angle == 45);
    }
}

BOOST_AUTO_TEST_CASE(a_beamdyn_file_that_is_plainly_not_in_si_is_warned_of)
{
  const auto is_warned_of = [](const double side, const double modulus, const double density) {
    return beamdyn_units_warning(Section::from_settings({{"Geometry/Shape", "circle"},
                                                         {"Geometry/Radius", side},
                                                         {"Discretization/Degree", 1},
                                                         {"Material/Model", "neo-hooke"},
                                                         {"Material/Poisson's ratio", 0.3},
                                                         {"Material/Young's modulus", modulus},
                                                         {"Material/Density", density}})
                                   .properties())
      .has_value();
  };
  BOOST_CHECK(!is_warned_of(0.1, 2.1e11, 7850) && !is_warned_of(2, 5e7, 60) &&
              !is_warned_of(0.005, 1e6, 1100));
  // In mm and tonnes, in inches, with only the modulus in MPa, and with only the lengths in mm.
  BOOST_CHECK(is_warned_of(1, 2.1e5, 7.85e-9) && is_warned_of(1, 3e7, 7.3e-4) &&
              is_warned_of(0.1, 2.1e5, 7850) && is_warned_of(100, 2.1e11, 7850));
}

BOOST_FIXTURE_TEST_CASE(a_vabs_files_curvature_is_that_of_the_line_through_its_origin, Files)
{
  const std::string curved = replaced(new_vabs, "0 0 0 0\n", "1 0 0 0\n0.3 0.1 -0.2\n");
  const Matrix6 by_key =
    build(vabs(new_vabs) + Strings{"Geometry/Initial curvature=0.1, -0.2, 0.3"})
      .properties()
      .timoshenko;
  BOOST_CHECK_LE(distance(build(vabs(curved)).properties().timoshenko, by_key), 1e-12);
  const Matrix6 moved =
    build(vabs(curved) + Strings{"Geometry/Reference point=1, 2"}).properties().timoshenko;
  BOOST_CHECK_LE(distance(congruence(moved, strain_shift({1, 2})), by_key), 1e-10);
}

BOOST_FIXTURE_TEST_CASE(a_vabs_files_expansion_acts_in_its_material_axes, Files)
{
  // With its first axis along the beam, a free square takes the file's strains as they stand.
  const std::string square =
    "1 1\n1 0 3\n0 0 0 0\n4 1 1\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n1 1 2 3 4 5*0\n1 1 0\n1 1 0\n";
  for (const auto &[material, along, across] :
       {std::tuple<std::string, double, double>("1 0\n10 0.3\n1\n0.02\n", 0.02, 0.02),
        {"1 1\n10 5 4\n2 2 1\n.3 .2 .1\n1\n0.01 0.02 0.03\n", 0.01, 0.02}}) {
    const Section section = build(vabs(square + material + "1 0\n2 0\n3 0\n4 0\n"));
    const Solution warm = section.solve(Load().prescribe(Resultant::n3, 0).set_temperature(2));
    CHECK_RELATIVE(warm.strains().eps[2], 2 * along, 1e-9);
    CHECK_RELATIVE(section.evaluate(warm, {1, 0.5}).value().warping[0], across, 1e-9);
  }
}

BOOST_FIXTURE_TEST_CASE(faulty_vabs_files_are_refused_with_the_line, Files)
{
  const auto refused = [&](const std::string &from, const std::string &to) {
    return refusal(vabs(replaced(new_vabs, from, to)));
  };
  check_says(refused("0 0 0 0\n", "1 0 0 0\n0 -1 0\n"), {"a.sg", "k2", "center of curvature"});
  check_says(refusal(vabs(replaced(new_vabs, "0 0 0 0\n", "1 0 0 0\n0 0.1 0\n")) +
                     Strings{"Geometry/Initial curvature=0, 0, 1"}),
             {"defines its own initial curvature"});
  check_says(refused("0 0 0 0\n", "0 1 0 0\n0.9 0.1\n"), {"line 4", "oblique"});
  check_says(refused("11 2 1", "12 2 1"), {"line 16", "twice"});
  check_says(refused("2 2 3 6 5", "2 2 3 66 5"), {"line 17", "node 66"});
  check_says(refused("7 .5 0", "7 0,5 0"), {"line 11", "decimal points"});
  check_says(refused("2 1 40", "2 3 40"), {"element 2", "layer 3"});
  check_says(refused("1 1 25", "1 4 25"), {"material 4"});
  check_says(refused(".3 .25 .4", "9 .25 .4"), {"material 1", "no positive stiffness"});
  for (std::size_t end = new_vabs.find('\n'); end + 1 < new_vabs.size();
       end = new_vabs.find('\n', end + 1))
    check_says(refusal(vabs(new_vabs.substr(0, end))), {"a.sg, line ", "cut short"});
  check_says(refusal(vabs(new_vabs) + steel), {"its own materials"});
}

BOOST_AUTO_TEST_CASE(a_beamdyn_file_reads_back_whole)
{
  const std::string file = source_path("parameter_files/wound_tube.prm");
  const Strings settings = {"Material/Density=1600", "Geometry/Reference point=1, 2"};
  const Properties p = build(settings, file).properties();
  for (const unsigned int version : {4, 5}) {
    const Scratch out;
    check_outcome(
      run(program() + Strings{file, "--output", out / ""} +
          set(settings + Strings{"Output/BeamDyn=openfast " + std::to_string(version)})),
      0, {"Warning: BeamDyn needs SI"});
    const std::string text = read_file(out / "beamdyn.dat");
    const auto lines = split(text, '\n');
    const std::size_t first = version == 4 ? 10 : 13;
    // BeamDyn's trapezoidal rule integrates at the stations, so it needs many.
    const std::size_t n_stations = to_integer(words(lines[3])[0]).value();
    BOOST_CHECK_GE(n_stations, 49);
    BOOST_REQUIRE_EQUAL(lines.size(), first + 15 * n_stations + 1);
    BOOST_CHECK(words(lines[3])[1] == "station_total" && words(lines[4])[1] == "damp_type" &&
                words(lines[8]).size() == 6);
    BOOST_CHECK(version == 4 ||
                (words(lines[10])[1] == "n_modes" && words(lines[11])[1] == "zeta"));
    for (std::size_t station = 0; station < n_stations; ++station) {
      BOOST_CHECK_EQUAL(to_number(lines[first + 15 * station]).value(),
                        station / (n_stations - 1.));
      for (const std::size_t m : {0, 1}) {
        Matrix6 matrix;
        for (std::size_t k = 0; k < 36; ++k)
          matrix[k / 6][k % 6] =
            to_number(words(lines[first + 15 * station + 1 + 7 * m + k / 6]).at(k % 6)).value();
        BOOST_CHECK_LE(distance(matrix, m == 0 ? p.timoshenko : p.mass.value()), 1e-12);
      }
    }
  }
  check_says(refusal({"Output/BeamDyn=openfast 4"}, file), {"BeamDyn", "Density"});
  check_says(refusal({"Output/BeamDyn=openfast 4", "Material/Density=0"}, file),
             {"BeamDyn", "Density"});
}

BOOST_AUTO_TEST_CASE(recovered_stresses_add_up_to_their_resultants)
{
  const Section section =
    build(rectangle + in("Geometry", "Layers=1, 2; Reference point=0.3, 0.4") + steel +
          in("Material 2", ply + "; Fiber angle=30; Ply angle=20"));
  const Resultants loads = {{1, -2, 3}, {0.5, 0.7, -0.4}};
  const QuadratureRule rule = gauss_rule(4, 4);
  const FieldSampler sampler(section, rule.points, {});
  Resultants sum;
  for (std::size_t c = 0; c < section.n_cells(); ++c) {
    const SampledCell cell = sampler(c);
    const std::vector<PointStress> stresses = cell.recover(loads);
    for (std::size_t q = 0; q < stresses.size(); ++q) {
      const Voigt<double> &s = stresses[q].cauchy;
      const double weight = rule.weights[q] * cell.jacobians()[q];
      const Vector3 moment =
        cross3<double>({cell.points()[q].x - 0.3, cell.points()[q].y - 0.4, 0}, {s[5], s[4], s[2]});
      for (unsigned int i = 0; i < 3; ++i) {
        sum.n[i] += weight * s[voigt_index[2][i]];
        sum.m[i] += weight * moment[i];
      }
    }
  }
  for (unsigned int i = 0; i < 6; ++i)
    CHECK_NEAR(sum[i], loads[i], 1e-10);
}

BOOST_AUTO_TEST_SUITE_END()
