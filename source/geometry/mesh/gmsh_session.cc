#include "geometry/mesh/gmsh_session.h"

#include <cswp/base/errors.h>

#include "base/strings.h"
#include "geometry/mesh/isolation.h"

#include <gmsh.h>

#include <unordered_map>

namespace cswp::internal
{
namespace
{
/// By Gmsh's element type.
const std::map<int, unsigned int> nodes_per_element = {{2, 3}, {3, 4}, {9, 6}, {10, 9}, {16, 8}};

void start_gmsh()
{
  // This process is a copy of the caller's, whose Gmsh may be running, with models and options.
  try {
    gmsh::finalize();
  } catch (...) {
    // It was not, and older versions cannot be asked.
  }
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::option::setNumber("General.NumThreads", 1);
  // An exception would leave Gmsh's parallel regions, which ends the program.
  gmsh::option::setNumber("General.AbortOnError", 1);
  gmsh::logger::stop();
  gmsh::logger::start();
}

MeshFile run_logged(const std::function<MeshFile()> &calls, const std::string &failure,
                    const std::string &remedy, const std::string &private_path)
{
  start_gmsh();
  MeshFile result;
  std::exception_ptr refusal;
  std::string reason;
  try {
    result = calls();
  } catch (const InputError &) {
    refusal = std::current_exception();
  } catch (...) {
    reason = "it is damaged";
  }
  std::vector<std::string> log;
  gmsh::logger::get(log);
  const auto error = std::find_if(
    log.begin(), log.end(), [](const std::string &line) { return line.rfind("Error", 0) == 0; });
  if (error != log.end()) {
    if (const std::size_t at = error->find(private_path);
        at != std::string::npos && !private_path.empty())
      error->replace(at, private_path.size(), "the file");
    reason = excerpt(*error);
  }
  if (!reason.empty())
    throw InputError(failure + ": " + reason + ". " + remedy);
  if (refusal)
    std::rethrow_exception(refusal);
  return result;
}
} // namespace

MeshFile run_gmsh(const std::function<MeshFile()> &calls, const std::string &failure,
                  const std::string &remedy, const std::string &private_path)
{
  return run_isolated([&] { return run_logged(calls, failure, remedy, private_path); },
                      failure + ": Gmsh crashed. " + remedy);
}

std::pair<ElementMesh, std::map<int, std::vector<unsigned int>>>
gmsh_elements(const std::string &source)
{
  std::vector<int> types;
  gmsh::model::mesh::getElementTypes(types, 3);
  if (!types.empty())
    throw InputError(source +
                     " contains volume elements. Give a mesh of the section's plane only.");

  ElementMesh mesh;
  std::vector<std::size_t> tags;
  std::vector<double> coordinates;
  std::vector<double> unused;
  gmsh::model::mesh::getNodes(tags, coordinates, unused, -1, -1, false, false);
  std::unordered_map<std::size_t, unsigned int> index_of_node;
  for (std::size_t k = 0; k < tags.size(); ++k) {
    // Gmsh gives node 0 the next free number, which a later node may have too.
    if (!index_of_node.emplace(tags[k], k).second)
      throw InputError(
        source + ": two nodes have the number " + std::to_string(tags[k]) +
        ", or a node has the number 0. Give each node a unique number, starting from 1.");
    mesh.nodes.push_back({coordinates[3 * k], coordinates[3 * k + 1], coordinates[3 * k + 2]});
  }

  std::map<int, std::vector<unsigned int>> by_surface;
  std::map<std::array<unsigned int, 9>, unsigned int> known;
  gmsh::vectorpair surfaces;
  gmsh::model::getEntities(surfaces, 2);
  for (const auto &surface : surfaces) {
    std::vector<std::vector<std::size_t>> ids;
    std::vector<std::vector<std::size_t>> nodes;
    gmsh::model::mesh::getElements(types, ids, nodes, 2, surface.second);
    for (std::size_t t = 0; t < types.size(); ++t) {
      if (nodes_per_element.count(types[t]) == 0)
        throw InputError(source + " contains elements of Gmsh's type " + std::to_string(types[t]) +
                         ". Mesh with order 1 or 2; Degree sets the order of the solution.");
      std::vector<unsigned int> list(nodes_per_element.at(types[t]));
      for (std::size_t e = 0; e < ids[t].size(); ++e) {
        for (std::size_t k = 0; k < list.size(); ++k)
          list[k] = index_of_node.at(nodes[t].at(e * list.size() + k));
        const Element element = Element::from_list(static_cast<long long>(ids[t][e]), list);
        std::array<unsigned int, 9> key = element.nodes;
        std::sort(key.begin(), key.end());
        const auto [entry, is_new] = known.emplace(key, mesh.elements.size());
        if (is_new)
          mesh.elements.push_back(element);
        by_surface[surface.second].push_back(entry->second);
      }
    }
  }
  return {std::move(mesh), std::move(by_surface)};
}
} // namespace cswp::internal
