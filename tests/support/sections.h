#pragma once

#include <cswp/section.h>

#include "base/small_matrices.h"
#include "base/strings.h"
#include "support/harness.h"

#include <random>

// Sections for the tests and the benchmark, built through the public interface.

namespace cswp::testing
{
using namespace internal;

/// From "Subsection/Key=value" settings, on top of a file if one is given. The environment
/// variable CSWP_TEST_SOLVER gives the linear solver, unless the settings do.
Section build(const Strings &settings, const std::string &file = "");

/// The message with which the program refuses the settings; empty if they are not.
std::string refusal(const Strings &settings, const std::string &file = "");

/// What this build has.
bool has_gmsh();
bool has_mumps();
bool has_dxflib();

/// Whether it has Gmsh, and the program gmsh is there too.
bool has_gmsh_program();

/// The values of Linear solver that it takes, other than auto.
Strings linear_solvers();

/// "Subsection/" before each of the settings that semicolons separate.
Strings in(const std::string &subsection, const std::string &settings);

inline const Strings steel =
  in("Material", "Model=saint venant-kirchhoff; Lame lambda=121; Shear modulus=80");
inline const Strings neo_hooke =
  in("Material", "Model=neo-hooke; Lame lambda=121; Shear modulus=80");
inline const Strings mild_steel =
  in("Material", "Model=von mises; Young's modulus=200000; Poisson's ratio=0.3; Yield stress=200");
inline const Strings rectangle = in("Geometry", "Shape=rectangle; Width=1; Height=2");
inline const Strings paper_mesh = in("Discretization", "Basis=nurbs; Degree=3; Cells=5");
inline const Strings paper_square =
  in("Geometry", "Shape=rectangle; Width=1; Height=1") + paper_mesh;
inline const BeamStrains general_strains = {{0.03, -0.02, 0.05}, {0.15, 0.1, 0.1}};

/// The largest difference of two stiffnesses, each entry relative to its row's and column's
/// diagonals.
double distance(const Matrix6 &a, const Matrix6 &b);

/// The same over energy, resultants and stiffness. Resultants count relative to the strain energy.
double distance(const Solution &a, const Solution &b);

/// Uniform in [-1, 1), the same with every standard library.
double uniform(std::mt19937_64 &random);

/// A 2 by 1 rectangle of 2 n_x n_y triangles as a VABS file, in vertical strips of plies.
std::string vabs_strips(unsigned int n_x, unsigned int n_y, unsigned int n_materials);
} // namespace cswp::testing
