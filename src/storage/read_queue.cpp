#include "storage/read_queue.hpp"

#include <fcntl.h>
#include <liburing.h>
#include <unistd.h>

#include <cerrno>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/error.hpp"

namespace lexcore {
namespace {

class RingQueue final : public ReadQueue {
 public:
  RingQueue(const File& file, unsigned depth)
      : file_(file), requests_(depth), is_open_(io_uring_queue_init(depth, &ring_, 0) == 0) {}

  ~RingQueue() override {
    if (!is_open_) return;
    for (io_uring_cqe* done = nullptr; in_flight_ > 0;) {
      const int status = io_uring_wait_cqe(&ring_, &done);
      if (status == -EINTR) continue;
      if (status != 0) break;
      io_uring_cqe_seen(&ring_, done);
      --in_flight_;
    }
    io_uring_queue_exit(&ring_);
  }

  [[nodiscard]] bool is_open() const { return is_open_; }

  void submit(unsigned tag, const ReadRequest& request) override {
    requests_[tag] = request;
    io_uring_sqe* entry = io_uring_get_sqe(&ring_);
    io_uring_prep_read(entry, file_.descriptor(), request.into,
                       static_cast<unsigned>(std::min(request.bytes, kGiB)), request.offset);
    entry->user_data = tag;
    check([&] { return io_uring_submit(&ring_); });
    ++in_flight_;
  }

  std::optional<unsigned> finished(bool wait) override {
    if (!wait && io_uring_cq_ready(&ring_) == 0) return std::nullopt;
    io_uring_cqe* done = nullptr;
    check([&] { return io_uring_wait_cqe(&ring_, &done); });
    const auto tag = static_cast<unsigned>(done->user_data);
    const int result = done->res;
    io_uring_cqe_seen(&ring_, done);
    --in_flight_;
    // A plain read finishes a short one, and names the cause of a failed one.
    if (result < 0 || static_cast<u64>(result) < requests_[tag].needed) {
      read_now(file_, requests_[tag]);
    }
    return tag;
  }

 private:
  template <class Call>
  void check(const Call& call) const {
    int status = 0;
    do {
      status = call();
    } while (status == -EINTR || status == -EAGAIN);
    if (status >= 0) return;
    errno = -status;
    fail_system(file_.name(), "read");
  }

  const File& file_;
  std::vector<ReadRequest> requests_;
  io_uring ring_{};
  bool is_open_;
  unsigned in_flight_ = 0;
};

class PoolQueue final : public ReadQueue {
 public:
  PoolQueue(const File& file, unsigned depth) : file_(file) {
    try {
      for (unsigned i = 0; i < depth; ++i) {
        readers_.emplace_back([this](const std::stop_token& stop) { serve(stop); });
      }
    } catch (const std::system_error&) {
      if (readers_.empty()) throw;  // Otherwise those that did start take all the reads.
    }
  }

  void submit(unsigned tag, const ReadRequest& request) override {
    const std::lock_guard lock(mutex_);
    waiting_.emplace_back(tag, request);
    submitted_.notify_one();
  }

  std::optional<unsigned> finished(bool wait) override {
    std::unique_lock lock(mutex_);
    if (wait) completed_.wait(lock, [&] { return !done_.empty(); });
    if (error_) std::rethrow_exception(error_);
    if (done_.empty()) return std::nullopt;
    const unsigned tag = done_.front();
    done_.pop_front();
    return tag;
  }

 private:
  void serve(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (submitted_.wait(lock, stop, [&] { return !waiting_.empty(); })) {
      const auto [tag, request] = waiting_.front();
      waiting_.pop_front();
      lock.unlock();
      std::exception_ptr error;
      try {
        read_now(file_, request);
      } catch (...) {
        error = std::current_exception();
      }
      lock.lock();
      if (error) error_ = error;
      done_.push_back(tag);
      completed_.notify_one();
    }
  }

  const File& file_;
  std::mutex mutex_;
  std::condition_variable_any submitted_;
  std::condition_variable completed_;
  std::deque<std::pair<unsigned, ReadRequest>> waiting_;
  std::deque<unsigned> done_;
  std::exception_ptr error_;
  std::vector<std::jthread> readers_;  // Last, so that they stop before the rest goes.
};

}  // namespace

void read_now(const File& file, const ReadRequest& request) {
  bool may_be_direct = true;
  for (u64 done = 0; done < request.needed;) {
    const ssize_t got = pread(file.descriptor(), request.into + done, request.bytes - done,
                              static_cast<off_t>(request.offset + done));
    if (got == 0) fail("{}: the file is cut off at byte {}", file.name(), request.offset + done);
    if (got < 0 && errno == EINVAL && may_be_direct) {
      // The device needs a larger alignment here than where it was probed. Use the page cache.
      fcntl(file.descriptor(), F_SETFL, fcntl(file.descriptor(), F_GETFL) & ~O_DIRECT);
      may_be_direct = false;
      continue;
    }
    if (got < 0 && errno != EINTR) fail_system(file.name(), "read");
    if (got > 0) done += got;
  }
}

std::unique_ptr<ReadQueue> ReadQueue::create(const File& file, unsigned depth, bool try_io_uring) {
  if (try_io_uring) {
    auto ring = std::make_unique<RingQueue>(file, depth);
    if (ring->is_open()) return ring;
  }
  return std::make_unique<PoolQueue>(file, depth);
}

}  // namespace lexcore
