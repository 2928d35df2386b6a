#include "output/vtu.h"

#include <cswp/field_sampler.h>

#include "base/algebra.h"
#include "base/compatibility.h"
#include "base/loads.h"
#include "output/files.h"

#include <filesystem>

namespace cswp::internal
{
namespace
{
using Patch = dealii::DataOutBase::Patch<2, 3>;

/// A name and its number of components: 1, 3 or 9.
using Variables = std::vector<std::pair<std::string, unsigned int>>;

/// Appends the values of all variables, point by point.
using Evaluator = std::function<void(const SampledCell &, std::vector<double> &)>;

std::vector<Point2> vtk_points(const unsigned int n_corners, const unsigned int n)
{
  if (n_corners == 3) {
    std::vector<Point2> points = {{0, 0}, {1, 0}, {0, 1}, {.5, 0}, {.5, .5}, {0, .5}};
    points.resize(n == 1 ? 3 : 6);
    return points;
  }
  std::vector<Point2> points;
  for (unsigned int j = 0; j <= n; ++j)
    for (unsigned int i = 0; i <= n; ++i)
      points.push_back({double(i) / n, double(j) / n});
  return points;
}

std::vector<Patch> make_patches(const Section &section, const Communicator &ranks,
                                const Evaluator &evaluate)
{
  const unsigned int n = section.degree();
  const FieldSampler sampler(section, vtk_points(4, n), vtk_points(3, n));
  const auto [first_cell, end_cell] = ranks.share_of(section.n_cells());
  std::vector<Patch> patches(end_cell - first_cell);
  std::vector<double> values;
  for (std::size_t c = 0; c < patches.size(); ++c) {
    const SampledCell cell = sampler(first_cell + c);
    const std::vector<Point2> points = cell.points();
    const auto region = static_cast<float>(cell.region().number);
    values.clear();
    evaluate(cell, values);
    const std::size_t n_points = points.size();
    const std::size_t n_values = values.size() / n_points;

    Patch &patch = patches[c];
    patch.patch_index = c;
    patch.n_subdivisions = n;
    if (cell.n_corners() == 3)
      patch.reference_cell = dealii::ReferenceCells::Triangle;
    else
      patch.reference_cell = dealii::ReferenceCells::Quadrilateral;
    patch.points_are_available = true;
    patch.data.reinit(n_values + 4, n_points);
    for (std::size_t q = 0; q < n_points; ++q) {
      for (std::size_t k = 0; k < n_values; ++k)
        patch.data(k, q) = static_cast<float>(values[q * n_values + k]);
      patch.data(n_values, q) = region;
      patch.data(n_values + 1, q) = static_cast<float>(points[q].x);
      patch.data(n_values + 2, q) = static_cast<float>(points[q].y);
    }
  }
  return patches;
}

void write_patches(const std::string &stem, const VtuWriter &writer, Variables variables,
                   const Evaluator &evaluate)
{
  namespace kinds = dealii::DataComponentInterpretation;
  variables.emplace_back("region", 1);
  std::vector<std::string> names;
  std::vector<
    std::tuple<unsigned int, unsigned int, std::string, kinds::DataComponentInterpretation>>
    ranges;
  for (const auto &[name, n] : variables) {
    if (n > 1)
      ranges.emplace_back(names.size(), names.size() + n - 1, name,
                          n == 3 ? kinds::component_is_part_of_vector
                                 : kinds::component_is_part_of_tensor);
    names.insert(names.end(), n, name);
  }
  dealii::DataOutBase::VtkFlags flags;
  flags.print_date_and_time = false;
  flags.write_higher_order_cells = writer.section.degree() > 1;
  use_quick_compression(flags);

  const Communicator &ranks = writer.ranks;
  const auto piece = [&](const unsigned int rank) {
    return stem + (ranks.size() > 1 ? "." + std::to_string(rank) : "") + ".vtu";
  };
  const std::vector<Patch> patches = make_patches(writer.section, ranks, evaluate);
  std::string failure;
  try {
    if (!patches.empty())
      write_file(piece(ranks.rank()), [&](std::ostream &out) {
        dealii::DataOutBase::write_vtu(patches, names, ranges, flags, out);
      });
  } catch (const std::runtime_error &error) {
    failure = error.what();
  }
  // The ranks fail together, and the record waits for every piece.
  if (failure = ranks.first_text(failure); !failure.empty())
    throw std::runtime_error(failure);

  std::vector<double> n_cells(ranks.size());
  n_cells[ranks.rank()] = static_cast<double>(patches.size());
  ranks.sum(n_cells.data(), n_cells.size());
  if (ranks.size() > 1 && ranks.is_root()) {
    std::vector<std::string> pieces;
    for (unsigned int rank = 0; rank < ranks.size(); ++rank)
      if (n_cells[rank] > 0)
        pieces.push_back(std::filesystem::path(piece(rank)).filename());
    write_file(stem + ".pvtu", [&](std::ostream &out) {
      dealii::DataOutBase::write_pvtu_record(out, pieces, names, ranges, flags);
    });
  }
}

/// Lays out the stresses, with those in material axes only if some material has any.
class StressLayout
{
public:
  explicit StressLayout(const Section &section)
  {
    for (const Region &region : section.regions())
      has_axes = has_axes || region.material->orientation.has_value();
  }

  Variables variables() const
  {
    Variables result = {{"von_mises", 1}, {"cauchy_stress", 9}, {"material_stress", 9}};
    result.resize(has_axes ? 3 : 2);
    return result;
  }

  void append(const PointStress &stress, std::vector<double> &values) const
  {
    values.push_back(stress.von_mises);
    for (unsigned int k = 0; k < (has_axes ? 18 : 9); ++k)
      values.push_back(
        (k < 9 ? stress.cauchy : stress.in_material_axes)[voigt_index[k / 3 % 3][k % 3]]);
  }

private:
  bool has_axes = false;
};
} // namespace

void VtuWriter::write_fields(const std::string &stem, const Solution &solution) const
{
  const StressLayout layout(section);
  Variables variables = layout.variables();
  variables.insert(variables.end(), {{"J", 1}, {"energy_density", 1}, {"warping", 3}});
  for (const LoadComponent &load : LoadList())
    variables.emplace_back("sensitivity_" + load.name, 3);
  if (section.has_history())
    variables.emplace_back("plastic_strain", 1);
  write_patches(stem, *this, variables, [&](const SampledCell &cell, std::vector<double> &values) {
    for (const PointFields &fields : cell.evaluate(solution)) {
      layout.append(fields.stress, values);
      values.insert(values.end(), {fields.J, fields.energy_density, fields.warping[0],
                                   fields.warping[1], fields.warping[2]});
      for (const Vector3 &sensitivity : fields.sensitivities)
        values.insert(values.end(), sensitivity.begin(), sensitivity.end());
      if (section.has_history())
        values.push_back(fields.plastic_strain);
    }
  });
}

void VtuWriter::write_mode(const std::string &stem, const Solution &solution) const
{
  write_patches(stem, *this, {{"critical_mode", 3}},
                [&](const SampledCell &cell, std::vector<double> &values) {
                  for (const Vector3 &u : cell.critical_mode(solution))
                    values.insert(values.end(), u.begin(), u.end());
                });
}

void VtuWriter::write_recovery(const std::string &stem, const Resultants &resultants) const
{
  const StressLayout layout(section);
  write_patches(stem, *this, layout.variables(),
                [&](const SampledCell &cell, std::vector<double> &values) {
                  for (const PointStress &stress : cell.recover(resultants))
                    layout.append(stress, values);
                });
}

std::string fields_stem(const std::uint64_t state)
{
  const std::string digits = std::to_string(state);
  return "fields-" + std::string(6 - std::min<std::size_t>(digits.size(), 6), '0') + digits;
}

void write_collection(const std::string &folder, const std::uint64_t first_state,
                      const std::uint64_t n_states)
{
  std::vector<std::pair<double, std::string>> files;
  for (std::uint64_t state = first_state; state < n_states; ++state)
    for (const char *const suffix : {".vtu", ".pvtu"})
      if (const std::string name = fields_stem(state) + suffix;
          std::filesystem::exists(std::filesystem::path(folder) / name)) {
        files.emplace_back(state, name);
        break;
      }
  if (!files.empty())
    write_file(folder + "/fields.pvd",
               [&](std::ostream &out) { dealii::DataOutBase::write_pvd_record(out, files); });
}
} // namespace cswp::internal
