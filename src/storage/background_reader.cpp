#include "storage/background_reader.hpp"

#include <mutex>
#include <optional>
#include <stxxl/io>
#include <vector>

#include "base/error.hpp"
#include "base/invariant.hpp"

#ifdef __SANITIZE_THREAD__
/// STXXL's library counts the owners of a request by atomic operations that the sanitizer cannot
/// see.
extern "C" [[gnu::visibility("default")]] const char* __tsan_default_suppressions() {
  return "race:stxxl::atomic_counted_object::dec_reference\n"
         "race:stxxl::condition_variable::~condition_variable";
}
#endif

namespace lexcore {
namespace {

/// A File, for reading only, as one of STXXL's.
class ServedFile final : public stxxl::file {
 public:
  explicit ServedFile(const File& source) : source_(source), bytes_(source.size()) {
    try {
      queue_.emplace();
    } catch (const stxxl::resource_error&) {
      // The queue has no thread, so reads are made at once.
    }
  }

  /// Null if the read is done.
  stxxl::request_ptr aread(void* data, offset_type offset, size_type bytes,
                           const stxxl::completion_handler& on_done) override {
    if (!queue_) {
      serve(data, offset, bytes, stxxl::request::READ);
      return {};
    }
    stxxl::request_ptr request(
        new stxxl::serving_request(on_done, this, data, offset, bytes, stxxl::request::READ));
    queue_->add_request(request);
    return request;
  }

  /// STXXL would end the process on one of our errors, so they are kept for throw_if_failed().
  void serve(void* data, offset_type offset, size_type bytes,
             stxxl::request::request_type /*type*/) override {
    std::exception_ptr error;
    try {
      source_.read_at(offset, data, std::min<u64>(bytes, bytes_ - offset));
    } catch (...) {
      error = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    if (!error_) error_ = error;
  }

  void throw_if_failed() {
    const std::lock_guard lock(mutex_);
    if (error_) std::rethrow_exception(error_);
  }

  stxxl::request_ptr awrite(void* /*data*/, offset_type /*offset*/, size_type /*bytes*/,
                            const stxxl::completion_handler& /*on_done*/) override {
    refuse_change();
  }
  void set_size(offset_type /*bytes*/) override { refuse_change(); }
  offset_type size() override { return bytes_; }
  [[nodiscard]] int get_queue_id() const override { return DEFAULT_QUEUE; }
  [[nodiscard]] int get_allocator_id() const override { return NO_ALLOCATOR; }
  void lock() override {}  // A scratch file has no name, so no other process can open it.
  [[nodiscard]] const char* io_type() const override { return "lexcore"; }

 private:
  [[noreturn]] void refuse_change() const { fail("{}: is open for reading only", source_.name()); }

  const File& source_;
  u64 bytes_;
  std::mutex mutex_;
  std::exception_ptr error_;
  std::optional<stxxl::request_queue_impl_qwqr> queue_;  // Last, so that it stops first.
};

}  // namespace

class BackgroundReader::Requests {
 public:
  Requests(const File& source, u64 depth) : file(source), by_tag(depth) {}

  void wait(u64 tag) {
    if (by_tag[tag].valid()) by_tag[tag]->wait(false);
    by_tag[tag] = nullptr;
  }

  ServedFile file;
  std::vector<stxxl::request_ptr> by_tag;
};

BackgroundReader::BackgroundReader(const File& file, u64 depth)
    : requests_(std::make_unique<Requests>(file, depth)) {}

BackgroundReader::~BackgroundReader() {
  for (u64 tag = 0; tag < requests_->by_tag.size(); ++tag) requests_->wait(tag);
}

void BackgroundReader::start(u64 tag, u64 offset, void* data, u64 bytes) {
  LEXCORE_INVARIANT(offset % kPage == 0 && reinterpret_cast<uintptr_t>(data) % kPage == 0);
  requests_->by_tag[tag] = requests_->file.aread(data, offset, round_up(bytes, kPage), {});
}

void BackgroundReader::wait(u64 tag) {
  requests_->wait(tag);
  requests_->file.throw_if_failed();
}

}  // namespace lexcore
