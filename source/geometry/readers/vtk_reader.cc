#include <cswp/base/errors.h>

#include "base/strings.h"
#include "geometry/readers/mesh_readers.h"
#include "geometry/readers/vtk_regions.h"

#include <algorithm>
#include <map>
#include <set>

namespace cswp::internal
{
namespace
{
// VTK's numbers for the kinds of cell.
constexpr int line_type = 3;
constexpr int strip_type = 6;
constexpr int polygon_type = 7;
constexpr int pixel_type = 8;
const std::set<double> point_and_line_types = {0, 1, 2, line_type, 4, 21, 35, 68, 75};
/// The counts of nodes that we read. They come as corners, mid-sides, center.
const std::map<double, std::set<std::size_t>> surface_types = {
  {5, {3}},  {polygon_type, {3, 4}}, {pixel_type, {4}}, {9, {4}}, {22, {6}}, {23, {8}}, {28, {9}},
  {34, {7}}, {69, {3, 6, 7}},        {70, {4, 9}}};
const std::set<double> volume_types = {10, 11, 12, 13, 14, 15, 16, 24, 25, 26,
                                       27, 29, 31, 32, 33, 42, 71, 72, 73};

/// Reads the points and cells of an unstructured grid or of polygonal data.
class VtkReader
{
public:
  explicit VtkReader(const std::string &path) : path(path), stream(path) {}

  MeshFile read(const std::string &region_array)
  {
    std::vector<std::string> line = stream.next_line();
    for (; !line.empty() && fold(line[0]) != "celldata" && fold(line[0]) != "pointdata";
         line = stream.next_line())
      read_geometry(line);
    if (types.size() != cells.size())
      stream.fail("there are " + std::to_string(cells.size()) + " cells but " +
                  std::to_string(types.size()) + " CELL_TYPES. Export or copy the file again.");
    for (std::size_t c = 0; c < cells.size(); ++c)
      if (std::isnan(types[c]) || point_and_line_types.count(types[c]) == 0)
        add_element(c);
    read_vtk_regions(stream, line, cells.size(), region_array, path, file);
    return std::move(file);
  }

private:
  void read_geometry(const std::vector<std::string> &line)
  {
    const std::string keyword = fold(line[0]);
    const std::map<std::string, int> polydata = {{"vertices", 1},
                                                 {"lines", line_type},
                                                 {"polygons", polygon_type},
                                                 {"trianglestrips", strip_type}};
    if (keyword == "dataset") {
      if (fold(line.back()) != "unstructuredgrid" && fold(line.back()) != "polydata")
        stream.fail("a dataset of kind " + excerpt(line.back()) +
                    " is not read. Save it as an unstructured grid, for example with ParaView's "
                    "filter Append Datasets.");
    } else if (keyword == "points") {
      const std::vector<double> values = stream.read_array(3 * stream.count(line, 1), line.back());
      for (std::size_t k = 0; k < values.size(); k += 3)
        file.mesh.nodes.push_back({values[k], values[k + 1], values[k + 2]});
    } else if (keyword == "cells")
      read_cells(line);
    else if (keyword == "celltypes")
      types = stream.read_array(stream.count(line, 1), "int");
    else if (polydata.count(keyword) > 0) {
      // VTK numbers the cells by kind, in whichever order the file has them.
      const std::size_t n_before = cells.size();
      if (types.size() != n_before)
        stream.fail(excerpt(line[0]) + " cannot follow CELLS. Export the file again.");
      read_cells(line);
      const double type = polydata.at(keyword);
      const auto place = std::find_if(types.begin(), types.end(),
                                      [type](const double other) { return other > type; });
      std::rotate(cells.begin() + (place - types.begin()),
                  cells.begin() + static_cast<std::ptrdiff_t>(n_before), cells.end());
      types.insert(place, cells.size() - n_before, type);
    } else if (keyword == "field")
      for (std::size_t k = stream.count(line, 2); k > 0; --k) {
        const std::vector<std::string> array = stream.next_line();
        const std::size_t n = stream.count(array, 1) * stream.count(array, 2);
        stream.read_array(n, array.back());
      }
    else if (keyword != "ascii" && keyword != "binary")
      stream.refuse_keyword(line[0]);
  }

  /// From version 5 they are offsets and nodes; before it, each cell is a count and its nodes.
  void read_cells(const std::vector<std::string> &line)
  {
    const std::size_t n = stream.count(line, 1);
    const std::size_t size = stream.count(line, 2);
    const auto add = [this](const std::vector<double> &nodes, const double first,
                            const double end) {
      if (!(first >= 0 && first <= end && end <= static_cast<double>(nodes.size())))
        stream.fail("cell " + std::to_string(cells.size()) +
                    " does not fit in the list of cells. Export the file again.");
      cells.emplace_back(nodes.begin() + static_cast<std::ptrdiff_t>(first),
                         nodes.begin() + static_cast<std::ptrdiff_t>(end));
    };
    if (stream.is_next("OFFSETS")) {
      const std::vector<double> offsets = stream.read_array(n, stream.next_line().back());
      const std::vector<std::string> header = stream.next_line();
      if (header.empty() || fold(header[0]) != "connectivity")
        stream.fail("CONNECTIVITY must follow OFFSETS. Check their count.");
      const std::vector<double> nodes = stream.read_array(size, header.back());
      for (std::size_t c = 0; c + 1 < n; ++c)
        add(nodes, offsets[c], offsets[c + 1]);
      return;
    }
    // Each cell is read by its own count, since some writers get the total wrong.
    for (std::size_t c = 0; c < n; ++c) {
      const double count = stream.read_array(1, "int")[0];
      const std::vector<double> nodes =
        stream.read_array(count >= 0 && count < 1e6 ? static_cast<std::size_t>(count) : 0, "int");
      add(nodes, 0, count);
    }
  }

  void add_element(const std::size_t c)
  {
    const std::string name = path + ": cell " + std::to_string(c);
    // A set finds NaN equal to all.
    if (std::isnan(types[c]))
      throw InputError(name + " has no number as its type. Export or copy the file again.");
    if (volume_types.count(types[c]) > 0)
      throw InputError(path +
                       " contains volume elements. Give a mesh of the section's plane only.");
    if (surface_types.count(types[c]) == 0 ||
        surface_types.at(types[c]).count(cells[c].size()) == 0)
      throw InputError(name + " is of VTK's type " + to_text(types[c]) + " with " +
                       std::to_string(cells[c].size()) +
                       " nodes. Give triangles and quadrilaterals of order 1 or 2.");
    std::vector<unsigned int> list;
    for (const double node : cells[c]) {
      if (!(node >= 0 && node < static_cast<double>(file.mesh.nodes.size()) &&
            node == std::floor(node)))
        throw InputError(name + " uses point " + to_text(node) +
                         ", which does not exist. Count the points from 0.");
      list.push_back(static_cast<unsigned int>(node));
    }
    if (types[c] == pixel_type)
      std::swap(list[2], list[3]);
    file.mesh.elements.push_back(Element::from_list(static_cast<long long>(c), list));
  }

  std::string path;
  VtkStream stream;
  MeshFile file;
  std::vector<std::vector<double>> cells;
  std::vector<double> types;
};
} // namespace

MeshFile read_vtk(const std::string &path, const std::string &region_array)
{
  return VtkReader(path).read(region_array);
}
} // namespace cswp::internal
