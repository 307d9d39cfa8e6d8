// Each library is called directly. Boost's filters take a cut-off zstd file for a whole one, and
// refuse sound files of the other three kinds.
#include "input/decompress.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "base/array.hpp"
#include "input/containers/archive.hpp"

namespace lexcore {
namespace {

using namespace std::string_view_literals;

constexpr u64 kBufferBytes = 64 * kKiB;
constexpr std::string_view kGzipMark = "\x1f\x8b";
constexpr std::string_view kBzip2Mark = "BZh";
constexpr std::string_view kBzip2BlockMark = "1AY&SY";

[[noreturn]] void fail_damaged(std::string_view kind, std::string_view detail = "") {
  throw StreamError(fmt::format("the {} stream is cut off or corrupt{}; fetch the file again", kind,
                                detail.empty() ? "" : fmt::format(" ({})", detail)));
}

[[noreturn]] void fail_without_memory(std::string_view kind) {
  throw StreamError(fmt::format(
      "the system has not enough memory for this {} stream's window; raise ulimit -v, or "
      "compress the file with a smaller window",
      kind));
}

/// A decoder touches its window only as far as it has decoded.
class Window {
 public:
  explicit Window(Budget& budget) : budget_(budget) {}

  void grow(u64 decoded, u64 full_size) {
    decoded_ += decoded;
    const u64 touched = std::min(full_size, decoded_ + 512 * kKiB);
    if (touched <= charged_) return;
    charge_ = Charge();
    if (touched > budget_.available()) {
      budget_.refuse(2 * budget_.used() + full_size + 8 * kMiB, "this file's compression window");
    }
    charged_ = touched;
    charge_ = Charge(budget_, touched);
  }

 private:
  Budget& budget_;
  Charge charge_;
  u64 charged_ = 0;
  u64 decoded_ = 0;
};

/// A run of members: what `cat` makes of several compressed files.
class Decoder : public ByteStream {
 public:
  Decoder(Source source, Budget& budget)
      : kind_(compression_of(source)), source_(std::move(source)), window_(budget) {}
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  u64 read_some(char* data, u64 bytes) final {
    while (true) {
      if (!is_inside_member_ && !start_member()) return 0;
      if (packed_.empty()) look_ahead();
      const bool is_starved = packed_.empty();
      const Step step = decode(packed_, data, std::min(bytes, kBufferBytes));
      pass(step.taken);
      is_inside_member_ = !step.ends_member;
      if (step.given > 0) return step.given;
      if (is_starved && is_inside_member_) fail_damaged(kind_);
    }
  }

 protected:
  struct Step {
    u64 taken;
    u64 given;
    bool ends_member;
  };

  /// Prepares for the next member. Returns false if there is none.
  virtual bool start_member() = 0;
  virtual Step decode(std::string_view packed, char* data, u64 bytes) = 0;

  /// The next compressed bytes: enough for any member's mark, unless the input ends.
  std::string_view upcoming() {
    constexpr u64 kLongestMark = 16;
    if (packed_.size() < kLongestMark) look_ahead();
    return packed_;
  }
  void pass(u64 bytes) {
    source_.skip_binary(bytes);
    packed_.remove_prefix(bytes);
  }
  Window& window() { return window_; }

 private:
  void look_ahead() { packed_ = source_.peek(kBufferBytes); }

  std::string_view kind_;
  Source source_;
  Window window_;
  std::string_view packed_;
  bool is_inside_member_ = false;
};

class GzipDecoder final : public Decoder {
 public:
  GzipDecoder(Source source, Budget& budget) : Decoder(std::move(source), budget) {
    constexpr int kWithGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader) != Z_OK) fail_without_memory("gzip");
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

 private:
  bool start_member() override {
    while (upcoming().starts_with('\0')) pass(1);  // Tapes and some servers pad with zeros.
    const std::string_view head = upcoming();
    if (head.empty()) {
      // bgzip writes many small members, so only its last, empty one shows that none is missing.
      if (is_bgzip_ && stream_.total_out > 0) fail_damaged("gzip", "its end marker is missing");
      return false;
    }
    is_bgzip_ = head.size() >= 14 && (head[3] & 4) != 0 && head.substr(12, 2) == "BC";
    inflateReset(&stream_);
    return true;
  }

  Step decode(std::string_view packed, char* data, u64 bytes) override {
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream_.avail_in = static_cast<uInt>(packed.size());
    stream_.next_out = reinterpret_cast<Bytef*>(data);
    stream_.avail_out = static_cast<uInt>(bytes);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) fail_without_memory("gzip");
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      fail_damaged("gzip", stream_.msg == nullptr ? "" : stream_.msg);
    }
    return {packed.size() - stream_.avail_in, bytes - stream_.avail_out, status == Z_STREAM_END};
  }

  z_stream stream_{};
  bool is_bgzip_ = false;
};

class Bzip2Decoder final : public Decoder {
 public:
  Bzip2Decoder(Source source, Budget& budget, Progress* monitor, std::string name)
      : Decoder(std::move(source), budget), monitor_(monitor), name_(std::move(name)) {}
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

 private:
  bool start_member() override {
    const std::string_view head = upcoming();
    if (head.empty()) return false;
    const bool has_block = head.size() > 4 && head.substr(4).starts_with(kBzip2BlockMark);
    if (!has_block && !kBzip2Mark.starts_with(head.substr(0, kBzip2Mark.size()))) {
      if (monitor_ != nullptr) {
        monitor_->doubt(NoticeKind::reading, Place{name_},
                        "ignored the bytes after the bzip2 stream");
      }
      return false;
    }
    BZ2_bzDecompressEnd(&stream_);
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) fail_without_memory("bzip2");
    return true;
  }

  Step decode(std::string_view packed, char* data, u64 bytes) override {
    constexpr u64 kTableBytes = 4 * kMiB;
    constexpr u64 kTableBytesPerByte = 8;
    stream_.next_in = const_cast<char*>(packed.data());
    stream_.avail_in = static_cast<unsigned>(packed.size());
    stream_.next_out = data;
    stream_.avail_out = static_cast<unsigned>(bytes);
    const int status = BZ2_bzDecompress(&stream_);
    if (status == BZ_MEM_ERROR) fail_without_memory("bzip2");
    if (status != BZ_OK && status != BZ_STREAM_END) fail_damaged("bzip2");
    const u64 given = bytes - stream_.avail_out;
    window().grow(kTableBytesPerByte * given, kTableBytes);
    return {packed.size() - stream_.avail_in, given, status == BZ_STREAM_END};
  }

  bz_stream stream_{};
  Progress* monitor_;
  std::string name_;
};

/// xz, and the .lzma files before it. The library itself joins members and passes padding.
class XzDecoder final : public Decoder {
 public:
  XzDecoder(Source source, Budget& budget) : Decoder(std::move(source), budget) {
    if (lzma_auto_decoder(&stream_, ~u64{0}, LZMA_CONCATENATED) != LZMA_OK) {
      fail_without_memory("xz");
    }
  }
  ~XzDecoder() override { lzma_end(&stream_); }

 private:
  bool start_member() override { return !upcoming().empty(); }

  Step decode(std::string_view packed, char* data, u64 bytes) override {
    stream_.next_in = reinterpret_cast<const u8*>(packed.data());
    stream_.avail_in = packed.size();
    stream_.next_out = reinterpret_cast<u8*>(data);
    stream_.avail_out = bytes;
    const lzma_ret status = lzma_code(&stream_, packed.empty() ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEM_ERROR) fail_without_memory("xz");
    if (status != LZMA_OK && status != LZMA_STREAM_END) fail_damaged("xz");
    const u64 given = bytes - stream_.avail_out;
    window().grow(given, lzma_memusage(&stream_));
    return {packed.size() - stream_.avail_in, given, status == LZMA_STREAM_END};
  }

  lzma_stream stream_{};
};

class ZstdDecoder final : public Decoder {
 public:
  ZstdDecoder(Source source, Budget& budget) : Decoder(std::move(source), budget) {
    constexpr int kLongestWindowLog = 31;
    if (!context_) fail_without_memory("zstd");
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, kLongestWindowLog);
  }

 private:
  bool start_member() override { return !upcoming().empty(); }

  // NOLINTNEXTLINE(readability-non-const-parameter)
  Step decode(std::string_view packed, char* data, u64 bytes) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{data, bytes, 0};
    const size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) fail_without_memory("zstd");
    if (ZSTD_isError(status) != 0) fail_damaged("zstd", ZSTD_getErrorName(status));
    window().grow(out.pos, ZSTD_sizeof_DCtx(context_.get()));
    return {in.pos, out.pos, status == 0};
  }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

/// A rarer kind, which libarchive decodes.
class FilterDecoder final : public ByteStream {
 public:
  FilterDecoder(Source source, Budget& budget)
      : window_bytes_(window_bytes(source)), window_(budget), archive_(std::move(source)) {
    archive_.next();
  }

  u64 read_some(char* data, u64 bytes) override {
    const u64 given = archive_.read_some(data, bytes);
    window_.grow(given, window_bytes_);
    return given;
  }

 private:
  static u64 window_bytes(Source& source) {
    constexpr u64 kTwoLz4Blocks = 8 * kMiB;
    constexpr size_t kLzipDictionaryLog = 5;
    if (compression_of(source) != "lzip") return kTwoLz4Blocks;
    return u64{1} << (source.peek(kLzipDictionaryLog + 1).back() & 31);
  }

  u64 window_bytes_;
  Window window_;
  Archive archive_;
};

}  // namespace

std::string_view compression_of(Source& source) {
  const std::string_view head = source.peek(13);
  if (head.starts_with(kGzipMark)) return "gzip";
  if (head.starts_with("\3757zXZ")) return "xz";
  if (head.starts_with(kBzip2Mark) && head.size() > 4) {
    const std::string_view mark = head.substr(4, kBzip2BlockMark.size());
    if (kBzip2BlockMark.starts_with(mark) || "\x17rE8P\x90"sv.starts_with(mark)) return "bzip2";
  }
  if (head.size() >= 4) {
    const auto magic = load<u32>(head.data());
    if (magic == ZSTD_MAGICNUMBER ||
        (magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START) {
      return "zstd";
    }
  }
  if (head.starts_with("\x04\x22\x4d\x18")) return "lz4";
  if (head.starts_with("LZIP\1")) return "lzip";
  // These two marks are so short that binary pairs of ids may start with them.
  const std::string& name = source.name();
  if (head.starts_with("\x1f\x9d") && name.ends_with('Z')) return "compress";
  if (head.starts_with("]\0\0"sv) && (name.ends_with(".lzma") || name.ends_with(".tlz"))) {
    return "lzma";
  }
  return "none";
}

Source decompress(Source source, Budget& budget, Progress* monitor) {
  const std::string_view kind = compression_of(source);
  if (kind == "none") return source;
  const std::string name = source.name();
  if (kind == "gzip") return {name, std::make_unique<GzipDecoder>(std::move(source), budget)};
  if (kind == "zstd") return {name, std::make_unique<ZstdDecoder>(std::move(source), budget)};
  if (kind == "bzip2") {
    return {name, std::make_unique<Bzip2Decoder>(std::move(source), budget, monitor, name)};
  }
  if (kind == "xz" || kind == "lzma") {
    return {name, std::make_unique<XzDecoder>(std::move(source), budget)};
  }
  return {name, std::make_unique<FilterDecoder>(std::move(source), budget)};
}

}  // namespace lexcore
