#include "support/meshes.h"

// The user's own names for materials and regions.

BOOST_AUTO_TEST_SUITE(names)

namespace
{
struct Halves : MeshFiles
{
  /// Two unit squares, in sets of these names.
  Strings sets(const std::string &left, const std::string &right) const
  {
    return shape("a.inp",
                 "*Node\n1,0,0\n2,1,0\n3,2,0\n4,0,1\n5,1,1\n6,2,1\n*Element, type=CPS4, elset=" +
                   left + "\n1,1,2,5,4\n*Element, type=CPS4, elset=" + right + "\n2,2,3,6,5\n");
  }
};

Strings material(const std::string &name, const int modulus, const std::string &more = "")
{
  return in("Material " + name, stiff + "; Young's modulus=" + std::to_string(modulus) + more);
}

double axial_stiffness(const Strings &settings)
{
  return build(settings).properties().tangent[2][2];
}
} // namespace

BOOST_FIXTURE_TEST_CASE(names_that_differ_by_a_mark_are_two, Halves)
{
  for (const auto &[left, right] : {std::pair("Ply45", "Ply-45"),
                                    {"ply_1_1", "ply_11"},
                                    {"a b", "ab"},
                                    {"skin", "skin'"},
                                    {"ply+45", "ply-45"}})
    BOOST_TEST_CONTEXT(right)
    {
      CHECK_RELATIVE(axial_stiffness(sets(left, right) + material(left, 10) + material(right, 200)),
                     210., 1e-12);
      CHECK_RELATIVE(axial_stiffness(sets(left, right) + soft +
                                     material("x", 10, std::string("; Regions=") + right)),
                     11., 1e-12);
      CHECK_RELATIVE(axial_stiffness(sets("a", "b") + material(left, 10, "; Regions=a") +
                                     material(right, 200, "; Regions=b")),
                     210., 1e-12);
    }
}

BOOST_FIXTURE_TEST_CASE(a_loose_spelling_serves_where_it_can_mean_only_one, Halves)
{
  CHECK_RELATIVE(axial_stiffness(sets("Top_Skin", "core") + soft + material("top skin", 10)), 11.,
                 1e-12);
  CHECK_RELATIVE(axial_stiffness(sets("Ply45", "Ply-45") + soft + material("PLY-45", 10)), 11.,
                 1e-12);
  check_says(refusal(sets("Ply45", "Ply-45") + soft + material("ply_45", 10)),
             {"may mean", "'Ply45', 'Ply-45'"});
  // To Abaqus, case does not count.
  CHECK_RELATIVE(axial_stiffness(sets("skin", "SKIN") + material("Skin", 10)), 20., 1e-12);

  // A subsection that is opened again, with its Model or without, and in the order of the lines.
  const Strings base = sets("rubber", "core") + soft + material("Rubber", 10);
  for (const Strings &again : {Strings{"MATERIAL rubber/Young's modulus=5"},
                               in("Material rubber", "Model=neo-hooke; Young's modulus=5")}) {
    CHECK_RELATIVE(axial_stiffness(base + again), 6., 1e-12);
    CHECK_RELATIVE(axial_stiffness(base + again + Strings{"Material Rubber/Young's modulus=7"}), 8.,
                   1e-12);
    check_says(join(build(base + again).notes()), {"continuation of 'Material Rubber'"});
  }
  check_says(refusal(sets("ply_1_1", "ply_11") + material("ply_1_1", 1) + material("ply_11", 2) +
                     Strings{"Material ply11/Density=1"}),
             {"may mean 'Material ply_1_1' or 'Material ply_11'"});
}

BOOST_FIXTURE_TEST_CASE(the_sign_of_a_ply_is_not_forgiven_in_silence, Halves)
{
  check_says(refusal(sets("Ply+45", "Ply-45") + soft + material("Ply45", 10)),
             {"may mean", "'Ply+45'"});
  check_says(refusal(sets("Ply+45", "Ply45") + soft + material("Ply-45", 10)), {"may mean"});
  check_says(join(build(sets("0", "-45") + soft + material("45", 10)).warnings()),
             {"'-45'", "signs differ"});
  const Section section = build(sets("Ply+45", "Ply-45") + soft + material("ply_-45", 10));
  CHECK_RELATIVE(section.properties().tangent[4][4], 1. / 3 + 70. / 3, 1e-12);
  BOOST_CHECK(section.warnings().empty());
  check_says(join(section.notes()), {"is treated as the region 'Ply-45'"});
}

BOOST_FIXTURE_TEST_CASE(a_stored_run_keeps_like_names_apart, Halves)
{
  const Strings settings =
    sets("ply_1_1", "ply_11") + material("ply_1_1", 10) + material("ply_11", 200);
  check_outcome(run(program() + Strings{scratch.write("a.prm", ""), "--output", scratch / "out"} +
                    set(settings)),
                0);
  CHECK_RELATIVE(Section::from_file(scratch / "out/parameters.prm").properties().tangent[2][2],
                 210., 1e-12);
}

BOOST_FIXTURE_TEST_CASE(a_material_that_covers_no_cell_is_warned_of, Halves)
{
  check_says(join(build(sets("a", "b") + soft + material("x", 2, "; Regions=a, b")).warnings()),
             {"covers no cell"});
}

BOOST_AUTO_TEST_SUITE_END()
