#pragma once

#include <cswp/chamber.h>

#include <functional>
#include <optional>
#include <string>

namespace cswp::internal
{
constexpr std::size_t most_drawn_cells = 3000;

/// A value at a point of the picture's subject.
struct ColoredPoint
{
  Point2 point;
  double value;
  double depth = 0; ///< Where two overlap, the one of less depth shows.
};

/// A square part of the subject.
struct Window
{
  Point2 center;
  double side;
};

/// Paints lattices of samples into pixels, which are then written as runs of one color.
class Canvas
{
public:
  /// Frames the samples and the @p extra points, or else a @p window.
  Canvas(const std::vector<ColoredPoint> &samples, unsigned int n, const std::vector<Point2> &extra,
         const std::optional<Window> &window = {});

  Point2 to_pixel(Point2 p) const;
  std::string coordinates(Point2 p) const;

  /// @p level gives each value's place in @p colors.
  std::string fill(const std::function<std::size_t(double)> &level,
                   const std::vector<std::string> &colors) const;

  std::string ring(Point2 p, const std::string &title) const;

  /// A tint in each hole of a chamber, or around the section, with its number.
  std::string chamber(const Chamber &chamber, const std::string &number) const;

  /// The outlines of the cells in view that @p is_wanted takes, by their values. Empty if the mesh
  /// is too fine.
  std::string outlines(const std::function<bool(double)> &is_wanted) const;

  std::string mesh_lines() const;

  /// Keeps a window's content off the scales below it.
  std::string clipped(const std::string &content) const;

  /// The frame of a window, which another picture shows.
  std::string frame(const Window &window) const;

  /// With a bar of known length, and @p extra_height below that.
  std::string finish(const std::string &content, int extra_height) const;

  int height = 0;

private:
  /// Without the points that lie on a line, and nothing if it is out of view.
  std::string polygon(const std::vector<Point2> &points) const;

  void set(double x, double y, double value, double depth);
  void paint(std::array<ColoredPoint, 3> t);

  const std::vector<ColoredPoint> &samples;
  unsigned int n;
  Point2 low;
  double scale = 1;
  std::vector<double> pixels;
  std::vector<double> depths;
};
} // namespace cswp::internal
