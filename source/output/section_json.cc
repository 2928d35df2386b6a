#include "output/files.h"
#include "output/writers.h"

#include <nlohmann/json.hpp>

namespace cswp::internal
{
void write_section_json(const std::string &path, const Properties &p, const std::size_t n_dofs)
{
  using Json = nlohmann::ordered_json;
  const auto point = [](const Point2 x) { return Json::array({x.x, x.y}); };
  Json handbook;
  if (const std::optional<Handbook> &h = p.handbook)
    handbook = {{"I11", h->I11},
                {"I22", h->I22},
                {"I12", h->I12},
                {"principal", h->principal},
                {"J", h->J},
                {"Cw", h->Cw},
                {"shear_areas", h->shear_areas},
                {"elastic_moduli", h->elastic_moduli},
                {"plastic_moduli", h->plastic_moduli}};
  const Json json = {
    {"format_version", format_version},
    {"n_dofs", n_dofs},
    {"area", p.area},
    {"reference_point", point(p.reference_point)},
    {"centroid", point(p.centroid)},
    {"tension_center", point(p.tension_center)},
    {"shear_center", point(p.shear_center)},
    {"mass_center", p.mass_center ? point(*p.mass_center) : Json()},
    {"bending_axes_angle", p.bending_axes_angle},
    {"shear_axes_angle", p.shear_axes_angle},
    {"inertia_axes_angle", p.inertia_axes_angle ? Json(*p.inertia_axes_angle) : Json()},
    {"tangent", p.tangent},
    {"classical", p.classical},
    {"timoshenko", p.timoshenko},
    {"mass", p.mass ? Json(*p.mass) : Json()},
    {"axial_stiffness", p.axial_stiffness},
    {"bending_stiffnesses", p.bending_stiffnesses},
    {"torsional_stiffness", p.torsional_stiffness},
    {"warping_stiffness", p.warping_stiffness},
    {"handbook", handbook}};
  write_file(path, json.dump(2) + "\n");
}
} // namespace cswp::internal
