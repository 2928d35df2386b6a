#include "base/version.h"
#include "output/files.h"
#include "output/writers.h"

#include <iomanip>

namespace cswp::internal
{
void write_beamdyn(const std::string &path, const Properties &properties,
                   const BeamDynVersion openfast)
{
  // BeamDyn reads by position: no line may be added or left out.
  write_file(path, [&](std::ostream &out) {
    out << "------- BEAMDYN INDIVIDUAL BLADE INPUT FILE -------\n"
        << "Uniform blade from cswp " << version()
        << ", in the units of its input, which must be SI\n"
        << "------- BLADE PARAMETERS -------\n"
        << "2   station_total - Number of blade input stations (-)\n"
        << "0   damp_type - Damping type: 0 is none (switch)\n"
        << "------- DAMPING COEFFICIENTS -------\n"
        << "mu1   mu2   mu3   mu4   mu5   mu6\n"
        << "(-)   (-)   (-)   (-)   (-)   (-)\n"
        << "0.0   0.0   0.0   0.0   0.0   0.0\n";
    if (openfast == BeamDynVersion::openfast_5)
      out << "------- MODAL DAMPING -------\n"
          << "1     n_modes - Number of modal damping coefficients (-)\n"
          << "0.0   zeta - Damping coefficients of modes 1 to n_modes (-)\n";
    out << "------- DISTRIBUTED PROPERTIES -------\n" << std::scientific << std::setprecision(16);
    for (const char *const eta : {"0.0", "1.0"}) {
      out << eta << '\n';
      for (const Matrix6 &matrix : {properties.timoshenko, properties.mass.value()}) {
        for (const auto &row : matrix) {
          for (const double entry : row)
            out << std::setw(25) << entry + 0.;
          out << '\n';
        }
        out << '\n';
      }
    }
  });
}
} // namespace cswp::internal
