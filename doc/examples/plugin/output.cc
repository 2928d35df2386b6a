#include <cswp/output/output.h>

#include <cmath>
#include <fstream>

namespace
{
class PeakEnergy : public cswp::Output
{
public:
  static void declare_parameters(cswp::Parameters &parameters)
  {
    parameters.declare_text("Name", "Of the file in the output folder.", "peak.txt");
  }

  explicit PeakEnergy(const cswp::Parameters &parameters) : name(parameters.text("Name")) {}

  void write(const cswp::Run &run) const override
  {
    double peak = 0;
    run.for_each_state([&](const cswp::Record &record) { peak = std::fmax(peak, record.energy); });
    if (!(std::ofstream(run.folder + "/" + name) << peak << std::endl))
      throw std::runtime_error("Cannot write " + name + ".");
  }

private:
  std::string name;
};

const cswp::Registration<cswp::Output, PeakEnergy> registration("peak energy",
                                                                "The largest energy of any state.");
} // namespace
