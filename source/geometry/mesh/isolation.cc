#include "geometry/mesh/isolation.h"

#include <cswp/base/errors.h>

#include "parallel/child_process.h"

#include <cstring>

namespace cswp::internal
{
namespace
{
// Both processes run the same binary, so they can exchange plain bytes.

struct Packer
{
  template <typename Value>
  void value(const Value &value)
  {
    static_assert(std::is_trivially_copyable_v<Value>);
    bytes.append(reinterpret_cast<const char *>(&value), sizeof(value));
  }

  template <typename List>
  void length(const List &list)
  {
    value(list.size());
  }

  std::string bytes;
};

struct Unpacker
{
  template <typename Value>
  void value(Value &value)
  {
    std::memcpy(static_cast<void *>(&value), bytes.data(), sizeof(value));
    bytes.remove_prefix(sizeof(value));
  }

  template <typename List>
  void length(List &list)
  {
    std::size_t size = 0;
    value(size);
    list.resize(size);
  }

  std::string_view bytes;
};

template <typename Archive>
void serialize(Archive &archive, MeshFile &file)
{
  const auto list = [&archive](auto &values) {
    archive.length(values);
    for (auto &value : values)
      archive.value(value);
  };
  list(file.mesh.nodes);
  list(file.mesh.elements);
  archive.length(file.remarks.warnings);
  for (std::string &warning : file.remarks.warnings)
    list(warning);
  archive.length(file.regions);
  for (RegionPieces &region : file.regions) {
    archive.value(region.number);
    list(region.name);
    list(region.pieces);
  }
}
} // namespace

MeshFile run_isolated(const std::function<MeshFile()> &make, const std::string &crash_message)
{
  const std::optional<std::string> bytes = run_in_child([&] {
    MeshFile file = make();
    Packer packer;
    serialize(packer, file);
    return packer.bytes;
  });
  if (!bytes)
    throw InputError(crash_message);
  MeshFile file;
  Unpacker unpacker = {*bytes};
  serialize(unpacker, file);
  return file;
}
} // namespace cswp::internal
