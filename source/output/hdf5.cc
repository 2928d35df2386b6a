#include "base/strings.h"
#include "base/version.h"
#include "output/files.h"
#include "output/writers.h"

#include <deal.II/base/hdf5.h>

#include <fcntl.h>
#include <unistd.h>

#include <cmath>
#include <deque>
#include <utility>

namespace cswp::internal
{
namespace
{
/// An array with a part for each state, written in blocks so that memory stays bounded.
template <typename Number>
class ArrayWriter
{
public:
  ArrayWriter(const dealii::HDF5::File &file, const ResultTable &table,
              const ResultTable::Array &array, const hsize_t n_states)
    : columns(array.columns), count(dimensions(array, n_states)), offset(count.size()),
      n_states(n_states), dataset(file.create_dataset<Number>(array.name, count))
  {
    count[0] = 0;
    if (table.columns[columns[0]].kind == ResultTable::Column::Kind::status)
      dataset.set_attribute("names", join({status_names.begin(), status_names.end()}, ","));
  }

  void add(const ResultRow &row)
  {
    // Whole numbers have no NaN, so what a failed state lacks is 0 there.
    for (const std::size_t k : columns)
      block.push_back(
        std::is_integral_v<Number> && std::isnan(row[k]) ? 0 : static_cast<Number>(row[k]));
    if (++count[0] < 1024 && offset[0] + count[0] < n_states)
      return;
    dataset.write_hyperslab(block, offset, count);
    block.clear();
    offset[0] += std::exchange(count[0], 0);
  }

private:
  static std::vector<hsize_t> dimensions(const ResultTable::Array &array, const hsize_t n_states)
  {
    std::vector<hsize_t> result = {n_states};
    result.insert(result.end(), array.shape.begin(), array.shape.end());
    return result;
  }

  std::vector<std::size_t> columns;
  std::vector<hsize_t> count;
  std::vector<hsize_t> offset;
  hsize_t n_states;
  dealii::HDF5::DataSet dataset;
  std::vector<Number> block;
};

/// deal.II's release build ignores HDF5's errors, so a full disk must be found beforehand.
void check_room(const std::string &path, const std::uint64_t n_bytes)
{
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0)
    fail_to_write(path);
  const int error = posix_fallocate(descriptor, 0, static_cast<off_t>(n_bytes));
  close(descriptor);
  errno = error;
  if (error == ENOSPC || error == EFBIG || error == EDQUOT)
    fail_to_write(path);
}

void fill(const std::string &path, const StoredRun &run)
{
  dealii::HDF5::File file(path, dealii::HDF5::File::FileAccessMode::create);
  file.set_attribute("format_version", format_version);
  file.set_attribute("cswp_version", std::string(version()));
  file.set_attribute("parameters", run.parameters);
  std::deque<ArrayWriter<double>> numbers;
  std::deque<ArrayWriter<int>> integers;
  for (const ResultTable::Array &array : run.table.arrays)
    if (run.table.columns[array.columns[0]].kind == ResultTable::Column::Kind::number)
      numbers.emplace_back(file, run.table, array, run.n_states);
    else
      integers.emplace_back(file, run.table, array, run.n_states);
  run.for_each_row([&](const ResultRow &row) {
    for (ArrayWriter<double> &writer : numbers)
      writer.add(row);
    for (ArrayWriter<int> &writer : integers)
      writer.add(row);
  });
}
} // namespace

void write_hdf5(const std::string &path, const StoredRun &run)
{
  replace_file(path, [&](const std::string &temporary) {
    std::size_t n_entries = 0;
    for (const ResultTable::Array &array : run.table.arrays)
      n_entries += array.columns.size();
    check_room(temporary,
               sizeof(double) * n_entries * run.n_states + 2 * run.parameters.size() + 65'536);
    // Any error that HDF5 still meets sets this flag, in place of printing its stack.
    static bool has_failed = false;
    H5Eset_auto2(
      H5E_DEFAULT,
      [](hid_t, void *) -> herr_t {
        has_failed = true;
        return 0;
      },
      nullptr);
    fill(temporary, run);
    if (std::exchange(has_failed, false))
      fail_to_write(path);
  });
}
} // namespace cswp::internal
