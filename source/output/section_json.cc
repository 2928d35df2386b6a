#include "output/files.h"
#include "output/writers.h"

#include <nlohmann/json.hpp>

namespace cswp::internal
{
void write_section_json(const std::string &path, const Properties &p, const std::size_t n_dofs)
{
  using Json = nlohmann::ordered_json;
  const auto point = [](const Point2 x) { return Json::array({x.x, x.y}); };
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
    {"mass", p.mass ? Json(*p.mass) : Json()}};
  write_file(path, json.dump(2) + "\n");
}
} // namespace cswp::internal
