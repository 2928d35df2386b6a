#include "geometry/readers/vtk_regions.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <map>

namespace cswp::internal
{
namespace
{
/// What deal.II, Gmsh, meshio, ParaView, OpenGeoSys and others call the regions; folded, best
/// first.
const std::vector<std::string> usual_names = {
  "materialid",    "materialids",     "material",  "materials", "matid",
  "gmsh:physical", "cellentityids",   "region",    "regions",   "regionid",
  "regionids",     "elementblockids", "medit:ref", "celltags"};

struct CellArray
{
  std::string name;
  std::vector<double> values;
};

/// Collects the cell data that has one component.
class AttributeReader
{
public:
  AttributeReader(VtkStream &stream, const std::size_t n_cells) : stream(stream), n_cells(n_cells)
  {
  }

  void read(const std::vector<std::string> &line)
  {
    const std::string keyword = fold(line[0]);
    const auto word = [&](const std::size_t k) { return k < line.size() ? line[k] : ""; };
    const std::string color_type = stream.is_binary() ? "unsigned_char" : "float";
    const std::map<std::string, std::size_t> components = {{"vectors", 3},   {"normals", 3},
                                                           {"tensors", 9},   {"tensors6", 6},
                                                           {"globalids", 1}, {"pedigreeids", 1}};
    if (keyword == "celldata" || keyword == "pointdata") {
      is_on_cells = keyword == "celldata";
      n_tuples = stream.count(line, 1);
    } else if (keyword == "scalars") {
      const std::size_t n_components = line.size() > 3 ? stream.count(line, 3) : 1;
      if (stream.is_next("LOOKUP_TABLE"))
        stream.next_line();
      read_array(word(1), n_components, n_tuples, word(2));
    } else if (keyword == "field")
      for (std::size_t k = stream.count(line, 2); k > 0; --k) {
        const std::vector<std::string> array = stream.next_line();
        if (array.size() == 4)
          read_array(array[0], stream.count(array, 1), stream.count(array, 2), array[3]);
        else if (array.size() != 1) // Which is a NULL_ARRAY.
          stream.fail(excerpt(join(array, " ")) +
                      " is not an array of a field. Export the file again.");
      }
    else if (components.count(keyword) > 0)
      stream.read_array(components.at(keyword) * n_tuples, word(2));
    else if (keyword == "texturecoordinates")
      stream.read_array(stream.count(line, 2) * n_tuples, word(3));
    else if (keyword == "colorscalars")
      stream.read_array(stream.count(line, 2) * n_tuples, color_type);
    else if (keyword == "lookuptable")
      stream.read_array(4 * stream.count(line, 2), color_type);
    else
      stream.refuse_keyword(line[0]);
  }

  std::vector<CellArray> arrays;
  std::string unfinished; ///< The name of the cell array under way.

private:
  void read_array(std::string name, const std::size_t n_components, const std::size_t n,
                  const std::string &type)
  {
    for (std::size_t at = 0; (at = name.find("%20", at)) != std::string::npos;)
      name.replace(at, 3, " ");
    unfinished = is_on_cells ? name : "";
    std::vector<double> values = stream.read_array(n_components * n, type);
    if (is_on_cells && n_components == 1) {
      if (n != n_cells)
        stream.fail("the array " + excerpt(name) + " has " + std::to_string(n) + " values for " +
                    std::to_string(n_cells) + " cells. Export the file again.");
      arrays.push_back({name, std::move(values)});
    }
    unfinished.clear();
  }

  VtkStream &stream;
  std::size_t n_cells;
  bool is_on_cells = false;
  std::size_t n_tuples = 0;
};

/// The array's value on each element; nothing unless all are whole.
std::optional<std::vector<long long>> numbers_of(const CellArray &array, const ElementMesh &mesh)
{
  std::vector<long long> numbers;
  for (const Element &element : mesh.elements) {
    const double value = array.values[element.id];
    if (value != std::floor(value) || !(std::abs(value) < 0x1p53))
      return {};
    numbers.push_back(static_cast<long long>(value));
  }
  return numbers;
}

/// Lower is better; past the usual names if the array is not the one.
std::size_t rank_of(const std::string &name, const std::string &wanted)
{
  if (!wanted.empty())
    return name == wanted ? 0 : fold(name) == fold(wanted) ? 1 : usual_names.size();
  return std::find(usual_names.begin(), usual_names.end(), fold(name)) - usual_names.begin();
}
} // namespace

void read_vtk_regions(VtkStream &stream, std::vector<std::string> first, const std::size_t n_cells,
                      const std::string &wanted, const std::string &path, MeshFile &file)
{
  AttributeReader reader(stream, n_cells);
  try {
    for (std::vector<std::string> line = std::move(first); !line.empty(); line = stream.next_line())
      reader.read(line);
  } catch (const InputError &error) {
    if (rank_of(reader.unfinished, wanted) < usual_names.size())
      throw;
    file.remarks.warnings.push_back(
      error.what() + std::string(" The rest of the data is ignored, including any regions in it."));
  }

  const CellArray *chosen = nullptr;
  std::vector<std::string> names;
  for (const CellArray &array : reader.arrays) {
    names.push_back(excerpt(array.name));
    if (rank_of(array.name, wanted) <
        (chosen != nullptr ? rank_of(chosen->name, wanted) : usual_names.size()))
      chosen = &array;
  }
  if (chosen == nullptr && !wanted.empty())
    throw InputError(path + " has no cell data " + excerpt(wanted) + ". " +
                     (names.empty() ? "Remove Region array."
                                    : "Set Region array to one of: " + join(names) + "."));
  if (chosen != nullptr) {
    const auto numbers = numbers_of(*chosen, file.mesh);
    if (!numbers)
      throw InputError(path + ": the cell data " + excerpt(chosen->name) +
                       " is not all whole numbers, so it cannot define the regions. Round the "
                       "values, or set Region array to another array.");
    file.regions = regions_by_number(*numbers);
  } else
    // With no ids, deal.II calls the section 0 and Gmsh 1.
    for (const long long number : {0, 1})
      for (RegionPieces &all : regions_by_number(std::vector(file.mesh.elements.size(), number)))
        file.regions.push_back(std::move(all));

  if (!wanted.empty() || (chosen != nullptr && file.regions.size() != 1))
    return;
  for (const CellArray &array : reader.arrays)
    if (const auto numbers = numbers_of(array, file.mesh);
        numbers && regions_by_number(*numbers).size() > 1 && fold(array.name) != "manifoldid")
      file.remarks.warnings.push_back(
        path + " is treated as one region. If its cell data " + excerpt(array.name) +
        " defines the regions, set Region array to that name in subsection Geometry.");
}
} // namespace cswp::internal
