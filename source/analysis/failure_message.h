#pragma once

#include "analysis/equilibrium.h"

namespace cswp::internal
{
/// Why a solve has failed, where, and what the user can do.
std::string describe_failure(const Model &model, const Equilibrium &failure);
} // namespace cswp::internal
