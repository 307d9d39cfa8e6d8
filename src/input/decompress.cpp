#include "input/decompress.hpp"

#include <zstd.h>

#include "base/array.hpp"
#include "base/text.hpp"
#include "input/containers/archive.hpp"
#include "input/decoders/decoder.hpp"
#include "input/encoding.hpp"

namespace lexcore {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kGzipMark = "\x1f\x8b";

bool starts_with_skippable_frame(std::string_view head) {
  return head.size() >= sizeof(u32) &&
         (load<u32>(head.data()) & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START;
}

/// zstd and lz4 share their skippable frames, so the first frame of another kind decides.
std::string_view compression_after_skippable_frames(Source& source) {
  constexpr u64 kHeaderBytes = 2 * sizeof(u32);  // A mark, and the size of what follows.
  constexpr u64 kFarthestLook = kMiB;
  for (u64 offset = 0; offset < kFarthestLook;) {
    const std::string_view seen = source.peek(offset + kHeaderBytes);
    const std::string_view frame = seen.substr(std::min(offset, seen.size()));
    if (frame.starts_with(kLz4Mark)) return "lz4";
    if (frame.size() < kHeaderBytes || !starts_with_skippable_frame(frame)) break;
    offset += kHeaderBytes + load<u32>(frame.data() + sizeof(u32));
  }
  return "zstd";
}

std::shared_ptr<Decoder> decoder_for(std::string_view kind, Budget& budget,
                                     const OnIgnoredBytes& on_ignored_bytes) {
  if (kind == "gzip") return gzip_decoder(budget);
  if (kind == "zstd") return zstd_decoder(budget);
  if (kind == "bzip2") return bzip2_decoder(budget, on_ignored_bytes);
  if (kind == "lz4") return lz4_decoder(budget, on_ignored_bytes);
  if (kind == "lzip") return lzip_decoder(budget, on_ignored_bytes);
  return xz_decoder(budget);
}

bool is_text(Source& source) {
  return encoding_of(source) != "UTF-8" || source.peek(kKiB).find('\0') == std::string_view::npos;
}

/// A .Z file has neither a checksum nor a mark of its end, so only its text can show a cut.
Source doubting_unended_line(Source text, Progress& monitor) {
  auto watch = [&monitor, name = text.name(), last = '\n'](std::string_view bytes) mutable {
    const size_t place = bytes.find_last_not_of('\0');  // UTF-16 has a zero beside a line end.
    if (place != std::string_view::npos) last = bytes[place];
    if (!bytes.empty() || is_line_end(last)) return;
    monitor.doubt(NoticeKind::reading, Place{name},
                  "the last line has no end, so the file may be cut off, which a .Z file cannot "
                  "show; compare its size with the original's");
  };
  return watched(std::move(text), watch);
}

/// libarchive decodes a .Z file, as an archive of one member.
Source uncompress(Source packed, Progress* monitor) {
  const std::string name = packed.name();
  const auto archive = std::make_shared<Archive>(std::move(packed));
  archive->next();
  Source source(name, as_device(archive));
  if (monitor == nullptr || !is_text(source)) return source;
  return doubting_unended_line(std::move(source), *monitor);
}

}  // namespace

std::string_view compression_of(Source& source) {
  const std::string_view head = source.peek(13);
  if (head.starts_with(kGzipMark)) return "gzip";
  if (head.starts_with("\3757zXZ")) return "xz";
  if (head.starts_with(kBzip2Mark) && head.size() > 4) {
    const std::string_view mark = head.substr(4, kBzip2BlockMark.size());
    if (kBzip2BlockMark.starts_with(mark) || "\x17rE8P\x90"sv.starts_with(mark)) return "bzip2";
  }
  if (head.size() >= sizeof(u32) && load<u32>(head.data()) == ZSTD_MAGICNUMBER) return "zstd";
  if (starts_with_skippable_frame(head)) return compression_after_skippable_frames(source);
  if (head.starts_with(kLz4Mark)) return "lz4";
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
  if (kind == "compress") return uncompress(std::move(source), monitor);
  const auto doubt_ignored_bytes = [monitor, kind, name = source.name()] {
    if (monitor == nullptr) return;
    monitor->doubt(NoticeKind::reading, Place{name}, "ignored the bytes after the {} stream", kind);
  };
  return filtered(std::move(source), decoder_for(kind, budget, doubt_ignored_bytes));
}

}  // namespace lexcore
