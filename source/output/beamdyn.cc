#include "base/strings.h"
#include "base/version.h"
#include "output/files.h"
#include "output/writers.h"

#include <iomanip>

namespace cswp::internal
{
std::optional<std::string> beamdyn_units_warning(const Properties &properties)
{
  // From light foam to past the heaviest metal. No blade is as soft as a gel, or has a solid
  // section of 50 square meters.
  const double density = properties.mass.value()[0][0] / properties.area;
  const double modulus = properties.classical[0][0] / properties.area;
  if (density > 5 && density < 25'000 && modulus > 200 * density && modulus < 2e12 &&
      properties.area < 50)
    return {};
  return "BeamDyn needs SI units, and cswp does not convert units. In SI this section would have "
         "an area of " +
         to_text(properties.area, 4) + " m^2, a mean density of " + to_text(density, 4) +
         " kg/m^3 and a mean modulus of " + to_text(modulus, 4) +
         " Pa. Give lengths in m, densities in kg/m^3 and moduli in Pa.";
}

void write_beamdyn(const std::string &path, const Properties &properties,
                   const BeamDynVersion openfast)
{
  // With trapezoidal quadrature, as in OpenFAST's examples, BeamDyn integrates at the stations
  // alone. So even a uniform blade needs many.
  constexpr unsigned int n_stations = 101;
  // BeamDyn reads by position: no line may be added or left out.
  write_file(path, [&](std::ostream &out) {
    out << "------- BEAMDYN INDIVIDUAL BLADE INPUT FILE -------\n"
        << "Uniform blade from cswp " << version()
        << ", in the units of its input, which must be SI\n"
        << "------- BLADE PARAMETERS -------\n"
        << n_stations << "   station_total - Number of blade input stations (-)\n"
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
    for (unsigned int station = 0; station < n_stations; ++station) {
      out << station / (n_stations - 1.) << '\n';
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
