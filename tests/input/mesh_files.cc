#include "support/meshes.h"

#include <filesystem>

BOOST_AUTO_TEST_SUITE(mesh_files)

namespace
{
/// A 2 by 1 rectangle: a quadrilateral "left", and two triangles "right" of opposite orientation.
/// With an unused node, a point, an inner line, and a group that overlaps the others.
const std::string old_gmsh =
  "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n3\n2 1 \"left\"\n2 2 \"right\"\n2 3 "
  "\"all\"\n$EndPhysicalNames\n"
  "$Nodes\n7\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 0 1 0\n5 1 1 0\n6 2 1 0\n9 7 7 7\n$EndNodes\n"
  "$Elements\n8\n1 15 2 8 1 1\n2 1 2 9 1 2 5\n3 3 2 1 1 1 2 5 4\n4 2 2 2 1 2 3 6\n5 2 2 2 1 2 5 6\n"
  "6 3 2 3 1 1 2 5 4\n7 2 2 3 1 2 3 6\n8 2 2 3 1 2 5 6\n$EndElements\n";

const std::string abaqus =
  "*Heading\n** The same.\n*Part, name=P\n*NODE\n1, 0., 0.\n2, 1.0D0, 0\n3, 2, 0\n4, 0, 1\n5, 1, "
  "1\n6, 2, 1\n"
  "*Element, type=T2D2\n9, 2, 5\n*Element, type=CPS4R, elset=Left\n1, 1, 2,\n5, 4\n*Element, "
  "type=CPE3\n2, 2, 3, 6\n3, 2, 5, 6\n"
  "*Elset, elset=a, generate\n2, 3, 1\n*Elset, elset=\"RIGHT\"\na\n*End "
  "Part\n*Assembly\n*Instance, part=P\n*End Instance\n*Node\n1, 5, 5, 5\n*End Assembly\n";

const std::string nurbs_square = "1 1\n2 2\n0 0 1 1\n0 0 1 1\n0 1 0 1\n0 0 1 1\n1 1 1 1\n";

struct Files : MeshFiles
{
  /// Two patches, of which the second has these rows of x and y.
  static std::string patches(const std::string &x, const std::string &y)
  {
    return "# nurbs mesh v.2.1\n2 2 2 1 0\nPATCH 1\n" + nurbs_square +
           "PATCH 2\n1 1\n2 2\n0 0 1 1\n0 0 5 5\n" + x + "\n" + y + "\n2 2 2 2\n";
  }
};
} // namespace

BOOST_FIXTURE_TEST_CASE(mixed_cells_in_either_orientation, Files, NEEDS(has_gmsh))
{
  check_rectangle("a.msh", old_gmsh);
  check_rectangle("a.msh", "\xEF\xBB\xBF" + replaced(old_gmsh, "\n", "\r\n"), "2");
  check_rectangle("a.INP", abaqus);
  const std::string with_twin =
    replaced(abaqus, "*End Assembly", "*Elset, elset=right, instance=P-1\n1\n*End Assembly");
  check_rectangle("a.inp", with_twin);
  CHECK_RELATIVE(build(soft + shape("a.inp", with_twin) + in("Material Assembly.right", stiff))
                   .properties()
                   .tension_center.x,
                 0.75, 1e-12);
  scratch.write("part.inp", abaqus);
  check_rectangle("a.inp", "*include, input=part.inp\n");
  check_rectangle("a.vtk",
                  "# vtk DataFile Version 3.0\nx\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 "
                  "double\n0 0 0\n1 0 0\n2 0 0\n0 1 0\n1 1 0\n2 1 0\n"
                  "CELLS 2 10\n4 0 1 4 3\n4 1 2 5 4\nCELL_TYPES 2\n9 9\nCELL_DATA 2\nSCALARS "
                  "MaterialID int 1\nLOOKUP_TABLE default\n1 2\n",
                  "2");
  check_rectangle("a.inp",
                  "6 2 0 0 0\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 0 1 0\n5 1 1 0\n6 2 1 0\n1 1 quad 1 2 5 "
                  "4\n2 2 quad 2 3 6 5\n",
                  "2");
  CHECK_RELATIVE(build(soft + shape("a.msh", old_gmsh) +
                       Strings{"Geometry/Scale=1e-3", "Discretization/Refinements=2"})
                   .properties()
                   .area,
                 2e-6, 1e-12);
}

BOOST_FIXTURE_TEST_CASE(curved_cells_stay_curved_in_all_of_gmshs_formats, Files,
                        NEEDS(has_gmsh_program))
{
  const std::string geo = scratch.write(
    "disc.geo",
    "SetFactory(\"OpenCASCADE\"); Disk(1) = {0, 0, 0, 1}; Physical Surface(\"disc\") = {1}; "
    "Physical Curve(7) = {1};\n"
    "Mesh.MeshSizeMax = 0.3; Mesh.ElementOrder = 2; Mesh.RecombinationAlgorithm = 0;\n");
  for (const auto &[name, options] :
       {std::pair<std::string, Strings>("a.msh", {"-format", "msh41"}),
        {"b.msh", {"-format", "msh41", "-bin", "-string", "Mesh.RecombineAll=1;"}},
        {"c.msh",
         {"-format", "msh22", "-string", "Mesh.RecombineAll=1; Mesh.SecondOrderIncomplete=1;"}},
        {"d.msh", {"-format", "msh22", "-bin"}},
        {"e.inp", {"-string", "Mesh.RecombineAll=1;"}}}) {
    check_outcome(run(Strings{"gmsh", "-2", geo, "-o", scratch / name} + options), 0);
    for (const std::string refinements : {"0", "1"}) {
      const Properties p = build(in("Material disc", stiff) +
                                 Strings{"Geometry/Shape=mesh", "Geometry/File=" + scratch / name,
                                         "Discretization/Refinements=" + refinements})
                             .properties();
      CHECK_RELATIVE(p.area, pi, 3e-5);
      CHECK_RELATIVE(p.tangent[5][5], 1.5 * pi / 2, 6e-5);
    }
  }
}

BOOST_FIXTURE_TEST_CASE(other_formats_as_gmsh_writes_them, Files, NEEDS(has_gmsh_program))
{
  const std::string geo = scratch.write(
    "a.geo",
    "SetFactory(\"OpenCASCADE\"); Rectangle(1) = {0, 0, 0, 2, 1}; Mesh.MeshSizeMax = 0.5;\n");
  for (const Strings &options : {Strings{"a.vtk"}, {"b.vtk", "-bin"}, {"c.unv"}, {"d.stl"}}) {
    check_outcome(run(Strings{"gmsh", "-2", geo, "-o", scratch / options[0]} +
                      Strings(options.begin() + 1, options.end())),
                  0);
    CHECK_RELATIVE(
      build(soft + Strings{"Geometry/Shape=mesh", "Geometry/File=" + scratch / options[0]})
        .properties()
        .tangent[4][4],
      8. / 3, 1e-6);
  }
}

BOOST_FIXTURE_TEST_CASE(a_mesh_file_executes_nothing, Files, NEEDS(has_gmsh))
{
  const std::string script = "Printf(\"ran\") > \"" + scratch / "ran" + "\";\n";
  scratch.write("a.msh.opt", script);
  check_rectangle("a.msh", old_gmsh);
  check_rectangle("a.msh", old_gmsh + script);
  check_says(refused("a.msh", script), {"a.msh, line 1", "$MeshFormat"});
  check_says(refused("a.geo", script), {"suffix"});
  for (const std::string name : {"a.vtk", "a.unv", "a.stl"})
    check_says(refused(name, script), {name});
  BOOST_CHECK(!std::filesystem::exists(scratch / "ran"));
}

BOOST_FIXTURE_TEST_CASE(faulty_meshes_are_refused, Files, NEEDS(has_gmsh))
{
  const auto cells = [](const std::string &nodes, const std::string &elements) {
    return "*Node\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n" + nodes + "*Element, type=CPS4\n1,1,2,3,4\n" +
           elements;
  };
  check_says(refused("a.inp", cells("5,2,0\n6,3,0\n7,3,1\n8,2,1\n", "2,5,6,7,8\n")),
             {"not connected", "element 2"});
  check_says(refused("a.inp", cells("5,2,1\n6,2,2\n7,1,2\n", "2,3,5,6,7\n")),
             {"single point (1, 1)"});
  check_says(refused("a.inp", cells("5,.5,0\n6,.5,1\n", "2,2,5,6,3\n")), {"overlap", "inverted"});
  check_says(refused("a.inp", cells("5,2,1\n6,2,0\n", "2,2,5,6,3\n")),
             {"element 2", "inverted or degenerate"});
  check_says(refused("a.inp", cells("5,1,2\n", "*Element, type=CPS3\n2,2,3,5\n")),
             {"element 2", "degenerate"});
  check_says(refused("a.inp", cells("5,2,0,.5\n6,2,1\n", "2,2,5,6,3\n")), {"plane", "0.5"});
  check_says(refused("a.inp", cells("", "2,2,5,6,3\n")), {"line 8", "node 5"});
  check_says(refused("a.inp", cells("5,2,x\n", "")), {"line 6", "'x'"});
  check_says(refused("a.inp", cells("", "*Element, type=C3D8\n")), {"line 8", "C3D8"});
  check_says(refused("a.inp", cells("5,2,0\n6,2,.5\n7,1,.5\n8,2,1\n9,0,2\n10,1,2\n11,2,2\n",
                                    "2,2,5,6,7\n3,7,6,8,3\n4,4,3,10,9\n5,3,8,11,10\n")),
             {"(1, 0)"});
  check_says(refused("a.inp", "*Include, input=a.inp\n"), {"16 levels deep"});
  check_says(refused("a.msh", old_gmsh.substr(0, old_gmsh.size() - 30)), {"a.msh", "cut short"});
  check_says(refused("a.msh", replaced(old_gmsh, "4 2 2 2 1 2 3 6", "4 2 2 2 1 2 3 66")),
             {"a.msh"});
  check_says(refused("a.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n0 0 0 0\n1 1 1 "
                              "0\n2 1 0 0\n3 0 1 0\n$EndNodes\n"
                              "$Elements\n2\n1 2 2 1 1 0 2 3\n2 2 2 1 1 2 1 3\n$EndElements\n"),
             {"number 0"});
  check_says(refused("a.inp", ""), {"a.inp is empty"});
  check_says(refused("a.vtk", "nothing\n"), {"a.vtk", "cannot read"});
  check_says(
    refusal(shape("a.msh", old_gmsh) + in("Material all", stiff) + in("Material left", stiff)),
    {"two materials", "'all'", "'left'"});
  check_says(refusal(shape("a.msh", old_gmsh) + in("Material left", stiff)),
             {"region 'right'", "no material"});
  check_says(refusal(soft + shape("a.msh", old_gmsh) + Strings{"Discretization/Degree=3"}),
             {"Degree", "triangles"});
}

BOOST_FIXTURE_TEST_CASE(triangles_with_rubber_are_warned_of, Files, NEEDS(has_gmsh))
{
  check_says(join(build(shape("a.msh", old_gmsh) +
                        in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=1000"))
                    .warnings()),
             {"triangles lock"});
}

BOOST_FIXTURE_TEST_CASE(patches_join_in_any_orientation, Files)
{
  const Matrix6 expected =
    build(soft + shape("a.txt", patches("2 4 2 4", "0 0 2 2"))).properties().tangent;
  for (const auto &[x, y] : {std::pair("2 4 2 4", "0 0 2 2"),
                             {"4 2 4 2", "0 0 2 2"},
                             {"2 4 2 4", "2 2 0 0"},
                             {"4 2 4 2", "2 2 0 0"},
                             {"2 2 4 4", "0 2 0 2"},
                             {"2 2 4 4", "2 0 2 0"},
                             {"4 4 2 2", "0 2 0 2"},
                             {"4 4 2 2", "2 0 2 0"}}) {
    check_rectangle("a.txt", patches(x, y), "2");
    BOOST_CHECK_LE(
      distance(build(soft + shape("a.txt", patches(x, y))).properties().tangent, expected), 1e-11);
  }
  check_rectangle("a.txt",
                  patches("2 4 2 4", "0 0 2 2") +
                    "INTERFACE 1\n1 2\n2 1\n1\nSUBDOMAIN 1\n2\nSUBDOMAIN 2\n1\n",
                  "1");
  // A side that is collapsed to a point makes a triangle.
  CHECK_RELATIVE(
    build(soft + shape("a.txt", "2 2\n" + replaced(nurbs_square, "0 1 0 1", "0 1 0 0")))
      .properties()
      .area,
    0.5, 1e-12);
}

BOOST_FIXTURE_TEST_CASE(every_header_of_geopdes_keeps_all_patches, Files)
{
  const std::string body = replaced(patches("2 4 2 4", "0 0 2 2"), "2 2 2 1 0\n", "HEADER\n");
  const std::string rest = "INTERFACE 1\n1 2\n2 1\n1\nBOUNDARY 1\n1\n1 1\n";
  // Versions 0.6 and 0.7, and 2.1 with three and with four counts.
  for (const std::string header : {"2 2", "2 2 1", "2 2 1 0", "2 2 2", "2 2 2 1"}) {
    check_rectangle("a.txt", replaced(body, "HEADER", header) + rest, "2");
    check_rectangle(
      "a.txt",
      replaced(replaced(replaced(body, "HEADER", header), "PATCH 1\n", ""), "PATCH 2\n", ""), "2");
  }
  const std::string third = replaced(nurbs_square, "0 1 0 1", "2 3 2 3");
  CHECK_RELATIVE(
    build(soft + shape("a.txt", replaced(body, "HEADER", "2 3 2") + third)).properties().area, 3.,
    1e-12);
  check_says(refused("a.txt", replaced(body, "HEADER", "2 2 2 1 0") + third),
             {"line 19", "more data than its header declares"});
  check_says(refused("a.txt", replaced(body, "HEADER", "2 2 1 1 0")),
             {"more data than its header declares"});
}

BOOST_FIXTURE_TEST_CASE(subdomains_may_have_names_of_their_own, Files)
{
  const std::string file = replaced(patches("2 4 2 4", "0 0 2 2"), "2 2 2 1 0", "2 2 2 1 2") +
                           "seam\n1 2\n2 1\n1\nouter skin\n2\ncore\n1\nwall\n1\n1 1\nfree\n0\n";
  for (const std::string name : {"outer skin", "1"})
    BOOST_CHECK(check_rectangle("a.txt", file, name).warnings().empty());
  check_says(join(check_rectangle("a.txt", replaced(file, "core\n1\n", ""), "1").warnings()),
             {"declares 2 subdomains"});
  check_says(refused("a.txt", replaced(file, "core\n1", "core\n3")), {"'core'", "patch 3"});
}

BOOST_FIXTURE_TEST_CASE(a_section_in_another_coordinate_plane_takes_its_axes_in_cyclic_order, Files)
{
  const std::string cells =
    "*Element, type=CPS4\n1,1,2,5,4\n*Element, type=CPS4, elset=right\n2,2,3,6,5\n";
  check_says(
    join(check_rectangle("a.inp",
                         "*Node\n1,7,0,0\n2,7,1,0\n3,7,2,0\n4,7,0,1\n5,7,1,1\n6,7,2,1\n" + cells)
           .notes()),
    {"its y is used as X1 and its z as X2"});
  check_says(
    join(check_rectangle("a.inp",
                         "*Node\n1,0,7,0\n2,0,7,1\n3,0,7,2\n4,1,7,0\n5,1,7,1\n6,1,7,2\n" + cells)
           .notes()),
    {"its z is used as X1 and its x as X2"});
  const Section patch =
    build(soft + shape("a.txt",
                       "2 3 1\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n5 5 5 5\n0 2 0 2\n0 0 1 1\n1 1 1 1\n"));
  BOOST_CHECK_LE(norm(patch.properties().centroid - Point2{1, 0.5}), 1e-12);
}

BOOST_FIXTURE_TEST_CASE(cells_that_overlap_in_a_connected_section_are_refused, Files)
{
  // A ring of cells that goes on past its start, as straight or curved cells and as patches.
  const auto ring = [](const double turns, const bool is_curved) {
    std::string nodes = "*Node\n";
    std::string cells = is_curved ? "*Element, type=CPS8\n" : "*Element, type=CPS4\n";
    for (int k = 0; k < 3 * 25; ++k) {
      const double angle = 2 * pi * turns * std::floor(k / 3.) / 24;
      nodes += to_text(std::vector{k + 1., (1 + 0.01 * (k % 3)) * std::cos(angle),
                                   (1 + 0.01 * (k % 3)) * std::sin(angle)}) +
               "\n";
      if (const double n = k + 1; k % 6 == 0 && k < 72)
        cells += to_text(std::vector{n, n, n + 2, n + 8, n + 6}) +
                 (is_curved ? "," + to_text(std::vector{n + 1, n + 5, n + 7, n + 3}) : "") + "\n";
    }
    return nodes + cells;
  };
  for (const bool is_curved : {false, true}) {
    check_says(refused("a.inp", ring(12. / 11, is_curved)),
               {"element 1 and element 67 overlap", "counted twice"});
    BOOST_CHECK(build(soft + shape("a.inp", ring(0.999, is_curved))).warnings().empty());
    check_says(join(build(soft + shape("a.inp", ring(1.00005, is_curved))).warnings()),
               {"overlap"});
  }
  const auto square_ring = [](const unsigned int n) {
    std::string text = "2 2 " + std::to_string(n) + "\n";
    for (unsigned int k = 0; k < n; ++k) {
      const std::array<double, 2> c = {std::cos(1.4 * k), std::cos(1.4 * (k + 1))};
      const std::array<double, 2> s = {std::sin(1.4 * k), std::sin(1.4 * (k + 1))};
      text += "1 1\n2 2\n0 0 1 1\n0 0 1 1\n" +
              to_text(std::vector{c[0], 2 * c[0], c[1], 2 * c[1]}) + "\n" +
              to_text(std::vector{s[0], 2 * s[0], s[1], 2 * s[1]}) + "\n1 1 1 1\n";
    }
    return text;
  };
  BOOST_CHECK_EQUAL(
    refusal(soft + shape("a.txt", square_ring(4)) + Strings{"Discretization/Cells=1"}), "");
  check_says(refused("a.txt", square_ring(5)), {"patch 1", "patch 5", "overlap"});
}

BOOST_FIXTURE_TEST_CASE(a_node_that_hangs_on_a_curved_edge_is_seen, Files)
{
  // Two cells lean on the arched side of a third, and a fourth and fifth hold all together.
  check_says(
    refused(
      "a.inp",
      "*Node\n1,0,0\n2,2,0\n3,2,1\n4,0,1\n5,1,0\n6,2,.5\n7,1,1.2\n8,0,.5\n9,1,1.2\n10,0,2\n11,1,"
      "2\n12,2,2\n"
      "13,3,0\n14,3,1\n15,3,2\n16,.5,1.15\n17,1,1.6\n18,.5,2\n19,0,1.5\n20,1.5,1.15\n21,2,1.5\n22,"
      "1.5,2\n23,0,1\n"
      "*Element, type=CPS8\n1,1,2,3,4,5,6,7,8\n2,23,9,11,10,16,17,18,19\n3,9,3,12,11,20,21,22,17\n"
      "*Element, type=CPS4\n4,2,13,14,3\n5,3,14,15,12\n"),
    {"(1, 1.2)", "not connected to"});
}

BOOST_FIXTURE_TEST_CASE(partitions_and_comments_leave_gmshs_groups_as_they_are, Files,
                        NEEDS(has_gmsh_program))
{
  check_rectangle("a.msh", "$Comments\nby hand\n$MeshFormat\n$EndComments\n" + old_gmsh);
  const std::string geo =
    scratch.write("a.geo", "SetFactory(\"OpenCASCADE\"); Rectangle(1) = {0, 0, 0, 1, 1}; "
                           "Rectangle(2) = {1, 0, 0, 1, 1}; Coherence;\n"
                           "Physical Surface(\"left\", 5) = {1}; Physical Surface(\"right\", 9) = "
                           "{2}; Mesh.MeshSizeMax = 0.3;\n");
  for (const Strings &options : {Strings{"-format", "msh22"},
                                 {"-format", "msh22", "-bin"},
                                 {"-format", "msh41"},
                                 {"-format", "msh41", "-bin"},
                                 {"-format", "msh41", "-part_ghosts"}})
    BOOST_TEST_CONTEXT(join(options))
    {
      check_outcome(
        run(Strings{"gmsh", "-2", geo, "-o", scratch / "b.msh", "-part", "3"} + options), 0);
      BOOST_CHECK_EQUAL(
        join(check_rectangle("a.msh", "$Comments\n$EndComments\n" + read_file(scratch / "b.msh"))
               .warnings()),
        "");
    }
  check_outcome(run({"gmsh", "-2", geo, "-o", scratch / "c.msh", "-part", "2", "-part_split"}), 0);
  check_says(join(build(soft + shape("a.msh", read_file(scratch / "c_1.msh"))).warnings()),
             {"1 of 2 partitions"});

  for (const Strings &options : {Strings{"b.vtk"},
                                 {"b.vtk", "-bin"},
                                 {"b.vtk", "-order", "2"},
                                 {"b.unv"},
                                 {"b.unv", "-order", "2", "-string",
                                  "Mesh.RecombineAll=1; Mesh.SecondOrderIncomplete=1;"}}) {
    check_outcome(run(Strings{"gmsh", "-2", geo, "-o", scratch / options[0]} +
                      Strings(options.begin() + 1, options.end())),
                  0);
    check_rectangle(options[0], read_file(scratch / options[0]), "9");
  }
}

BOOST_FIXTURE_TEST_CASE(messages_offer_only_what_can_be_read_and_name_the_users_file, Files)
{
  const std::string offer = refused("a.xyz", "");
  check_says(offer, {"abq", "inp", "unv", "vtk"});
  BOOST_CHECK_EQUAL(offer.find("msh,") != std::string::npos, has_gmsh());
  for (const std::string_view suffix :
       words(std::string_view(offer).substr(offer.rfind(':') + 1), " ,.")) {
    const std::string message = refused("a." + std::string(suffix), "nothing\n");
    check_says(message, {scratch / "a."});
    for (const std::string part : {"only available", "/mesh.", "no mesh format with this suffix"})
      BOOST_CHECK_MESSAGE(message.find(part) == std::string::npos, message);
  }
}

BOOST_FIXTURE_TEST_CASE(faulty_patches_are_refused, Files)
{
  check_says(refused("a.txt", patches("2 4 2 4", "2 2 4 4")), {"patch 2", "not connected"});
  check_says(refused("a.txt", patches("2 4 2 4", "0 0 1 1")), {"do not conform"});
  check_says(refused("a.txt", patches("2 4 2 4", "0 0 2")), {"a.txt, line 18"});
  check_says(refused("a.txt", "2 2\n" + replaced(nurbs_square, "1 1 1 1", "1 0 1 1")),
             {"line 8", "weight 2"});
  check_says(refused("a.txt", "2 2\n" + replaced(nurbs_square, "2 2\n0 0 1 1", "2 2\n0 1 2 3")),
             {"line 4", "not open"});
  check_says(refused("a.txt", "2 2\n" + replaced(nurbs_square, "0 1 0 1", "0 1 1 0")),
             {"inverted"});
}

BOOST_AUTO_TEST_SUITE_END()
