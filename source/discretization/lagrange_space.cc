#include <cswp/base/errors.h>

#include "discretization/space.h"
#include "geometry/mesh/user_triangulation.h"

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_simplex_p.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/grid/grid_tools.h>
#include <deal.II/lac/affine_constraints.h>

#include <utility>

namespace cswp::internal
{
namespace
{
using Cell = dealii::DoFHandler<2>::active_cell_iterator;

ReferenceBasis basis_of(const dealii::FiniteElement<2> &element)
{
  const auto evaluate =
    [fe = std::shared_ptr<const dealii::FiniteElement<2>>(element.clone())](const Point2 unit) {
      const dealii::Point<2> point(unit.x, unit.y);
      std::vector<Vector3> result;
      for (unsigned int k = 0; k < fe->n_dofs_per_cell(); ++k) {
        const dealii::Tensor<1, 2> gradient = fe->shape_grad(k, point);
        result.push_back({gradient[0], gradient[1], fe->shape_value(k, point)});
      }
      return result;
    };
  return {element.reference_cell().n_vertices(), evaluate};
}

/// Drops hanging nodes, and adds their functions to those of the nodes that they depend on.
void resolve_hanging_nodes(const dealii::AffineConstraints<double> &constraints, Space &space)
{
  std::vector<unsigned int> number(space.nodes.size());
  std::vector<Point2> free_nodes;
  for (unsigned int k = 0; k < number.size(); ++k)
    if (!constraints.is_constrained(k)) {
      number[k] = free_nodes.size();
      free_nodes.push_back(space.nodes[k]);
    }
  space.nodes = free_nodes;
  for (SpaceCell &cell : space.cells) {
    const std::vector<unsigned int> old = std::exchange(cell.nodes, {});
    const bool hangs = std::any_of(
      old.begin(), old.end(), [&](const unsigned int k) { return constraints.is_constrained(k); });
    for (unsigned int k = 0; k < old.size(); ++k)
      if (!hangs)
        cell.nodes.push_back(number[old[k]]);
      else if (const auto *const entries = constraints.get_constraint_entries(old[k]))
        for (const auto &[node, factor] : *entries)
          cell.add(number[node], k, factor, old.size());
      else
        cell.add(number[old[k]], k, 1, old.size());
  }
}

/// @p place sets a cell's piece and corners, and gives the positions of its unit support points.
Space distribute(const dealii::Triangulation<2> &triangulation, const unsigned int degree,
                 const std::function<std::vector<Point2>(const Cell &, SpaceCell &)> &place)
{
  dealii::hp::FECollection<2> elements;
  Space space;
  space.degree = degree;
  for (const auto &kind : triangulation.get_reference_cells()) {
    if (kind.is_hyper_cube())
      elements.push_back(dealii::FE_Q<2>(degree));
    else
      elements.push_back(dealii::FE_SimplexP<2>(degree));
    space.bases.push_back(basis_of(elements[elements.size() - 1]));
  }
  dealii::DoFHandler<2> dofs(triangulation);
  if (elements.size() > 1)
    for (const Cell &cell : dofs.active_cell_iterators())
      cell->set_active_fe_index(cell->n_vertices() == space.bases[0].n_corners ? 0 : 1);
  dofs.distribute_dofs(elements);

  space.nodes.resize(dofs.n_dofs());
  std::vector<dealii::types::global_dof_index> indices;
  for (const Cell &cell : dofs.active_cell_iterators()) {
    SpaceCell &result = space.cells.emplace_back();
    result.basis = cell->active_fe_index();
    indices.resize(cell->get_fe().n_dofs_per_cell());
    cell->get_dof_indices(indices);
    result.nodes.assign(indices.begin(), indices.end());
    const std::vector<Point2> positions = place(cell, result);
    for (std::size_t k = 0; k < indices.size(); ++k)
      space.nodes[indices[k]] = positions[k];
  }
  if (triangulation.has_hanging_nodes()) {
    dealii::AffineConstraints<double> constraints;
    dealii::DoFTools::make_hanging_node_constraints(dofs, constraints);
    constraints.close();
    resolve_hanging_nodes(constraints, space);
  }
  return space;
}

/// deal.II numbers a quadrilateral's vertices row by row.
unsigned int counter_clockwise(const unsigned int n_corners, const unsigned int k)
{
  return n_corners == 4 && k >= 2 ? 5 - k : k;
}
} // namespace

Space lagrange_space(const Mesh &mesh, const unsigned int degree)
{
  std::vector<dealii::Point<2>> vertices(mesh.n_vertices);
  std::vector<dealii::CellData<2>> cells;
  const Point2 origin = mesh.position(mesh.cells[0], 0);
  for (const MeshCell &cell : mesh.cells) {
    dealii::CellData<2> &data = cells.emplace_back(cell.n_corners);
    for (unsigned int k = 0; k < cell.n_corners; ++k) {
      const Point2 position = mesh.position(cell, k) - origin;
      vertices[cell.vertices[k]] = {position.x, position.y};
      data.vertices[counter_clockwise(cell.n_corners, k)] = cell.vertices[k];
    }
  }
  if (!mesh.has_triangles())
    dealii::GridTools::consistently_order_cells(cells);
  dealii::Triangulation<2> triangulation;
  triangulation.create_triangulation(vertices, cells, {});

  return distribute(triangulation, degree, [&](const Cell &cell, SpaceCell &result) {
    // The ordering may have turned the cell.
    const MeshCell &source = mesh.cells[cell->active_cell_index()];
    const unsigned int n = source.n_corners;
    result.mesh_cell = cell->active_cell_index();
    result.piece = source.piece;
    for (unsigned int k = 0; k < n; ++k)
      result.corners[k] = source.corners[std::find(source.vertices.begin(), source.vertices.end(),
                                                   cell->vertex_index(counter_clockwise(n, k))) -
                                         source.vertices.begin()];
    std::vector<Point2> positions;
    for (const dealii::Point<2> &unit : cell->get_fe().get_unit_support_points())
      positions.push_back(
        mesh.chart(source.piece, interpolate(n, result.corners, {unit[0], unit[1]})));
    return positions;
  });
}

Space lagrange_space(const UserTriangulation &mesh, const unsigned int degree)
{
  const bool is_mixed = !mesh.triangulation->all_reference_cells_are_hyper_cube();
  if (is_mixed && mesh.triangulation->has_hanging_nodes())
    throw InputError(
      "The triangulation has both triangles and hanging nodes. Refine it uniformly.");
  const dealii::MappingQ<2> mapping(degree);
  return distribute(*mesh.triangulation, degree, [&](const Cell &cell, SpaceCell &result) {
    result.piece = cell->active_cell_index();
    std::vector<Point2> positions;
    const unsigned int n = cell->n_vertices();
    for (const dealii::Point<2> &unit : cell->get_fe().get_unit_support_points()) {
      // With triangles the degree is at most 2: vertices, then the lines' centers, then the cell's.
      const unsigned int k = positions.size();
      const dealii::Point<2> point = !is_mixed   ? mapping.transform_unit_to_real_cell(cell, unit)
                                     : k < n     ? cell->vertex(k)
                                     : k < 2 * n ? cell->line(k - n)->center(true)
                                                 : cell->center(true, true);
      positions.push_back({point[0], point[1]});
    }
    return positions;
  });
}
} // namespace cswp::internal
