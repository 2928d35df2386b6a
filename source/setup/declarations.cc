#include "setup/declarations.h"

#include "base/features.h"
#include "geometry/mesh/geometry_source.h"
#include "geometry/shapes/point_lists.h"
#include "material/catalog.h"
#include "parameters/parameter_store.h"
#include "parameters/plugins.h"

namespace cswp::internal
{
namespace
{
void declare_geometry(Parameters &parameters)
{
  parameters.declare_text("Reference point",
                          "The point that strains, moments and matrices refer to: origin, centroid "
                          "(of the area), tension center, or x, y (after Scale).",
                          "origin");
  if (parameters.store().reserve("Initial curvature"))
    parameters.declare_numbers(
      "Initial curvature",
      "The two curvatures and the twist of the line through the reference point in the unloaded "
      "beam, in radians per unit length. Curvature is added to these values.");
  if (parameters.store().reserve("Chambers"))
    parameters.declare_text(
      "Chambers",
      "x, y; x, y; ... (after Scale): a point in each hole with its own pressure, for chambers 1, "
      "2, ... A point outside the section means its surroundings. 'all' makes one chamber of all "
      "holes, and is the default if Loading gives a Pressure.");
}

void declare_constraints(Parameters &parameters)
{
  parameters.declare_choice("Rotation",
                            "The constraint on axial rotation: a linear moment, or the paper's "
                            "mean angle, which is singular at the center.",
                            {"moment", "angle"});
  parameters.declare_choice("Weighting",
                            "The weight in the constraints. With several materials only the axial "
                            "modulus gives the right shear stiffness.",
                            {"modulus", "area"});
}

void declare_solver(Parameters &parameters)
{
  parameters.declare_choice(
    "Formulation", "The Voigt kernel, or a kernel with fourth-order tensors as a cross-check.",
    {"pk2", "pk1"});
  parameters.declare_flag("Warping",
                          "False keeps the section rigid, as classical beam theory does.", true);
  parameters.declare_choice(
    "Method",
    "Continuation with automatic steps, or the paper's plain Newton from the previous state.",
    {"auto", "newton"});
  parameters.declare_choice("Linear solver",
                            "auto uses lapack (band Cholesky) up to medium sizes, then mumps.",
                            {"auto", "lapack", "klu", "mumps"});
  parameters.declare_number("Tolerance",
                            "The size of the last update relative to the state, from 1e-15 to "
                            "1e-3. The default gives resultants and stiffness to 1e-8.",
                            Parameters::Range::positive, Options().tolerance);
  parameters.declare_number(
    "Step tolerance",
    "For materials with a history, from 1e-6 to 0.1: the error of the resultants due to the step "
    "size, relative to the largest resultant so far.",
    Parameters::Range::positive, Options().step_tolerance);
  parameters.declare_choice("Parallelism",
                            "What MPI ranks share. auto uses cells for a path with 20,000 unknowns "
                            "or more, and for a section too large for one rank; otherwise states.",
                            {"auto", "states", "cells"});
}

std::variant<Point2, Center> read_reference_point(const Parameters &geometry)
{
  const std::string text = geometry.text("Reference point");
  if (fold(text) == "origin")
    return Point2();
  if (fold(text) == "centroid")
    return Center::centroid;
  if (fold(text) == "tensioncenter" || fold(text) == "tensioncentre")
    return Center::tension_center;
  const auto parts = words(text, " \t,;()[]");
  if (parts.size() != 2 || !to_number(parts[0]) || !to_number(parts[1]))
    geometry.refuse("Reference point", "give two numbers x, y, or a name. " +
                                         suggest(text, {"origin", "centroid", "tension center"}));
  return Point2{*to_number(parts[0]), *to_number(parts[1])};
}

Vector3 read_initial_curvature(const Parameters &geometry)
{
  if (!geometry.store().has_reserved("Initial curvature"))
    return {};
  const std::vector<double> values = read_numbers(geometry, "Initial curvature", 3);
  return {values[0], values[1], values[2]};
}

std::variant<std::vector<Point2>, Holes> read_chambers(const Parameters &geometry)
{
  if (!geometry.store().has_reserved("Chambers"))
    return {};
  const std::string text = geometry.text("Chambers");
  if (fold(text) == "all")
    return Holes::all;
  const std::vector<Point2> points = read_all_points(geometry, "Chambers", text);
  if (points.empty() || points.size() > Load::max_chambers)
    geometry.refuse("Chambers", "the list has " + std::to_string(points.size()) +
                                  " points. Give 1 to " + std::to_string(Load::max_chambers) +
                                  ", or 'all' for one pressure in all holes.");
  return points;
}
} // namespace

Declarations section_declarations()
{
  const Declaration geometry = {
    "Geometry",
    "The section. Width is along X1 and Height along X2; a shape given by these keys or a Radius "
    "has its bounding box centered at the origin.",
    declare_geometry,
    "Shape",
    variants_of(shape_registry()),
    true};

  Declaration material = {
    "Material",
    "The material of every region that has no other material. Any number of 'subsection Material "
    "<name>' may follow; each also accepts Regions, a list of numbers or names, by default the "
    "region called <name>.",
    declare_common_keys,
    "Model",
    variants_of(material_registry()),
    true,
    true,
    [](Parameters &parameters) { parameters.declare_text("Regions", "Numbers or names."); }};

  for (const char *const tried : {"linearelastic", "linearelasticity", "linear", "elastic", "hooke",
                                  "hookean", "isotropic", "linearisotropic", "isotropicelastic"})
    material.hints[tried] =
      "for a linear elastic material use 'saint venant-kirchhoff', which is Hooke's law at small "
      "strains and allows large rotations; with fibers, use 'orthotropic'.";

  for (const char *const tried : {"plastic", "plasticity", "elastoplastic", "elasticplastic", "j2",
                                  "j2plasticity", "mises", "bilinear"})
    material.hints[tried] = "for a metal that yields use 'von mises'.";
  return {top_level_declaration(),
          geometry,
          {"Discretization",
           "By default, a built-in shape's unloaded stiffness is within 0.2 % of the converged "
           "value, or 1 % with an Initial curvature.",
           Resolution::declare_parameters},
          material,
          {"Constraints", "How rigid-body motion is removed.", declare_constraints},
          {"Solver", "The defaults suit nearly all problems.", declare_solver}};
}

void keep_earlier_defaults(const EarlierDefaults &earlier, Input &input)
{
  Parameters &discretization = input["Discretization"];
  // Release 1.1 called its own meshes blocks.
  if (const std::string mesher = discretization.text("Mesher");
      !earlier.mesher.empty() &&
      (mesher == "auto" || (mesher == "blocks" && earlier.mesher == "1.1")))
    discretization.store().record("Mesher", earlier.mesher);
  if (!earlier.element.empty() && discretization.text("Element") == "auto")
    discretization.store().record("Element", earlier.element);
  for (const auto &[name, buckling] : input.named("Buckling"))
    if (!earlier.shortest_wave.empty() && buckling->has("Longest") && !buckling->has("Shortest"))
      buckling->store().record("Shortest", earlier.shortest_wave);
}

Options read_options(const Parameters &geometry, const Parameters &constraints,
                     const Parameters &solver)
{
  Options options;
  options.reference_point = read_reference_point(geometry);
  options.initial_curvature = read_initial_curvature(geometry);
  options.chambers = read_chambers(geometry);
  options.rotation = constraints.text("Rotation") == "angle" ? RotationConstraint::angle
                                                             : RotationConstraint::moment;
  options.weighting =
    constraints.text("Weighting") == "area" ? Weighting::area : Weighting::modulus;
  options.formulation = solver.text("Formulation") == "pk1" ? Formulation::pk1 : Formulation::pk2;
  options.warping = solver.flag("Warping");
  options.method = solver.text("Method") == "newton" ? Method::newton : Method::automatic;
  const std::map<std::string, LinearSolver> solvers = {{"auto", LinearSolver::automatic},
                                                       {"lapack", LinearSolver::lapack},
                                                       {"klu", LinearSolver::klu},
                                                       {"mumps", LinearSolver::mumps}};
  options.linear_solver = solvers.at(solver.text("Linear solver"));
  if (options.linear_solver == LinearSolver::mumps && !with_mumps)
    solver.refuse("Linear solver", lacks_mumps);
  options.tolerance = solver.number("Tolerance");
  if (options.tolerance < 1e-15 || options.tolerance > 1e-3)
    solver.refuse("Tolerance", "give a number from 1e-15 to 1e-3.");
  options.step_tolerance = solver.number("Step tolerance");
  if (options.step_tolerance < 1e-6 || options.step_tolerance > 0.1)
    solver.refuse("Step tolerance", "give a number from 1e-6 to 0.1; 0.002 stands for 0.2 %.");
  return options;
}
} // namespace cswp::internal
