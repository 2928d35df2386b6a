#pragma once

#include "support/checks.h"

// For the tests of readers. Most of their files hold one rectangle.

namespace cswp::testing
{
inline const Strings soft =
  in("Material", "Model=saint venant-kirchhoff; Young's modulus=1; Poisson's ratio=0");
inline const std::string stiff =
  "Model=saint venant-kirchhoff; Young's modulus=3; Poisson's ratio=0";

struct MeshFiles
{
  Strings shape(const std::string &name, const std::string &content) const
  {
    return {"Geometry/Shape=" + std::string(name == "a.txt" ? "nurbs" : "mesh"),
            "Geometry/File=" + scratch.write(name, content)};
  }

  std::string refused(const std::string &name, const std::string &content) const
  {
    return refusal(soft + shape(name, content));
  }

  /// The rectangle from (0, 0) to (2, 1), whose region @p right is its right half and three times
  /// as stiff.
  Section check_rectangle(const std::string &name, const std::string &content,
                          const std::string &right = "right", const Strings &more = {}) const
  {
    const Section section =
      build(soft + shape(name, content) + in("Material " + right, stiff) + more);
    const Properties p = section.properties();
    CHECK_RELATIVE(p.area, 2., 1e-12);
    CHECK_RELATIVE(p.tangent[2][2], 4., 1e-12);
    CHECK_RELATIVE(p.tangent[4][4], 1. / 3 + 7, 1e-12);
    return section;
  }

  Scratch scratch;
};
} // namespace cswp::testing
