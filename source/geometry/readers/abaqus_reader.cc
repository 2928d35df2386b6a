#include <cswp/base/errors.h>

#include "base/file_names.h"
#include "base/limits.h"
#include "base/strings.h"
#include "geometry/readers/abaqus_lines.h"
#include "geometry/readers/abaqus_model.h"
#include "geometry/readers/mesh_readers.h"

#include <filesystem>
#include <utility>

namespace cswp::internal
{
namespace
{
/// Reads the nodes, elements and element sets of one part, and ignores everything else.
class AbaqusReader
{
public:
  explicit AbaqusReader(std::string path) : job(std::move(path)) {}

  MeshFile read()
  {
    read_file(job, 0);
    MeshFile file = model.finish(job);
    file.included_files = included_files;
    file.unused_axes_place = axes_place;
    file.remarks.warnings.insert(file.remarks.warnings.end(), warnings.begin(), warnings.end());
    return file;
  }

private:
  /// What the data lines are.
  enum class Block
  {
    other,
    nodes,
    elements,
    set,
    generated_set,
    instance,
    system
  };

  void read_file(const std::string &path, const unsigned int depth)
  {
    TextReader reader(path, limits::geometry_file_bytes);
    std::optional<AbaqusKeyword> keyword; // A keyword that the next line may continue.
    for (std::string line; reader.read_line(line);) {
      if (trim(line).empty() || trim(line).substr(0, 2) == "**")
        continue;
      if (keyword && keyword->is_continued_by(line))
        keyword->add_options(line);
      else {
        if (keyword)
          start_block(reader, *std::exchange(keyword, {}), depth);
        if (trim(line)[0] == '*')
          keyword.emplace(line, reader.place());
        else if (block != Block::other)
          read_data(reader, line);
      }
    }
    if (keyword)
      start_block(reader, *keyword, depth);
    if (depth == 0 && !pending.empty())
      reader.fail("the file ends inside an element. Export it again.");
  }

  void start_block(const TextReader &reader, const AbaqusKeyword &keyword, const unsigned int depth)
  {
    if (!pending.empty())
      keyword.fail("the element before this line lacks nodes. Export the file again.");
    if (keyword.name != "include")
      open_block(keyword);
    if (!keyword.has("input") || (keyword.name != "include" && block == Block::other))
      return;
    if (depth >= limits::include_depth || included_files.size() >= limits::n_includes)
      keyword.fail("files include one another more than " + std::to_string(limits::include_depth) +
                   " levels deep, or too often. Check for a circular include.");
    const std::string path = find_include(keyword, reader.path());
    included_files.push_back(path);
    read_file(path, depth + 1);
  }

  /// Abaqus looks in the job's folder, and some other tools beside the file that includes it.
  std::string find_include(const AbaqusKeyword &keyword, const std::string &includer)
  {
    const std::string of_job = resolve_path(folder_of(job), keyword["input"]);
    const std::string beside = resolve_path(folder_of(includer), keyword["input"]);
    std::error_code error;
    const bool is_beside = beside != of_job && std::filesystem::exists(beside, error);
    std::string path = is_beside && !std::filesystem::exists(of_job, error) ? beside : of_job;
    if (is_beside && path == of_job)
      warnings.push_back(keyword.place + ": both " + of_job + " and " + beside +
                         " exist. The first file is read, as in Abaqus.");
    try {
      check_input_file(path, limits::geometry_file_bytes);
    } catch (const InputError &) {
      keyword.fail("the file " + path +
                   " cannot be read. Check its name, which is relative to the folder of " + job +
                   ".");
    }
    return path;
  }

  void open_block(const AbaqusKeyword &keyword)
  {
    const std::string &name = keyword.name;
    block = Block::other;
    if (name == "node" && !in_assembly) {
      if (keyword.has("system") && fold(keyword["system"]) != "r")
        keyword.fail("only Cartesian nodes are read. Export without SYSTEM.");
      block = Block::nodes;
    } else if (name == "element") {
      n_nodes = keyword.n_nodes_of_type();
      is_cohesive = fold(keyword["type"]).rfind("coh", 0) == 0;
      block = n_nodes > 0 ? Block::elements : Block::other;
      current_set =
        keyword["elset"].empty() ? nullptr : &model.open_set(keyword["elset"], in_assembly);
    } else if (name == "elset" && !keyword["elset"].empty()) {
      block = keyword.has("generate") ? Block::generated_set : Block::set;
      current_set = &model.open_set(keyword["elset"], in_assembly);
    } else if (name == "system") {
      block = Block::system;
      system = {};
    } else if (name == "instance") {
      if (++n_instances > 1)
        keyword.fail("a second instance is not connected to the first. Merge them into one part.");
      block = Block::instance;
      model.instance = keyword["name"];
      in_assembly = false;
    } else if (name == "assembly" || name == "endinstance")
      in_assembly = true;
    else if (name == "orientation" && axes_place.empty())
      axes_place = keyword.place + ": *Orientation";
    else if ((name == "shellsection" || name == "solidsection" || name == "shellgeneralsection") &&
             keyword.has("composite") && axes_place.empty())
      axes_place = keyword.place + ": the ply angle of a composite section";
    else if (std::set<std::string>{"ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy", "tie"}
               .count(name) > 0)
      keyword.fail("the keyword *" + name +
                   " is not read. Export a plain, conforming list of nodes and elements.");
  }

  void read_data(const TextReader &reader, const std::string &line)
  {
    if (block == Block::set) {
      for (const std::string_view entry : split(line, ','))
        model.add_member(reader, entry, *current_set);
      return;
    }
    const AbaqusData data(reader, line);
    if (data.is_blank())
      return;
    if (block == Block::nodes) {
      if (data.size() < 3 && line.find(',') == std::string::npos)
        reader.fail(excerpt(line) + " is not a node. Write its number, x and y.");
      model.add_node(reader, data.integer(0), system.to_global(data.point(1)));
    } else if (block == Block::elements)
      read_element(reader, data, trim(line).back() == ',');
    else if (block == Block::system)
      system.add_line(reader, data);
    else if (block == Block::instance) {
      if (data.size() > 3 && data.number(6) != 0)
        reader.fail("a rotated instance is not read. Rotate the part itself.");
      if (data.size() <= 3)
        model.shift = data.point(0);
    } else {
      const long long step = data.size() > 2 ? data.integer(2) : 1;
      if (data.size() < 2 || step < 1)
        reader.fail(excerpt(line) + " is not a range. Write first, last, step.");
      current_set->ranges.insert({data.integer(0), data.integer(1), step});
    }
  }

  void read_element(const TextReader &reader, const AbaqusData &data, const bool may_go_on)
  {
    for (std::size_t k = 0; k < data.size(); ++k)
      if (!data.is_omitted(k))
        pending.push_back(data.integer(k));
    if (pending.size() <= n_nodes && may_go_on)
      return;
    // Gmsh writes nine nodes under the name of an eight-node type.
    if (pending.size() != n_nodes + 1 && !(n_nodes == 8 && pending.size() == 10))
      reader.fail("element " + std::to_string(pending[0]) + " has " +
                  std::to_string(pending.size() - 1) + " nodes, but its type has " +
                  std::to_string(n_nodes) + ". Export the file again.");
    model.add_element(reader, pending[0], {pending.begin() + 1, pending.end()}, is_cohesive);
    if (current_set != nullptr)
      current_set->ids.insert(pending[0]);
    pending.clear();
  }

  std::string job; ///< The path of the main file.
  AbaqusModel model;
  std::vector<std::string> included_files;
  std::vector<std::string> warnings;
  std::string axes_place;

  Block block = Block::other;
  bool in_assembly = false; ///< Nodes there are reference points, with numbers of their own.
  unsigned int n_instances = 0;
  AbaqusSystem system;
  AbaqusModel::Set *current_set = nullptr;
  unsigned int n_nodes = 0; ///< The nodes per element in this block.
  bool is_cohesive = false;
  std::vector<long long> pending; ///< An element that goes on in the next line.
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
  return AbaqusReader(path).read();
}
} // namespace cswp::internal
