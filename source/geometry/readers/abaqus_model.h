#pragma once

#include "base/text_reader.h"
#include "geometry/mesh/element_mesh.h"

#include <map>
#include <set>
#include <unordered_map>

namespace cswp::internal
{
/// The nodes, elements and element sets of an Abaqus input, which may come in any order.
class AbaqusModel
{
public:
  /// Elements by their numbers, which need not all exist.
  struct Set
  {
    std::string name;
    bool is_of_assembly = false;
    std::set<long long> ids = {};
    std::set<std::array<long long, 3>> ranges = {}; ///< First, last and step.
  };

  // Each of these fails at the reader's place if the number is taken.
  void add_node(const TextReader &reader, long long id, const Vector3 &position);
  void add_element(const TextReader &reader, long long id, std::vector<long long> nodes,
                   bool is_cohesive);

  /// The set of this name, which is new if there is none. Letter case does not count, as in Abaqus.
  /// The assembly's names may repeat those of the part.
  Set &open_set(const std::string &name, bool is_of_assembly);

  /// Adds an entry of a set's data line: a set's name or elements' numbers, perhaps after the
  /// instance's name and a dot.
  void add_member(const TextReader &reader, std::string_view entry, Set &set);

  MeshFile finish(const std::string &path) const;

  std::string instance; ///< The name of the instance.
  Vector3 shift{};      ///< The translation of the instance.

private:
  struct Entry
  {
    long long id;
    std::vector<long long> nodes;
    bool is_cohesive;
    std::string place;
  };

  const Set *find_set(std::string_view name, bool prefers_assembly) const;
  std::vector<unsigned int> node_indices(const Entry &element, const std::string &path) const;
  RegionPieces region_of(const Set &set, const std::map<long long, unsigned int> &piece_of) const;

  std::vector<Vector3> nodes;
  std::unordered_map<long long, unsigned int> node_index;
  std::vector<Entry> elements;
  std::set<long long> element_ids;
  /// By name in lower case, and Set::is_of_assembly.
  std::map<std::pair<std::string, bool>, Set> sets;
  std::vector<const Set *> set_order;
};
} // namespace cswp::internal
