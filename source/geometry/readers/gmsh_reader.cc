#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "geometry/mesh/gmsh_session.h"
#include "geometry/readers/mesh_readers.h"

#include <gmsh.h>

#include <cstring>
#include <filesystem>
#include <set>

namespace cswp::internal
{
namespace
{
/// A private folder with one file. Gmsh runs a FILE.opt beside a mesh as a script, so it is never
/// shown the user's folder.
class PrivateCopy
{
public:
  PrivateCopy(const std::string &content, std::string suffix)
    : folder(std::filesystem::temp_directory_path() / "cswp-XXXXXX"), suffix(std::move(suffix))
  {
    if (mkdtemp(folder.data()) == nullptr ||
        !(std::ofstream(path(), std::ios::binary) << content << std::flush))
      throw std::runtime_error("Cannot write a temporary copy of the mesh to " + folder +
                               ". Set TMPDIR to a folder with free space.");
  }
  PrivateCopy(const PrivateCopy &) = delete;
  PrivateCopy &operator=(const PrivateCopy &) = delete;

  ~PrivateCopy()
  {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
  }

  std::string path() const { return folder + "/mesh." + suffix; }

private:
  std::string folder;
  std::string suffix;
};

/// The file's bytes; those of a text file are cleaned. They start with $MeshFormat, which is
/// what keeps Gmsh from taking them for a script.
std::string read_content(const std::string &path, bool &is_old_format)
{
  TextReader reader(path, limits::geometry_file_bytes);
  std::string line;
  for (bool in_comment = false; reader.read_line(line);)
    if (in_comment || trim(line) == "$Comments")
      in_comment = trim(line) != "$EndComments";
    else if (!trim(line).empty())
      break;
  if (trim(line) != "$MeshFormat")
    reader.fail("a Gmsh mesh starts with $MeshFormat, not " + excerpt(line) +
                ". Save the mesh in format 4.1 or 2.2.");
  reader.read_line(line);
  const auto header = words(line);
  const double version = header.size() == 3 ? to_number(header[0]).value_or(0) : 0;
  if (!(version >= 2 && version < 3) && !(version >= 4 && version < 5))
    reader.fail("the format " + excerpt(line) +
                " is not known. Save the mesh in format 4.1 or 2.2.");
  is_old_format = version < 3;

  if (header[1] != "0") {
    std::string content = read_bytes(path);
    const std::size_t comments_end = content.rfind("$EndComments", content.find("$EndMeshFormat"));
    const std::size_t start =
      content.find("$MeshFormat", comments_end == std::string::npos ? 0 : comments_end);
    if (start == std::string::npos)
      reader.fail("a binary mesh was saved as text. Export it again.");
    return content.erase(0, start);
  }
  std::string content = "$MeshFormat\n" + std::string(trim(line)) + "\n";
  while (reader.read_line(line))
    if (!trim(line).empty())
      content.append(trim(line)).append("\n");
  return content;
}

std::string physical_name(const int tag)
{
  std::string name;
  gmsh::model::getPhysicalName(2, tag, name);
  return name;
}

/// A partition's surface may have its groups only through the surface that it was cut from.
std::vector<int> groups_of(const int surface)
{
  std::vector<int> tags;
  gmsh::model::getPhysicalGroupsForEntity(2, surface, tags);
  int dimension = -1;
  int parent = -1;
  gmsh::model::getParent(2, surface, dimension, parent);
  if (tags.empty() && dimension == 2)
    gmsh::model::getPhysicalGroupsForEntity(2, parent, tags);
  return tags;
}

/// How many partitions a file of format 4 says that the mesh has.
std::size_t count_partitions(const std::string &content)
{
  const std::string mark = "\n$PartitionedEntities\n";
  const std::size_t at = content.find(mark);
  if (at == std::string::npos || at + mark.size() + sizeof(std::size_t) > content.size())
    return 0;
  const std::string_view rest = std::string_view(content).substr(at + mark.size());
  if (const auto count = to_integer(rest.substr(0, rest.find('\n'))))
    return *count;
  std::size_t count = 0;
  std::memcpy(&count, rest.data(), sizeof(count));
  return count;
}

MeshFile merge(const std::string &path, const std::string &content, const std::string &suffix,
               const bool is_old_format)
{
  const PrivateCopy copy(content, suffix);
  const auto calls = [&] {
    MeshFile file;
    // Format 2.2 gives each element its own group, which Gmsh would spread over the element's
    // whole surface. With the tags switched, the groups are the surfaces.
    gmsh::option::setNumber("Mesh.SwitchElementTags", is_old_format ? 1 : 0);
    // Otherwise the mesh's partitions would become separate surfaces, which have no groups.
    gmsh::option::setNumber("Mesh.PartitionConvertMsh2", 0);
    gmsh::merge(copy.path());
    auto [mesh, by_surface] = gmsh_elements(path);
    std::map<int, std::vector<unsigned int>> groups;
    std::set<int> partitions;
    for (const auto &[surface, elements] : by_surface) {
      std::vector<int> owners;
      gmsh::model::getPartitions(2, surface, owners);
      partitions.insert(owners.begin(), owners.end());
      for (const int tag : is_old_format ? std::vector{surface} : groups_of(surface))
        if (tag != 0)
          groups[std::abs(tag)].insert(groups[std::abs(tag)].end(), elements.begin(),
                                       elements.end());
    }
    for (const auto &[tag, elements] : groups)
      file.regions.push_back({tag, physical_name(tag), elements});
    if (const std::size_t n = count_partitions(content); partitions.size() < n)
      file.remarks.warnings.push_back(
        path + " contains " + std::to_string(partitions.size()) + " of " + std::to_string(n) +
        " partitions, so it may be only a part of the section. Save all partitions in one file.");
    file.mesh = std::move(mesh);
    return file;
  };
  return run_gmsh(calls, path + ": Gmsh cannot read the file", "Export it again.", copy.path());
}
} // namespace

MeshFile read_gmsh(const std::string &path)
{
  bool is_old_format = false;
  const std::string content = read_content(path, is_old_format);
  for (const std::string end : {"$EndNodes", "$EndElements"})
    if (content.find(end) == std::string::npos &&
        content.find("$EndParametricNodes") == std::string::npos)
      throw InputError(path + ": the file is cut short; it ends before " + end +
                       ". Export or copy it again.");

  return merge(path, content, "msh", is_old_format);
}

MeshFile read_stl_with_gmsh(const std::string &path)
{
  return merge(path, read_bytes(path), "stl", false);
}
} // namespace cswp::internal
