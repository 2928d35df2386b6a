#pragma once

// deal.II's assertions, which guard against our own mistakes in a debug build. Whatever a user can
// get wrong throws InputError in any build.

#ifdef DEBUG
#include <deal.II/base/exceptions.h>
#elif !defined(Assert)
// deal.II's header takes longer to compile than most of our files, and in a release build it only
// defines these empty macros.
#define Assert(condition, exception) static_cast<void>(0)
#define AssertDimension(a, b) static_cast<void>(0)
#define AssertIndexRange(index, range) static_cast<void>(0)
#endif
