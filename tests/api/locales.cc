#include <cswp/output/pictures.h>

#include "output/files.h"
#include "support/checks.h"

#include <filesystem>
#include <locale>

// A caller whose numbers have a decimal comma, and points between their thousands.

BOOST_AUTO_TEST_SUITE(locales)

namespace
{
/// While it lives, German is the locale of C and of C++.
class German
{
public:
  German()
  {
    check_outcome(run({"localedef", "-i", "de_DE", "-f", "ISO-8859-1", scratch / "de_DE"}), 0);
    setenv("LOCPATH", (scratch / "").c_str(), 1);
    std::locale::global(std::locale("de_DE"));
    BOOST_REQUIRE_EQUAL(std::to_string(0.5), "0,500000");
  }
  German(const German &) = delete;
  German &operator=(const German &) = delete;
  ~German()
  {
    std::locale::global(std::locale::classic());
    unsetenv("LOCPATH");
  }

private:
  Scratch scratch;
};

bool has_locale_sources()
{
  return std::filesystem::exists("/usr/share/i18n/locales/de_DE");
}
} // namespace

BOOST_AUTO_TEST_CASE(every_reader_gives_the_same_section, NEEDS(has_locale_sources))
{
  const Scratch scratch;
  const auto shape = [&](const std::string &kind, const std::string &name,
                         const std::string &text) {
    return Strings{"Geometry/Shape=" + kind, "Geometry/File=" + scratch.write(name, text)};
  };
  std::vector<Strings> sections = {
    steel + in("Geometry", "Shape=rectangle; Width=1.125; Height=2.5"),
    steel + shape("mesh", "a.ucd",
                  "4 1 0 0 0\n1 0 0 0\n2 1.125 0 0\n3 1.125 2.5 0\n4 0 2.5 0\n1 1 quad 1 2 3 4\n"),
    steel +
      shape("mesh", "a.inp",
            "*Node\n1,0,0\n2,1.125,0\n3,1.125,2.5\n4,0,2.5\n*Element, type=CPS4\n1,1,2,3,4\n"),
    shape("vabs", "a.sg", vabs_strips(3, 1, 1))};
  if (has_gmsh())
    sections.push_back(steel + shape("mesh", "a.msh",
                                     "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n"
                                     "2 1.125 0 0\n3 0 2.5 0\n$EndNodes\n$Elements\n1\n"
                                     "1 2 2 1 1 1 2 3\n$EndElements\n"));
  if (has_dxflib())
    sections.push_back(
      steel +
      shape("dxf", "a.dxf",
            replaced("0 SECTION 2 ENTITIES 0 LWPOLYLINE 90 4 70 1 10 -0.25 20 1.5e-9 "
                     "10 1.125 20 0 42 0.375 10 1.125 20 2.5 10 -0.25 20 2.5 0 ENDSEC 0 EOF ",
                     " ", "\n")));
  // The first entry of each tells the exact numbers, and the second the texts.
  const auto describe_all = [&] {
    std::vector<std::pair<Matrix6, std::string>> results;
    for (const Strings &settings : sections) {
      const Section section = build(settings);
      results.emplace_back(section.properties().tangent, to_html(section) + join(section.notes()));
    }
    return results;
  };

  const auto expected = describe_all();
  const German german;
  const auto found = describe_all();
  for (std::size_t k = 0; k < sections.size(); ++k)
    BOOST_CHECK_MESSAGE(found[k] == expected[k], join(sections[k]));
}

BOOST_AUTO_TEST_CASE(files_are_written_with_decimal_points, NEEDS(has_locale_sources))
{
  const German german;
  const Scratch scratch;
  write_file(scratch / "a", [](std::ostream &out) { out << 1234.5; });
  BOOST_CHECK_EQUAL(read_file(scratch / "a"), "1234.5");
}

BOOST_AUTO_TEST_SUITE_END()
