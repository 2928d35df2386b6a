#include "support/checks.h"

// Shape = dxf. In these texts, blanks stand for the ends of lines.

namespace
{
std::string line(const Point2 a, const Point2 b, const std::string &more = "")
{
  return " 0 LINE " + more + " 10 " + to_text(a.x) + " 20 " + to_text(a.y) + " 11 " + to_text(b.x) +
         " 21 " + to_text(b.y);
}

std::string box(const double width, const double height, const std::string &more = "",
                const Point2 at = {})
{
  std::string text = " 0 LWPOLYLINE " + more + " 90 4 70 1";
  for (const Point2 corner : {Point2(), {width, 0}, {width, height}, {0, height}})
    text += " 10 " + to_text(at.x + corner.x) + " 20 " + to_text(at.y + corner.y);
  return text;
}

struct Drawing
{
  Strings settings(const std::string &entities, const std::string &before = "") const
  {
    std::string text;
    const std::string all = before + " 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF";
    for (const std::string_view word : words(all))
      text += " " + std::string(word) + "\r\n";
    return steel +
           Strings{"Geometry/Shape=dxf", "Geometry/File=" + scratch.write("part.dxf", text)};
  }

  Properties properties(const std::string &entities, const std::string &before = "") const
  {
    return build(settings(entities, before)).properties();
  }

  Scratch scratch;
};

/// A slot: 4 by 2, with a half disc on the right.
constexpr double slot_area = 8 + pi / 2;
const std::string slot_lines = line({0, 2}, {4, 2}) + line({0, 0}, {4, 0}) + line({0, 0}, {0, 2});
} // namespace

BOOST_AUTO_TEST_SUITE(drawings, NEEDS(has_dxflib))

BOOST_FIXTURE_TEST_CASE(every_way_to_draw_a_slot_gives_the_same, Drawing)
{
  const std::string rational =
    " 0 SPLINE 70 12 71 2 72 8 73 5 74 0 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2 "
    "41 1 41 0.7071067811865476 41 1 41 0.7071067811865476 41 1 10 4 20 0 10 5 20 0 10 5 20 1 10 5 "
    "20 2 10 4 20 2";
  for (const std::string &entities :
       {slot_lines + " 0 ARC 10 4 20 1 40 1 50 270 51 90",
        " 0 ARC 10 -4 20 1 40 1 50 90 51 270 210 0 220 0 230 -1" + slot_lines,
        slot_lines + " 0 ELLIPSE 10 4 20 1 11 0 21 1 40 1 41 0 42 3.141592653589793 230 -1",
        slot_lines + rational,
        std::string(
          " 0 LWPOLYLINE 90 5 70 0 10 0 20 0 10 0 20 2 10 4 20 2 42 -1 10 4 20 0 10 0 20 0"),
        std::string(
          " 0 LWPOLYLINE 90 4 70 1 10 0 20 0 10 -4 20 0 42 -1,0 10 -4 20 2 10 0 20 2 230 -1"),
        std::string(" 0 POLYLINE 66 1 70 1 10 0 20 0 0 VERTEX 10 0 20 0 0 VERTEX 10 4 20 0 42 1 0 "
                    "VERTEX 10 9 20 9 70 16 0 VERTEX 10 4 20 2 0 VERTEX 10 0 20 2 0 SEQEND")})
    BOOST_TEST_CONTEXT(entities)
    {
      const Properties p = properties(entities);
      CHECK_RELATIVE(p.area, slot_area, 5e-5);
      CHECK_RELATIVE(p.centroid.x, (16 + 2 * pi + 2. / 3) / slot_area, 5e-5);
      CHECK_RELATIVE(p.handbook->I11, 32. / 12 + pi / 8, 2e-4);
    }
}

BOOST_FIXTURE_TEST_CASE(ellipses_and_splines_stay_smooth, Drawing)
{
  const std::string ellipse = " 0 ELLIPSE 10 7 20 7 11 0 21 3 40 0.5 41 0 42 6.2832";
  const Section section =
    build(settings(ellipse + " 0 ELLIPSE 10 7 20 7 11 0 21 1.5 40 0.5 41 0 42 6.283185307"));
  CHECK_RELATIVE(section.properties().handbook->J, pi * 27 * 3.375 / 11.25 * (1 - 1. / 16), 2e-3);
  BOOST_CHECK_LE(section.n_cells(), 200);

  std::string through = " 0 SPLINE 70 11 71 3 74 24";
  for (unsigned int k = 0; k < 24; ++k)
    through += " 11 " + to_text(std::cos(k * pi / 12)) + " 21 " + to_text(std::sin(k * pi / 12));
  CHECK_RELATIVE(properties(through).area, pi, 1e-4);

  // A parabola's segment has two thirds of its box.
  CHECK_RELATIVE(
    properties(line({-1, 0}, {1, 0}) +
               " 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 -1 20 0 10 0 20 2 10 1 20 0")
      .area,
    4. / 3, 1e-4);
}

BOOST_FIXTURE_TEST_CASE(what_is_no_outline_is_passed_over, Drawing)
{
  const std::string tables =
    "999 by_hand 0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 Axes 70 "
    "0 62 1 6 CENTER2 "
    "0 LAYER 2 Old 70 0 62 -7 6 Continuous 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 *D1 10 0 20 0" +
    line({0, -1}, {4, -1}) + " 0 ENDBLK 0 ENDSEC";
  const std::string entities =
    box(4, 2) + box(-4, 2, "", {4, 0}) + line({4, 2}, {4, 0}) + line({-1, 1}, {5, 1}, "8 AXES") +
    line({2, -1}, {2, 3}, "6 DASHED") + box(3, 3, "8 Old") + box(90, 90, "67 1") +
    line({1, 1}, {1, 1}) +
    " 0 TEXT 10 1 20 1 1 IPE 0 DIMENSION 2 *D1 70 0 0 HATCH 91 1 92 7 93 9 10 0 20 0";
  const Section section = build(settings(entities, tables) + Strings{"Geometry/Scale=0.5"});
  CHECK_RELATIVE(section.properties().area, 2, 1e-12);
  check_says(join(section.notes()), {"3 curves", "4 by 2 mm", "0 holes"});
  check_says(build(settings(box(4, 2) + " 0 REGION 8 0")).warnings().at(0), {"REGION", "explode"});

  CHECK_RELATIVE(
    build(settings(entities, tables) + Strings{"Geometry/Drawing layers=Old"}).properties().area, 9,
    1e-12);
  CHECK_RELATIVE(
    build(settings(box(1, 2, "8 Axes"), tables) + Strings{"Geometry/Drawing layers=Axes"})
      .properties()
      .area,
    2, 1e-12);

  const Strings framed = settings(box(4, 2, "8 Part") + box(20, 20, "8 Frame", {-5, -5}) +
                                  box(1, 1, "8 Part", {0.5, 0.5}));
  check_says(refusal(framed), {"within a hole", "Drawing layers", "'Frame', 'Part'"});
  CHECK_RELATIVE(build(framed + Strings{"Geometry/Drawing layers=part"}).properties().area, 7,
                 1e-12);
  check_says(refusal(framed + Strings{"Geometry/Drawing layers=Prat"}), {"Did you mean 'Part'"});
}

BOOST_FIXTURE_TEST_CASE(blocks_are_placed, Drawing)
{
  const std::string blocks = "0 SECTION 2 BLOCKS 0 BLOCK 2 Hole 10 5 20 5 0 CIRCLE 10 5.5 20 5 40 "
                             "0.25 0 ENDBLK 0 BLOCK 2 Loop 0 INSERT 2 Loop 0 ENDBLK 0 ENDSEC";
  // Two ellipses of 1 by 0.5, upright, about (1, 2) and (3, 2).
  const Properties p =
    properties(box(5, 3) + " 0 INSERT 2 HOLE 10 1 20 1 41 2 42 1 50 90 71 2 45 -2", blocks);
  CHECK_RELATIVE(p.area, 15 - pi / 4, 2e-5);
  CHECK_NEAR(p.centroid.x, (37.5 - pi / 2) / p.area, 1e-4);
  CHECK_NEAR(p.centroid.y, (22.5 - pi / 2) / p.area, 1e-4);
  check_says(refusal(settings(box(5, 3) + " 0 INSERT 2 Loop", blocks)), {"insert themselves"});
  check_says(refusal(settings(box(5, 3) + " 0 INSERT 2 Other", blocks)), {"'other'", "lacks"});
}

BOOST_FIXTURE_TEST_CASE(rounded_gaps_are_closed, Drawing)
{
  std::mt19937_64 random(from_environment("CSWP_SEED", 1));
  for (const double gap : {1e-9, 1e-6, 1e-4}) {
    const auto near = [&](const double x, const double y) {
      return Point2{x + gap * uniform(random), y + gap * uniform(random)};
    };
    const Section section =
      build(settings(line(near(0, 2), near(4, 2)) + " 0 ARC 10 4 20 1 40 1 50 270.003 51 90.002" +
                     line(near(0, 0), near(0, 2)) + line(near(4, 0), near(0, 0))));
    CHECK_RELATIVE(section.properties().area, slot_area, 2e-4);
    BOOST_CHECK_LE(section.n_cells(), 100);
    check_says(join(section.notes()), {"were closed"});
  }
}

BOOST_FIXTURE_TEST_CASE(a_bad_outline_is_refused_with_its_place, Drawing)
{
  const auto fault = [&](const std::string &entities) { return refusal(settings(entities)); };
  check_says(fault(slot_lines + line({4, 0}, {4, 1.95})),
             {"part.dxf, line 36", "LINE", "open at (4, 1.95)", "0.05 away"});
  check_says(fault(box(4, 2) + line({1, 0}, {2, 0})),
             {"from (1, 0) to (2, 0)", "not part of a closed loop"});
  check_says(fault(line({0, 0}, {3, 3}) + line({3, 3}, {3, 0}) + line({3, 0}, {0, 1.5}) +
                   line({0, 1.5}, {0, 0})),
             {"crosses", "(1, 1)"});
  check_says(fault(box(4, 2) + " 0 CIRCLE 10 4 20 1 40 0.5"),
             {"CIRCLE crosses", "LWPOLYLINE of line 6", "(4, "});
  check_says(fault(box(4, 2) + box(1, 1, "", {6, 0})), {"one body", "(6, 0)"});
  check_says(fault(" 0 TEXT 1 empty"), {"no visible lines"});
  check_says(fault(" 0 CIRCLE 10 0 20 0 40 1 210 0 220 1 230 0"), {"x-y plane"});
  check_says(fault(" 0 CIRCLE 10 0 20 0 40 ten"), {"line 6", "'ten'", "group 40"});
  check_says(fault(" 0 LWPOLYLINE 90 2000000000 10 0 20 0"), {"counts"});
  check_says(fault(" 0 SPLINE 71 3 40 0 40 1 10 0 20 0 10 1 20 1"), {"knots"});

  const Strings whole = settings(box(4, 2) + " 0 CIRCLE 10 1 20 1 40 0.5");
  const std::string text = read_file(scratch / "part.dxf");
  scratch.write("part.dxf", text.substr(0, text.find(" 0\r\n CIRCLE")));
  check_says(refusal(whole), {"cut short"});
  scratch.write("part.dxf", "AutoCAD Binary DXF\r\n");
  check_says(refusal(whole), {"binary", "ASCII"});
}

BOOST_AUTO_TEST_SUITE_END()
