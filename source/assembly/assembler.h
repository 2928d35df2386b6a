#pragma once

#include "assembly/body.h"
#include "base/simd.h"

namespace cswp::internal
{
/// All unknowns as one vector: three displacements a node, the multipliers lambda and mu, and the
/// six beam strains.
struct Unknowns
{
  Unknowns() = default;
  explicit Unknowns(const std::size_t n_displacements) : values(n_displacements + 12) {}

  std::size_t n_displacements() const { return values.size() - 12; }
  Vector6 multipliers() const { return six(values.size() - 12); }
  Vector6 strains() const { return six(values.size() - 6); }
  void set_strains(const Vector6 &strains)
  {
    std::copy(strains.begin(), strains.end(), values.end() - 6);
  }

  /// The displacements and multipliers, which the saddle-point system is for.
  Block saddle_part() const { return Block(values).rows(0, values.size() - 6); }

  /// The largest displacement or strain.
  double size() const
  {
    return std::max(max_norm(values.data(), n_displacements()), max_norm(strains()));
  }

  std::vector<double> values;

private:
  Vector6 six(const std::size_t first) const
  {
    Vector6 result;
    std::copy_n(&values[first], 6, result.begin());
    return result;
  }
};

enum class Depth
{
  residual,
  tangent
};

/// The Lagrangian's derivatives at one iterate.
struct System
{
  /// Sizes and zeroes what @p depth fills.
  void reset(const Body &body, Depth depth);

  double energy = 0;
  double min_J = 0;
  Vector6 resultants{};
  std::vector<double> residual; ///< The displacement rows, then the six constraints.

  // With Depth::tangent:
  std::vector<double> matrix;     ///< K_uu, in the body's pattern.
  DenseMatrix constraint_columns; ///< K_u,lambda and K_u,mu.
  DenseMatrix strain_columns;     ///< F_q: the residual's derivatives in the strains.
  Matrix6 rigid_stiffness{};      ///< The resultants' derivatives in the strains, at frozen u.
  double max_von_mises = 0;
  double lag_squared = 0; ///< The mean square of carried stress less true stress.
};

/// A cell kernel with its work space; one serves one thread.
class Assembler
{
public:
  virtual ~Assembler() = default;

  /// Another for the same body, which shares the tables.
  virtual std::unique_ptr<Assembler> clone() const = 0;

  /// With @p previous, the kernel may put into the geometric stiffness the stress that a linear
  /// step from there predicts. That is Newton's method with the stress at each Gauss point as an
  /// unknown of its own: the same solution, but large steps in rubber and thin walls converge.
  virtual void assemble(const Unknowns &unknowns, const Unknowns *previous, Depth depth,
                        System &system) = 0;

  /// The beam stiffness from the sensitivities, if this formulation has its own way to it.
  virtual std::optional<Matrix6> integrate_stiffness(const Unknowns & /*unknowns*/,
                                                     const DenseMatrix & /*sensitivities*/) const
  {
    return {};
  }
};

/// The body must outlive these.
std::unique_ptr<Assembler> make_voigt_assembler(const Body &body, InstructionSet set);
std::unique_ptr<Assembler> make_pk1_assembler(const Body &body);
} // namespace cswp::internal
