#include "input/decompress.hpp"

#include <zstd.h>

#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>

#include "base/array.hpp"

namespace lexcore {
namespace {

namespace io = boost::iostreams;
using namespace std::string_view_literals;

constexpr u64 kBufferBytes = 64 * kKiB;

[[noreturn]] void fail_damaged(std::string_view kind, std::string_view detail = "") {
  throw StreamError(fmt::format("the {} stream is cut off or corrupt{}; fetch the file again", kind,
                                detail.empty() ? "" : fmt::format(" ({})", detail)));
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
    charge_ = Charge(budget_, charged_ = touched);
  }

 private:
  Budget& budget_;
  Charge charge_;
  u64 charged_ = 0;
  u64 decoded_ = 0;
};

// Boost's own zstd filter takes a truncated file for a whole one, and refuses long windows.
class ZstdStream final : public ByteStream {
 public:
  ZstdStream(Source source, Budget& budget) : source_(std::move(source)), window_(budget) {
    if (!context_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, 31);
  }

  u64 read_some(char* data, u64 bytes) override {  // NOLINT(readability-non-const-parameter)
    ZSTD_outBuffer out{data, bytes, 0};
    while (out.pos == 0) {
      if (in_.pos == in_.size)
        in_ = {packed_.data(), source_.read(packed_.data(), kBufferBytes), 0};
      if (in_.size == 0 && !inside_frame_) break;
      const size_t status = ZSTD_decompressStream(context_.get(), &out, &in_);
      if (ZSTD_isError(status) != 0) fail_damaged("zstd", ZSTD_getErrorName(status));
      inside_frame_ = status != 0;
      if (in_.size == 0 && out.pos == 0 && inside_frame_) fail_damaged("zstd");
    }
    window_.grow(out.pos, ZSTD_sizeof_DCtx(context_.get()));
    return out.pos;
  }

 private:
  Source source_;
  Window window_;
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  std::string packed_ = std::string(kBufferBytes, '\0');
  ZSTD_inBuffer in_{};
  bool inside_frame_ = false;
};

/// A Source as a Boost device. It remembers its last bytes.
struct Device {
  using char_type = char;
  using category = io::source_tag;

  static constexpr size_t kKept = 32;

  std::streamsize read(char* data, std::streamsize bytes) {
    const u64 got = source.read(data, bytes);
    tail.append(data + saturating_sub(got, kKept), data + got);
    tail.erase(0, saturating_sub(tail.size(), kKept));
    return got == 0 ? -1 : static_cast<std::streamsize>(got);
  }

  Source source;
  std::string tail;
};

template <class Filter>
class BoostStream final : public ByteStream {
 public:
  /// `ending` is what the compressed bytes must end with.
  BoostStream(Source source, Filter filter, Budget& budget, u64 window_bytes,
              std::string_view ending = "")
      : kind_(compression_of(source)),
        device_{std::move(source), {}},
        filter_(std::move(filter)),
        window_(budget),
        window_bytes_(window_bytes),
        ending_(ending) {}

  u64 read_some(char* data, u64 bytes) override {
    std::streamsize got = 0;
    try {
      got =
          filter_.read(device_, data, static_cast<std::streamsize>(std::min(bytes, kBufferBytes)));
    } catch (const std::ios_base::failure&) {
      fail_damaged(kind_);
    }
    if (got <= 0) {
      if (!device_.tail.ends_with(ending_)) fail_damaged(kind_, "its end marker is missing");
      return 0;
    }
    window_.grow(got * (kind_ == "bzip2" ? 8 : 1), window_bytes_);  // bzip2 keeps words per byte.
    return got;
  }

 private:
  std::string_view kind_;
  Device device_;
  Filter filter_;
  Window window_;
  u64 window_bytes_;
  std::string_view ending_;
};

/// bgzip writes many small members, so only its last, empty one shows that none is missing.
std::string_view gzip_ending(std::string_view head) {
  const bool is_bgzip = head.size() >= 14 && (head[3] & 4) != 0 && head.substr(12, 2) == "BC";
  return is_bgzip ? "BC\2\0\x1b\0\3\0\0\0\0\0\0\0\0\0"sv : ""sv;
}

/// The dictionary size in the first block's header, else that of xz -9.
u64 xz_dictionary(std::string_view head) {
  constexpr size_t kStreamHeader = 12;
  if (head.size() <= kStreamHeader) return 0;
  const u64 header_bytes = 4 * u64{static_cast<u8>(head[kStreamHeader])};
  const std::string_view block = head.substr(kStreamHeader, header_bytes);
  const size_t lzma2 =
      block.rfind("\x21\x01");  // The last filter: its id and the size of its setting.
  if (lzma2 == std::string_view::npos || lzma2 + 2 >= block.size()) return 64 * kMiB;
  const unsigned code = std::min(40U, unsigned{static_cast<u8>(block[lzma2 + 2])});
  return u64{2 | (code & 1)} << (code / 2 + 11);
}

}  // namespace

std::string_view compression_of(Source& source) {
  const std::string_view head = source.peek(10);
  if (head.starts_with("\x1f\x8b")) return "gzip";
  if (head.starts_with("\xfd"
                       "7zXZ"))
    return "xz";
  if (head.starts_with("BZh") && head.size() > 4) {
    const std::string_view mark = head.substr(4);
    if ("1AY&SY"sv.starts_with(mark) || "\x17rE8P\x90"sv.starts_with(mark)) return "bzip2";
  }
  if (head.size() >= 4) {
    const auto magic = load<u32>(head.data());
    if (magic == ZSTD_MAGICNUMBER ||
        (magic & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START) {
      return "zstd";
    }
  }
  return "none";
}

Source decompress(Source source, Budget& budget) {
  const std::string_view kind = compression_of(source);
  if (kind == "none") return source;
  const std::string name = source.name();
  const std::string head(source.peek(2 * kKiB));
  const auto through = [&]<class Filter>(Filter filter, u64 window, std::string_view ending = "") {
    return Source(name, std::make_unique<BoostStream<Filter>>(std::move(source), std::move(filter),
                                                              budget, window, ending));
  };
  if (kind == "gzip") {
    return through(io::gzip_decompressor(io::gzip::default_window_bits, kBufferBytes), 0,
                   gzip_ending(head));
  }
  if (kind == "bzip2") return through(io::bzip2_decompressor(false, kBufferBytes), 4 * kMiB);
  if (kind == "xz")
    return through(io::lzma_decompressor(kBufferBytes), xz_dictionary(head) + 256 * kKiB);
  return {name, std::make_unique<ZstdStream>(std::move(source), budget)};
}

}  // namespace lexcore
