#pragma once

#include <deal.II/base/exceptions.h>

// deal.II's Assert, AssertDimension and AssertIndexRange, which vanish in a release build. They
// guard against our own mistakes. Whatever a user can get wrong throws InputError in any build.

namespace cswp::internal
{
using dealii::ExcInternalError;
using dealii::ExcMessage;
} // namespace cswp::internal
