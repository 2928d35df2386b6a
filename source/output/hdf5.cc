#include "base/version.h"
#include "output/files.h"
#include "output/writers.h"

#include <deal.II/base/hdf5.h>

#include <fcntl.h>
#include <unistd.h>

#include <utility>

namespace cswp::internal
{
namespace
{
/// A dataset with a row a state, written in blocks so that memory stays bounded.
template <typename Number>
class Rows
{
public:
  Rows(const dealii::HDF5::File &file, const std::string &name,
       const std::vector<hsize_t> &dimensions)
    : dataset(file.create_dataset<Number>(name, dimensions)), offset(dimensions.size()),
      count(dimensions), n_rows(dimensions[0])
  {
    count[0] = 0;
  }

  void add(const Number *const row, const std::size_t n)
  {
    block.insert(block.end(), row, row + n);
    if (++count[0] < 1024 && offset[0] + count[0] < n_rows)
      return;
    dataset.write_hyperslab(block, offset, count);
    block.clear();
    offset[0] += std::exchange(count[0], 0);
  }

  dealii::HDF5::DataSet dataset;

private:
  std::vector<hsize_t> offset;
  std::vector<hsize_t> count;
  hsize_t n_rows;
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

void fill(const std::string &path, const Run &run)
{
  dealii::HDF5::File file(path, dealii::HDF5::File::FileAccessMode::create);
  file.set_attribute("format_version", format_version);
  file.set_attribute("cswp_version", std::string(version()));
  file.set_attribute("parameters", run.parameters);
  const hsize_t n = run.n_states;
  Rows<double> strains(file, "strains", {n, 6});
  Rows<double> energy(file, "energy", {n});
  Rows<double> resultants(file, "resultants", {n, 6});
  Rows<double> stiffness(file, "stiffness", {n, 6, 6});
  Rows<int> status(file, "status", {n});
  Rows<int> stable(file, "stable", {n});
  status.dataset.set_attribute("names", join({status_names.begin(), status_names.end()}, ","));

  run.for_each_state([&](const Record &record) {
    std::array<Vector6, 2> vectors{};
    for (unsigned int i = 0; i < 6; ++i) {
      vectors[0][i] = record.strains[i];
      vectors[1][i] = record.resultants[i];
    }
    const std::array<int, 2> flags = {static_cast<int>(record.status), record.stable ? 1 : 0};
    strains.add(vectors[0].data(), 6);
    energy.add(&record.energy, 1);
    resultants.add(vectors[1].data(), 6);
    stiffness.add(to_dense(record.stiffness).data(), 36);
    status.add(flags.data(), 1);
    stable.add(&flags[1], 1);
  });
}
} // namespace

void write_hdf5(const std::string &path, const Run &run)
{
  replace_file(path, [&](const std::string &temporary) {
    check_room(temporary, 400 * run.n_states + 2 * run.parameters.size() + 65'536);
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
