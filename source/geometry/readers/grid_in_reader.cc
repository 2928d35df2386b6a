#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "geometry/isolation.h"
#include "geometry/readers/mesh_readers.h"
#include "geometry/user_triangulation.h"

#include <deal.II/grid/grid_in.h>

#include <sstream>

namespace cswp::internal
{
namespace
{
/// Throws the cells that GridIn has read, in place of building anything. That would refuse cells of
/// mixed orientation, and wait for threads that a child process does not have.
template <int spacedim>
class CellCatcher : public dealii::Triangulation<2, spacedim>
{
public:
  struct Caught : std::exception
  {
    MeshFile file;
  };

  using dealii::Triangulation<2, spacedim>::create_triangulation;

  void create_triangulation(const std::vector<dealii::Point<spacedim>> &vertices,
                            const std::vector<dealii::CellData<2>> &cells,
                            const dealii::SubCellData & /*edges*/) override
  {
    for (const dealii::CellData<2> &cell : cells)
      for (const unsigned int vertex : cell.vertices)
        AssertThrow(vertex < vertices.size(),
                    dealii::ExcMessage("A cell uses a node that is not there."));
    Caught caught;
    caught.file = to_mesh_file(vertices, cells);
    throw std::move(caught);
  }
};

template <int spacedim>
MeshFile read_in_dimension(const std::string &path, const std::string &suffix)
try {
  using GridIn = dealii::GridIn<2, spacedim>;
  CellCatcher<spacedim> triangulation;
  GridIn reader;
  reader.attach_triangulation(triangulation);
  if (suffix == "e" || suffix == "exo" || suffix == "exii")
    reader.read_exodusii(path);
  else if (suffix == "stl" || suffix == "obj" || suffix == "ply")
    reader.read_assimp(path, dealii::numbers::invalid_unsigned_int, true, 0, false);
  else {
    std::stringstream text;
    TextReader lines(path, limits::geometry_file_bytes);
    for (std::string line; lines.read_line(line);)
      // Gmsh's VTK files differ from what deal.II wants in these two lines.
      text << (line == "# vtk DataFile Version 2.0"    ? "# vtk DataFile Version 3.0"
               : line == "SCALARS CellEntityIds int 1" ? "SCALARS MaterialID int 1"
                                                       : line)
           << '\n';
    if (suffix == "mphtxt")
      reader.read_comsol_mphtxt(text);
    else
      reader.read(text, GridIn::parse_format(suffix));
  }
  // A .vtu file holds a finished triangulation.
  if constexpr (spacedim == 2)
    return to_mesh_file(triangulation);
  return {};
} catch (typename CellCatcher<spacedim>::Caught &caught) {
  return std::move(caught.file);
}

MeshFile read_here(const std::string &path, const std::string &suffix)
{
  const std::vector<std::string> suffixes = {"msh",  "inp",    "ucd", "vtk",    "vtu", "unv",
                                             "xda",  "dbmesh", "dat", "mphtxt", "e",   "exo",
                                             "exii", "stl",    "obj", "ply"};
  if (std::find(suffixes.begin(), suffixes.end(), suffix) == suffixes.end())
    throw InputError(
      path + ": the suffix does not name a mesh format. Use one of: " + join(suffixes) + ".");
  try {
    // Only a reader in space keeps z for the check that the mesh is flat, but it lacks
    // some formats.
    if (suffix != "dat" && suffix != "xda" && suffix != "dbmesh" && suffix != "mphtxt" &&
        suffix != "vtu")
      return read_in_dimension<3>(path, suffix);
    return read_in_dimension<2>(path, suffix);
  } catch (const dealii::ExceptionBase &error) {
    std::ostringstream reason;
    error.print_info(reason);
    std::string flat = reason.str();
    std::replace(flat.begin(), flat.end(), '\n', ' ');
    throw InputError(path + ": deal.II cannot read the file (" + excerpt(trim(flat)) +
                     "). Convert it to Gmsh's .msh or Abaqus's .inp, whose readers take more.");
  }
}
} // namespace

MeshFile read_with_grid_in(const std::string &path, const std::string &suffix)
{
  return run_isolated([&] { return read_here(path, suffix); },
                      path + ": deal.II cannot read the file: it crashed on it. Export it again.");
}
} // namespace cswp::internal
