#include "input/source.hpp"

#include <fcntl.h>

#include <algorithm>
#include <istream>
#include <sstream>

#include "base/cancellation.hpp"
#include "base/kernels.hpp"
#include "input/chain.hpp"

namespace lexcore {
namespace {

class FileDevice : public boost::iostreams::source {
 public:
  explicit FileDevice(std::shared_ptr<const File> file) : file_(std::move(file)) {
    fcntl(file_->descriptor(), F_SETPIPE_SZ,
          static_cast<int>(kMiB));  // Fewer hand-overs in a pipe.
  }

  std::streamsize read(char* data, std::streamsize bytes) {
    const u64 got = file_->read(data, bytes);
    return got == 0 ? kEndOfStream : static_cast<std::streamsize>(got);
  }

 private:
  std::shared_ptr<const File> file_;
};

/// Reads the stream's buffer, which throws its failures where the stream would only set a flag.
class StreamDevice : public boost::iostreams::source {
 public:
  explicit StreamDevice(std::istream& stream) : stream_(stream) {}

  std::streamsize read(char* data, std::streamsize bytes) {
    try {
      return boost::iostreams::read(stream_, data, bytes);
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const CancelledError&) {
      throw;
    } catch (const std::exception& error) {
      throw StreamError(fmt::format("cannot read the stream: {}", error.what()));
    }
  }

 private:
  std::istream& stream_;
};

/// Gives bytes that were taken from a device, and then the rest of the device, if it has any.
class ReplayDevice : public boost::iostreams::source {
 public:
  ReplayDevice(std::string taken, std::optional<AnyDevice> rest)
      : taken_(std::move(taken)), rest_(std::move(rest)) {}

  std::streamsize read(char* data, std::streamsize bytes) {
    if (given_ == taken_.size()) return rest_ ? rest_->read(data, bytes) : kEndOfStream;
    const u64 count = taken_.copy(data, bytes, given_);
    given_ += count;
    return static_cast<std::streamsize>(count);
  }

 private:
  std::string taken_;
  u64 given_ = 0;
  std::optional<AnyDevice> rest_;
};

}  // namespace

Source::Source(File file) : Source(std::make_shared<File>(std::move(file))) {}

Source::Source(const std::shared_ptr<File>& file)
    : name_(file->name()),
      chain_(as_device(std::make_shared<FileDevice>(file))),
      plain_file_(file) {}

Source::Source(std::string name, std::istream& stream)
    : Source(std::move(name), as_device(std::make_shared<StreamDevice>(stream))) {
  if (stream.fail()) fail("{}: the stream is not open, or has failed before", name_);
}

AnyDevice Source::take_unread() {
  const std::optional<AnyDevice> rest = ended_ ? std::nullopt : std::optional(chain_);
  const auto unread = std::make_shared<ReplayDevice>(ahead_.substr(start_), rest);
  close();
  return as_device(unread);
}

void Source::close() { *this = Source(name_, as_device(std::make_shared<std::istringstream>())); }

/// `uncounted` is what was fetched before and is not yet in line_.
u64 Source::pull(char* data, u64 bytes, std::string_view uncounted) {
  u64 done = 0;
  try {
    while (done < bytes && !ended_) {
      throw_if_cancelled();
      const auto got = chain_.read(data + done, static_cast<std::streamsize>(bytes - done));
      ended_ = got == kEndOfStream;
      if (!ended_) done += got;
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
  const File* file = plain_file_.get();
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
