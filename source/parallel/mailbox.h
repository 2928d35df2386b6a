#pragma once

#include "parallel/messages.h"

#include <memory>
#include <optional>
#include <string>

namespace cswp::internal
{
/// Messages between ranks that never block. Those from one rank to another keep their order.
/// All ranks create it together, and one thread uses it.
class Mailbox
{
public:
  struct Letter
  {
    unsigned int sender;
    LetterKind kind;
    std::string bytes;
  };

  Mailbox();
  ~Mailbox();

  void send(unsigned int receiver, LetterKind kind, std::string bytes);
  std::optional<Letter> receive();

  /// Waits until all that was sent has left.
  void close();

private:
  struct Data;
  std::unique_ptr<Data> data;
};
} // namespace cswp::internal
