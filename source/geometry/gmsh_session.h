#pragma once

#include "geometry/element_mesh.h"

#include <map>
#include <mutex>

namespace cswp::internal
{
/// Gmsh's global state, started silent and with none of the user's configuration files.
class GmshSession
{
public:
  /// An error reads "<failure>: <Gmsh's reason>. <remedy>".
  GmshSession(std::string failure, std::string remedy);
  GmshSession(const GmshSession &) = delete;
  GmshSession &operator=(const GmshSession &) = delete;
  ~GmshSession();

  /// Runs calls to Gmsh, and turns whatever it throws or logs as an error into InputError.
  ElementMesh run(const std::function<ElementMesh()> &calls);

  /// The model's surface elements, and for each surface's tag its elements. An element that is
  /// listed twice, as format 2.2 does for overlapping groups, is kept once.
  static std::pair<ElementMesh, std::map<int, std::vector<unsigned int>>>
  elements(const std::string &source);

private:
  std::unique_lock<std::mutex> lock;
  std::string failure;
  std::string remedy;
  std::string locale;
};
} // namespace cswp::internal
