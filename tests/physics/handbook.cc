#include "support/checks.h"

// Handbook values and the stiffnesses about the centers, against closed forms.

namespace
{
const Strings unit_modulus =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0");

Handbook handbook_of(const Strings &settings)
{
  return build(unit_modulus + settings).properties().handbook.value();
}
} // namespace

BOOST_AUTO_TEST_SUITE(handbook)

BOOST_AUTO_TEST_CASE(a_rectangle)
{
  const Handbook h = handbook_of(
    rectangle + Strings{"Geometry/Reference point=3, -1", "Material/Young's modulus=70"});
  CHECK_RELATIVE(h.I11, 8. / 12, 1e-12);
  CHECK_RELATIVE(h.principal[1], 2. / 12, 1e-12);
  CHECK_RELATIVE(h.J, 0.22868 * 2, 1e-4);
  for (unsigned int k = 0; k < 2; ++k) {
    CHECK_RELATIVE(h.shear_areas[k], 2 / 1.2, 1e-9);
    CHECK_RELATIVE(h.elastic_moduli[k], (k == 0 ? 4. : 2.) / 6, 1e-12);
    CHECK_RELATIVE(h.plastic_moduli[k], (k == 0 ? 4. : 2.) / 4, 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(an_ellipse_warps_as_a_saddle)
{
  // The warping is x y (b^2 - a^2) / (a^2 + b^2), with the half axes 2 and 1.
  for (const std::string basis : {"lagrange", "nurbs"}) {
    const Handbook h =
      handbook_of(in("Geometry", "Shape=ellipse; Width=4; Height=2") +
                  Strings{"Discretization/Basis=" + basis, "Material/Poisson's ratio=0.3"});
    CHECK_RELATIVE(h.Cw, 0.36 * pi * 8 / 24, 1e-3);
    CHECK_RELATIVE(h.J, pi * 8 / 5, 1e-3);
    CHECK_RELATIVE(h.plastic_moduli[0], 8. / 3, 1e-3);
    CHECK_RELATIVE(h.plastic_moduli[1], 16. / 3, 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(an_angle_is_measured_about_its_own_centroid)
{
  // Legs of 10 by 1 and 1 by 5, far from the origin.
  const Properties p =
    build(unit_modulus + Strings{"Geometry/Shape=polygon",
                                 "Geometry/Vertices=100,50; 106,50; 106,51; 101,51; 101,60; 100,60",
                                 "Material/Young's modulus=3"})
      .properties();
  const Handbook h = p.handbook.value();
  CHECK_RELATIVE(h.I11, 151.25, 1e-9);
  CHECK_RELATIVE(h.I22, 41.25, 1e-9);
  CHECK_RELATIVE(h.I12, -45, 1e-9);
  CHECK_RELATIVE(h.principal[0], 96.25 + std::hypot(55, 45), 1e-9);
  CHECK_RELATIVE(h.elastic_moduli[0], 151.25 / 6.5, 1e-9);
  CHECK_RELATIVE(h.elastic_moduli[1], 41.25 / 4.5, 1e-9);
  // The lines that halve the area lie at 2.5 and 0.75 from the heel.
  CHECK_RELATIVE(h.plastic_moduli[0], (7.5 * 7.5 + 2.5 * 2.5) / 2 + 5 * 2, 1e-9);
  CHECK_RELATIVE(h.plastic_moduli[1], 10 * (0.75 * 0.75 + 0.25 * 0.25) / 2 + 5 * 2.75, 1e-9);
  CHECK_RELATIVE(p.axial_stiffness, 45, 1e-9);
  CHECK_RELATIVE(p.bending_stiffnesses[0], 3 * h.principal[0], 1e-8);
  CHECK_RELATIVE(p.bending_stiffnesses[1], 3 * h.principal[1], 1e-8);
}

BOOST_AUTO_TEST_CASE(a_thin_channel_meets_vlasov)
{
  const double b = 40;
  const double h = 100;
  const Handbook book = handbook_of(
    {"Geometry/Shape=polygon", "Geometry/Vertices=-.25,-50.25; 40,-50.25; 40,-49.75; .25,-49.75; "
                               ".25,49.75; 40,49.75; 40,50.25; -.25,50.25"});
  CHECK_RELATIVE(book.Cw, 0.5 * b * b * b * h * h / 12 * (3 * b + 2 * h) / (6 * b + h), 2e-3);
}

BOOST_AUTO_TEST_CASE(with_two_materials_each_flange_counts_by_its_modulus)
{
  // An I on a soft web, whose flanges of 40 by 1 have the moduli 1 and 3 and lie 50 apart.
  const Scratch scratch;
  std::string text = "*Node\n";
  const std::vector<double> xs = {-20, -0.5, 0.5, 20};
  const std::vector<double> ys = {-0.5, 0.5, 49.5, 50.5};
  for (unsigned int k = 0; k < 16; ++k)
    text += std::to_string(k + 1) + "," + to_text(xs[k % 4]) + "," + to_text(ys[k / 4]) + "\n";
  for (const unsigned int k : {1, 2, 3, 6, 9, 10, 11})
    text += "*Element, type=CPS4, elset=" + std::string(k < 9 ? "soft" : "stiff") + "\n" +
            to_text(std::vector<double>{1. * k, 1. * k, k + 1., k + 5., k + 4.}) + "\n";
  const Properties p =
    build(
      unit_modulus +
      Strings{"Geometry/Shape=mesh", "Geometry/File=" + scratch.write("i.inp", text)} +
      in("Material stiff", "Model=saint venant-kirchhoff; Young's modulus=3; Poisson's ratio=0"))
      .properties();
  CHECK_RELATIVE(p.warping_stiffness, 50 * 50 * 0.75 * 64000 / 12, 3e-3);
  BOOST_CHECK(!p.handbook);
}

BOOST_AUTO_TEST_CASE(only_one_isotropic_straight_material_has_a_handbook)
{
  const auto has_one = [](const Strings &settings) {
    return build(rectangle + settings).properties().handbook.has_value();
  };
  const Strings fibers = in("Material", "Model=orthotropic; E1=10; E2=1; E3=1; G12=0.5; G13=0.5; "
                                        "G23=0.4; Nu12=0.3; Nu13=0.3; Nu23=0.3");
  BOOST_CHECK(
    has_one(steel + Strings{"Geometry/Layers=1, 2"} +
            in("Material twin", "Regions=2; Model=neo-hooke; Lame lambda=121; Shear modulus=80")));
  BOOST_CHECK(!has_one(fibers));
  BOOST_CHECK(!has_one(steel + Strings{"Geometry/Initial curvature=0.1, 0, 0"}));
  BOOST_CHECK(!has_one(steel + Strings{"Solver/Warping=false"}));
}

BOOST_AUTO_TEST_SUITE_END()
