#include "storage/encoders.hpp"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>

#include <vector>

#include "base/error.hpp"
#include "base/parallel.hpp"

namespace lexcore {
namespace {

class PlainEncoder final : public Encoder {
 public:
  void encode(std::string_view text, bool /*last*/, File& file) override {
    file.write(text.data(), text.size());
  }
};

class ZstdEncoder final : public Encoder {
 public:
  explicit ZstdEncoder(unsigned threads) {
    constexpr int kSmallestJob = 512 * kKiB;
    constexpr u64 kThreadsPerWorker = 2;  // It packs rows faster than that many can make them.
    if (!context_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
    // One worker gives the same bytes as many do. Where libzstd or the system allows none, the same
    // text is packed into other bytes.
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_nbWorkers,
                           static_cast<int>(ceil_div(threads, kThreadsPerWorker)));
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_jobSize, kSmallestJob);
  }

  void encode(std::string_view text, bool last, File& file) override {
    // Passing the end apart from the text makes the frame the same however the text came in.
    if (has_begun_ || !last) {
      if (!std::exchange(has_begun_, true)) start_workers();
      compress(std::exchange(text, {}), ZSTD_e_continue, file);
    }
    if (last) compress(text, ZSTD_e_end, file);
  }

 private:
  void start_workers() {
    ZSTD_inBuffer nothing{};
    ZSTD_outBuffer nowhere{};
    if (ZSTD_isError(ZSTD_compressStream2(context_.get(), &nowhere, &nothing, ZSTD_e_continue)) ==
        0)
      return;
    ZSTD_CCtx_reset(context_.get(), ZSTD_reset_session_only);
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_nbWorkers, 0);
  }

  void compress(std::string_view text, ZSTD_EndDirective directive, File& file) {
    ZSTD_inBuffer in{text.data(), text.size(), 0};
    size_t pending = 0;
    do {
      ZSTD_outBuffer out{packed_.data(), packed_.size(), 0};
      pending = ZSTD_compressStream2(context_.get(), &out, &in, directive);
      if (ZSTD_isError(pending) != 0) fail("{}: {}", file.name(), ZSTD_getErrorName(pending));
      file.write(packed_.data(), out.pos);
    } while (in.pos < in.size || (directive == ZSTD_e_end && pending != 0));
  }

  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context_{ZSTD_createCCtx(), ZSTD_freeCCtx};
  std::string packed_ = std::string(ZSTD_CStreamOutSize(), '\0');
  bool has_begun_ = false;
};

/// Blocks of the text are deflated apart, and each ends on a whole byte, so that they can be
/// joined.
class GzipEncoder final : public Encoder {
 public:
  explicit GzipEncoder(unsigned threads) : threads_(threads) {}

  void encode(std::string_view text, bool last, File& file) override {
    const u64 batch = threads_ * kBlockBytes;
    // The last block is marked as such, so a full batch waits for more text.
    while (waiting_.size() + text.size() > batch) {
      const u64 taken = batch - waiting_.size();
      waiting_ += text.substr(0, taken);
      text.remove_prefix(taken);
      write_waiting(false, file);
    }
    waiting_ += text;
    if (!last) return;
    write_waiting(true, file);
    const std::array trailer{static_cast<u32>(crc_), static_cast<u32>(length_)};
    file.write(trailer.data(), sizeof trailer);
  }

 private:
  static constexpr u64 kBlockBytes = 256 * kKiB;

  /// RFC 1952: deflated, with no name, no time and no operating system.
  static constexpr std::array<u8, 10> kHeader{0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff};

  struct Block {
    std::vector<u8> packed;
    uLong crc = 0;
  };

  static void deflate_block(std::string_view text, bool last, Block& block) {
    constexpr int kLevel = 4;
    constexpr int kMemoryLevel = 8;
    constexpr u64 kFlushBytes = 16;
    const auto* bytes = reinterpret_cast<const u8*>(text.data());
    block.packed.resize(compressBound(text.size()) + kFlushBytes);
    z_stream stream{.next_in = bytes,
                    .avail_in = static_cast<uInt>(text.size()),
                    .next_out = block.packed.data(),
                    .avail_out = static_cast<uInt>(block.packed.size())};
    if (deflateInit2(&stream, kLevel, Z_DEFLATED, -MAX_WBITS, kMemoryLevel, Z_DEFAULT_STRATEGY) !=
        Z_OK)
      throw std::bad_alloc();
    deflate(&stream, last ? Z_FINISH : Z_SYNC_FLUSH);
    deflateEnd(&stream);
    if (stream.avail_out == 0) fail("zlib overran its own bound on the size of a block");
    block.packed.resize(stream.total_out);
    block.crc = crc32_z(0, bytes, text.size());
  }

  void write_waiting(bool last, File& file) {
    if (length_ == 0) file.write(kHeader.data(), kHeader.size());
    const u64 count = std::max<u64>(1, ceil_div(waiting_.size(), kBlockBytes));
    const auto text_of = [&](u64 task) {
      return std::string_view(waiting_).substr(task * kBlockBytes, kBlockBytes);
    };
    std::vector<Block> blocks(threads_);
    parallel_ordered(
        threads_, count,
        [&](u64 task, unsigned worker) {
          deflate_block(text_of(task), last && task + 1 == count, blocks[worker]);
        },
        [&](u64 task, unsigned worker) {
          file.write(blocks[worker].packed.data(), blocks[worker].packed.size());
          crc_ =
              crc32_combine(crc_, blocks[worker].crc, static_cast<z_off_t>(text_of(task).size()));
        });
    length_ += waiting_.size();
    waiting_.clear();
  }

  unsigned threads_;
  std::string waiting_;
  uLong crc_ = 0;
  u64 length_ = 0;
};

}  // namespace

std::unique_ptr<Encoder> plain_encoder() { return std::make_unique<PlainEncoder>(); }
std::unique_ptr<Encoder> zstd_encoder(unsigned threads) {
  return std::make_unique<ZstdEncoder>(threads);
}
std::unique_ptr<Encoder> gzip_encoder(unsigned threads) {
  return std::make_unique<GzipEncoder>(threads);
}

}  // namespace lexcore
