#include "base/strings.h"
#include "geometry/mesh/spline.h"
#include "geometry/outline/arcs.h"
#include "geometry/readers/dxf_model.h"
#include "geometry/readers/dxf_records.h"

#include <dl_creationadapter.h>
#include <dl_dxf.h>

#include <set>

namespace cswp::internal
{
namespace
{
const std::string tilted = "does not lie in the x-y plane. Rotate the section into that plane, or "
                           "export it as a flat sketch.";

/// Takes dxflib's calls, one record after another.
class Listener : public DL_CreationAdapter
{
public:
  void read(const DxfRecord &new_record, const std::string &text)
  {
    record = &new_record;
    if (record->kind != "VERTEX")
      finish_entity();
    std::istringstream stream(text);
    DL_Dxf().in(stream, this);
  }

  void add_unread(const DxfRecord &unread)
  {
    finish_entity();
    if (unread.value(67) != "1")
      target().push_back({{{}, unread.kind, unread.line, unread.value(8)}, "", "", {}, "", false});
  }

  void finish_entity()
  {
    if (entity && !is_on_paper) {
      if (spline)
        trace_spline();
      trace_polyline();
      target().push_back(std::move(*entity));
    }
    entity.reset();
    spline.reset();
    vertices.clear();
    controls.clear();
    fit_points.clear();
    knots.clear();
    heights.clear();
  }

  void addLayer(const DL_LayerData &data) override
  {
    model.layers[lower_case(data.name)] = {
      (data.flags & 1) != 0 || record->value(62).rfind('-', 0) == 0, record->value(6)};
  }

  void addBlock(const DL_BlockData &data) override
  {
    block = &model.blocks[lower_case(data.name)];
    block->base = {data.bpx, data.bpy};
  }

  void endBlock() override { block = nullptr; }

  void addInsert(const DL_InsertData &data) override
  {
    begin(true).block = lower_case(data.name);
    const Point2 along = direction(data.angle * radians_per_degree);
    const Placement plane = entity->placements[0];
    entity->placements.clear();
    if (static_cast<double>(data.cols) * data.rows > 1e4)
      entity->fault = "repeats its block more than 10,000 times. Use a mesh file.";
    for (int i = 0; i < std::max(data.cols, 1) && entity->fault.empty(); ++i)
      for (int j = 0; j < std::max(data.rows, 1); ++j)
        entity->placements.push_back(plane.after(
          {Point2{data.ipx, data.ipy} + i * data.colSp * along + j * data.rowSp * left_of(along),
           data.sx * along, data.sy * left_of(along)}));
  }

  void addLine(const DL_LineData &data) override
  {
    begin(false);
    vertices = {{data.x1, data.y1, data.z1}, {data.x2, data.y2, data.z2}};
    is_closed = false;
  }

  void addCircle(const DL_CircleData &data) override
  {
    addArc({data.cx, data.cy, data.cz, data.radius, 0, 360});
  }

  void addArc(const DL_ArcData &data) override
  {
    const double start = data.angle1 * radians_per_degree;
    const double turn = sweep(start, data.angle2 * radians_per_degree);
    const auto at = [&](const double share) {
      return Point2{data.cx, data.cy} + data.radius * direction(start + share * turn);
    };
    std::vector<Curve> &sides = begin(true).stroke.sides;
    const unsigned int n = turn > 1.5 * pi ? 2 : 1;
    for (unsigned int k = 0; k < n; ++k)
      append_arc({at(double(k) / n), at(double(k + 1) / n), turn / n}, sides);
  }

  void addEllipse(const DL_EllipseData &data) override
  {
    std::vector<Curve> &sides = begin(false).stroke.sides;
    const Point2 major = {data.mx, data.my};
    const Point2 minor = normal() * data.ratio * left_of(major);
    const double turn = sweep(data.angle1, data.angle2);
    const auto at = [&](const double t) {
      return Point2{data.cx, data.cy} + std::cos(t) * major + std::sin(t) * minor;
    };
    for (unsigned int k = 0; k < 4; ++k)
      append_curve(at, data.angle1 + k * turn / 4, data.angle1 + (k + 1) * turn / 4, sides);
  }

  void addPolyline(const DL_PolylineData &data) override
  {
    // Flag 8 marks a polyline in space, and 16 and 64 a mesh of faces.
    begin((data.flags & 8) == 0).is_read = (data.flags & (16 | 64)) == 0;
    is_closed = (data.flags & 1) != 0;
  }

  void addVertex(const DL_VertexData &data) override
  {
    // The frame of a smoothed polyline is no part of its curve.
    const bool is_frame =
      record->kind == "VERTEX" && (to_integer(record->value(70)).value_or(0) & 16) != 0;
    if (entity && entity->is_read && !is_frame)
      vertices.push_back(data);
  }

  void addSpline(const DL_SplineData &data) override
  {
    begin(false);
    spline = data;
  }

  void addControlPoint(const DL_ControlPointData &data) override
  {
    controls.push_back({data.w * data.x, data.w * data.y, data.w});
    heights.push_back({data.x, data.y, data.z});
  }

  void addFitPoint(const DL_FitPointData &data) override
  {
    if (fit_points.empty() || norm(fit_points.back() - Point2{data.x, data.y}) > 0)
      fit_points.push_back({data.x, data.y});
    heights.push_back({data.x, data.y, data.z});
  }

  void addKnot(const DL_KnotData &data) override { knots.push_back(data.k); }

  DxfModel model;

private:
  static Point2 direction(const double angle) { return {std::cos(angle), std::sin(angle)}; }

  /// Counter-clockwise. Equal angles, or rounded ones a turn apart, mean a whole turn.
  static double sweep(const double from, const double to)
  {
    const double turn = std::fmod(std::fmod(to - from, 2 * pi) + 2 * pi, 2 * pi);
    return turn == 0 || (std::abs(to - from) > pi && std::abs(std::abs(to - from) - 2 * pi) < 1e-4)
             ? 2 * pi
             : turn;
  }

  std::vector<DxfModel::Entity> &target()
  {
    return block != nullptr ? block->entities : model.entities;
  }

  /// 1, or -1 for an entity that was mirrored and so is seen from behind.
  double normal()
  {
    const double *const axis = getExtrusion()->getDirection();
    if (std::hypot(axis[0], axis[1]) > 1e-4 * std::abs(axis[2]))
      entity->fault = tilted;
    return axis[2] < 0 ? -1 : 1;
  }

  /// @p has_own_axes says that its coordinates are in the plane of its extrusion.
  DxfModel::Entity &begin(const bool has_own_axes)
  {
    DL_Attributes looks = getAttributes();
    is_on_paper = looks.isInPaperSpace() || record->value(60) == "1";
    entity = {{{}, record->kind, record->line, looks.getLayer()}, looks.getLinetype()};
    if (has_own_axes)
      entity->placements[0].x_axis.x = normal();
    return *entity;
  }

  void trace_polyline()
  {
    for (std::size_t k = 0; k + (is_closed ? 0 : 1) < vertices.size(); ++k) {
      const DL_VertexData &to = vertices[(k + 1) % vertices.size()];
      append_arc({{vertices[k].x, vertices[k].y},
                  {to.x, to.y},
                  4 * std::atan(std::clamp(vertices[k].bulge, -1e9, 1e9))},
                 entity->stroke.sides);
    }
    for (const DL_VertexData &vertex : vertices)
      heights.push_back({vertex.x, vertex.y, vertex.z});

    double across = 0;
    double up = 0;
    for (const Vector3 &point : heights) {
      across = std::max(across, std::hypot(point[0] - heights[0][0], point[1] - heights[0][1]));
      up = std::max(up, std::abs(point[2] - heights[0][2]));
    }
    if (up > 1e-2 * across + 1e-9)
      entity->fault = tilted;
  }

  void trace_spline()
  {
    std::vector<Curve> &sides = entity->stroke.sides;
    if (controls.empty() && fit_points.size() >= 2) {
      const bool is_loop = (spline->flags & 1) != 0 && fit_points.size() > 2;
      if (is_loop &&
          norm(fit_points.back() - fit_points[0]) <= 1e-9 * norm(fit_points[1] - fit_points[0]))
        fit_points.pop_back();
      const auto given = [](const Point2 tangent) {
        return norm(tangent) > 0 ? std::optional(tangent) : std::nullopt;
      };
      sides =
        spline_through(fit_points, is_loop, given({spline->tangentStartX, spline->tangentStartY}),
                       given({spline->tangentEndX, spline->tangentEndY}));
      return;
    }

    const SplineBasis basis = {spline->degree, knots};
    if (basis.degree < 1 || basis.degree > 25 || controls.size() <= basis.degree ||
        knots.size() != controls.size() + basis.degree + 1 ||
        !std::is_sorted(knots.begin(), knots.end()) ||
        std::any_of(controls.begin(), controls.end(),
                    [](const Vector3 &point) { return point[2] <= 0; })) {
      entity->fault = "has knots or weights that do not fit its degree and its " +
                      count_of(controls.size(), "control point") +
                      ". Export it again, or convert it to a polyline.";
      return;
    }
    for (const unsigned int span : basis.spans())
      append_curve(
        [&](const double t) {
          const std::vector<double> weights =
            basis.blossom(span, std::vector<double>(basis.degree, t));
          Vector3 sum{};
          for (std::size_t k = 0; k < 3 * weights.size(); ++k)
            sum[k % 3] += weights[k / 3] * controls[span - basis.degree + k / 3][k % 3];
          return Point2{sum[0] / sum[2], sum[1] / sum[2]};
        },
        knots[span], knots[span + 1], sides);
  }

  const DxfRecord *record = nullptr;
  DxfModel::Block *block = nullptr; ///< The block that is being defined.

  // The data of the entity that is being read.
  std::optional<DxfModel::Entity> entity;
  bool is_on_paper = false; ///< Or invisible.
  bool is_closed = false;
  std::vector<DL_VertexData> vertices;
  std::optional<DL_SplineData> spline;
  std::vector<Vector3> controls; ///< (w x, w y, w)
  std::vector<Point2> fit_points;
  std::vector<double> knots;
  std::vector<Vector3> heights; ///< All its points, with their z.
};
} // namespace

DxfModel read_dxf(const std::string &path)
{
  const std::set<std::string> known = {"LAYER",      "BLOCK",    "ENDBLK", "INSERT",
                                       "LINE",       "ARC",      "CIRCLE", "ELLIPSE",
                                       "LWPOLYLINE", "POLYLINE", "VERTEX", "SPLINE"};
  const std::set<std::string> unread = {"REGION", "3DSOLID", "BODY",     "3DFACE",
                                        "MESH",   "MLINE",   "MPOLYGON", "ACAD_PROXY_ENTITY"};
  const std::map<std::string, std::string> units = {
    {"1", "inches"}, {"2", "feet"}, {"4", "mm"}, {"5", "cm"}, {"6", "m"}};
  DxfRecords records(path);
  Listener listener;
  while (const std::optional<DxfRecord> record = records.next())
    if (known.count(record->kind) > 0)
      listener.read(*record, records.checked_text(*record));
    else if (unread.count(record->kind) > 0)
      listener.add_unread(*record);
    else if (record->kind == "$INSUNITS" && units.count(record->value(70)) > 0)
      listener.model.unit = units.at(record->value(70));
  listener.finish_entity();
  return std::move(listener.model);
}
} // namespace cswp::internal
