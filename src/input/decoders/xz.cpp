// The formats of liblzma: xz, the .lzma files before it, and lzip.
#include <lzma.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

constexpr u64 kNoMemoryLimit = ~u64{0};

class LzmaDecoder : public Decoder {
 public:
  ~LzmaDecoder() override { lzma_end(&stream_); }

 protected:
  using Decoder::Decoder;

  lzma_stream& stream() { return stream_; }

 private:
  Step decode(std::string_view packed, char* data, u64 bytes) final {
    stream_.next_in = reinterpret_cast<const u8*>(packed.data());
    stream_.avail_in = packed.size();
    stream_.next_out = reinterpret_cast<u8*>(data);
    stream_.avail_out = bytes;
    const lzma_ret status = lzma_code(&stream_, packed.empty() ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEM_ERROR) fail_without_memory();
    if (status != LZMA_OK && status != LZMA_STREAM_END) fail_damaged();
    const u64 given = bytes - stream_.avail_out;
    window().grow(given, lzma_memusage(&stream_));
    return {packed.size() - stream_.avail_in, given, status == LZMA_STREAM_END};
  }

  lzma_stream stream_{};
};

/// The library itself joins members and passes padding.
class XzDecoder final : public LzmaDecoder {
 public:
  explicit XzDecoder(Budget& budget) : LzmaDecoder("xz", budget) {
    if (lzma_auto_decoder(&stream(), kNoMemoryLimit, LZMA_CONCATENATED) != LZMA_OK) {
      fail_without_memory();
    }
  }

 private:
  bool start_member() override { return !upcoming().empty(); }
};

/// The library gets one member at a time, for it would take a damaged mark for the end.
class LzipDecoder final : public LzmaDecoder {
 public:
  LzipDecoder(Budget& budget, OnIgnoredBytes on_ignored_bytes)
      : LzmaDecoder("lzip", budget), on_ignored_bytes_(std::move(on_ignored_bytes)) {}

 private:
  bool start_member() override {
    if (is_at_end(kLzipMark, on_ignored_bytes_)) return false;
    if (lzma_lzip_decoder(&stream(), kNoMemoryLimit, 0) != LZMA_OK) fail_without_memory();
    return true;
  }

  OnIgnoredBytes on_ignored_bytes_;
};

}  // namespace

std::shared_ptr<Decoder> xz_decoder(Budget& budget) { return std::make_shared<XzDecoder>(budget); }

std::shared_ptr<Decoder> lzip_decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes) {
  return std::make_shared<LzipDecoder>(budget, std::move(on_ignored_bytes));
}

}  // namespace lexcore
