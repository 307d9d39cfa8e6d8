#include <zstd.h>
#include <zstd_errors.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

class ZstdDecoder final : public Decoder {
 public:
  explicit ZstdDecoder(Budget& budget) : Decoder("zstd", budget) {
    constexpr int kLongestWindowLog = 31;
    if (!context_) fail_without_memory();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, kLongestWindowLog);
  }

 private:
  bool start_member() override { return !upcoming().empty(); }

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
