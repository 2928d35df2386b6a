#pragma once

#include <cswp/chamber.h>

#include "assembly/body.h"
#include "model/blueprint.h"
#include "model/frame.h"
#include "parallel/communicator.h"

namespace cswp::internal
{
/// Finds the chambers that @p options ask for, and gives @p body this rank's part of their walls.
/// Throws InputError, which starts with the place of the request.
std::vector<Chamber> find_chambers(const Space &space, const Options &options,
                                   const Requests &requests, const Units &units,
                                   const Communicator &ranks, Body &body);
} // namespace cswp::internal
