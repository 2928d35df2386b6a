#include <cswp/output/pictures.h>

#include "python/bindings.h"

// Building a section, and what it tells without a load.

namespace cswp::python
{
py::object to_record(const Region &region)
{
  return record("Region", "number"_a = region.number, "name"_a = to_text(region.name),
                "description"_a = to_text(region.description));
}

namespace
{
using Keys = std::vector<std::pair<std::string, std::string>>;

std::vector<Setting> to_settings(const Keys &keys)
{
  std::vector<Setting> settings;
  for (const auto &[key, value] : keys)
    settings.emplace_back(key, value);
  return settings;
}

Section from_file(const std::string &path, const Keys &keys)
{
  return unlocked([&] { return Section::from_file(path, to_settings(keys)); });
}

Section from_settings(const Keys &keys)
{
  return unlocked([&] { return Section::from_settings(to_settings(keys)); });
}

Section from_mesh(const py::buffer &nodes, std::vector<std::vector<unsigned int>> cells,
                  std::vector<long long> regions, const Keys &keys)
{
  const MeshArrays mesh = {read_points(nodes), std::move(cells), std::move(regions)};
  return unlocked([&] { return Section::from_mesh(mesh, to_settings(keys)); });
}

py::object to_record(const Handbook &h)
{
  return record("Handbook", "I11"_a = h.I11, "I22"_a = h.I22, "I12"_a = h.I12,
                "principal"_a = to_array(h.principal, {2}), "J"_a = h.J, "Cw"_a = h.Cw,
                "shear_areas"_a = to_array(h.shear_areas, {2}),
                "elastic_moduli"_a = to_array(h.elastic_moduli, {2}),
                "plastic_moduli"_a = to_array(h.plastic_moduli, {2}));
}

py::object properties(const Section &section)
{
  const Properties p = unlocked([&] { return section.properties(); });
  return record(
    "Properties", "area"_a = p.area, "reference_point"_a = to_array(p.reference_point, {2}),
    "centroid"_a = to_array(p.centroid, {2}), "tension_center"_a = to_array(p.tension_center, {2}),
    "shear_center"_a = to_array(p.shear_center, {2}),
    "mass_center"_a = to_array(p.mass_center, {2}), "tangent"_a = to_array(p.tangent, {6, 6}),
    "timoshenko"_a = to_array(p.timoshenko, {6, 6}), "classical"_a = to_array(p.classical, {4, 4}),
    "mass"_a = to_array(p.mass, {6, 6}), "bending_axes_angle"_a = p.bending_axes_angle,
    "shear_axes_angle"_a = p.shear_axes_angle, "inertia_axes_angle"_a = p.inertia_axes_angle,
    "axial_stiffness"_a = p.axial_stiffness,
    "bending_stiffnesses"_a = to_array(p.bending_stiffnesses, {2}),
    "torsional_stiffness"_a = p.torsional_stiffness, "warping_stiffness"_a = p.warping_stiffness,
    "handbook"_a = p.handbook ? to_record(*p.handbook) : py::none());
}

py::list regions(const Section &section)
{
  py::list list;
  for (const Region &region : section.regions())
    list.append(python::to_record(region));
  return list;
}

/// The input files as bytes, since a path need not be UTF-8.
py::list input_files(const Section &section)
{
  py::list list;
  for (const std::string &path : section.input_files())
    list.append(py::bytes(path));
  return list;
}

py::list chambers(const Section &section)
{
  py::list list;
  for (const Chamber &chamber : section.chambers()) {
    py::list outlines;
    for (const std::vector<Point2> &outline : chamber.outlines)
      outlines.append(to_array(outline, {outline.size(), 2}));
    list.append(record("Chamber", "volume"_a = chamber.volume,
                       "is_surroundings"_a = chamber.is_surroundings, "outlines"_a = outlines));
  }
  return list;
}
} // namespace

void bind_section(py::module_ &module)
{
  py::class_<Section>(module, "Section", py::module_local())
    .def_static("from_file", from_file)
    .def_static("from_settings", from_settings)
    .def_static("from_mesh", from_mesh)
    .def("properties", properties)
    .def("regions", regions)
    .def("chambers", chambers)
    .def("n_chambers", [](const Section &s) { return s.chambers().size(); })
    .def("n_dofs", &Section::n_dofs)
    .def("n_cells", &Section::n_cells)
    .def("degree", &Section::degree)
    .def("has_history", &Section::has_history)
    .def("warnings", [](const Section &s) { return to_texts(s.warnings()); })
    .def("notes", [](const Section &s) { return to_texts(s.notes()); })
    .def("input_files", input_files)
    .def("to_html", [](const Section &s) { return to_text(unlocked([&] { return to_html(s); })); });
}
} // namespace cswp::python
