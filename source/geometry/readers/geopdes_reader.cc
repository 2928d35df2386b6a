#include "base/limits.h"
#include "base/strings.h"
#include "geometry/readers/file_readers.h"
#include "geometry/readers/number_reader.h"

namespace cswp::internal
{
namespace
{
constexpr long long max_count = 100'000;

/// Grows as it reads, so that a wrong count allocates nothing.
std::vector<double> read_row(NumberReader &reader, const std::size_t n, const std::string &what)
{
  reader.start_record(what);
  std::vector<double> row;
  while (row.size() < n)
    row.push_back(reader.number(what));
  reader.end_record(what);
  return row;
}

void check_knots(const NumberReader &reader, const SplineBasis &basis)
{
  const std::vector<double> &knots = basis.knots;
  if (!std::is_sorted(knots.begin(), knots.end()) || !std::isfinite(knots.back() - knots.front()))
    reader.fail("the knots do not rise. List them in order.");
  if (knots[basis.degree] != knots.front() || knots[basis.size()] != knots.back())
    reader.fail("the knot vector is not open. Clamp it, as nrbclamp does.");
  for (unsigned int k = 1; k < basis.size(); ++k)
    if (knots[k] == knots[k + basis.degree])
      reader.fail("the knot " + to_text(knots[k]) +
                  " is repeated so often that the patch falls apart. Remove one.");
}

NurbsPatch read_patch(NumberReader &reader, const unsigned int n_coordinates,
                      std::optional<double> &plane)
{
  NurbsPatch patch;
  reader.start_record("a patch");
  if (!to_number(reader.peek()))
    reader.start_record("the degrees");
  for (SplineBasis &basis : patch.basis)
    basis.degree = reader.integer("a degree", 1, limits::degree);
  reader.start_record("the numbers of control points");
  std::array<std::size_t, 2> n{};
  for (unsigned int d = 0; d < 2; ++d)
    n[d] = reader.integer("a number of control points", patch.basis[d].degree + 1, max_count);
  for (unsigned int d = 0; d < 2; ++d) {
    patch.basis[d].knots = read_row(reader, n[d] + patch.basis[d].degree + 1, "the knots");
    check_knots(reader, patch.basis[d]);
  }

  std::vector<std::vector<double>> rows;
  for (unsigned int c = 0; c <= n_coordinates; ++c)
    rows.push_back(read_row(reader, n[0] * n[1],
                            c < n_coordinates ? "the weighted coordinates" : "the weights"));
  double size = 0;
  for (std::size_t k = 0; k < n[0] * n[1]; ++k) {
    if (!(rows.back()[k] > 0))
      reader.fail("weight " + std::to_string(k + 1) + " is " + to_text(rows.back()[k]) +
                  ". Weights must be above 0.");
    patch.points.push_back({rows[0][k], rows[1][k], rows.back()[k]});
    size = std::max(size, norm(patch.position(k) - patch.position(0)));
  }
  for (std::size_t k = 0; n_coordinates == 3 && k < n[0] * n[1]; ++k) {
    const double z = rows[2][k] / rows[3][k];
    plane = plane.value_or(z);
    if (std::abs(z - *plane) > 1e-6 * size)
      reader.fail("the patch does not lie in a plane of constant z: z is " + to_text(*plane) +
                  " and " + to_text(z) + ". Draw the section in the x-y plane.");
  }
  return patch;
}
} // namespace

NurbsFile read_geopdes(const std::string &path)
{
  NumberReader reader(path);
  reader.start_record("the dimensions");
  // Version 2.1 starts "ndim rdim [patches [interfaces subdomains]]", 0.7 "dim patches [...]".
  std::vector<long long> header = {reader.integer("the parametric dimension", 2, 2)};
  while (reader.n_left() > 0 && header.size() < 5)
    header.push_back(reader.integer("a count in the header", 0, max_count));
  if (header.size() == 4 || (header.size() == 2 && header[1] == 1))
    header.insert(header.begin() + 1, 2);
  header.resize(std::max<std::size_t>(header.size(), 3), 1);
  if ((header[1] != 2 && header[1] != 3) || header[2] < 1)
    reader.fail(
      "expected the header '2 2 PATCHES INTERFACES SUBDOMAINS'. Write the file with nrbexport.");

  NurbsFile file;
  std::optional<double> plane;
  for (long long p = 0; p < header[2]; ++p)
    file.patches.push_back(read_patch(reader, header[1], plane));

  // Interfaces are found from the control points, so only the subdomains are read.
  while (reader.next_line()) {
    const std::string keyword = fold(reader.peek());
    if (keyword == "patch")
      reader.fail("there are more patches than the " + std::to_string(header[2]) +
                  " that the header counts. Correct the header.");
    if (keyword != "subdomain")
      continue;
    RegionPieces region = {file.regions.size() + 1, "", {}};
    reader.skip();
    if (reader.n_left() > 0 && to_integer(reader.peek()))
      region.number = to_integer(reader.peek());
    else if (reader.n_left() > 0)
      region.name = reader.peek();
    reader.start_record("the subdomain's patches");
    while (reader.n_left() > 0)
      region.pieces.push_back(reader.integer("a patch of the subdomain", 1, header[2]) - 1);
    file.regions.push_back(region);
  }
  if (file.regions.empty())
    for (unsigned int p = 0; p < file.patches.size(); ++p)
      file.regions.push_back({p + 1, "", {p}});
  return file;
}
} // namespace cswp::internal
