#include "input/containers/archive_windows.hpp"

#include <lzma.h>
#define ZSTD_STATIC_LINKING_ONLY  // For ZSTD_estimateDStreamSize_fromFrame.
#include <zstd.h>

#include <array>
#include <bit>
#include <memory>
#include <vector>

#include "base/array.hpp"
#include "base/error.hpp"

namespace lexcore {
namespace {

constexpr u64 kBzip2Tables = 4 * kMiB;
/// libarchive leaves this limit of libzstd's as it is.
constexpr u64 kLargestZstdWindow = 128 * kMiB;
/// The methods come first in a 7z index, so its start is enough.
constexpr u64 kMostIndexBytes = kMiB;

/// Fewer bytes at the end of the file.
std::string bytes_at(const File& file, u64 offset, u64 most) {
  std::string bytes(std::min(most, saturating_sub(file.size(), offset)), '\0');
  if (!bytes.empty()) file.read_at(offset, bytes.data(), bytes.size());
  return bytes;
}

/// A little-endian number, or 0 if the bytes end before it.
template <class Number>
u64 number_at(std::string_view bytes, size_t offset) {
  return bytes.size() < offset + sizeof(Number) ? 0 : load<Number>(bytes.data() + offset);
}

/// One step in the decoding of a 7z block.
struct SevenZipCoder {
  static constexpr std::string_view kLzma = "\3\1\1";
  static constexpr std::string_view kLzma2 = "\x21";
  static constexpr std::string_view kPpmd = "\3\4\1";
  static constexpr std::string_view kBzip2 = "\4\2\2";
  static constexpr std::string_view kZstd = "\4\xf7\x11\1";

  /// A dictionary fills only as far as the output goes. PPMd's model may outgrow the output.
  [[nodiscard]] u64 window() const {
    if (method == kLzma) return std::min(output_bytes, number_at<u32>(properties, 1));
    if (method == kLzma2) return std::min(output_bytes, lzma2_dictionary());
    if (method == kPpmd) return number_at<u32>(properties, 1);
    if (method == kZstd) return std::min(output_bytes, kLargestZstdWindow);
    return method == kBzip2 ? kBzip2Tables : 0;
  }

  /// The codes from 0 stand for 4 KiB, 6 KiB, 8 KiB, 12 KiB and so on.
  [[nodiscard]] u64 lzma2_dictionary() const {
    constexpr u64 kLargestCode = 40;
    const u64 code = std::min(kLargestCode, number_at<u8>(properties, 0));
    return (2 + code % 2) * 2 * kKiB << code / 2;
  }

  std::string method;
  std::string properties;
  u64 output_bytes = 0;
};

/// Reads the start of an index, as 7-Zip's 7zFormat.txt describes it. Throws Error if it is
/// unsound.
class SevenZipIndex {
 public:
  using Block = std::vector<SevenZipCoder>;  ///< The description calls it a folder.

  explicit SevenZipIndex(std::string_view bytes) : rest_(bytes) {
    is_packed = accept(kEncodedHeader);
    if (!is_packed) {
      expect(kHeader);
      if (!accept(kMainStreamsInfo)) return;  // All files are empty.
    }
    read_pack_info();
    read_blocks();
  }

  bool is_packed = false;  ///< Its one block is the true index.
  u64 packed_offset = 0;   ///< Of the first block, from the end of the archive's signature.
  std::vector<Block> blocks;

 private:
  enum Tag : u8 {
    kEnd = 0x00,
    kHeader = 0x01,
    kMainStreamsInfo = 0x04,
    kPackInfo = 0x06,
    kUnpackInfo = 0x07,
    kSize = 0x09,
    kCrc = 0x0a,
    kFolder = 0x0b,
    kCodersUnpackSize = 0x0c,
    kEncodedHeader = 0x17,
  };

  [[noreturn]] static void give_up() { fail("the 7z index cannot be read"); }

  std::string_view take(u64 bytes) {
    if (bytes > rest_.size()) give_up();
    const std::string_view taken = rest_.substr(0, bytes);
    rest_.remove_prefix(bytes);
    return taken;
  }
  u8 byte() { return take(1).front(); }

  bool accept(Tag tag) {
    const bool is_next = rest_.starts_with(static_cast<char>(tag));
    if (is_next) take(1);
    return is_next;
  }
  void expect(Tag tag) {
    if (!accept(tag)) give_up();
  }

  /// The leading ones of the first byte count the low bytes that follow. Its other bits are the
  /// top.
  u64 number() {
    const u8 first = byte();
    const int low_bytes = std::countl_one(first);
    u64 value = 0;
    for (int i = 0; i < low_bytes; ++i) value |= u64{byte()} << 8 * i;
    return low_bytes == 8 ? value : value | u64{first & (0x7fU >> low_bytes)} << 8 * low_bytes;
  }
  void skip_numbers(u64 count) {
    for (u64 i = 0; i < count; ++i) number();
  }

  void read_pack_info() {
    expect(kPackInfo);
    packed_offset = number();
    const u64 streams = number();
    expect(kSize);
    skip_numbers(streams);
    if (accept(kCrc)) {
      const bool has_all = byte() != 0;
      if (!has_all) give_up();
      take(streams * sizeof(u32));
    }
    expect(kEnd);
  }

  void read_blocks() {
    expect(kUnpackInfo);
    expect(kFolder);
    const u64 count = number();
    const bool lie_elsewhere = byte() != 0;
    if (lie_elsewhere) give_up();
    for (u64 i = 0; i < count; ++i) blocks.push_back(read_block());
    expect(kCodersUnpackSize);
    for (Block& block : blocks) {
      for (SevenZipCoder& coder : block) coder.output_bytes = number();
    }
  }

  Block read_block() {
    constexpr u8 kMethodLength = 0x0f;
    constexpr u8 kHasManyStreams = 0x10;
    constexpr u8 kHasProperties = 0x20;
    constexpr u64 kMostCoders = 4;  // As in libarchive.
    const u64 coders = number();
    if (coders == 0 || coders > kMostCoders) give_up();
    Block block(coders);
    u64 inputs = 0;
    for (SevenZipCoder& coder : block) {
      const u8 flags = byte();
      coder.method = take(flags & kMethodLength);
      const bool has_many_streams = (flags & kHasManyStreams) != 0;
      inputs += has_many_streams ? number() : 1;
      const u64 outputs = has_many_streams ? number() : 1;
      if (outputs != 1) give_up();
      if ((flags & kHasProperties) != 0) coder.properties = take(number());
    }
    // Every output but one is bound to an input. The other inputs are listed, if there are several.
    const u64 bound = coders - 1;
    skip_numbers(2 * bound);
    if (inputs > bound + 1) skip_numbers(inputs - bound);
    return block;
  }

  std::string_view rest_;
};

using OwnedLzmaStream = std::unique_ptr<lzma_stream, decltype(&lzma_end)>;

/// Decodes as much as `text` holds, or as the library can, and shortens `text` to that.
void decode_start(lzma_stream& stream, std::string_view packed, std::string& text) {
  stream.next_in = reinterpret_cast<const u8*>(packed.data());
  stream.avail_in = packed.size();
  stream.next_out = reinterpret_cast<u8*>(text.data());
  stream.avail_out = text.size();
  [[maybe_unused]] const lzma_ret status = lzma_code(&stream, LZMA_RUN);
  text.resize(text.size() - stream.avail_out);
}

/// The start of an index that is itself packed. Empty unless that is by LZMA or LZMA2.
std::string unpack_index(const SevenZipCoder& coder, std::string_view packed) {
  const bool is_lzma = coder.method == SevenZipCoder::kLzma;
  if (!is_lzma && coder.method != SevenZipCoder::kLzma2) return "";
  std::array<lzma_filter, 2> filters{
      {{is_lzma ? LZMA_FILTER_LZMA1 : LZMA_FILTER_LZMA2, nullptr}, {LZMA_VLI_UNKNOWN, nullptr}}};
  const auto* properties = reinterpret_cast<const u8*>(coder.properties.data());
  if (lzma_properties_decode(filters.data(), nullptr, properties, coder.properties.size()) !=
      LZMA_OK) {
    return "";
  }
  const std::unique_ptr<void, decltype(&free)> options(filters[0].options, free);
  static_cast<lzma_options_lzma*>(options.get())->dict_size = kMostIndexBytes;
  lzma_stream stream{};
  const OwnedLzmaStream owner(&stream, lzma_end);
  if (lzma_raw_decoder(&stream, filters.data()) != LZMA_OK) return "";
  std::string index(std::min(coder.output_bytes, kMostIndexBytes), '\0');
  decode_start(stream, packed, index);
  return index;
}

u64 largest_window(const SevenZipIndex& index) {
  u64 largest = 0;
  for (const SevenZipIndex::Block& block : index.blocks) {
    u64 sum = 0;
    for (const SevenZipCoder& coder : block) sum += coder.window();
    largest = std::max(largest, sum);
  }
  return largest;
}

/// Under a limit of one byte, liblzma reads the header and stops, knowing what it would need.
u64 xz_window(std::string_view head) {
  lzma_stream stream{};
  const OwnedLzmaStream owner(&stream, lzma_end);
  if (lzma_stream_decoder(&stream, 1, 0) != LZMA_OK) throw std::bad_alloc();
  std::string text(1, '\0');
  decode_start(stream, head, text);
  return lzma_memusage(&stream);
}

u64 zstd_window(std::string_view head) {
  const size_t bytes = ZSTD_estimateDStreamSize_fromFrame(head.data(), head.size());
  return ZSTD_isError(bytes) != 0 ? kLargestZstdWindow : bytes;
}

}  // namespace

std::optional<u64> seven_zip_window(const File& file) {
  constexpr u64 kSignatureBytes = 32;
  constexpr size_t kIndexOffsetPlace = 12;
  const u64 index_offset = number_at<u64>(bytes_at(file, 0, kSignatureBytes), kIndexOffsetPlace);
  const auto bytes_from = [&](u64 offset) {
    return bytes_at(file, kSignatureBytes + offset, kMostIndexBytes);
  };
  try {
    const SevenZipIndex index(bytes_from(index_offset));
    if (!index.is_packed) return largest_window(index);
    if (index.blocks.empty()) return std::nullopt;
    const SevenZipCoder& coder = index.blocks.front().front();
    const SevenZipIndex unpacked(unpack_index(coder, bytes_from(index.packed_offset)));
    return std::max(largest_window(index), largest_window(unpacked));
  } catch (const CancelledError&) {
    throw;
  } catch (const Error&) {
    return std::nullopt;
  }
}

u64 zip_window(const File& file, u64 offset, u64 size, std::string_view format) {
  // The places are those of PKWARE's APPNOTE.TXT.
  constexpr size_t kLzmaDictionaryPlace = 5;
  const auto head = [&] { return bytes_at(file, offset, 2 * kKiB); };
  if (format.ends_with("(lzma)"))
    return std::min(size, number_at<u32>(head(), kLzmaDictionaryPlace));
  if (format.ends_with("(xz)")) return std::min(size, xz_window(head()));
  if (format.ends_with("(zstd)")) return std::min(size, zstd_window(head()));
  if (format.ends_with("(ppmd-1)")) {
    const u64 mebibytes_less_one = number_at<uint16_t>(head(), 0) >> 4 & 0xff;
    return (mebibytes_less_one + 1) * kMiB;
  }
  return format.ends_with("(bzip)") ? kBzip2Tables : 0;
}

}  // namespace lexcore
