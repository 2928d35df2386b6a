#include "support/sections.h"

#include "app/command_line.h"
#include "app/job.h"
#include "base/features.h"

#include <sstream>

namespace cswp::testing
{
Section build(const Strings &settings, const std::string &file)
{
  std::vector<Setting> pairs;
  if (const char *const solver = std::getenv("CSWP_TEST_SOLVER"))
    pairs.emplace_back("Solver/Linear solver", solver);
  for (const std::string &text : settings)
    if (const std::size_t equals = text.find('='); equals != std::string::npos)
      pairs.emplace_back(text.substr(0, equals), text.substr(equals + 1));
    else
      throw std::logic_error("No value in " + text);
  return file.empty() ? Section::from_settings(pairs) : Section::from_file(file, pairs);
}

bool has_gmsh()
{
  return with_gmsh;
}

bool has_gmsh_program()
{
  return with_gmsh && run({"sh", "-c", "command -v gmsh"}).code == 0;
}

bool has_dxflib()
{
  return with_dxflib;
}

bool has_mumps()
{
  return with_mumps;
}

Strings linear_solvers()
{
  return with_mumps ? Strings{"lapack", "klu", "mumps"} : Strings{"lapack", "klu"};
}

std::string refusal(const Strings &settings, const std::string &file)
{
  try {
    const Job job(read_parameter_file(file, settings), 1);
  } catch (const InputError &error) {
    return error.what();
  }
  return "";
}

Strings in(const std::string &subsection, const std::string &settings)
{
  Strings result;
  for (const std::string_view setting : split(settings, ';'))
    result.push_back(subsection + "/" + std::string(setting));
  return result;
}

namespace
{
/// Unlike std::max, it does not lose a NaN.
double worse(const double a, const double b)
{
  return std::isnan(a + b) ? HUGE_VAL : std::max(a, b);
}
} // namespace

double distance(const Matrix6 &a, const Matrix6 &b)
{
  double largest = 0;
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j)
      largest =
        worse(largest, std::abs(a[i][j] - b[i][j]) / std::sqrt(std::abs(b[i][i] * b[j][j])));
  return largest;
}

double distance(const Solution &a, const Solution &b)
{
  double largest =
    worse(distance(a.stiffness(), b.stiffness()), std::abs(a.energy() / b.energy() - 1));
  for (unsigned int i = 0; i < 6; ++i)
    largest = worse(largest, std::abs(a.resultants()[i] - b.resultants()[i]) /
                               std::sqrt(std::abs(2 * b.energy() * b.stiffness()[i][i])));
  return largest;
}

double uniform(std::mt19937_64 &random)
{
  return static_cast<double>(random() >> 11U) * 0x1p-52 - 1;
}

std::string vabs_strips(const unsigned int n_x, const unsigned int n_y,
                        const unsigned int n_materials)
{
  std::ostringstream out;
  out.precision(17);
  out << "1 " << n_materials << "\n1 0 0\n0 0 0 0\n"
      << (n_x + 1) * (n_y + 1) << ' ' << 2 * n_x * n_y << ' ' << n_materials << '\n';
  for (unsigned int k = 0; k < (n_x + 1) * (n_y + 1); ++k)
    out << k + 1 << ' ' << 2. * (k % (n_x + 1)) / n_x << ' ' << std::floor(k / (n_x + 1.)) / n_y
        << '\n';
  for (unsigned int k = 0; k < n_x * n_y; ++k) {
    const unsigned int a = k / n_x * (n_x + 1) + k % n_x + 1;
    out << 2 * k + 1 << ' ' << a << ' ' << a + 1 << ' ' << a + n_x + 2 << " 0 0 0 0 0 0\n"
        << 2 * k + 2 << ' ' << a << ' ' << a + n_x + 2 << ' ' << a + n_x + 1 << " 0 0 0 0 0 0\n";
  }
  for (unsigned int e = 0; e < 2 * n_x * n_y; ++e)
    out << e + 1 << ' ' << e / 2 % n_x * n_materials / n_x + 1 << " 90\n";
  for (unsigned int m = 1; m <= n_materials; ++m)
    out << m << ' ' << m << ' ' << 15 * m << '\n';
  for (unsigned int m = 1; m <= n_materials; ++m)
    out << m << " 1\n" << 100 + 10 * m << " 10 9\n5 4 3\n0.3 0.25 0.4\n1.5\n";
  return out.str();
}
} // namespace cswp::testing
