#include <lzma.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

/// The library itself joins members and passes padding.
class XzDecoder final : public Decoder {
 public:
  explicit XzDecoder(Budget& budget) : Decoder("xz", budget) {
    if (lzma_auto_decoder(&stream_, ~u64{0}, LZMA_CONCATENATED) != LZMA_OK) {
      fail_without_memory();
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
    if (status == LZMA_MEM_ERROR) fail_without_memory();
    if (status != LZMA_OK && status != LZMA_STREAM_END) fail_damaged();
    const u64 given = bytes - stream_.avail_out;
    window().grow(given, lzma_memusage(&stream_));
    return {packed.size() - stream_.avail_in, given, status == LZMA_STREAM_END};
  }

  lzma_stream stream_{};
};

}  // namespace

std::shared_ptr<Decoder> xz_decoder(Budget& budget) { return std::make_shared<XzDecoder>(budget); }

}  // namespace lexcore
