#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "geometry/mesh/isolation.h"
#include "geometry/mesh/user_triangulation.h"
#include "geometry/readers/mesh_readers.h"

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
                    dealii::ExcMessage("A cell uses a node that does not exist."));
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
      text << line << '\n';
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
    throw InputError(
      path + ": deal.II cannot read the file (" + excerpt(trim(flat)) +
      "). Convert it to Abaqus's .inp or legacy .vtk, whose readers accept more variants.");
  }
}
} // namespace

std::vector<std::string> grid_in_suffixes()
{
  std::vector<std::string> suffixes = {"inp", "ucd", "xda", "dbmesh", "dat", "mphtxt", "vtu"};
#ifdef DEAL_II_TRILINOS_WITH_SEACAS
  suffixes.insert(suffixes.end(), {"e", "exo", "exii"});
#endif
#ifdef DEAL_II_WITH_ASSIMP
  suffixes.insert(suffixes.end(), {"stl", "obj", "ply"});
#endif
  return suffixes;
}

MeshFile read_with_grid_in(const std::string &path, const std::string &suffix)
{
  return run_isolated([&] { return read_here(path, suffix); },
                      path +
                        ": deal.II cannot read the file: its reader crashed. Export it again.");
}
} // namespace cswp::internal
