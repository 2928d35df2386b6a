#include "parallel/mailbox.h"

#include "parallel/communicator.h"
#include "parallel/mpi_session.h"

#include <mpi.h>

#include <deque>
#include <list>

namespace cswp::internal
{
struct Mailbox::Data
{
  /// Workers call MPI inside MUMPS. Where MPI cannot take two threads at once, they take turns.
  std::unique_lock<ForkSafeMutex> turn() const
  {
    return is_thread_safe ? std::unique_lock<ForkSafeMutex>() : std::unique_lock(mumps_mutex());
  }

  Communicator world = Communicator::world();
  MPI_Comm communicator = MPI_COMM_NULL;
  bool is_thread_safe = true;
  std::deque<Letter> to_self;
  std::list<std::pair<std::string, MPI_Request>> in_flight;
};

Mailbox::Mailbox() : data(std::make_unique<Data>())
{
  if (data->world.size() == 1)
    return;
  int level = 0;
  MPI_Query_thread(&level);
  data->is_thread_safe = level == MPI_THREAD_MULTIPLE;
  MPI_Comm_dup(MPI_COMM_WORLD, &data->communicator);
}

Mailbox::~Mailbox()
{
  // After an error, MPI may still read the buffers until the run is aborted.
  if (!data->in_flight.empty())
    static_cast<void>(data.release());
}

void Mailbox::send(const unsigned int receiver, const LetterKind kind, std::string bytes)
{
  if (receiver == data->world.rank()) {
    data->to_self.push_back({receiver, kind, std::move(bytes)});
    return;
  }
  const auto turn = data->turn();
  auto &[buffer, request] = data->in_flight.emplace_back(std::move(bytes), MPI_REQUEST_NULL);
  MPI_Isend(buffer.data(), static_cast<int>(buffer.size()), MPI_BYTE, static_cast<int>(receiver),
            static_cast<int>(kind), data->communicator, &request);
}

std::optional<Mailbox::Letter> Mailbox::receive()
{
  if (!data->to_self.empty()) {
    Letter letter = std::move(data->to_self.front());
    data->to_self.pop_front();
    return letter;
  }
  if (data->world.size() == 1)
    return {};

  const auto turn = data->turn();
  for (int has_left = 1; has_left != 0 && !data->in_flight.empty();) {
    MPI_Test(&data->in_flight.front().second, &has_left, MPI_STATUS_IGNORE);
    if (has_left != 0)
      data->in_flight.pop_front();
  }
  // The first probe may only make MPI look for what has arrived.
  int has_arrived = 0;
  MPI_Status status;
  for (unsigned int probe = 0; probe < 2 && has_arrived == 0; ++probe)
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, data->communicator, &has_arrived, &status);
  if (has_arrived == 0)
    return {};
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Letter letter = {static_cast<unsigned int>(status.MPI_SOURCE),
                   static_cast<LetterKind>(status.MPI_TAG), std::string(size, 0)};
  MPI_Recv(letter.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
           data->communicator, MPI_STATUS_IGNORE);
  return letter;
}

void Mailbox::close()
{
  for (; !data->in_flight.empty(); data->in_flight.pop_front())
    MPI_Wait(&data->in_flight.front().second, MPI_STATUS_IGNORE);
  if (data->communicator != MPI_COMM_NULL)
    MPI_Comm_free(&data->communicator);
}
} // namespace cswp::internal
