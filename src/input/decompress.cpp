#include "input/decompress.hpp"

#include <zstd.h>

#include "base/array.hpp"
#include "input/containers/archive.hpp"
#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGzipMark = "\x1f\x8b";

/// A rarer kind, which libarchive decodes.
class FilterDecoder : public boost::iostreams::source {
 public:
  FilterDecoder(Source source, Budget& budget)
      : window_bytes_(window_bytes(source)), window_(budget), archive_(std::move(source)) {
    archive_.next();
  }

  std::streamsize read(char* data, std::streamsize bytes) {
    const std::streamsize given = archive_.read(data, bytes);
    if (given != kEndOfStream) window_.grow(given, window_bytes_);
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
  if (kind == "gzip") return filtered(std::move(source), gzip_decoder(budget));
  if (kind == "zstd") return filtered(std::move(source), zstd_decoder(budget));
  if (kind == "xz" || kind == "lzma") return filtered(std::move(source), xz_decoder(budget));
  if (kind == "bzip2") {
    const auto notice_ignored_bytes = [monitor, name] {
      if (monitor == nullptr) return;
      monitor->doubt(NoticeKind::reading, Place{name}, "ignored the bytes after the bzip2 stream");
    };
    return filtered(std::move(source), bzip2_decoder(budget, notice_ignored_bytes));
  }
  return {name, as_device(std::make_shared<FilterDecoder>(std::move(source), budget))};
}

}  // namespace lexcore
