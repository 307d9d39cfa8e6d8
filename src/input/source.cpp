#include "input/source.hpp"

#include <fcntl.h>

#include <algorithm>

#include "base/cancellation.hpp"
#include "base/kernels.hpp"

namespace lexcore {
namespace {

class FileStream final : public ByteStream {
 public:
  explicit FileStream(File file) : file_(std::move(file)) {
    fcntl(file_.descriptor(), F_SETPIPE_SZ, static_cast<int>(kMiB));  // Fewer hand-overs in a pipe.
  }
  u64 read_some(char* data, u64 bytes) override { return file_.read(data, bytes); }
  [[nodiscard]] const File* plain_file() const override { return &file_; }

 private:
  File file_;
};

}  // namespace

Source::Source(File file)
    : name_(file.name()), stream_(std::make_unique<FileStream>(std::move(file))) {}

/// `uncounted` is what was fetched before and is not yet in line_.
u64 Source::pull(char* data, u64 bytes, std::string_view uncounted) {
  u64 done = 0;
  try {
    while (done < bytes && !ended_) {
      throw_if_cancelled();
      const u64 got = stream_->read_some(data + done, bytes - done);
      ended_ = got == 0;
      done += got;
    }
  } catch (const StreamError& error) {
    count_lines(uncounted);
    count_lines({data, done});
    place().fail("{}", marked_message(error));
  }
  return done;
}

std::string_view Source::peek(u64 bytes) {
  const u64 have = ahead_.size() - start_;
  if (have < bytes && !ended_) {
    ahead_.erase(0, std::exchange(start_, 0));
    ahead_.resize(bytes);
    ahead_.resize(have + pull(ahead_.data() + have, bytes - have, {ahead_.data(), have}));
  }
  return std::string_view(ahead_).substr(start_, bytes);
}

void Source::skip(u64 bytes) {
  count_lines(std::string_view(ahead_).substr(start_, bytes));
  start_ += bytes;
}

u64 Source::read(char* data, u64 bytes) {
  const u64 buffered = std::min(bytes, ahead_.size() - start_);
  std::copy_n(ahead_.data() + start_, buffered, data);
  start_ += buffered;
  return buffered + pull(data + buffered, bytes - buffered, {data, buffered});
}

std::optional<FileRange> Source::take_blocks(u64 block_bytes) {
  const File* file = stream_->plain_file();
  if (ended_ || file == nullptr || !file->is_regular()) return std::nullopt;
  const u64 position = file->position();
  const u64 begin = position - (ahead_.size() - start_);
  const u64 end = begin + round_down(saturating_sub(file->size(), begin), block_bytes);
  if (end <= position) return std::nullopt;
  file->seek(end);
  start_ = ahead_.size();
  return FileRange{file, begin, end};
}

void Source::count_lines(std::string_view text) {
  line_ += kernels().count_lines(text.data(), text.size());
}

File copy_to_scratch(Source& source, const Resources& resources) {
  File copy = File::scratch(resources);
  std::string buffer(256 * kKiB, '\0');
  while (const u64 got = source.read(buffer.data(), buffer.size())) copy.write(buffer.data(), got);
  return copy.duplicate(source.name());
}

}  // namespace lexcore
