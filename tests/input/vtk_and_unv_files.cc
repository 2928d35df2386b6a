#include "support/meshes.h"

#include <cstring>

BOOST_AUTO_TEST_SUITE(vtk_and_unv_files)

namespace
{
const std::string head = "# vtk DataFile Version 4.2\nA bar\nASCII\nDATASET UNSTRUCTURED_GRID\n";
const std::string points = "POINTS 6 float\n0 0 0 1 0 0 2 0 0\n0 1 0 1 1 0 2 1 0\n";
/// A line, a pixel and a quadrilateral.
const std::string cells = "CELLS 3 13\n2 0 1\n4 0 1 3 4\n4 1 2 5 4\nCELL_TYPES 3\n3\n8\n9\n";
const std::string grid = head + points + cells;
const std::string ids = "CELL_DATA 3\nSCALARS MaterialID int 1\nLOOKUP_TABLE default\n7 5 7\n";

template <typename Number>
std::string big_endian(const std::vector<Number> &values)
{
  std::string bytes;
  for (const Number value : values) {
    std::string one(sizeof(Number), 0);
    std::memcpy(one.data(), &value, sizeof(Number));
    bytes.append(one.rbegin(), one.rend());
  }
  return bytes + "\n";
}

std::string dataset(const int number, const std::string &content)
{
  return "    -1\n  " + std::to_string(number) + "\n" + content + "    -1\n";
}

/// A beam, a linear quadrilateral, and one with mid-side nodes, of the materials 4, 5 and 6.
std::string universal_file()
{
  std::string nodes;
  unsigned int id = 0;
  for (const std::string point :
       {"0 0", "1.0D+00 0", "2 0", "0 1", "1 1", "2 1", "1.5 0", "2 .5", "1.5 1", "1 .5"})
    nodes += std::to_string(++id) + " 1 1 11\n" + point + " 0\n";
  return dataset(164, "1 SI: Meter (newton) 2\n1 1 1\n273.15\n") + dataset(2411, nodes) +
         dataset(
           2412,
           "1 11 2 4 7 2\n0 1 1\n1 2\n2 44 2 5 7 4\n1 2 5 4\n3 95 2 6 7 8\n2 7 3 8 6 9 5 10\n");
}
} // namespace

BOOST_FIXTURE_TEST_CASE(each_version_of_legacy_vtk_keeps_its_regions, MeshFiles)
{
  const std::string metadata =
    "METADATA\nINFORMATION 1\nNAME L2_NORM_RANGE LOCATION vtkDataArray\nDATA 2 0 2.2\n\n";
  const std::string others = "POINT_DATA 6\nVECTORS u double\n0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 nan "
                             "nan nan\nSCALARS MaterialID int\n1 1 1 1 1 1\n";
  for (const std::string &content :
       {grid + ids, grid + others + ids,
        replaced(grid, "A bar", "") + replaced(ids, "MaterialID int 1", "CellEntityIds int"),
        grid + replaced(replaced(ids, "int", "double"), "7 5 7", "-1.5 5.0 7e0"),
        "\xEF\xBB\xBF" + replaced(grid + ids, "\n", "\r\n"),
        replaced(head, "4.2", "5.1") + "FIELD FieldData 1\nTIME 1 1 double\n0\n" + points +
          metadata +
          "CELLS 3 8\nOFFSETS vtktypeint64\n0 4 8\nCONNECTIVITY vtktypeint64\n0 1 4 3 1 2 5 "
          "4\nCELL_TYPES 2\n9 9\n"
          "CELL_DATA 2\nFIELD FieldData 3\nstress 2 2 float\n1 2 3 4\n" +
          metadata + "gmsh:geometrical 1 2 int\n7 1\ngmsh:physical 1 2 int\n5 7\n",
        replaced(head, "UNSTRUCTURED_GRID", "POLYDATA") + points +
          "LINES 1 3\n2 0 1\nPOLYGONS 2 10\n4 0 1 4 3\n4 1 2 5 4\n" + ids,
        replaced(head, "UNSTRUCTURED_GRID", "POLYDATA") + points +
          "POLYGONS 2 10\n4 0 1 4 3\n4 1 2 5 4\nLINES 1 3\n2 0 1\n" + ids,
        replaced(head, "ASCII", "BINARY") + "POINTS 6 float\n" +
          big_endian<float>({0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0}) +
          "CELLS 3 8\nOFFSETS vtktypeint64\n" + big_endian<std::int64_t>({0, 4, 8}) +
          "CONNECTIVITY vtktypeint64\n" + big_endian<std::int64_t>({0, 1, 4, 3, 1, 2, 5, 4}) +
          "CELL_TYPES 2\n" + big_endian<std::int32_t>({9, 9}) +
          "CELL_DATA 2\nSCALARS region double\nLOOKUP_TABLE default\n" +
          big_endian<double>({-5, 7})})
    BOOST_TEST_CONTEXT(content)
    {
      BOOST_CHECK_EQUAL(join(check_rectangle("a.vtk", content, "7").warnings()), "");
    }
}

BOOST_FIXTURE_TEST_CASE(regions_that_vtk_may_hold_elsewhere_are_pointed_out, MeshFiles)
{
  const std::string own = grid + replaced(ids, "MaterialID", "Ply%20number");
  check_says(join(build(soft + shape("a.vtk", own)).warnings()), {"'Ply number'", "Region array"});
  BOOST_CHECK(
    check_rectangle("a.vtk", own, "7", {"Geometry/Region array=Ply number"}).warnings().empty());
  check_says(refusal(soft + shape("a.vtk", own) + Strings{"Geometry/Region array=ply"}),
             {"no cell data 'ply'", "'Ply number'"});
  check_says(
    join(build(soft + shape("a.vtk", grid + "POINT_DATA 6\nNEW_KIND a\n" + ids)).warnings()),
    {"line 17", "any regions in it"});
  // With no ids, both tools' numbers for the whole serve.
  for (const std::string whole : {"0", "1"})
    CHECK_RELATIVE(
      build(shape("a.vtk", grid) + in("Material " + whole, stiff)).properties().tangent[2][2], 6.,
      1e-12);
}

BOOST_FIXTURE_TEST_CASE(faulty_vtk_files_are_refused, MeshFiles)
{
  check_says(refused("a.vtk", grid + replaced(ids, "7 5 7", "7 5")), {"cut short"});
  check_says(refused("a.vtk", grid + replaced(ids, "7 5 7", "7 5.5 7")),
             {"'MaterialID'", "whole numbers"});
  check_says(refused("a.vtk", replaced(grid, "1 1 0 2", "1 1,5 0 2")), {"line 7", "'1,5'"});
  check_says(refused("a.vtk", replaced(grid, "2 5 4", "2 6 4")), {"cell 2", "point 6"});
  check_says(refused("a.vtk", replaced(grid, "8\n9", "8\n10")), {"volume elements"});
  check_says(refused("a.vtk", replaced(grid, "8\n9", "8\n6")), {"cell 2", "type 6"});
  check_says(refused("a.vtk", replaced(grid, "8\n9", "8\nnan")), {"cell 2", "no number"});
  check_says(refused("a.vtk", head + points + "CELLS 1 5\n4 0 1 4 3\n"), {"CELL_TYPES"});
  check_says(refused("a.vtk", replaced(head, "UNSTRUCTURED", "RECTILINEAR")),
             {"line 4", "unstructured grid"});
}

BOOST_FIXTURE_TEST_CASE(a_universal_file_has_its_groups_or_else_its_materials_as_regions, MeshFiles)
{
  const std::string mesh = universal_file();
  check_rectangle("a.unv", mesh, "6");
  // Node 2 and the beam are in the group too, and count for nothing.
  const std::string group = "1 0 0 0 0 0 0 3\nPly #2!\n7 2 0 0 8 1 0 0\n8 3 0 0\n";
  for (const std::string name : {"Ply #2!", "1"})
    check_rectangle("a.unv", mesh + dataset(2467, "4 0 0 0 0 0 0 0\n\n" + group), name);
  check_rectangle("a.unv", mesh + dataset(2477, replaced(group, "Ply #2!", "12")), "12");
  check_rectangle("a.unv", mesh + dataset(2430, "1 0 0 0 0 0 0 2\nright\n7 2 8 3\n"));

  check_says(refused("a.unv", mesh.substr(0, mesh.size() - 7)), {"cut short", "2412"});
  check_says(refused("a.unv", replaced(mesh, "1 2 5 4", "1 2 55 4")), {"element 2", "node 55"});
  check_says(refused("a.unv", replaced(mesh, "2 44", "2 111")), {"volume elements"});
  check_says(refused("a.unv", replaced(mesh, "3 95", "3 93")), {"element 3", "order 1 or 2"});
}

BOOST_AUTO_TEST_SUITE_END()
