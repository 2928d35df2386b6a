#pragma once

#include "assembly/body.h"
#include "assembly/unknowns.h"
#include "base/simd.h"

namespace cswp::internal
{
enum class Depth
{
  residual,
  tangent
};

/// The Lagrangian's derivatives at one iterate.
struct System
{
  /// Sizes and zeroes what @p depth fills.
  void reset(const Body &body, const Layout &layout, Depth depth);

  double energy = 0;
  double min_J = 0;
  DenseVector conjugates; ///< The energy's derivatives with respect to the loads.
  DenseVector residual;   ///< The displacement rows, then the six constraints.
  Records history;        ///< The records of this rank's cells at the step's end.
  double asymmetry = 0;   ///< The largest asymmetry of a tangent from a law with history.

  // With Depth::tangent:
  std::vector<double> matrix; ///< K_uu, in the body's pattern.
  /// K_u,lambda and K_u,mu. Like the matrix, never summed over ranks.
  DenseMatrix constraint_columns;
  DenseMatrix load_columns; ///< F_q: the displacement rows' derivatives with respect to the loads.
  /// The conjugates' derivatives with respect to the loads, at fixed u.
  DenseMatrix rigid_stiffness;
  double max_von_mises = 0;
  double lag_squared = 0; ///< The mean square of carried stress minus true stress.
};

/// A cell kernel with its work space. Each thread needs its own assembler.
class Assembler
{
public:
  virtual ~Assembler() = default;

  /// Another assembler for the same body, which shares the tables.
  virtual std::unique_ptr<Assembler> clone() const = 0;

  /// With @p previous, the kernel may put into the geometric stiffness the stress that a linear
  /// step from there predicts. That is Newton's method with the stress at each Gauss point as an
  /// unknown of its own: the same solution, but large steps in rubber and thin walls converge.
  virtual void assemble(const Unknowns &unknowns, const Unknowns *previous, Depth depth,
                        System &system) = 0;

  /// The beam stiffness from the sensitivities, if this formulation computes it in its own way.
  virtual std::optional<DenseMatrix>
  integrate_stiffness(const Unknowns & /*unknowns*/, const DenseMatrix & /*sensitivities*/) const
  {
    return {};
  }
};

/// The body must outlive these assemblers.
std::unique_ptr<Assembler> make_voigt_assembler(const Body &body, InstructionSet set);
std::unique_ptr<Assembler> make_pk1_assembler(const Body &body);
} // namespace cswp::internal
