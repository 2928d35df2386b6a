#include "support/checks.h"

#include <set>

// What report.html and the terminal show, and what they leave out.

namespace
{
struct Page
{
  Page(const std::string &example, const Strings &settings, const int code = 0)
    : outcome(run(program() +
                  Strings{example.empty() ? scratch.write("run.prm", "")
                                          : source_path("parameter_files/" + example + ".prm"),
                          "--output", scratch / "out"} +
                  set(settings))),
      html(read_file(scratch / "out/report.html"))
  {
    check_outcome(outcome, code);
    for (const std::string noise :
         {" nan", "-nan", ">nan", " inf", ">inf", "e-1", "-0 ", "(s)", " 1 states", ">1 states"})
      BOOST_CHECK_MESSAGE(shown().find(noise) == std::string::npos, noise << " is in " << shown());
    BOOST_CHECK_LE(html.size(), 500'000);
  }

  bool has(const std::string &part) const { return html.find(part) != std::string::npos; }

  /// The text, without markup and parameters.
  std::string shown() const
  {
    std::string text;
    for (std::size_t at = html.find("<body"); at < html.find("<pre"); at = html.find('<', at + 1))
      text += html.substr(html.find('>', at), html.find('<', at + 1) - html.find('>', at));
    return text;
  }

  /// Before the first heading.
  std::string opening() const { return html.substr(0, html.find("<h2")); }

  Scratch scratch;
  Outcome outcome;
  std::string html;
};
} // namespace

BOOST_AUTO_TEST_SUITE(reports, LABEL(slow))

BOOST_AUTO_TEST_CASE(pure_bending_shows_its_moment_and_no_warping)
{
  const Page page("", rectangle + neo_hooke +
                        in("Loading", "Strain=0, 0, free; Curvature=0.2, 0, 0; Steps=4"));
  check_says(page.opening(), {"The path reaches its end", "kappa1 = 0.2", "stable"});
  check_says(page.html, {"bending moment m1 against curvature kappa1",
                         "axial strain eps3 against curvature kappa1",
                         "<title>state 4\nkappa1 = 0.2\nm1 = ", "of the beam"});
  for (const std::string zero : {"n3 against", "m2 against", "m3 against", "Out-of-plane warping"})
    BOOST_CHECK_MESSAGE(!page.has(zero), zero);
  BOOST_CHECK(Page("", rectangle + neo_hooke + Strings{"Loading/Curvature=0, 0, 0.2"})
                .has("Out-of-plane warping"));
}

BOOST_AUTO_TEST_CASE(it_opens_with_each_event_and_draws_the_mode)
{
  const Page page("brazier", in("Loading", "Curvature=free, 0, 0; Moment=5e-4, 0, 0; Steps=5"), 3);
  check_says(page.opening(), {"The path ends early", "4 of 5", "Stability is lost", "Limit load"});
  check_says(page.html, {"The critical mode", "bending moment m1 against curvature kappa1"});
}

BOOST_AUTO_TEST_CASE(an_actuator_says_how_it_bends)
{
  // The gel is on top, so the strip curls down.
  const Page page("gel_bilayer", {});
  const Row last = read_csv(page.scratch / "out/results.csv").back();
  check_says(page.opening(),
             {"radius of " + to_text((1 + number(last, "eps3")) / number(last, "kappa1"), 4),
              "toward the direction (0, -1)"});
}

BOOST_AUTO_TEST_CASE(each_matrix_names_its_point)
{
  const Page page("", steel + in("Geometry", "Shape=angle; Width=4; Height=4; Web thickness=1; "
                                             "Flange thickness=1; Reference point=1, -2"));
  for (const std::string &text : {page.outcome.text, page.html})
    check_says(text, {"Timoshenko stiffness about the reference point (1, -2)",
                      "Classical stiffness about the reference point (1, -2)", "about the centroid",
                      "about the axis at 45 degrees", "Cw", "axial force n3"});
}

BOOST_AUTO_TEST_CASE(a_campaign_shows_where_and_why_it_fails)
{
  // This law gives way where the bending presses it by some 40 %.
  const Page page("",
                  rectangle + steel + Strings{"Discretization/Cells=2"} +
                    in("Loading", "Type=sample; Samples=200; Lower bounds=-0.05, 0, -0.05, 0, 0, "
                                  "-0.1; Upper bounds=0.05, 0, 0.05, 1.2, 0, 0.1"),
                  3);
  check_says(page.html, {"where curvature kappa1 is from 0.9 to 1.2",
                         "States by curvature kappa1 and", "% of its load"});
  const Page one(
    "",
    rectangle + steel +
      in("Loading",
         "Type=sample; Samples=1; Lower bounds=0, 0, 0, 0, 0, 0; Upper bounds=0, 0, 0.1, 0, 0, 0"));
  check_says(one.outcome.text, {"Solving 1 state on 1 rank with", "1 state: 1 converged"});
}

BOOST_AUTO_TEST_CASE(sixteen_thin_plies_get_colors_and_a_closer_view)
{
  Strings settings =
    in("Geometry", "Shape=tube; Radius=50; Thickness=2; Layers=1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1") +
    Strings{"Discretization/Cells=1, 8"};
  for (unsigned int k = 1; k <= 16; ++k)
    settings = settings + in("Material ply" + std::to_string(k),
                             "Model=neo-hooke; Lame lambda=1; Shear modulus=" + std::to_string(k) +
                               "; Regions=" + std::to_string(k));
  const Page page("", settings);
  std::set<std::string> colors;
  for (std::size_t at = page.html.find("fill='hsl"); at != std::string::npos;
       at = page.html.find("fill='hsl", at + 1))
    colors.insert(page.html.substr(at, page.html.find(')', at) - at));
  BOOST_CHECK_EQUAL(colors.size(), 16);
  BOOST_CHECK(page.has("The plies within the small frame"));
}

BOOST_AUTO_TEST_SUITE_END()
