// Messages between the ranks of an MPI job: a kind, and text of any length.
#pragma once

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <thread>
#include <vector>

namespace boxwood::detail {

struct Message {
  enum Kind : std::uint8_t { job, result, error, stop, more };

  int rank;
  Kind kind;
  std::string text{};
};

/// It has a communicator of its own, so that it cannot complete the caller's messages. All ranks
/// must make it together.
class Channel {
public:
  explicit Channel(MPI_Comm communicator) {
    MPI_Comm_dup(communicator, &communicator_);
    MPI_Comm_rank(communicator_, &rank_);
    MPI_Comm_size(communicator_, &size_);
  }
  ~Channel() {
    MPI_Waitall(static_cast<int>(stops_.size()), stops_.data(), MPI_STATUSES_IGNORE);
    MPI_Comm_free(&communicator_);
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;

  int rank() const { return rank_; }
  int size() const { return size_; }

  /// MPI counts in ints, so a long text goes in parts.
  void send(const Message& message) const {
    constexpr std::size_t longest = std::size_t{1} << 24;
    for (std::size_t sent = 0;; sent += longest) {
      const std::size_t length = std::min(message.text.size() - sent, longest);
      const bool is_last = sent + length == message.text.size();
      MPI_Send(message.text.data() + sent, static_cast<int>(length), MPI_CHAR, message.rank,
               is_last ? message.kind : Message::more, communicator_);
      if (is_last) return;
    }
  }

  /// Tells every other rank to stop, unless it has already. It does not wait, since a rank may be
  /// waiting to send.
  void stop_others() {
    if (!stops_.empty()) return;
    for (int rank = 0; rank < size_; ++rank) {
      if (rank == rank_) continue;
      MPI_Isend(nullptr, 0, MPI_CHAR, rank, Message::stop, communicator_, &stops_.emplace_back());
    }
  }

  /// Whether `poll` has a stop to give.
  bool has_stop() const {
    int has_one = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, Message::stop, communicator_, &has_one, MPI_STATUS_IGNORE);
    return has_one != 0;
  }

  /// Sleeps a moment if there is none, since a blocking call would keep a core busy.
  std::optional<Message> poll() const {
    int has_one = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, communicator_, &has_one, &status);
    if (has_one == 0) {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
      return std::nullopt;
    }
    Message message{status.MPI_SOURCE, Message::more};
    while (message.kind == Message::more) {
      int length = 0;
      MPI_Probe(message.rank, MPI_ANY_TAG, communicator_, &status);
      MPI_Get_count(&status, MPI_CHAR, &length);
      const std::size_t known = message.text.size();
      message.text.resize(known + static_cast<std::size_t>(length));
      MPI_Recv(message.text.data() + known, length, MPI_CHAR, message.rank, status.MPI_TAG,
               communicator_, MPI_STATUS_IGNORE);
      message.kind = static_cast<Message::Kind>(status.MPI_TAG);
    }
    return message;
  }

private:
  MPI_Comm communicator_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  std::vector<MPI_Request> stops_;
};

}  // namespace boxwood::detail
