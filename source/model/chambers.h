#pragma once

#include <cswp/chamber.h>

#include "assembly/body.h"
#include "model/blueprint.h"
#include "model/frame.h"
#include "parallel/communicator.h"

namespace cswp::internal
{
/// The chambers of a section, and this rank's part of their walls in inner units.
struct ChamberWalls
{
  std::vector<Chamber> chambers;
  std::vector<std::vector<EdgeTable>> walls;
};

/// Finds the chambers that @p options ask for. Throws InputError, which starts with the place of
/// the request.
ChamberWalls find_chambers(const Space &space, const Options &options, const Requests &requests,
                           const Units &units, const InitialStrains &initial,
                           const Communicator &ranks);
} // namespace cswp::internal
