#include "parameters/input.h"
#include "app/command_line.h"
#include "app/run_declarations.h"
#include "loading/load_source.h"
#include "output/results_csv.h"
#include "parameters/parameter_help.h"
#include "support/checks.h"

#include <filesystem>

BOOST_AUTO_TEST_SUITE(input)

namespace
{
const std::string clean = "# A square\nsubsection Geometry\n  set Shape = rectangle\n  set Width = "
                          "1.5\n  set Height = 1\nend\n"
                          "subsection Material\n  set Model = saint venant-kirchhoff\n  set "
                          "Young's modulus = 2.1e5\n  set Poisson's ratio = 0.3\nend\n"
                          "subsection Loading\n  set Strain = 0.01, -0.02, 0\nend\n";

std::string widened(const std::string &ascii, const unsigned int width, const bool big_endian)
{
  std::string result;
  for (const char c : ascii)
    result += big_endian ? std::string(width - 1, '\0') + c : c + std::string(width - 1, '\0');
  return result;
}

struct Files
{
  /// Every value as the program understood it.
  std::string understood(const std::string &content) const
  {
    Input input(read_parameter_file(scratch.write("a.prm", content), {}), run_declarations);
    return input.text().substr(0, input.text().find("subsection Loading")) +
           to_text(path_target(input["Loading"], LoadList()).value(1));
  }

  std::string refused(const std::string &from, const std::string &to) const
  {
    return refusal({}, scratch.write("a.prm", replaced(clean, from, to)));
  }

  /// Each row as "eps3 kappa1;", with an F before a prescribed resultant.
  std::string table(const std::string &content) const
  try {
    const auto loads = make_table(scratch.write("a.csv", content), LoadList());
    std::string text;
    for (std::uint64_t k = 0; k < loads->size(); ++k) {
      const Load load = loads->next();
      text +=
        (load.is_free(2) ? "F" : "") + to_text(load.value(2)) + " " + to_text(load.value(3)) + ";";
    }
    return text;
  } catch (const InputError &error) {
    return error.what();
  }

  Scratch scratch;
};
} // namespace

BOOST_FIXTURE_TEST_CASE(parameter_files_as_people_save_and_type_them, Files)
{
  scratch.write("size.prm", "set Width = 1.5\n");
  const std::string expected = understood(clean);
  for (const std::string &variant :
       {"\xEF\xBB\xBF" + clean,
        "\xFF\xFE" + widened(clean, 2, false),
        "\xFE\xFF" + widened(clean, 2, true),
        widened(clean, 2, false),
        widened(clean, 4, true),
        replaced(clean, "\n", "\r\n"),
        replaced(clean, "\n", "\r"),
        clean.substr(0, clean.size() - 1),
        clean + "\x1A",
        replaced(clean, "A square",
                 "St\xE4"
                 "be"),
        replaced(clean, "'s", "\x92s"),
        replaced(clean, "'s", "\u2019s"),
        replaced(clean, "'s", "s"),
        replaced(clean, " ", "\u00A0"),
        replaced(clean, " ", " \t "),
        replaced(clean, "-", "\u2013"),
        replaced(clean, "-", "\u2212"),
        replaced(clean, "rectangle", "\u201CRectangle\u201D"),
        replaced(clean, "set", "SET"),
        replaced(clean, "Geometry", "GEOMETRY"),
        replaced(clean, "saint venant-kirchhoff", "Saint-Venant Kirchhoff"),
        replaced(clean, "2.1e5", "+.21D+06 # MPa"),
        replaced(clean, "0.01, ", "0.01, \\\n"),
        replaced(clean, ", ", " "),
        replaced(clean, "set Width = 1.5", "include size.prm"),
        replaced(clean, "set Width", "set Width = 7\nset Width")})
    BOOST_CHECK_EQUAL(understood(variant), expected);
}

BOOST_FIXTURE_TEST_CASE(errors_name_the_line_the_value_and_the_remedy, Files)
{
  check_says(refused("Height", "Heigth"), {"a.prm, line 5", "'Heigth'", "Did you mean 'Height'?"});
  check_says(refused("Shape", "Shpae"), {"line 3", "Did you mean 'Shape'?"});
  check_says(refused("Height", "Radius"), {"line 5", "'Radius'", "Shape = rectangle"});
  check_says(refused("rectangle", "rectangel"), {"line 3", "Did you mean 'rectangle'?"});
  check_says(refused("Loading", "Laoding"), {"line 12", "Did you mean 'Loading'?"});
  check_says(refused("1.5", "1,5"), {"line 4", "'1,5'", "decimal point"});
  check_says(refused("1.5", "1.5 mm"), {"line 4", "no unit"});
  check_says(refused("1.5", "-1"), {"line 4", "above 0"});
  check_says(refused("1.5", "nan"), {"line 4", "finite"});
  check_says(refused("1.5", "1e999"), {"line 4", "finite"});
  check_says(refused("2.1e5", "1e-320"), {"Material", "1e-60"});
  check_says(refused("1.5", ""), {"line 2", "lacks Width"});
  check_says(refused("set Shape = rectangle", ""), {"line 2", "lacks Shape", "tube"});
  check_says(refused("set Width", "Width"), {"line 4", "set Key = value"});
  check_says(refused("= 1\nend", "= 1"), {"line 6", "'end'"});
  check_says(refused(", 0\nend", ", 0"), {"line 12", "never closed"});
  check_says(refused("0.01, -0.02, 0", "0,01, 0, 0"), {"line 13", "found 4"});
  check_says(refused("-0.02", "fre"), {"line 13", "'fre'"});
  check_says(refused("set Strain", "set Force"), {"line 13", "n1", "'free'"});
  check_says(refused("# A square", "include a.prm"), {"line 1", "16 levels deep"});
  check_says(refused("# A square", "include b.prm"), {"line 1", "b.prm does not exist"});
  check_says(refused("# A square", "set Additional shared libraries = libnone.so"),
             {"line 1", "libnone.so"});
  check_says(refused("A square", std::string("A square\0", 9)), {"line 1", "not a text file"});
  check_says(refusal({}, scratch / ""), {"folder"});
  check_says(refusal({"Loading/Steps=2.5"}, scratch.write("a.prm", clean)),
             {"--set", "whole number"});
  check_says(refusal({"Steps"}, scratch / "a.prm"), {"Subsection/Key=value"});
  check_says(refusal({"Solver/Tolerance=1"}, scratch / "a.prm"), {"Tolerance", "1e-3"});
  std::filesystem::resize_file(scratch / "a.prm", 20'000'000);
  check_says(refusal({}, scratch / "a.prm"), {"the limit"});
}

BOOST_FIXTURE_TEST_CASE(tables_as_people_save_and_type_them, Files)
{
  for (const std::string &variant : Strings{
         "eps3,kappa1\n0.05,-0.1\n0,2\n", "Kappa1 , EPS_3\r\n-1e-1,5.0D-2\r\n2,0",
         "Lastf\xE4lle;\n;\neps3;kappa1\n0,05;\x96,1\n;\n0;2\n;\n",
         "eps3\tkappa1\n0,05\t-0,1\n0\t2\n",
         "# Sweep of eps3\n# eps3 kappa1\n  0.05  -0.1\n\n# eps3 is zero here\n0 2\n",
         "\"eps3\",\"kappa1\",\"note\"\n\"0.05\",\"-0.1\",\"a, \"\"b\"\"\nc\"\n\"0\",\"2\",\n",
         "Cases for eps3, kappa1\nby hand\neps3 [-],kappa1 (1/m)\n0.05,-0.1\n0,2\n",
         "eps3,kappa1\n[-],[1/m]\n0.05,-0.1\n0,2\n", "eps3,kappa1\nmm/mm,1/mm\n0.05,-0.1\n0,2\n",
         "sep=;\n\u03B53;\u03BA1\n0.05;-0.1\n0;2\n",
         ",name,eps3,kappa1,eps3_error\n0,m1,0.05,-0.1,9\n1,n1,0,2,9\n",
         "\xFF\xFE" + widened("eps3\tkappa1\r\n0.05\t-0.1\r\n0\t2\r\n", 2, false),
         "status,energy,eps3,kappa1\nok,1,0.05,-0.1\nok,2,0,2\n"})
    BOOST_CHECK_EQUAL(table(variant), "0.05 -0.1;0 2;");
  BOOST_CHECK_EQUAL(table("eps3\n0,5\n"), "0.5 0;");
  BOOST_CHECK_EQUAL(table("n3,kappa1\n5,1\n"), "F5 1;");
  BOOST_CHECK_EQUAL(table("eps3,n3\n1,\n,2\n"), "1 0;F2 0;");
}

BOOST_FIXTURE_TEST_CASE(a_unit_is_taken_only_if_it_changes_no_number, Files)
{
  // In the header, in a row below it, behind a comment's mark, and between blanks.
  const auto spellings = [](const std::string &strain, const std::string &curvature) {
    return Strings{"eps3 [" + strain + "],kappa1 (" + curvature + ")\n1,2\n",
                   "eps3;kappa1\n[" + strain + "];[" + curvature + "]\n1;2\n",
                   "# eps3,kappa1\n# [" + strain + "],[" + curvature + "]\n1,2\n",
                   "eps3 [" + strain + "] kappa1 [" + curvature + "]\n1 2\n"};
  };
  for (const std::string unit : {"1/m",
                                 "/mm",
                                 "rad/m",
                                 "m-1",
                                 "m^-1",
                                 "m^{-1}",
                                 "m**-1",
                                 "m^(-1)",
                                 "mm\u207B\u00B9",
                                 "rad m-1",
                                 "rad\u00B7m\u22121",
                                 "rad.m-1",
                                 "radm-1",
                                 "1 / in",
                                 "1/\u00B5m",
                                 "per m",
                                 "1/unit length",
                                 "1/L",
                                 "-",
                                 "1"})
    for (const std::string &content : spellings("-", unit))
      BOOST_CHECK_EQUAL(table(content) + unit, "1 2;" + unit);
  for (const std::string unit : {"", "1", "m/m", "mm mm-1", "in/in", "strain", "dimensionless"})
    for (const std::string &content : spellings(unit, "1/m"))
      BOOST_CHECK_EQUAL(table(content) + unit, "1 2;" + unit);
  for (const std::string unit :
       {"deg m-1", "mrad m^-1", "\u00B0/m", "\u00B0m\u207B\u00B9", "degm-1", "\u00B5rad/m", "rev/m",
        "1e-3/m", "10^-3 m^-1", "1/100 m", "1/(1000 mm)", "1/m x1000", "rad/100m", "%/m", "1/m2",
        "m"})
    for (const std::string &content : spellings("-", unit))
      if (content[0] != '#' || words(unit).size() < 3)
        check_says(table(content), {"a.csv, line", "'kappa1", "not converted"});
  for (const std::string unit : {"%", "\u2030", "mm/m", "\u00B5m m-1", "1e-6", "10^-1", "1/1000",
                                 "ppm", "\u00B5\u03B5", "deg", "mrad"})
    for (const std::string &content : spellings(unit, "1/m"))
      check_says(table(content), {"'eps3", "not converted"});

  BOOST_CHECK_EQUAL(table("n3 [kN],kappa1 [1/m],m2 [kN m],m3 [kNm]\n1,2,3,4\n"), "F1 2;");
  BOOST_CHECK_EQUAL(table("eps3,kappa1\n# as in run 3/4, but (much) softer\n1,2\n"), "1 2;");
  BOOST_CHECK_EQUAL(table("eps3 (axial strain),kappa1 (bending about X1)\n1,2\n"), "1 2;");
  BOOST_CHECK_EQUAL(table("eps3 [n/a],kappa1 [1/m] imposed\n1,2\n"), "1 2;");
  check_says(table("n3 [newton],m1 [kN m]\n1,2\n"), {"earlier column has N"});
  check_says(join(make_table(scratch.write("a.csv", "Strains in %\neps3\n1\n"), LoadList())->notes),
             {"line 1", "plain ratios"});
  check_says(table("n3 [10^3 N]\n1\n"), {"factor"});
  check_says(table("n1 [N],n3 [kN]\n1,2\n"), {"'n3 [kN]'", "earlier column has N"});
  check_says(table("kappa1 [1/mm],m2 [N-m]\n1,2\n"), {"earlier column has mm"});
  check_says(table("kappa1,n3_kN\n1,2\n"), {"'n3_kN'", "brackets"});
}

BOOST_FIXTURE_TEST_CASE(only_our_whole_header_lets_a_strain_count_before_its_force, Files)
{
  for (const std::string other : {"energy", "status", "state,status,stable,energy"})
    check_says(table("eps3,n3," + other + "\n0,5\n"), {"both eps3 and n3"});
  std::string rows;
  const Load load = BeamStrains{{0, 0, 0.05}, {-0.1, 0, 0}};
  const ResultTable results{LoadList()};
  append_result(rows, results, results.row(0, load, build(rectangle + steel).solve(load)));
  BOOST_CHECK_EQUAL(table(results_header(results) + rows), "0.05 -0.1;");
  BOOST_CHECK_EQUAL(table("," + replaced(results_header(results), "\n", ",note\r\n") + "0," +
                          replaced(rows, "\n", ",x\r\n")),
                    "0.05 -0.1;");
}

BOOST_FIXTURE_TEST_CASE(a_file_that_a_later_value_replaces_need_not_exist, Files)
{
  const Strings loading = rectangle + steel + Strings{"Loading/Type=table"};
  const std::string there = "Loading/File=" + scratch.write("a.csv", "eps3\n0\n");
  BOOST_CHECK_EQUAL(refusal(loading + Strings{"Loading/File=absent.csv", there}), "");
  check_says(refusal(loading + Strings{there, "loading/file=absent.csv"}),
             {"absent.csv does not exist"});
}

BOOST_FIXTURE_TEST_CASE(doubtful_tables_are_refused, Files)
{
  for (const std::string name : {"kapa1", "kappa", "kappa4", "epsilon3", "esp3", "eps33", "ep3"})
    check_says(table("eps1," + name + "\n1,2\n"),
               {"a.csv, line 1", "'" + name + "'", "Did you mean"});
  check_says(table("kapa1\n1\n"), {"line 1", "'kappa1'"});
  check_says(table("eps3,kappa1\n1,2\nnan,2\n"), {"line 3", "'eps3'", "'nan'"});
  check_says(table("eps3,kappa1\nx,y\n1,2\n"), {"line 2", "'x'"});
  check_says(table("eps3,kappa1\n1,\n"), {"line 2", "'kappa1'"});
  check_says(table("eps3,kappa1\n1,2\n1\n"), {"line 3", "'kappa1'"});
  check_says(table("eps3,kappa1\n0,1,0,2\n"), {"line 2", "4 cells"});
  check_says(table("eps3,eps3\n1,2\n"), {"twice"});
  check_says(table("eps3,n3\n1,2\n"), {"line 2", "both eps3 and n3"});
  check_says(table("eps3 [%],kappa1\n1,2\n"), {"unit"});
  check_says(table("eps3,kappa1 [deg/m]\n1,2\n"), {"unit"});
  check_says(table("eps3,kappa1\n[%],[1/m]\n1,2\n"), {"line 2"});
  check_says(table("n3;kappa1\n1.000;0,5\n"), {"line 2", "both points and commas"});
  check_says(table("n3,kappa1\n\"1,000\",1\n"), {"line 2", "thousands"});
  check_says(table("1,2\n3,4\n"), {"no header"});
  check_says(table("eps3\n"), {"no rows"});
  check_says(table("eps3,kappa1\n1,2\n#N/A,2\n"), {"line 3", "'#N/A'"});
  check_says(table("eps3,kappa1\n#DIV/0!,2\n"), {"line 2", "'#DIV/0!'"});
  check_says(table("eps3 [microstrain]\n1\n"), {"unit"});
  check_says(table("eps3 (mm/m)\n1\n"), {"unit"});
  check_says(table("eps3,k1\n1,2\n"), {"'k1'", "'kappa1'"});
  check_says(
    join(make_table(scratch.write("a.csv", "name,eps3\n#1,0.1\nb,0.2\n"), LoadList())->notes),
    {"line 2", "comment"});
}

BOOST_AUTO_TEST_CASE(samples_fill_their_box_evenly_and_follow_the_seed)
{
  const auto sample = [](const std::string &seed) {
    Input input(
      read_parameter_file("", rectangle + steel +
                                in("Loading", "Type=sample; Lower bounds=-1,-1,-1,-1,-1,-1; "
                                              "Upper bounds=3,3,3,3,3,3; Samples=64; Seed=" +
                                                seed)),
      run_declarations);
    return make_sample(input["Loading"], LoadList());
  };
  const auto loads = sample("5");
  std::array<std::array<int, 64>, 6> hits{};
  for (unsigned int k = 0; k < 64; ++k) {
    const Load load = loads->next();
    for (unsigned int i = 0; i < 6; ++i)
      BOOST_CHECK_EQUAL(++hits[i].at(static_cast<std::size_t>(16 * (load.value(i) + 1))), 1);
  }
  CHECK_NEAR(sample("5")->next().value(0),
             -1 + 4 * 0x1p-64 * static_cast<double>(std::mt19937_64(5)()), 1e-15);
  BOOST_CHECK_NE(sample("5")->next().value(0), sample("6")->next().value(0));
}

BOOST_FIXTURE_TEST_CASE(the_template_is_a_file_that_reads, Files)
{
  BOOST_CHECK_EQUAL(
    refusal(rectangle + steel, scratch.write("a.prm", parameter_template(run_declarations()))), "");
}

BOOST_AUTO_TEST_CASE(the_parameter_reference_is_current)
{
  BOOST_CHECK_MESSAGE(read_file(source_path("doc/parameters.md")) ==
                        parameter_reference(run_declarations()),
                      "Run: build/cswp --print-reference > doc/parameters.md");
}

BOOST_AUTO_TEST_SUITE_END()
