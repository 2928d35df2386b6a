#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "geometry/outline/plane.h"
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
    reader.fail("the knots are not finite numbers in ascending order. List them in order.");
  if (knots[basis.degree] != knots.front() || knots[basis.size()] != knots.back())
    reader.fail("the knot vector is not open. Clamp it, as nrbclamp does.");
  for (unsigned int k = 1; k < basis.size(); ++k)
    if (knots[k] == knots[k + basis.degree])
      reader.fail("the knot " + to_text(knots[k]) +
                  " is repeated so often that the patch falls apart. Remove one repetition.");
}

/// Leaves the patch its weights alone, and adds its weighted control points to @p points.
NurbsPatch read_patch(NumberReader &reader, const unsigned int n_coordinates,
                      std::vector<Vector3> &points)
{
  NurbsPatch patch;
  reader.start_record("a patch");
  if (!to_number(reader.peek()))
    reader.start_record("the degrees");
  for (SplineBasis &basis : patch.basis)
    basis.degree = reader.integer("a degree", 1, limits::degree);
  reader.end_record("the two degrees");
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

  for (std::size_t k = 0; k < n[0] * n[1]; ++k) {
    if (!(rows.back()[k] > 0))
      reader.fail("weight " + std::to_string(k + 1) + " is " + to_text(rows.back()[k]) +
                  ". Weights must be above 0.");
    const double weight = rows.back()[k];
    patch.points.push_back({0, 0, weight});
    points.push_back({rows[0][k], rows[1][k], n_coordinates == 3 ? rows[2][k] : 0});
  }
  return patch;
}

/// What a header may mean.
struct Counts
{
  long long n_coordinates;
  long long n_patches;
  long long n_subdomains = 0;
};

/// Version 2.1 starts "ndim rdim [patches [interfaces [subdomains]]]", and the earlier ones
/// "dim patches [interfaces [subdomains]]". Files do not always say which they are.
std::vector<Counts> read_header(NumberReader &reader)
{
  reader.start_record("the dimensions");
  std::vector<long long> header = {reader.integer("the parametric dimension", 2, 2)};
  while (reader.n_left() > 0 && header.size() < 5)
    header.push_back(reader.integer("a count in the header", 0, max_count));
  const auto at = [&](const std::size_t k, const long long otherwise) {
    return k < header.size() ? header[k] : otherwise;
  };
  std::vector<Counts> readings;
  if ((at(1, 2) == 2 || at(1, 2) == 3) && at(2, 1) > 0)
    readings.push_back({at(1, 2), at(2, 1), at(4, 0)});
  if (header.size() < 5 && at(1, 0) > 0)
    readings.push_back({2, at(1, 0), at(3, 0)});
  if (readings.empty())
    reader.fail(
      "expected the header '2 2 PATCHES INTERFACES SUBDOMAINS'. Write the file with nrbexport.");
  return readings;
}

/// A name, and the rows of numbers below it.
struct NamedRows
{
  std::vector<std::string> name;
  std::vector<std::vector<long long>> rows;
};

/// Interfaces, subdomains and boundaries. Throws if a patch is among them.
std::vector<NamedRows> read_records(NumberReader &reader, const long long n_patches)
{
  std::vector<NamedRows> records;
  while (reader.next_line()) {
    if (!to_number(reader.peek())) {
      records.emplace_back();
      for (; reader.n_left() > 0; reader.skip())
        records.back().name.emplace_back(reader.peek());
      continue;
    }
    // Only a patch has its knots, a long row, below two others.
    if (records.empty() ||
        (records.back().rows.size() >= 2 && reader.n_left() >= 4 &&
         records.back().rows[0].size() == 2 && records.back().rows[1].size() == 2))
      reader.fail("the file has more data than its header declares, which is " +
                  std::to_string(n_patches) + (n_patches == 1 ? " patch" : " patches") +
                  ". Correct the header.");
    std::vector<long long> &row = records.back().rows.emplace_back();
    for (; reader.n_left() > 0 && to_number(reader.peek()); reader.skip())
      row.push_back(to_integer(reader.peek()).value_or(0));
  }
  return records;
}

/// Interfaces are found from the control points, so only the subdomains count. Their names are
/// free, but they alone have one row.
void find_subdomains(const std::vector<NamedRows> &records, const std::string &path,
                     NurbsFile &file)
{
  for (const auto &[name, rows] : records) {
    const bool has_keyword = fold(name[0]) == "subdomain";
    if (rows.empty() || (!has_keyword && (rows.size() > 1 || rows[0] == std::vector<long long>{0})))
      continue;
    RegionPieces region = {
      file.regions.size() + 1, join({name.begin() + (has_keyword ? 1 : 0), name.end()}, " "), {}};
    if (const auto number = has_keyword && name.size() > 1 ? to_integer(name[1]) : std::nullopt)
      region = {number, "", {}};
    else if (has_keyword && name.size() > 2)
      region.qualified_name = name[1];
    for (const long long patch : rows[0]) {
      if (patch < 1 || patch > static_cast<long long>(file.patches.size()))
        throw InputError(path + ": the subdomain " + excerpt(join(name, " ")) + " lists patch " +
                         std::to_string(patch) + ". Give numbers from 1 to " +
                         std::to_string(file.patches.size()) + ".");
      region.pieces.push_back(patch - 1);
    }
    file.regions.push_back(region);
  }
}

/// @p points are all patches' control points in space, times their weights.
void lay_flat(const std::vector<Vector3> &points, const std::string &path, NurbsFile &file)
{
  std::vector<Vector3> positions;
  for (const NurbsPatch &patch : file.patches)
    for (const Vector3 &point : patch.points) {
      const Vector3 &weighted = points[positions.size()];
      const Vector3 &p = positions.emplace_back(
        Vector3{weighted[0] / point[2], weighted[1] / point[2], weighted[2] / point[2]});
      if (!std::isfinite(inner(p, p)))
        throw InputError(path + ": a control point with the weight " + to_text(point[2]) +
                         " is too far away. Check its coordinates.");
    }
  const Plane plane(positions, path, file.remarks);
  auto weighted = points.begin();
  for (NurbsPatch &patch : file.patches)
    for (Vector3 &point : patch.points) {
      const Point2 flat = plane(*weighted++);
      point = {flat.x, flat.y, point[2]};
    }
}
} // namespace

NurbsFile read_geopdes(const std::string &path)
{
  // The reading under which the whole file makes sense; else the error of the one that gets
  // farthest.
  NumberReader header(path);
  std::pair<std::uint64_t, std::string> farthest;
  for (const Counts &counts : read_header(header)) {
    NumberReader reader(path);
    read_header(reader);
    NurbsFile file;
    std::vector<Vector3> points;
    std::vector<NamedRows> records;
    try {
      for (long long p = 0; p < counts.n_patches; ++p)
        file.patches.push_back(read_patch(reader, counts.n_coordinates, points));
      records = read_records(reader, counts.n_patches);
    } catch (const InputError &error) {
      if (reader.n_lines_read() > farthest.first)
        farthest = {reader.n_lines_read(), error.what()};
      continue;
    }

    lay_flat(points, path, file);
    find_subdomains(records, path, file);
    if (static_cast<long long>(file.regions.size()) < counts.n_subdomains)
      file.remarks.warnings.push_back(path + ": the header declares " +
                                      std::to_string(counts.n_subdomains) + " subdomains, but " +
                                      std::to_string(file.regions.size()) +
                                      " were found. Give each subdomain a name that is not a "
                                      "number, and list its patches on one line below the name.");
    if (file.regions.empty())
      for (unsigned int p = 0; p < file.patches.size(); ++p)
        file.regions.push_back({p + 1, "", {p}});
    return file;
  }
  throw InputError(farthest.second);
}
} // namespace cswp::internal
