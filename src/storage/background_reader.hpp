// Reads that go on while the caller computes, by STXXL's asynchronous requests.
//
// STXXL's block manager and its shared queues stay out of it. They are one to a process: they
// print, write log files, abort on a full disk, and leave threads behind. This reader has its own
// queue, and serves the requests from an ordinary File.
#pragma once

#include <memory>

#include "storage/file.hpp"

namespace lexcore {

/// Belongs to one thread. Its destructor waits for the reads in flight.
class BackgroundReader {
 public:
  /// Tags run from 0 to depth - 1, and each has at most one read in flight.
  BackgroundReader(const File& file, u64 depth);
  ~BackgroundReader();

  /// The offset and the buffer must be aligned to a page, and the read fills its last page too, or
  /// STXXL would print complaints. It stops at what was the file's end when this reader was made.
  void start(u64 tag, u64 offset, void* data, u64 bytes);
  /// Returns once the tag has no read in flight. Throws if any read has failed.
  void wait(u64 tag);

 private:
  class Requests;

  std::unique_ptr<Requests> requests_;
};

}  // namespace lexcore
