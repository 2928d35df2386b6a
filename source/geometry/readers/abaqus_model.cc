#include "geometry/readers/abaqus_model.h"

#include <cswp/base/errors.h>

#include "base/components.h"
#include "base/strings.h"

namespace cswp::internal
{
namespace
{
/// Whether the two faces of a cohesive element, its nodes 1, 2 and 4, 3, lie on each other.
bool has_no_thickness(const std::vector<Vector3> &nodes, const std::vector<unsigned int> &corners)
{
  const auto distance = [&](const unsigned int a, const unsigned int b) {
    const Vector3 &p = nodes[corners[a]];
    const Vector3 &q = nodes[corners[b]];
    return std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
  };
  return std::max(distance(0, 3), distance(1, 2)) <= 1e-6 * distance(0, 1);
}
} // namespace

void AbaqusModel::add_node(const TextReader &reader, const long long id, const Vector3 &position)
{
  if (!node_index.emplace(id, nodes.size()).second)
    reader.fail("node " + std::to_string(id) +
                " is defined twice. Export one part, or merge the parts.");
  nodes.push_back(position);
}

void AbaqusModel::add_element(const TextReader &reader, const long long id,
                              std::vector<long long> element_nodes, const bool is_cohesive)
{
  if (!element_ids.insert(id).second)
    reader.fail("element " + std::to_string(id) +
                " is defined twice. Export one part, or merge the parts.");
  elements.push_back({id, std::move(element_nodes), is_cohesive, reader.place()});
}

AbaqusModel::Set &AbaqusModel::open_set(const std::string &name, const bool is_of_assembly)
{
  const auto [entry, is_new] =
    sets.emplace(std::pair(lower_case(name), is_of_assembly), Set{name, is_of_assembly});
  if (is_new)
    set_order.push_back(&entry->second);
  return entry->second;
}

const AbaqusModel::Set *AbaqusModel::find_set(const std::string_view name,
                                              const bool prefers_assembly) const
{
  for (const bool is_of_assembly : {prefers_assembly, !prefers_assembly})
    if (const auto found = sets.find({lower_case(name), is_of_assembly}); found != sets.end())
      return &found->second;
  const auto is_alike = [folded = fold(name)](const Set *const set) {
    return fold(set->name) == folded;
  };
  return std::count_if(set_order.begin(), set_order.end(), is_alike) == 1
           ? *std::find_if(set_order.begin(), set_order.end(), is_alike)
           : nullptr;
}

void AbaqusModel::add_member(const TextReader &reader, std::string_view entry, Set &set)
{
  const std::string prefix = lower_case(instance) + ".";
  const bool is_qualified =
    !instance.empty() && lower_case(entry.substr(0, prefix.size())) == prefix;
  entry = unquote(entry.substr(is_qualified ? prefix.size() : 0));
  // An assembly's set that names itself means the part's.
  const bool prefers_assembly =
    set.is_of_assembly && !is_qualified && lower_case(entry) != lower_case(set.name);
  if (const Set *const other =
        entry.empty() || to_integer(entry) ? nullptr : find_set(entry, prefers_assembly)) {
    if (other != &set) {
      set.ids.insert(other->ids.begin(), other->ids.end());
      set.ranges.insert(other->ranges.begin(), other->ranges.end());
    }
    return;
  }
  for (const std::string_view word : words(entry)) {
    const std::optional<long long> id = to_integer(word);
    if (!id)
      reader.fail(
        excerpt(entry) +
        " is neither an element's number nor a set that is defined above. Correct the line.");
    set.ids.insert(*id);
  }
}

std::vector<unsigned int> AbaqusModel::node_indices(const Entry &element,
                                                    const std::string &path) const
{
  std::vector<unsigned int> indices;
  for (const long long node : element.nodes) {
    if (node_index.count(node) == 0)
      throw InputError(element.place + ": element " + std::to_string(element.id) + " uses node " +
                       std::to_string(node) + ", which " + path +
                       " does not define. Export it again.");
    indices.push_back(node_index.at(node));
  }
  return indices;
}

RegionPieces AbaqusModel::region_of(const Set &set,
                                    const std::map<long long, unsigned int> &piece_of) const
{
  std::set<unsigned int> pieces;
  for (const long long id : set.ids)
    if (const auto found = piece_of.find(id); found != piece_of.end())
      pieces.insert(found->second);
  for (const auto &[first, last, step] : set.ranges)
    for (auto element = piece_of.lower_bound(first);
         element != piece_of.end() && element->first <= last; ++element)
      if ((element->first - first) % step == 0)
        pieces.insert(element->second);
  const bool is_repeated = set.is_of_assembly && sets.count({lower_case(set.name), false}) > 0;
  return {{},
          (is_repeated ? "Assembly." : "") + set.name,
          {pieces.begin(), pieces.end()},
          set.is_of_assembly ? "Assembly." + set.name
          : instance.empty() ? ""
                             : instance + "." + set.name};
}

MeshFile AbaqusModel::finish(const std::string &path) const
{
  MeshFile file;
  for (const Vector3 &node : nodes)
    file.mesh.nodes.push_back({node[0] + shift[0], node[1] + shift[1], node[2] + shift[2]});

  // A cohesive layer of no thickness has no area to be a cell with. It bonds its two faces.
  Components bonded(nodes.size());
  std::vector<std::pair<long long, std::vector<unsigned int>>> cells;
  for (const Entry &element : elements)
    if (std::vector<unsigned int> corners = node_indices(element, path);
        element.is_cohesive && has_no_thickness(nodes, corners)) {
      bonded.join(corners[0], corners[3]);
      bonded.join(corners[1], corners[2]);
    } else
      cells.emplace_back(element.id, std::move(corners));
  if (cells.size() < elements.size())
    file.remarks.warnings.push_back(
      path + " has cohesive elements of zero thickness. Their faces are treated as rigidly bonded; "
             "to give the layer its own stiffness, give it a thickness and a material.");

  std::map<long long, unsigned int> piece_of;
  for (auto &[id, indices] : cells) {
    for (unsigned int &node : indices)
      node = bonded.find(node);
    piece_of[id] = file.mesh.elements.size();
    file.mesh.elements.push_back(Element::from_list(id, indices));
  }
  for (const Set *const set : set_order)
    if (RegionPieces region = region_of(*set, piece_of); !region.pieces.empty())
      file.regions.push_back(std::move(region));
  return file;
}
} // namespace cswp::internal
