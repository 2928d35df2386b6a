#include "geometry/meshers/outline_mesher.h"

namespace cswp::internal
{
namespace
{
enum class Kind
{
  i,
  channel,
  tee,
  angle
};

/// A vertical web with one or two flanges.
template <Kind kind>
class Profile : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    declare_extent(parameters);
    parameters.declare_number("Web thickness", "The thickness of the vertical wall.",
                              Parameters::Range::positive);
    parameters.declare_number("Flange thickness", "The thickness of each horizontal wall.",
                              Parameters::Range::positive);
    parameters.declare_number("Fillet radius", "The radius in the corners between web and flange.",
                              Parameters::Range::non_negative, 0.);
  }

  explicit Profile(const Parameters &parameters)
    : x(parameters.number("Width") / 2), y(parameters.number("Height") / 2),
      web(parameters.number("Web thickness")), flange(parameters.number("Flange thickness")),
      radius(parameters.number("Fillet radius"))
  {
    const double overhang = (2 * x - web) / (kind == Kind::i || kind == Kind::tee ? 2 : 1);
    const double clearance = kind == Kind::i || kind == Kind::channel ? y - flange : 2 * y - flange;
    if (overhang <= 1e-6 * x)
      parameters.refuse(
        "Web thickness",
        "the web is too thick for the section. Keep it below Width = " + to_text(2 * x) + ".");
    if (clearance <= 1e-6 * y)
      parameters.refuse("Flange thickness",
                        "the flange is too thick for the section. Keep it below " +
                          to_text(clearance + flange) + ".");
    if (radius > std::min(overhang, clearance) * (1 - 1e-6))
      parameters.refuse("Fillet radius", "the fillet does not fit. Keep it below " +
                                           to_text(std::min(overhang, clearance), 6) + ".");
    if (radius > 0 && radius < 1e-5 * std::max(x, y))
      parameters.refuse("Fillet radius", "the fillet is too small to mesh. Give 0.");
  }

  Geometry create(Resolution &resolution) const override
  {
    Loop sharp;
    for (const Point2 p : corners())
      sharp.push_back({p});
    Loop loop;
    for (std::size_t k = 0, n = sharp.size(); k < n; ++k) {
      const Point2 p = sharp[k].point;
      if (radius == 0 || turn_at(sharp, k) > 0) {
        loop.push_back({p});
        continue;
      }
      const auto toward = [&](const Point2 other) {
        return radius / norm(other - p) * (other - p);
      };
      const Point2 back = toward(sharp[(k + n - 1) % n].point);
      const Point2 ahead = toward(sharp[(k + 1) % n].point);
      loop.push_back({p + back, p + back + ahead});
      loop.push_back({p + ahead});
    }
    return mesh_outline({{loop}}, resolution);
  }

private:
  /// Counter-clockwise.
  std::vector<Point2> corners() const
  {
    const double w = web / 2;
    const double h = y - flange;
    if (kind == Kind::i)
      return {{-x, -y}, {x, -y}, {x, -h}, {w, -h}, {w, h},   {x, h},
              {x, y},   {-x, y}, {-x, h}, {-w, h}, {-w, -h}, {-x, -h}};
    if (kind == Kind::channel)
      return {{-x, -y}, {x, -y}, {x, -h}, {web - x, -h}, {web - x, h}, {x, h}, {x, y}, {-x, y}};
    if (kind == Kind::tee)
      return {{-w, -y}, {w, -y}, {w, h}, {x, h}, {x, y}, {-x, y}, {-x, h}, {-w, h}};
    return {{-x, -y}, {x, -y}, {x, -h}, {web - x, -h}, {web - x, y}, {-x, y}};
  }

  double x; ///< Half the width.
  double y; ///< Half the height.
  double web;
  double flange;
  double radius;
};

const Registration<GeometrySource, Profile<Kind::i>> i_beam("i", "An I-beam with a vertical web.");
const Registration<GeometrySource, Profile<Kind::channel>>
  channel("channel", "A channel with its web on the left.");
const Registration<GeometrySource, Profile<Kind::tee>> tee("tee", "A tee with its flange on top.");
const Registration<GeometrySource, Profile<Kind::angle>>
  angle("angle", "An angle with its web on the left and its flange at the bottom.");
} // namespace
} // namespace cswp::internal
