#include "material/history.h"

#include "base/strings.h"

namespace cswp::internal
{
Material::Response advance_record(const HistoryMaterial &law, const HistoryMaterial::Step &step,
                                  const double *const before, double *const after,
                                  const double volume)
{
  HistoryMaterial::History history = {std::vector<double>(law.n_variables)};
  if (before != nullptr) {
    history.dissipation = before[record::dissipation];
    history.plastic_strain = before[record::plastic_strain];
    std::copy_n(before + record::variables, law.n_variables, history.variables.begin());
  }
  const double lost = history.dissipation;
  const Material::Response response = law.advance(step, history);
  if (after != nullptr) {
    history.variables.resize(law.n_variables);
    after[record::dissipation] = lost + volume * (history.dissipation - lost);
    after[record::plastic_strain] = history.plastic_strain;
    std::copy(history.variables.begin(), history.variables.end(), after + record::variables);
  }
  return response;
}

double asymmetry(const Matrix6 &tangent)
{
  double difference = 0;
  double size = 1e-300;
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j) {
      difference = std::max(difference, std::abs(tangent[i][j] - tangent[j][i]));
      size = std::max(size, std::abs(tangent[i][j]));
    }
  return difference / size;
}

std::string asymmetry_fault(const double asymmetry)
{
  return "the law's tangent is not symmetric, by " + to_text(asymmetry, 2) +
         " of its largest entry, and the solver needs a symmetric tangent. Use an associated flow "
         "rule, or correct the tangent; check_material() compares it with finite differences.";
}

Material::Response PackedHistoryMaterial::advance(const Step &step, History &history) const
{
  using P = Pack<n_lanes(InstructionSet::baseline)>;
  Voigt<P> strain;
  std::copy(step.strain.begin(), step.strain.end(), strain.begin());
  Record<P> packed = {history.dissipation, history.plastic_strain};
  for (std::size_t k = 0; k < n_variables; ++k)
    packed[record::variables + k] = history.variables.at(k);

  PackedResponse<P> all;
  advance_pack(PackedStep<P>{{strain, true, all}, packed});

  history.dissipation = packed[record::dissipation][0];
  history.plastic_strain = packed[record::plastic_strain][0];
  for (std::size_t k = 0; k < n_variables; ++k)
    history.variables[k] = packed[record::variables + k][0];
  Response response = {all.energy[0]};
  for (unsigned int i = 0; i < 6; ++i) {
    response.stress[i] = all.stress[i][0];
    for (unsigned int j = 0; j < 6; ++j)
      response.tangent[i][j] = all.tangent[i][j][0];
  }
  return response;
}
} // namespace cswp::internal
