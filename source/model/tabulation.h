#pragma once

#include <cswp/chamber.h>

#include "model/elements.h"
#include "model/frame.h"
#include "parallel/communicator.h"

namespace cswp::internal
{
/// Integrals of a weight times 1, X and X X, about a point of the section.
struct Moments
{
  void add(Point2 point, double weight);
  Point2 center() const { return origin + 1 / total * first; }

  Point2 origin;
  double total = 0;
  Point2 first;
  double xx = 0;
  double xy = 0;
  double yy = 0;
};

/// The integrals over all cells. Every rank has the same values.
struct Measures
{
  bool has_history() const { return first_records.back() > 0; }

  Units units;
  Moments area;
  std::optional<Moments> mass;       ///< Unset unless every material has a density.
  std::vector<double> node_moduli;   ///< The largest axial modulus around each node.
  std::vector<double> node_supports; ///< The integral of each node's squared function.
  unsigned int n_gauss = 0;          ///< Gauss points per direction.
  /// Where each cell's records begin among those of all ranks, and then their end.
  std::vector<std::size_t> first_records = {0};
  bool depends_on_time = false; ///< Whether a law depends on time.
};

/// Young's modulus along the beam, from the compliance in the material's @p axes, which are null
/// for an isotropic material.
double axial_modulus(const Matrix6 &compliance, const Matrix3 *axes);

struct Tabulation
{
  Measures measures;
  std::vector<Chamber> chambers;
  std::unique_ptr<const Body> body; ///< This rank's cells, in inner units.
};

/// Evaluates the section at its Gauss points. Throws InputError if a cell is inverted, or if a
/// chamber is not found. @p curved_line is as in a Blueprint.
Tabulation tabulate(const ReferenceSection &section, const ElementChoice &elements,
                    const Options &options, const std::optional<Point2> &curved_line,
                    const Requests &requests, const Communicator &ranks);
} // namespace cswp::internal
