#pragma once

#include "parameters/input.h"

namespace cswp::internal
{
/// All that the rows of a run depend on, by key. Input files are compared by their content. The
/// flag says whether the user set it.
using Fingerprint = std::map<std::string, std::pair<std::string, bool>>;

Fingerprint fingerprint_of(const Input &input, std::size_t n_dofs);
} // namespace cswp::internal
