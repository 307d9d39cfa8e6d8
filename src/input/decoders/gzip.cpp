#include <zlib.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

class GzipDecoder final : public Decoder {
 public:
  explicit GzipDecoder(Budget& budget) : Decoder("gzip", budget) {
    constexpr int kWithGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader) != Z_OK) fail_without_memory();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

 private:
  bool start_member() override {
    while (upcoming().starts_with('\0')) pass(1);  // Tapes and some servers pad with zeros.
    const std::string_view head = upcoming(14);
    if (head.empty()) {
      // bgzip writes many small members, so only its last, empty one shows that none is missing.
      if (is_bgzip_ && stream_.total_out > 0) fail_damaged("its end marker is missing");
      return false;
    }
    is_bgzip_ = head.size() >= 14 && (head[3] & 4) != 0 && head.substr(12, 2) == "BC";
    inflateReset(&stream_);
    return true;
  }

  Step decode(std::string_view packed, char* data, u64 bytes) override {
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream_.avail_in = static_cast<uInt>(packed.size());
    stream_.next_out = reinterpret_cast<Bytef*>(data);
    stream_.avail_out = static_cast<uInt>(bytes);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) fail_without_memory();
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      fail_damaged(stream_.msg == nullptr ? "" : stream_.msg);
    }
    return {packed.size() - stream_.avail_in, bytes - stream_.avail_out, status == Z_STREAM_END};
  }

  z_stream stream_{};
  bool is_bgzip_ = false;
};

}  // namespace

std::shared_ptr<Decoder> gzip_decoder(Budget& budget) {
  return std::make_shared<GzipDecoder>(budget);
}

}  // namespace lexcore
