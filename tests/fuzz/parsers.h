#pragma once

#include <string>

namespace cswp::testing
{
/// Gives @p content to the parser that @p suffix names: prm, csv, inp, sg, txt, unv, vtk or dxf.
/// False if it is refused. Any exception but InputError is a fault, and passes through.
bool parse(const std::string &suffix, const std::string &content);
} // namespace cswp::testing
