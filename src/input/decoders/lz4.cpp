#include <lz4frame.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

class Lz4Decoder final : public Decoder {
 public:
  Lz4Decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes)
      : Decoder("lz4", budget), on_ignored_bytes_(std::move(on_ignored_bytes)) {
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context_, LZ4F_VERSION)) != 0) {
      fail_without_memory();
    }
  }
  ~Lz4Decoder() override { LZ4F_freeDecompressionContext(context_); }

 private:
  bool start_member() override { return !is_at_end(kLz4Mark, on_ignored_bytes_); }

  Step decode(std::string_view packed, char* data, u64 bytes) override {
    // The library holds one block twice: packed and unpacked.
    constexpr u64 kLargestBlock = 4 * kMiB;
    size_t taken = packed.size();
    size_t given = bytes;
    const size_t status = LZ4F_decompress(context_, data, &given, packed.data(), &taken, nullptr);
    if (LZ4F_isError(status) != 0) fail_damaged(LZ4F_getErrorName(status));
    window().grow(taken + given, 2 * kLargestBlock);
    return {taken, given, status == 0};
  }

  LZ4F_dctx* context_ = nullptr;
  OnIgnoredBytes on_ignored_bytes_;
};

}  // namespace

std::shared_ptr<Decoder> lz4_decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes) {
  return std::make_shared<Lz4Decoder>(budget, std::move(on_ignored_bytes));
}

}  // namespace lexcore
