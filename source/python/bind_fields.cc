#include <cswp/field_sampler.h>

#include "python/bindings.h"

// What varies over the section.

namespace cswp::python
{
namespace
{
/// The same points of each cell.
struct Sampler
{
  FieldSampler cells;
  std::size_t n_points; ///< The number of points in one cell.
};

/// The columns that @p describe adds, at an array of points or at a Sampler's.
template <typename Value, typename Describe, typename AtPoint, typename InCell>
py::dict gather(const Section &section, const py::object &at, const Describe &describe,
                const AtPoint &at_point, const InCell &in_cell)
{
  const Sampler *const sampler = py::isinstance<Sampler>(at) ? at.cast<const Sampler *>() : nullptr;
  const std::vector<Point2> points = sampler != nullptr ? std::vector<Point2>() : read_points(at);
  const std::size_t n_cells = sampler != nullptr ? section.n_cells() : 0;
  Table<Value> table(sampler != nullptr ? n_cells * sampler->n_points : points.size());
  describe(table);
  Unlocked work;
  work.run([&] {
    for (std::size_t k = 0; k < points.size(); ++k, work.throw_if_stopped())
      if (const std::optional<Value> value = at_point(points[k]))
        table.fill(k, *value);
    for (std::size_t c = 0, k = 0; c < n_cells; ++c, work.throw_if_stopped())
      for (const Value &value : in_cell(sampler->cells(c)))
        table.fill(k++, value);
  });
  return table.arrays;
}

template <typename Value, typename Get>
void add_stress(Table<Value> &table, const Get &get)
{
  const auto part = [&get](const auto member) {
    return [get, member](const Value &value) { return std::invoke(get, value).*member; };
  };
  table.add("stress", {6}, part(&PointStress::cauchy));
  table.add("material_stress", {6}, part(&PointStress::in_material_axes));
  table.add("von_mises", {}, part(&PointStress::von_mises));
  table.add("strain", {6}, part(&PointStress::strain));
  table.add("material_strain", {6}, part(&PointStress::strain_in_material_axes));
}

py::dict fields(const Section &section, const Solution &solution, const py::object &at)
{
  return gather<PointFields>(
    section, at,
    [](Table<PointFields> &table) {
      add_stress(table, &PointFields::stress);
      table.add("warping", {3}, &PointFields::warping);
      table.add("sensitivities", {6, 3}, &PointFields::sensitivities);
      table.add("J", {}, &PointFields::J);
      table.add("energy_density", {}, &PointFields::energy_density);
      table.add("plastic_strain", {}, &PointFields::plastic_strain);
    },
    [&](const Point2 point) { return section.evaluate(solution, point); },
    [&](const SampledCell &cell) { return cell.evaluate(solution); });
}

Resultants to_resultants(const std::array<double, 6> &r)
{
  return {{r[0], r[1], r[2]}, {r[3], r[4], r[5]}};
}

py::dict recover(const Section &section, const std::array<double, 6> &loads, const py::object &at)
{
  const Resultants resultants = to_resultants(loads);
  return gather<PointStress>(
    section, at,
    [](Table<PointStress> &table) {
      add_stress(table, [](const PointStress &stress) { return stress; });
    },
    [&](const Point2 point) { return section.recover(resultants, point); },
    [&](const SampledCell &cell) { return cell.recover(resultants); });
}

py::dict critical_mode(const Section &section, const Solution &solution, const py::object &at)
{
  return gather<Vector3>(
    section, at,
    [](Table<Vector3> &table) { table.add("mode", {3}, [](const Vector3 &mode) { return mode; }); },
    [&](const Point2 point) { return section.critical_mode(solution, point); },
    [&](const SampledCell &cell) { return cell.critical_mode(solution); });
}

py::dict buckling_mode(const Section &section, const CriticalWave &wave, const py::object &at)
{
  return gather<WaveFields>(
    section, at,
    [](Table<WaveFields> &table) {
      table.add("cosine", {3}, &WaveFields::cosine);
      table.add("sine", {3}, &WaveFields::sine);
      table.add("warping", {3}, &WaveFields::warping);
    },
    [&](const Point2 point) { return section.buckling_mode(wave, point); },
    [&](const SampledCell &cell) { return cell.buckling_mode(wave); });
}

Sampler make_sampler(const Section &section, const py::buffer &on_square,
                     const py::buffer &on_triangle)
{
  const std::vector<Point2> square = read_points(on_square);
  std::vector<Point2> triangle = read_points(on_triangle);
  triangle.resize(square.size());
  return {FieldSampler(section, square, triangle), square.size()};
}

py::dict describe_cells(const Section &section, const Sampler &sampler)
{
  Table<SampledCell> table(section.n_cells());
  table.add("points", {sampler.n_points, 2}, &SampledCell::points);
  table.add("jacobians", {sampler.n_points}, &SampledCell::jacobians);
  table.add("n_corners", {}, &SampledCell::n_corners);
  table.add("region", {}, [](const SampledCell &cell) { return cell.region().number; });
  Unlocked work;
  work.run([&] {
    for (std::size_t c = 0; c < section.n_cells(); ++c, work.throw_if_stopped())
      table.fill(c, sampler.cells(c));
  });
  return table.arrays;
}

py::object region_at(const Section &section, const double x, const double y)
{
  const std::optional<Region> region = unlocked([&] { return section.region_at({x, y}); });
  return region ? to_record(*region) : py::none();
}

py::object placed(const PlacedValue &v)
{
  return record("PlacedValue", "value"_a = v.value, "place"_a = to_array(v.place, {2}),
                "is_at_inner_corner"_a = v.is_at_inner_corner, "fiber_angle"_a = v.fiber_angle);
}

py::list placed(const Voigt<PlacedValue> &values)
{
  py::list list;
  for (const PlacedValue &value : values)
    list.append(placed(value));
  return list;
}

py::list recover_extremes(const Section &section, const std::array<double, 6> &loads)
{
  py::list list;
  for (const RegionExtremes &of :
       unlocked([&] { return section.recover_extremes(to_resultants(loads)); })) {
    py::object failure = py::none();
    if (const std::optional<FailureFactors> &f = of.failure)
      failure = record("FailureFactors", "max_stress"_a = placed(f->max_stress),
                       "component"_a = f->component, "is_compressive"_a = f->is_compressive,
                       "tsai_wu"_a = placed(f->tsai_wu));
    list.append(record("RegionExtremes", "region"_a = to_record(of.region),
                       "lowest"_a = placed(of.lowest), "highest"_a = placed(of.highest),
                       "von_mises"_a = placed(of.von_mises), "failure"_a = failure));
  }
  return list;
}
} // namespace

void bind_fields(py::module_ &module)
{
  py::class_<Sampler>(module, "Sampler", py::module_local()).def(py::init(&make_sampler));
  module.def("describe_cells", describe_cells)
    .def("fields", fields)
    .def("recover", recover)
    .def("critical_mode", critical_mode)
    .def("buckling_mode", buckling_mode)
    .def("region_at", region_at)
    .def("recover_extremes", recover_extremes);
}
} // namespace cswp::python
