#include "base/algebra.h"
#include "base/strings.h"
#include "output/report/html.h"
#include "output/report/pictures.h"
#include "output/report/plot.h"
#include "output/report/sampling.h"

namespace cswp::internal
{
namespace
{
/// A value at each point of a lattice, where that point is drawn.
struct Field
{
  template <typename Function>
  Field(const Lattice &lattice, const std::vector<Point2> &places, const Function &value)
    : lattice(lattice)
  {
    for (std::size_t k = 0; k < places.size(); ++k)
      range.add(samples.emplace_back(ColoredPoint{places[k], value(k)}).value);
  }

  double largest() const { return std::max(-range.low, range.high); }

  std::string draw(const ColorScale &scale, const std::string &caption,
                   const std::optional<Point2> &ring = {},
                   const std::optional<Window> &window = {}) const
  {
    const Canvas canvas(samples, lattice.n, {}, window);
    return figure(canvas.finish(canvas.fill([&](const double value) { return scale.level(value); },
                                            scale.colors()) +
                                  canvas.mesh_lines() + (ring ? canvas.ring(*ring, caption) : "") +
                                  scale.bar(canvas.height),
                                ColorScale::bar_height),
                  escape(caption));
  }

  std::string draw_rising(const std::string &caption, const double noise,
                          const std::optional<Point2> &ring = {}) const
  {
    return largest() > noise ? draw(ColorScale::rising(range.low, range.high), caption, ring) : "";
  }

  std::string draw_signed(const std::string &caption, const double noise) const
  {
    const bool is_uniform = range.width() < 1e-5 * largest();
    return largest() > noise ? draw(is_uniform ? ColorScale::rising(range.high, range.high)
                                               : ColorScale::around_zero(largest()),
                                    caption)
                             : "";
  }

  const Lattice &lattice;
  std::vector<ColoredPoint> samples;
  Range range;
};

Point2 in_plane(const Vector3 &v)
{
  return {v[0], v[1]};
}

/// @p motions are up to 1, and @p points are where they start.
std::string draw_motion(const Lattice &lattice, const std::vector<Point2> &points,
                        const std::vector<Vector3> &motions, const std::string &caption)
{
  std::vector<Point2> moved = points;
  for (std::size_t k = 0; k < points.size(); ++k)
    moved[k] = points[k] + 0.15 * lattice.radius * in_plane(motions[k]);
  const Field before(lattice, points, [](std::size_t) { return 0.; });
  const Field after(lattice, moved, [&](const std::size_t k) { return motions[k][2]; });
  std::vector<Point2> frame = points;
  frame.insert(frame.end(), moved.begin(), moved.end());

  const bool is_axial = after.largest() > 0.3;
  const ColorScale scale = ColorScale::around_zero(after.largest());
  const auto one = [](double) { return 0; };
  const Canvas canvas(after.samples, lattice.n, frame);
  return figure(
    canvas.finish(Canvas(before.samples, lattice.n, frame).fill(one, {"#bbb"}) +
                    (is_axial ? canvas.fill([&](const double value) { return scale.level(value); },
                                            scale.colors())
                              : canvas.fill(one, {"#d6604d"})) +
                    canvas.mesh_lines(),
                  0),
    caption + " Gray shows the section before it buckles." +
      (is_axial ? " Red and blue show motion along the beam." : ""));
}
} // namespace

std::string draw_deformed(const Section &section, const Solution &solution)
{
  const Lattice lattice(section);
  const std::vector<PointFields> fields = lattice.fields(solution);
  std::vector<Point2> places = lattice.points;
  double displacement = 0;
  for (std::size_t k = 0; k < places.size(); ++k) {
    places[k] = places[k] + in_plane(fields[k].warping);
    displacement = std::max(displacement, max_norm(fields[k].warping.data(), 3));
  }
  const BeamStrains strains = solution.strains();
  displacement = std::max(
    displacement, lattice.radius * std::max(max_norm(strains.eps.data(), 3),
                                            lattice.radius * max_norm(strains.kappa.data(), 3)));

  std::optional<Point2> overlap = solution.overlap_at();
  if (overlap) {
    // The place lies on a chord of the boundary, and so perhaps just outside.
    const auto nearest = std::min_element(
      lattice.points.begin(), lattice.points.end(),
      [&](const Point2 a, const Point2 b) { return norm(a - *overlap) < norm(b - *overlap); });
    overlap = places[nearest - lattice.points.begin()];
  }
  const Field stress(lattice, places,
                     [&](const std::size_t k) { return fields[k].stress.von_mises; });
  const ColorScale scale = lattice.stress_scale(fields);
  const std::string caption =
    "Von Mises stress" +
    (scale.high > 0 && scale.high < stress.largest()
       ? ". Its peak, " + to_text(stress.largest(), 4) + ", is local and exceeds the color scale"
       : "") +
    (overlap ? ". At the red ring, the section passes through itself" : "");
  const Field warping(lattice, places, [&](const std::size_t k) { return fields[k].warping[2]; });
  return stress.draw(scale, caption, overlap) +
         warping.draw_signed("Out-of-plane warping u3", 1e-3 * displacement);
}

std::string draw_plastic(const Section &section, const Solution &solution,
                         const std::string &stress_caption)
{
  const Lattice lattice(section);
  const std::vector<PointFields> fields = lattice.fields(solution);
  return Field(lattice, lattice.points,
               [&](const std::size_t k) { return fields[k].plastic_strain; })
           .draw_rising("Accumulated plastic strain", 0) +
         Field(lattice, lattice.points,
               [&](const std::size_t k) { return fields[k].stress.cauchy[2]; })
           .draw_signed(
             stress_caption,
             std::max(1e-4 * solution.max_von_mises(),
                      lattice.stress_noise(lattice.radius * solution.max_plastic_strain())));
}

std::string draw_recovery(const Section &section, const Recovery &recovery)
{
  const Lattice lattice(section);
  std::vector<double> usage; // The inverse of Tsai and Wu's factor.
  const std::vector<PointStress> stresses = lattice.gather([&](const SampledCell &cell) {
    std::vector<PointStress> own = cell.recover(recovery.resultants);
    const std::optional<Material::Strengths> strengths = cell.region().material->strengths;
    for (const PointStress &point : own)
      usage.push_back(strengths ? 1 / tsai_wu_factor(*strengths, point.in_material_axes) : 0);
    return own;
  });
  const auto field = [&](const auto &value) { return Field(lattice, lattice.points, value); };
  const auto peak = [&](const Field &of) {
    return std::max_element(of.samples.begin(), of.samples.end(),
                            [](const ColoredPoint &a, const ColoredPoint &b) {
                              return a.value * (1 + 1e-9) < b.value;
                            })
      ->point;
  };

  const Field von_mises = field([&](const std::size_t k) { return stresses[k].von_mises; });
  const Field used = field([&](const std::size_t k) { return usage[k]; });
  const double noise = 1e-4 * von_mises.largest();
  std::string html = used.draw_rising(
    "The load divided by the failure load of each point, by Tsai-Wu", 0, peak(used));
  const Field &decisive = html.empty() ? von_mises : used;
  if (html.empty())
    html = von_mises.draw_rising("Von Mises stress", 0, peak(von_mises));
  if (const std::optional<Window> window = lattice.detail(peak(decisive)))
    html += decisive.draw(ColorScale::rising(decisive.range.low, decisive.range.high),
                          "The same field, magnified at the red mark", peak(decisive), window);
  const Field axial = field([&](const std::size_t k) { return stresses[k].cauchy[2]; });
  const Field shear = field(
    [&](const std::size_t k) { return std::hypot(stresses[k].cauchy[4], stresses[k].cauchy[5]); });
  return html + axial.draw_signed("Axial stress s33", noise) +
         shear.draw_rising("Shear stress, the magnitude of (s13, s23)", noise);
}

std::string draw_mode(const Section &section, const CriticalWave &wave, const std::string &name)
{
  const Lattice lattice(section);
  std::vector<Point2> points;
  std::vector<Vector3> motions;
  for (const WaveFields &fields :
       lattice.gather([&](const SampledCell &cell) { return cell.buckling_mode(wave); })) {
    points.push_back(lattice.points[points.size()] + in_plane(fields.warping));
    motions.push_back(fields.cosine);
  }
  return draw_motion(lattice, points, motions,
                     escape(name) + ": half-wavelength " + to_text(wave.half_wavelength, 4) +
                       ", load factor " + to_text(*wave.load_factor, 4) + ".");
}

std::string draw_mode(const Section &section, const Solution &solution, const Solution &before)
{
  const Lattice lattice(section);
  std::vector<Point2> points;
  for (const PointFields &fields : lattice.fields(before))
    points.push_back(lattice.points[points.size()] + in_plane(fields.warping));
  const std::vector<Vector3> motions =
    lattice.gather([&](const SampledCell &cell) { return cell.critical_mode(solution); });
  return draw_motion(lattice, points, motions,
                     "The critical mode, in which the section first loses its stability.");
}
} // namespace cswp::internal
