#include "base/algebra.h"
#include "base/strings.h"
#include "output/report/html.h"
#include "output/report/pictures.h"
#include "output/report/sampling.h"
#include "output/summary.h"

#include <map>

namespace cswp::internal
{
namespace
{
/// Neighbors differ in hue and in lightness, and so stay apart as thin plies.
std::string material_color(const std::size_t k)
{
  return "hsl(" + std::to_string((205 + 137 * k) % 360) + ",55%," +
         std::to_string(k % 3 == 0   ? 74
                        : k % 3 == 1 ? 62
                                     : 84) +
         "%)";
}

/// The regions of one material, with their common description.
std::string describe(const std::vector<Region> &regions)
{
  const std::string &first = regions[0].description;
  if (regions.size() == 1 || first.rfind(": ") == std::string::npos)
    return first;
  std::vector<std::string> names;
  for (std::size_t k = 0; k < std::min<std::size_t>(regions.size(), 8); ++k)
    names.push_back(name_or_number(regions[k]));
  return "regions " + join(names) + (regions.size() > names.size() ? " and more" : "") +
         first.substr(first.rfind(": "));
}

std::string fill_materials(const Canvas &canvas, const std::vector<std::string> &colors)
{
  std::string svg;
  for (std::size_t k = 0; k < colors.size(); ++k)
    if (const std::string path =
          canvas.outlines([k](const double value) { return value == static_cast<double>(k); });
        !path.empty())
      svg += element("path", "fill='" + colors[k] + "' d='" + path + "'", "");
  return svg.empty() ? canvas.fill([](const double value) { return std::lround(value); }, colors)
                     : canvas.clipped(
                         element("g", "stroke='#222' stroke-opacity='.25' stroke-width='.4'", svg));
}

struct CenterMark
{
  Point2 point;
  std::string outline;
  std::string label;
};

/// With the reference point, unless that is far off for a section of this @p radius.
std::vector<CenterMark> center_marks(const Properties &p, const double radius)
{
  std::vector<CenterMark> marks = {
    {p.centroid, "m-9 0h18m-9-9v18", "+ centroid"},
    {p.shear_center, "m-6-6l12 12m0-12l-12 12", "&times; shear center"},
    {p.tension_center, "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "&#9675; tension center"}};
  if (p.mass_center)
    marks.push_back({*p.mass_center, "m-7-7h14v14h-14z", "&#9633; mass center"});
  if (norm(p.reference_point - p.centroid) < 3 * radius)
    marks.push_back({p.reference_point, "m0-11l11 11l-11 11l-11-11z", "&#9671; reference point"});
  return marks;
}
} // namespace

std::string draw_section(const Section &section, const std::vector<Point2> &failures)
{
  std::map<const Material *, std::size_t> index;
  std::vector<std::vector<Region>> groups;
  for (const Region &region : section.regions()) {
    const std::size_t k = index.emplace(region.material.get(), index.size()).first->second;
    groups.resize(index.size());
    groups[k].push_back(region);
  }
  std::vector<std::string> colors;
  std::string legend;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    colors.push_back(material_color(k));
    legend += k < 40 ? legend_entry(colors[k], describe(groups[k])) : k == 40 ? " and more" : "";
  }

  const Lattice lattice(section);
  const std::vector<ColoredPoint> samples = lattice.gather([&](const SampledCell &cell) {
    std::vector<ColoredPoint> own;
    const auto color = static_cast<double>(index.at(cell.region().material.get()));
    for (const Point2 point : cell.points())
      own.push_back({point, color});
    return own;
  });

  const std::vector<CenterMark> marks = center_marks(section.properties(), lattice.radius);
  std::vector<Point2> points(marks.size());
  std::transform(marks.begin(), marks.end(), points.begin(),
                 [](const CenterMark &mark) { return mark.point; });

  const Canvas canvas(samples, lattice.n, points);
  std::string svg = fill_materials(canvas, colors);
  const std::vector<Chamber> chambers = section.chambers();
  for (std::size_t c = 0; c < chambers.size(); ++c)
    svg += canvas.chamber(chambers[c], std::to_string(c + 1));
  if (!chambers.empty())
    legend += legend_entry("#e4edf5", "chambers, with their numbers");
  legend += "<br>";
  for (const auto &[point, outline, label] : marks) {
    svg += element("path",
                   "fill='none' stroke='#111' stroke-width='1.2' d='M" + canvas.coordinates(point) +
                     outline + "'",
                   "");
    legend += element("span", "class='key'", label);
  }
  for (const Point2 place : failures)
    svg += canvas.ring(place, "A local failure");
  if (!failures.empty())
    legend += element("span", "class='key' style='color:#d00'", "&#9675; local failure");

  std::string magnified;
  if (const std::optional<Window> window = lattice.detail()) {
    svg += canvas.frame(*window);
    const Canvas close(samples, lattice.n, {}, window);
    magnified =
      figure(close.finish(fill_materials(close, colors), 0), "The plies within the small frame");
  }
  return figure(canvas.finish(svg, 0),
                legend + "<br>X1 to the right, X2 up. " + count_of(section.n_cells(), "cell") +
                  (section.n_cells() > most_drawn_cells ? ", too many to draw." : ".")) +
         magnified;
}
} // namespace cswp::internal
