// A stress post-processor, as an output of the program cswp.

#include <cswp/deal_ii/tensors.h>
#include <cswp/field_sampler.h>
#include <cswp/output/output.h>

#include <fstream>

namespace
{
// Writes the largest principal stress of each region in each state.
class PeakStress : public cswp::Output
{
public:
  static void declare_parameters(cswp::Parameters & /*parameters*/) {}

  explicit PeakStress(const cswp::Parameters & /*parameters*/) {}

  void write(const cswp::Run &run) const override
  {
    const cswp::Section &section = run.section();
    const cswp::FieldSampler sampler(section, 4);
    std::ofstream file(run.folder + "/peak_stress.csv");
    file << "state,region,largest_principal_stress\n";

    run.for_each_solution([&](const cswp::Record &record, const cswp::Solution &solution) {
      std::map<long long, double> peaks;
      for (std::size_t c = 0; c < section.n_cells(); ++c) {
        const cswp::SampledCell cell = sampler(c);
        double &peak = peaks.emplace(cell.region().number, -HUGE_VAL).first->second;
        for (const cswp::PointFields &fields : cell.evaluate(solution))
          peak =
            std::max(peak, dealii::eigenvalues(cswp::to_stress_tensor(fields.stress.cauchy))[0]);
      }
      for (const auto &[region, peak] : peaks)
        file << record.state << ',' << region << ',' << peak << '\n';
    });

    if (!file.flush())
      throw std::runtime_error("Cannot write peak_stress.csv in " + run.folder + ".");
  }
};

// After this line, a parameter file can have "subsection Output peak stress".
const cswp::Registration<cswp::Output, PeakStress>
  registration("peak stress", "The largest principal stress of each region and state.");
} // namespace
