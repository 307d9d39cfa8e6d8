#include <bzlib.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

class Bzip2Decoder final : public Decoder {
 public:
  Bzip2Decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes)
      : Decoder("bzip2", budget), on_ignored_bytes_(std::move(on_ignored_bytes)) {}
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

 private:
  bool start_member() override {
    const std::string_view head = upcoming(4 + kBzip2BlockMark.size());
    if (head.empty()) return false;
    const bool has_block = head.size() > 4 && head.substr(4).starts_with(kBzip2BlockMark);
    if (!has_block && !kBzip2Mark.starts_with(head.substr(0, kBzip2Mark.size()))) {
      on_ignored_bytes_();
      return false;
    }
    BZ2_bzDecompressEnd(&stream_);
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) fail_without_memory();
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
    if (status == BZ_MEM_ERROR) fail_without_memory();
    if (status != BZ_OK && status != BZ_STREAM_END) fail_damaged();
    const u64 given = bytes - stream_.avail_out;
    window().grow(kTableBytesPerByte * given, kTableBytes);
    return {packed.size() - stream_.avail_in, given, status == BZ_STREAM_END};
  }

  bz_stream stream_{};
  OnIgnoredBytes on_ignored_bytes_;
};

}  // namespace

std::shared_ptr<Decoder> bzip2_decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes) {
  return std::make_shared<Bzip2Decoder>(budget, std::move(on_ignored_bytes));
}

}  // namespace lexcore
