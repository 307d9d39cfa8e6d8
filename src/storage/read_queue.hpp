// Reads that overlap: io_uring where it is allowed, else a pool of threads calling pread.
#pragma once

#include <memory>
#include <optional>

#include "storage/file.hpp"

namespace lexcore {

struct ReadRequest {
  u64 offset;
  u8* into;
  u64 bytes;
  u64 needed;  ///< The file may end after this many of the bytes.
};

/// Carries out a request on this thread.
void read_now(const File& file, const ReadRequest& request);

/// Belongs to one thread. Its destructor waits for the reads in flight.
class ReadQueue {
 public:
  /// Tags run from 0 to depth - 1, and each has at most one read in flight.
  static std::unique_ptr<ReadQueue> create(const File& file, unsigned depth, bool try_io_uring);
  virtual ~ReadQueue() = default;

  virtual void submit(unsigned tag, const ReadRequest& request) = 0;
  /// The tag of a finished read. Throws if that read failed.
  virtual std::optional<unsigned> finished(bool wait) = 0;
};

}  // namespace lexcore
