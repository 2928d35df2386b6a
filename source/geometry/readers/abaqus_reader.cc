#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "geometry/readers/mesh_readers.h"

#include <map>
#include <set>
#include <unordered_map>

namespace cswp::internal
{
namespace
{
bool starts_with_any(const std::string &text, const std::initializer_list<const char *> prefixes)
{
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](const char *const prefix) { return text.rfind(prefix, 0) == 0; });
}

/// The nodes of a surface element of this (folded) type, 0 for a point or a line, or nothing.
std::optional<unsigned int> n_nodes_of(const std::string &type)
{
  if (type == "stri65")
    return 6;
  for (const std::string family :
       {"cpeg", "cpe", "cps", "cax", "m3d", "r3d", "sfm3d", "dc2d", "warp2d", "stri", "ds", "s"})
    if (type.rfind(family, 0) == 0 && type.size() > family.size() &&
        std::string_view("34689").find(type[family.size()]) != std::string_view::npos)
      return type[family.size()] - '0';
  if (starts_with_any(type, {"t2d", "t3d", "b2", "b3", "r2d", "dc1d", "mass", "rotaryi", "spring",
                             "dashpot", "conn", "pipe"}))
    return 0;
  return {};
}

/// Reads the nodes, elements and element sets of one part, and passes over all else.
class AbaqusReader
{
public:
  void read(const std::string &path, const unsigned int depth)
  {
    TextReader reader(path, limits::geometry_file_bytes);
    for (std::string line; reader.read_line(line);) {
      if (trim(line).empty() || trim(line).substr(0, 2) == "**")
        continue;
      if (trim(line)[0] == '*')
        read_keyword(reader, line, depth);
      else if (block != Block::other)
        read_data(reader, words(line, ", \t"), line);
    }
    if (depth == 0 && !pending.empty())
      reader.fail("the file ends inside an element. Export it again.");
  }

  MeshFile finish(const std::string &path)
  {
    MeshFile file;
    file.included_files = included_files;
    file.mesh.nodes = nodes;
    for (Vector3 &node : file.mesh.nodes)
      node = {node[0] + shift.x, node[1] + shift.y, node[2]};
    for (const auto &[list, place] : elements) {
      std::vector<unsigned int> indices;
      for (auto node = list.begin() + 1; node != list.end(); ++node) {
        if (node_index.count(*node) == 0)
          throw InputError(place + ": element " + std::to_string(list[0]) + " uses node " +
                           std::to_string(*node) + ", which " + path +
                           " does not define. Export it again.");
        indices.push_back(node_index.at(*node));
      }
      file.mesh.elements.push_back(Element::from_list(list[0], indices));
    }
    for (const ElementSet &set : sets) {
      RegionPieces region = {{}, set.name, {}};
      for (const long long id : set.ids)
        if (element_index.count(id) > 0)
          region.pieces.push_back(element_index.at(id));
      if (!region.pieces.empty())
        file.regions.push_back(region);
    }
    return file;
  }

private:
  enum class Block
  {
    other,
    nodes,
    elements,
    set,
    generated_set,
    instance
  };

  struct ElementSet
  {
    std::string name;
    std::set<long long> ids;
  };

  std::optional<std::size_t> find_set(const std::string_view name) const
  {
    const auto found = set_index.find(fold(name));
    return found == set_index.end() ? std::nullopt : std::optional(found->second);
  }

  void open_set(const std::string &name)
  {
    current_set = find_set(name);
    if (!current_set && !name.empty()) {
      current_set = set_index[fold(name)] = sets.size();
      sets.push_back({name, {}});
    }
  }

  void read_keyword(const TextReader &reader, const std::string &line, const unsigned int depth)
  {
    if (!pending.empty())
      reader.fail("the element before this line lacks nodes. Export the file again.");
    std::map<std::string, std::string> options;
    const auto parts = split(trim(line).substr(1), ',');
    const std::string keyword = fold(parts[0]);
    for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
      const std::size_t equals = part->find('=');
      options[fold(part->substr(0, equals))] =
        equals == std::string_view::npos ? "" : unquote(part->substr(equals + 1));
    }

    if (keyword != "include")
      open_block(reader, keyword, options);
    if (options.count("input") > 0 && (keyword == "include" || block != Block::other)) {
      if (depth >= limits::include_depth || included_files.size() >= limits::n_includes)
        reader.fail("files include one another more than " + std::to_string(limits::include_depth) +
                    " deep, or too often. Check for a loop.");
      const std::string path = resolve_path(folder_of(reader.path()), options["input"]);
      included_files.push_back(path);
      read(path, depth + 1);
    }
  }

  void open_block(const TextReader &reader, const std::string &keyword,
                  std::map<std::string, std::string> &options)
  {
    block = Block::other;
    if (keyword == "node" && !in_assembly) {
      if (options.count("system") > 0 && fold(options["system"]) != "r")
        reader.fail("only Cartesian nodes are read. Export without SYSTEM.");
      block = Block::nodes;
    } else if (keyword == "element") {
      const auto n = n_nodes_of(fold(options["type"]));
      if (!n)
        reader.fail(
          "elements of type " + excerpt(options["type"]) +
          " are not triangles or quadrilaterals that can be read. Use CPS3, CPS4, CPS6 or CPS8.");
      n_nodes = *n;
      block = n_nodes > 0 ? Block::elements : Block::other;
      open_set(options["elset"]);
    } else if (keyword == "elset" && !options["elset"].empty()) {
      block = options.count("generate") > 0 ? Block::generated_set : Block::set;
      // The assembly's sets have their own names, which may repeat those of the part.
      const std::string &name = options["elset"];
      open_set(in_assembly && find_set(name).value_or(n_part_sets) < n_part_sets
                 ? "Assembly." + name
                 : name);
    } else if (keyword == "instance") {
      if (++n_instances > 1)
        reader.fail("a second instance is not connected to the first. Merge them into one part.");
      block = Block::instance;
      in_assembly = false;
    } else if (keyword == "assembly" || keyword == "endinstance") {
      in_assembly = true;
      n_part_sets = sets.size();
    } else if (keyword == "system" || keyword == "ngen" || keyword == "nfill" ||
               keyword == "ncopy" || keyword == "nmap" || keyword == "elgen" ||
               keyword == "elcopy" || keyword == "tie")
      reader.fail("the keyword *" + keyword +
                  " is not read. Export a plain, conforming list of nodes and elements.");
  }

  void read_data(const TextReader &reader, const std::vector<std::string_view> &fields,
                 const std::string &line)
  {
    const auto integer = [&](const std::string_view field) {
      const auto value = to_integer(field);
      if (!value)
        reader.fail(excerpt(field) + " is not a whole number. Correct the line.");
      return *value;
    };
    const auto number = [&](const std::size_t k) {
      const auto value = k < fields.size() ? to_number(fields[k]) : 0.;
      if (!value)
        reader.fail(excerpt(fields[k]) + " is not a number. Correct the line.");
      return *value;
    };

    if (fields.empty())
      return;
    if (block == Block::nodes) {
      const auto cells = split(line, ',');
      if (fields.size() < 3 || (cells.size() > 2 && (cells[1].empty() || cells[2].empty())))
        reader.fail(excerpt(line) + " is not a node. Write its number, x and y.");
      if (!node_index.emplace(integer(fields[0]), nodes.size()).second)
        reader.fail("node " + excerpt(fields[0]) +
                    " is defined twice. Export one part, or merge the parts.");
      nodes.push_back({number(1), number(2), number(3)});
    } else if (block == Block::elements) {
      std::transform(fields.begin(), fields.end(), std::back_inserter(pending), integer);
      if (pending.size() <= n_nodes && trim(line).back() == ',')
        return;
      add_element(reader);
    } else if (block == Block::instance) {
      if (fields.size() > 3 && number(6) != 0)
        reader.fail("a rotated instance is not read. Rotate the part itself.");
      if (fields.size() <= 3)
        shift = {number(0), number(1)};
    } else if (block == Block::generated_set) {
      const long long step = fields.size() > 2 ? integer(fields[2]) : 1;
      if (fields.size() < 2 || step < 1)
        reader.fail(excerpt(line) + " is not a range. Write first, last, step.");
      const long long first = integer(fields[0]);
      const auto end = element_index.upper_bound(std::max(first - 1, integer(fields[1])));
      for (auto element = element_index.lower_bound(first); element != end; ++element)
        if ((element->first - first) % step == 0)
          sets[*current_set].ids.insert(element->first);
    } else
      for (const std::string_view field : split(line, ','))
        if (const auto other = find_set(field); other && !to_integer(field)) {
          if (other != current_set)
            sets[*current_set].ids.insert(sets[*other].ids.begin(), sets[*other].ids.end());
        } else
          for (const std::string_view id : words(field))
            sets[*current_set].ids.insert(integer(id));
  }

  void add_element(const TextReader &reader)
  {
    // Gmsh writes nine nodes under the name of an eight-node type.
    if (pending.size() != n_nodes + 1 && !(n_nodes == 8 && pending.size() == 10))
      reader.fail("element " + std::to_string(pending[0]) + " has " +
                  std::to_string(pending.size() - 1) + " nodes, but its type has " +
                  std::to_string(n_nodes) + ". Export the file again.");
    if (!element_index.emplace(pending[0], elements.size()).second)
      reader.fail("element " + std::to_string(pending[0]) +
                  " is defined twice. Export one part, or merge the parts.");
    if (current_set)
      sets[*current_set].ids.insert(pending[0]);
    elements.emplace_back(std::move(pending), reader.place());
    pending.clear();
  }

  Block block = Block::other;
  bool in_assembly = false; ///< Nodes there are reference points, with numbers of their own.
  std::size_t n_part_sets = 0;
  unsigned int n_instances = 0;
  std::vector<std::string> included_files;
  unsigned int n_nodes = 0;
  Point2 shift;
  std::vector<Vector3> nodes;
  std::unordered_map<long long, unsigned int> node_index;
  std::vector<long long> pending;
  std::vector<std::pair<std::vector<long long>, std::string>> elements;
  std::map<long long, unsigned int> element_index;
  std::vector<ElementSet> sets;
  std::map<std::string, std::size_t> set_index;
  std::optional<std::size_t> current_set;
};
} // namespace

bool is_abaqus(const std::string &path)
{
  TextReader reader(path, limits::geometry_file_bytes);
  for (std::string line; reader.read_line(line);)
    if (trim(line).substr(0, 1) == "*")
      return true;
  return false;
}

MeshFile read_abaqus(const std::string &path)
{
  AbaqusReader reader;
  reader.read(path, 0);
  return reader.finish(path);
}
} // namespace cswp::internal
