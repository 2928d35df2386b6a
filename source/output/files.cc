#include "output/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

namespace cswp::internal
{
void fail_to_write(const std::string &path)
{
  throw std::runtime_error("Cannot write " + path + ": " + std::strerror(errno) +
                           ". Check the free disk space and the permissions. The finished states "
                           "are kept, and --resume continues after them.");
}

void replace_file(const std::string &path, const std::function<void(const std::string &)> &create)
{
  const std::string temporary = path + ".part";
  try {
    create(temporary);
    if (std::rename(temporary.c_str(), path.c_str()) != 0)
      fail_to_write(path);
  } catch (...) {
    std::remove(temporary.c_str());
    throw;
  }
}

void write_file(const std::string &path, const std::function<void(std::ostream &)> &write)
{
  replace_file(path, [&](const std::string &temporary) {
    std::ofstream file(temporary, std::ios::binary);
    file.imbue(std::locale::classic());
    try {
      if (file)
        write(file);
    } catch (...) {
      // deal.II throws its own error at a bad stream; ours says more.
      if (file)
        throw;
    }
    if (!file || !file.flush() || file.rdbuf()->close() == nullptr)
      fail_to_write(path);
  });
}

void write_file(const std::string &path, const std::string &text)
{
  write_file(path, [&](std::ostream &out) { out << text; });
}

SharedFile::SharedFile(std::string new_path, const bool is_shared)
  : path(std::move(new_path)), is_shared(is_shared),
    descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC))
{
  if (descriptor < 0)
    fail_to_write(path);
}

SharedFile::~SharedFile()
{
  close(descriptor);
}

void SharedFile::write(const std::string &text, const std::uint64_t offset) const
{
  // A file system without locks is a parallel one, which needs none.
  const auto set_lock = [&](const short type) {
    struct flock range = {};
    range.l_type = type;
    range.l_start = static_cast<off_t>(offset);
    range.l_len = static_cast<off_t>(text.size());
    if (is_shared && !text.empty())
      fcntl(descriptor, F_SETLKW, &range);
  };
  set_lock(F_WRLCK);
  for (std::size_t done = 0; done < text.size();) {
    const ssize_t n =
      pwrite(descriptor, text.data() + done, text.size() - done, static_cast<off_t>(offset + done));
    if (n < 0 && errno != EINTR)
      fail_to_write(path);
    done += n > 0 ? n : 0;
  }
  set_lock(F_UNLCK);
}

void SharedFile::flush() const
{
  if (fdatasync(descriptor) != 0 && errno != EINVAL)
    fail_to_write(path);
}
} // namespace cswp::internal
