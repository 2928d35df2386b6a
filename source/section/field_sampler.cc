#include <cswp/field_sampler.h>

#include "analysis/fields.h"
#include "section/section_core.h"

namespace cswp
{
using namespace internal;

struct FieldSampler::Data
{
  Section section;
  CellSampler sampler;
};

struct SampledCell::Data
{
  Section section; ///< Keeps the core alive.
  const SectionCore &core;
  CellSample sample;
};

FieldSampler::FieldSampler(const Section &section, const unsigned int n_parts)
  : FieldSampler(section, unit_lattice(4, n_parts), unit_lattice(3, n_parts))
{
}

FieldSampler::FieldSampler(const Section &section, const std::vector<Point2> &on_square,
                           const std::vector<Point2> &on_triangle)
  : data(std::make_shared<const Data>(
      Data{section, {SectionCore::of(section).model, on_square, on_triangle}}))
{
}

SampledCell FieldSampler::operator()(const std::size_t index) const
{
  if (index >= data->section.n_cells())
    throw InputError("There is no cell " + std::to_string(index) + ". Give an index below " +
                     std::to_string(data->section.n_cells()) + ".");
  return SampledCell(std::make_shared<const SampledCell::Data>(
    SampledCell::Data{data->section, SectionCore::of(data->section), data->sampler(index)}));
}

unsigned int SampledCell::n_corners() const
{
  return data->core.model.reference().space.bases[data->sample.cell.basis].n_corners;
}

Region SampledCell::region() const
{
  return data->core.model.reference().region_of(data->sample.cell);
}

std::vector<Point2> SampledCell::points() const
{
  return data->sample.points;
}

std::vector<double> SampledCell::jacobians() const
{
  return data->sample.jacobians;
}

std::vector<PointFields> SampledCell::evaluate(const Solution &solution) const
{
  return evaluate_fields(data->core.model, data->core.converged(solution), data->sample);
}

std::vector<PointStress> SampledCell::recover(const Resultants &resultants) const
{
  return recover_stresses(data->core.model, data->core.flexure(), resultants, data->sample);
}

std::vector<Vector3> SampledCell::critical_mode(const Solution &solution) const
{
  const DenseVector &mode = data->core.instability_of(solution).mode;
  const CellTable &table = data->sample.table;
  std::vector<Vector3> result;
  for (std::size_t q = 0; q < table.points.size(); ++q)
    result.push_back(table.interpolate(q, mode.data())[2]);
  return result;
}

std::vector<WaveFields> SampledCell::buckling_mode(const CriticalWave &wave) const
{
  const WaveMode &mode = data->core.waves().mode_of(wave);
  const CellTable &table = data->sample.table;
  std::vector<WaveFields> result;
  for (std::size_t q = 0; q < table.points.size(); ++q) {
    result.push_back({table.interpolate(q, &mode.shape(0, 0), 2)[2],
                      table.interpolate(q, &mode.shape(0, 1), 2)[2],
                      table.interpolate(q, mode.warping.data())[2]});
    for (double &entry : result.back().warping)
      entry *= data->core.model.units().length;
  }
  return result;
}
} // namespace cswp
