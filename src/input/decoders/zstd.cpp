#define ZSTD_STATIC_LINKING_ONLY  // For ZSTD_decompressBound, which the shared library has too.
#include <zstd.h>
#include <zstd_errors.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

std::optional<MemberSize> measure_zstd_frame(std::string_view packed) {
  const size_t bytes = ZSTD_findFrameCompressedSize(packed.data(), packed.size());
  if (ZSTD_isError(bytes) != 0) return std::nullopt;
  const u64 most_text = ZSTD_decompressBound(packed.data(), bytes);
  if (most_text == ZSTD_CONTENTSIZE_ERROR) return std::nullopt;
  return MemberSize{bytes, most_text};
}

MemberCodec::Unpack make_zstd_unpack() {
  const std::shared_ptr<ZSTD_DCtx> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
  if (!context) throw std::bad_alloc();
  return [context](std::string_view frame, std::span<char> text) -> std::optional<u64> {
    const size_t given =
        ZSTD_decompressDCtx(context.get(), text.data(), text.size(), frame.data(), frame.size());
    if (ZSTD_isError(given) != 0) return std::nullopt;
    return given;
  };
}

constexpr MemberCodec kZstdFrames{measure_zstd_frame, make_zstd_unpack};

class ZstdDecoder final : public Decoder {
 public:
  explicit ZstdDecoder(Budget& budget) : Decoder("zstd", budget) {
    constexpr int kLongestWindowLog = 31;
    if (!context_) fail_without_memory();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, kLongestWindowLog);
  }

 private:
  bool start_member() override { return !upcoming().empty(); }

  [[nodiscard]] const MemberCodec* member_codec() const override { return &kZstdFrames; }

  // NOLINTNEXTLINE(readability-non-const-parameter)
  Step decode(std::string_view packed, char* data, u64 bytes) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{data, bytes, 0};
    const size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) fail_without_memory();
    if (ZSTD_isError(status) != 0) fail_damaged(ZSTD_getErrorName(status));
    window().grow(out.pos, ZSTD_sizeof_DCtx(context_.get()));
    return {in.pos, out.pos, status == 0};
  }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

std::shared_ptr<Decoder> zstd_decoder(Budget& budget) {
  return std::make_shared<ZstdDecoder>(budget);
}

}  // namespace lexcore
