#include "app/fingerprint.h"

#include <boost/crc.hpp>

#include <fstream>

namespace cswp::internal
{
namespace
{
std::string checksum(const std::string &path)
{
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  std::ifstream file(path, std::ios::binary);
  std::vector<char> buffer(1U << 16U);
  while (file.read(buffer.data(), static_cast<std::streamsize>(buffer.size())).gcount() > 0)
    crc.process_bytes(buffer.data(), file.gcount());
  return "content with CRC-64 " + std::to_string(crc.checksum());
}
} // namespace

Fingerprint fingerprint_of(const Input &input, const std::size_t n_dofs)
{
  // The same keys may give another mesh with another version of Gmsh.
  Fingerprint result = {{"The number of unknowns", {std::to_string(n_dofs), false}}};
  for (const Parameters &parameters : input.all()) {
    const ParameterStore &store = parameters.store();
    for (const ParameterStore::Key &key : store.keys()) {
      const std::string name = store.subsection + "/" + key.name;
      // The final outputs and the way to share the work may change when a run is resumed.
      const bool is_final_output = name.rfind("Output", 0) == 0 && name != "Output/Fields" &&
                                   name != "Output/Convergence history";
      if (parameters.has(key.name) && !is_final_output && !store.subsection.empty() &&
          store.subsection != "Recovery" && name != "Solver/Parallelism")
        result[name] = {key.is_file ? checksum(store.get(key.name)) : store.get(key.name),
                        store.is_set_by_user(key.name)};
    }
  }
  for (std::size_t k = 0; k < input.other_files.size(); ++k)
    result["Plugin or included file " + std::to_string(k + 1)] = {checksum(input.other_files[k]),
                                                                  true};
  return result;
}
} // namespace cswp::internal
