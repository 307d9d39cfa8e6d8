#include "storage/output.hpp"

#include <zstd.h>

#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/gzip.hpp>

#include "base/error.hpp"

namespace lexcore {

class Output::Encoder {
 public:
  virtual ~Encoder() = default;
  virtual void encode(std::string_view text, bool last, File& file) = 0;
};

namespace {

constexpr u64 kEncoderBytes = 2 * kMiB;

class PlainEncoder final : public Output::Encoder {
 public:
  void encode(std::string_view text, bool /*last*/, File& file) override {
    file.write(text.data(), text.size());
  }
};

class ZstdEncoder final : public Output::Encoder {
 public:
  ZstdEncoder() {
    if (!context_) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, 1);
    ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
  }

  void encode(std::string_view text, bool last, File& file) override {
    ZSTD_inBuffer in{text.data(), text.size(), 0};
    size_t pending = 0;
    do {
      ZSTD_outBuffer out{packed_.data(), packed_.size(), 0};
      pending =
          ZSTD_compressStream2(context_.get(), &out, &in, last ? ZSTD_e_end : ZSTD_e_continue);
      if (ZSTD_isError(pending) != 0) fail("{}: {}", file.name(), ZSTD_getErrorName(pending));
      file.write(packed_.data(), out.pos);
    } while (in.pos < in.size || (last && pending != 0));
  }

 private:
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context_{ZSTD_createCCtx(), ZSTD_freeCCtx};
  std::string packed_ = std::string(ZSTD_CStreamOutSize(), '\0');
};

class GzipEncoder final : public Output::Encoder {
 public:
  void encode(std::string_view text, bool last, File& file) override {
    std::string packed;
    auto sink = boost::iostreams::back_inserter(packed);
    gzip_.write(sink, text.data(), static_cast<std::streamsize>(text.size()));
    if (last) gzip_.close(sink, std::ios_base::out);
    file.write(packed.data(), packed.size());
  }

 private:
  boost::iostreams::gzip_compressor gzip_{boost::iostreams::gzip_params(4)};
};

}  // namespace

Output::Output(Budget& budget, const std::string& path) : destination_(path) {
  destination_.remove_earlier_drafts();
  if (path.ends_with(".zst")) {
    charge_ = Charge(budget, kEncoderBytes);
    encoder_ = std::make_unique<ZstdEncoder>();
  } else if (path.ends_with(".gz")) {
    charge_ = Charge(budget, kEncoderBytes);
    encoder_ = std::make_unique<GzipEncoder>();
  } else {
    is_plain_ = true;
    encoder_ = std::make_unique<PlainEncoder>();
  }
}

Output::~Output() = default;

void Output::flush() {
  encoder_->encode(buffer_, false, destination_.file());
  buffer_.clear();
}

void Output::write(std::string_view text) {
  if (buffer_.size() + text.size() < kBufferBytes) {
    buffer_ += text;
    return;
  }
  flush();
  encoder_->encode(text, false, destination_.file());
}

void Output::commit() {
  encoder_->encode(buffer_, true, destination_.file());
  buffer_.clear();
  destination_.commit();
}

}  // namespace lexcore
