#pragma once

#include "geometry/mesh/geometry_source.h"
#include "model/blueprint.h"
#include "parameters/input.h"

namespace cswp::internal
{
/// Builds the geometry and the materials that the subsections of section_declarations() describe.
/// Records in @p input the defaults that were chosen, and the further files that were read.
/// @p n_ranks may share the section's memory. @p file is the file that @p input was read from. A
/// Pressure in its Loading makes a chamber of the holes. @p own_shape, if given, replaces the
/// registered shapes.
Blueprint read_blueprint(Input &input, const ParameterFile &file, unsigned int n_ranks = 1,
                         const Plugin<GeometrySource> *own_shape = nullptr);
} // namespace cswp::internal
