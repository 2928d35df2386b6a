#include "support/meshes.h"

#include <filesystem>

BOOST_AUTO_TEST_SUITE(abaqus_files)

namespace
{
const std::string nodes = "*Node\n1, 0, 0\n2, 1, 0\n3, 2, 0\n4, 0, 1\n5, 1, 1\n6, 2, 1\n";
const std::string cells = "*Element, type=CPS4\n1, 1, 2, 5, 4\n2, 2, 3, 6, 5\n";
const std::string right = "*Elset, elset=right\n2\n";
} // namespace

BOOST_FIXTURE_TEST_CASE(what_abaqus_and_its_users_write, MeshFiles)
{
  for (const std::string &content :
       {nodes + replaced(cells, "CPS4", "WARPF2D4") + right,
        nodes +
          "*Element, type=WARPF2D3\n1, 1, 2, 5\n3, 1, 5, 4\n*Element, type=COH2D4\n2, 2, 3, 6, "
          "5\n" +
          right,
        "*System\n" + nodes + cells + "*System\n*Nset, nset=a\n1\n" + right,
        nodes + "*Element,\n type=CPS4\n1, 1, 2, 5, 4\n*Element, type=CPS4,\n** between\n "
                "elset=right\n2, 2, 3, 6, 5\n",
        replaced(nodes, "Node", "Node,") + cells +
          "*Elset, elset=a,\n generate\n2, 2\n*Elset, elset=right,\na\n",
        "*Node\n1,,\n2, 1.\n3, 2.,\n4,,1.\n5, 1 1\n6, 2, 1,,\n" + cells + right,
        nodes + "*Elset, elset=a, generate\n2, 1000000000000, 2\n*Elset, elset=right\nA\n" + cells,
        // The right half in axes that are moved and turned by a quarter.
        "*Node\n1, 0, 0\n4, 0, 1\n*System\n1, 0, 0, 1, 5, 0\n*Node\n2, 0, 0\n3, 0, -1\n*System\n1, "
        "1, 0, 0, 1, 0\n1, 2, 0\n*Node\n5\t0\t0\n6, -1, 0\n" +
          cells + right})
    BOOST_TEST_CONTEXT(content)
    {
      BOOST_CHECK(check_rectangle("a.abq", content).warnings().empty());
    }
  check_says(refused("a.inp", "*System\n1, 1, 1, 1, 1, 1\n" + nodes),
             {"line 2", "do not define axes"});
  check_says(refused("a.inp", nodes + cells + "*Elset, elset=a\nb\n"), {"line 12", "'b'"});
}

BOOST_FIXTURE_TEST_CASE(sets_may_be_named_through_their_instance, MeshFiles)
{
  const std::string assembly =
    "*Part, name=Bar\n" + nodes + cells + right +
    "*End Part\n*Assembly\n*Instance, name=Bar-1, part=Bar\n0, 0, 5\n*End Instance\n";
  check_rectangle("a.inp", assembly, "Bar-1.right");
  for (const std::string member : {"Bar-1.right", "BAR-1.2", "right"})
    check_rectangle("a.inp", assembly + "*Elset, elset=outer\n" + member + "\n*End Assembly\n",
                    "outer");
}

BOOST_FIXTURE_TEST_CASE(includes_are_relative_to_the_job, MeshFiles)
{
  std::filesystem::create_directory(scratch / "parts");
  scratch.write("parts/nodes.inp", nodes);
  for (const std::string name : {"parts/nodes.inp", "nodes.inp"}) {
    scratch.write("parts/all.inp", "*Include,\n input=" + name + "\n" + cells + right);
    BOOST_CHECK(check_rectangle("a.inp", "*Include, input=parts\\all.inp\n").warnings().empty());
  }
  scratch.write("nodes.inp", nodes);
  scratch.write("parts/nodes.inp", "*Node\n1, 9, 9\n");
  check_says(join(check_rectangle("a.inp", "*Include, input=parts/all.inp\n").warnings()),
             {"as in Abaqus"});
  check_says(refused("a.inp", "** none\n*Include, input=absent.inp\n"),
             {"a.inp, line 2", "absent.inp"});
}

BOOST_FIXTURE_TEST_CASE(a_cohesive_layer_of_no_thickness_bonds_its_faces, MeshFiles)
{
  const Section bonded = check_rectangle(
    "a.inp", nodes + "7, 1, 0\n8, 1, 1\n" + replaced(cells, "2, 2, 3, 6, 5", "2, 7, 3, 6, 8") +
               "*Element, type=COH2D4, elset=glue\n3, 5, 2, 7, 8\n" + right);
  check_says(join(bonded.warnings()), {"rigidly bonded"});
  BOOST_CHECK_LE(distance(bonded.properties().timoshenko,
                          check_rectangle("a.inp", nodes + cells + right).properties().timoshenko),
                 1e-12);
}

BOOST_FIXTURE_TEST_CASE(an_orientation_is_not_passed_over_in_silence, MeshFiles)
{
  const Strings file =
    shape("a.inp", nodes + cells + "*Orientation, name=a\n1, 0, 0, 0, 1, 0\n3, 0\n");
  const Strings ply =
    in("Material",
       "Model=orthotropic; E1=14; E2=2; E3=1; G12=.5; G13=.4; G23=.3; Nu12=.3; Nu13=.2; Nu23=.4");
  check_says(join(build(file + ply).warnings()),
             {"a.inp, line 11", "*Orientation is not applied", "Fiber angle"});
  check_says(
    join(build(shape("b.inp", nodes + cells + "*Shell Section, elset=a, composite\n1, 3, m, 45\n") +
               ply)
           .warnings()),
    {"composite section is not applied"});
  const Section isotropic = build(file + soft);
  BOOST_CHECK(isotropic.warnings().empty());
  check_says(join(isotropic.notes()), {"*Orientation"});
}

BOOST_AUTO_TEST_SUITE_END()
