#include <cswp/base/errors.h>

#include "base/strings.h"
#include "geometry/readers/mesh_readers.h"
#include "geometry/readers/number_reader.h"

#include <set>
#include <unordered_map>

namespace cswp::internal
{
namespace
{
/// Reads the datasets of nodes, elements and groups, each of which stands between two lines "-1".
class UnvReader
{
public:
  explicit UnvReader(const std::string &path) : path(path), reader(path) {}

  MeshFile read()
  {
    while (reader.next_line()) {
      if (!is_delimiter())
        reader.fail("cannot read it as a universal file, whose datasets start with -1, not " +
                    excerpt(reader.peek()) + ". Export it again.");
      if (!reader.next_line())
        break;
      const long long dataset = reader.integer("the number of a dataset", 1, max_id);
      const std::string end = "the -1 that closes dataset " + std::to_string(dataset);
      for (reader.start_record(end); !is_delimiter(); reader.start_record(end))
        if (dataset == 2411 || dataset == 781)
          read_node();
        else if (dataset == 2412)
          read_element();
        else if (dataset == 2435 || dataset == 2452 || dataset == 2467 || dataset == 2477)
          read_group(4);
        else if (dataset == 2417 || dataset == 2429 || dataset == 2430 || dataset == 2432)
          read_group(2);
    }
    resolve_nodes();
    resolve_regions();
    return std::move(file);
  }

private:
  struct Group
  {
    long long number;
    std::string name;
    std::set<long long> elements;
  };

  bool is_delimiter() const { return reader.n_left() == 1 && reader.peek() == "-1"; }

  void read_node()
  {
    const long long id = reader.integer("a node's number", 0, max_id);
    if (!node_index.emplace(id, file.mesh.nodes.size()).second)
      reader.fail("node " + std::to_string(id) +
                  " is defined twice. Export one part, or merge the parts.");
    reader.start_record("a node's coordinates");
    file.mesh.nodes.push_back({reader.number("x"), reader.number("y"), reader.number("z")});
    reader.end_record("a node's three coordinates");
  }

  void read_element()
  {
    const long long id = reader.integer("an element's number", 0, max_id);
    const long long kind = reader.integer("an element's kind", 1, 999);
    const long long property = reader.integer("an element's physical property", -max_id, max_id);
    const long long material = reader.integer("an element's material", -max_id, max_id);
    reader.number("an element's color");
    std::vector<long long> nodes(reader.integer("an element's count of nodes", 1, 1000));
    if (kind > 100 && kind < 120)
      throw InputError(path +
                       " contains volume elements. Give a mesh of the section's plane only.");
    // Rods and beams have a line for their orientation.
    if (kind < 40)
      reader.start_record("a beam's orientation");
    reader.start_record("an element's nodes");
    for (long long &node : nodes)
      node = reader.integer("a node of element " + std::to_string(id), 0, max_id);
    reader.end_record("an element's nodes");
    if (kind < 40 || kind > 100)
      return;

    // The last digit 3 or 6 marks a cubic one.
    const std::size_t n = nodes.size();
    if (kind % 10 == 3 || kind % 10 == 6 || n < 3 || n == 5 || n > 9)
      reader.fail("element " + std::to_string(id) + " is of kind " + std::to_string(kind) +
                  " with " + std::to_string(n) +
                  " nodes. Give triangles and quadrilaterals of order 1 or 2.");
    if (!element_index.emplace(id, elements.size()).second)
      reader.fail("element " + std::to_string(id) +
                  " is defined twice. Export one part, or merge the parts.");
    // Quadratic ones go around, with corners and mid-sides in turn.
    std::vector<long long> sorted = nodes;
    for (std::size_t k = 0; n >= 6 && k < n / 2 * 2; ++k)
      sorted[k / 2 + k % 2 * (n / 2)] = nodes[k];
    elements.emplace_back(id, sorted);
    properties.push_back(property);
    materials.push_back(material);
  }

  /// Each member has @p n_fields numbers, of which the first is its kind and the second its number.
  void read_group(const unsigned int n_fields)
  {
    constexpr long long element_kind = 8;
    Group group = {reader.integer("a group's number", -max_id, max_id), "", {}};
    while (reader.n_left() > 1)
      reader.skip();
    const long long n_members = reader.integer("a group's count of members", 0, max_id);
    group.name = reader.whole_line("a group's name");
    for (long long k = 0; k < n_members; ++k) {
      const long long kind = reader.integer("the kind of a group's member", 0, max_id);
      const long long id = reader.integer("a group's member", 0, max_id);
      for (unsigned int field = 2; field < n_fields; ++field)
        reader.number("the rest of a group's member");
      if (kind == element_kind)
        group.elements.insert(id);
    }
    groups.push_back(std::move(group));
  }

  void resolve_nodes()
  {
    for (const auto &[id, nodes] : elements) {
      std::vector<unsigned int> list;
      for (const long long node : nodes) {
        if (node_index.count(node) == 0)
          throw InputError(path + ": element " + std::to_string(id) + " uses node " +
                           std::to_string(node) + ", which is not defined. Export the file again.");
        list.push_back(node_index.at(node));
      }
      file.mesh.elements.push_back(Element::from_list(id, list));
    }
  }

  void resolve_regions()
  {
    std::vector<long long> is_grouped(elements.size());
    for (const Group &group : groups) {
      // A name that is a number is the material id, to deal.II and so to its users.
      const std::optional<long long> id = to_integer(group.name);
      RegionPieces region = {id.value_or(group.number), group.name, {}};
      for (const long long element : group.elements)
        if (const auto found = element_index.find(element); found != element_index.end()) {
          region.pieces.push_back(found->second);
          is_grouped[found->second] = 1;
        }
      if (!region.pieces.empty())
        file.regions.push_back(std::move(region));
    }
    // The rest is region 0. With no groups that is all, and the materials or properties count too.
    if (file.regions.empty()) {
      file.regions = regions_by_number(materials);
      if (auto others = regions_by_number(properties);
          file.regions.size() == 1 && others.size() > 1)
        file.regions = std::move(others);
      if (file.regions.size() != 1)
        return;
    }
    const auto is_zero = [](const RegionPieces &region) { return region.number == 0; };
    if (const std::vector<RegionPieces> rest = regions_by_number(is_grouped);
        is_zero(rest[0]) && std::none_of(file.regions.begin(), file.regions.end(), is_zero))
      file.regions.push_back(rest[0]);
  }

  std::string path;
  NumberReader reader;
  MeshFile file;
  std::unordered_map<long long, unsigned int> node_index;
  std::unordered_map<long long, unsigned int> element_index;
  std::vector<std::pair<long long, std::vector<long long>>> elements;
  std::vector<long long> properties;
  std::vector<long long> materials;
  std::vector<Group> groups;
};
} // namespace

MeshFile read_unv(const std::string &path)
{
  return UnvReader(path).read();
}
} // namespace cswp::internal
