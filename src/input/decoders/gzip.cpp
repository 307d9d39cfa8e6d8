// gzip, by ISA-L. bgzip writes it as small members, called blocks, that state their own size.
#include <isa-l/igzip_lib.h>

#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

// Places and flags in a member's header: RFC 1952, and bgzip's extra field.
constexpr size_t kGzipFlagsOffset = 3;
constexpr u8 kHasExtraField = 0x04;
constexpr u8 kReservedFlags = 0xe0;
constexpr size_t kExtraFieldOffset = 12;
constexpr std::string_view kBgzipField = "BC";
constexpr size_t kBlockSizeOffset = 16;
constexpr size_t kBgzipHeaderBytes = 18;
constexpr size_t kGzipTrailerBytes = 8;

bool is_bgzip_block(std::string_view packed) {
  return packed.size() >= kBgzipHeaderBytes && (packed[kGzipFlagsOffset] & kHasExtraField) != 0 &&
         packed.substr(kExtraFieldOffset).starts_with(kBgzipField);
}

/// ISA-L does not look at these.
bool has_reserved_flags(std::string_view packed) {
  return packed.size() > kGzipFlagsOffset && (packed[kGzipFlagsOffset] & kReservedFlags) != 0;
}

void aim(inflate_state& state, std::string_view packed, std::span<char> text) {
  state.next_in = reinterpret_cast<u8*>(const_cast<char*>(packed.data()));
  state.avail_in = static_cast<u32>(packed.size());
  state.next_out = reinterpret_cast<u8*>(text.data());
  state.avail_out = static_cast<u32>(text.size());
}

/// An empty block marks the end of a file, and is left for the decoder to see.
std::optional<MemberSize> measure_bgzip_block(std::string_view packed) {
  if (!is_bgzip_block(packed) || has_reserved_flags(packed)) return std::nullopt;
  const u64 bytes = u64{load<uint16_t>(packed.data() + kBlockSizeOffset)} + 1;
  if (bytes < kBgzipHeaderBytes + kGzipTrailerBytes || bytes > packed.size()) return std::nullopt;
  const u32 text = load<u32>(packed.data() + bytes - sizeof(u32));
  if (text == 0) return std::nullopt;
  return MemberSize{bytes, text};
}

MemberCodec::Unpack make_bgzip_unpack() {
  const auto state = std::make_shared<inflate_state>();
  return [state](std::string_view block, std::span<char> text) -> std::optional<u64> {
    isal_inflate_init(state.get());
    state->crc_flag = ISAL_GZIP;
    aim(*state, block, text);
    const int status = isal_inflate_stateless(state.get());
    if (status != ISAL_DECOMP_OK || state->avail_in > 0) return std::nullopt;
    return text.size() - state->avail_out;
  };
}

constexpr MemberCodec kBgzipBlocks{measure_bgzip_block, make_bgzip_unpack};

class GzipDecoder final : public Decoder {
 public:
  explicit GzipDecoder(Budget& budget) : Decoder("gzip", budget) {}

 private:
  bool start_member() override {
    pass_zeros();
    const std::string_view head = upcoming(kBgzipHeaderBytes);
    if (head.empty()) {
      if (awaits_end_marker_) fail_damaged("its end marker is missing");
      return false;
    }
    if (has_reserved_flags(head)) fail_damaged("bad header");
    is_bgzip_ = is_bgzip_block(head);
    awaits_end_marker_ = false;
    has_read_header_ = false;
    isal_gzip_header_init(&header_);
    isal_inflate_init(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    return true;
  }

  [[nodiscard]] const MemberCodec* member_codec() const override {
    return awaits_end_marker_ ? &kBgzipBlocks : nullptr;
  }

  Step decode(std::string_view packed, char* data, u64 bytes) override {
    aim(state_, packed, {data, bytes});
    if (has_read_header_) {
      inflate_some();
    } else {
      read_header();
    }
    const u64 given = bytes - state_.avail_out;
    if (is_bgzip_ && given > 0) awaits_end_marker_ = true;
    return {packed.size() - state_.avail_in, given, state_.block_state == ISAL_BLOCK_FINISH};
  }

  /// isal_inflate() could do this, but it forgets the flags of a header that two reads divide.
  void read_header() {
    const int status = isal_read_gzip_header(&state_, &header_);
    if (status < 0) fail_damaged("bad header");
    has_read_header_ = status == ISAL_DECOMP_OK;
  }

  void inflate_some() {
    const int status = isal_inflate(&state_);
    if (status == ISAL_INCORRECT_CHECKSUM) fail_damaged("wrong checksum");
    if (status != ISAL_DECOMP_OK) fail_damaged("bad data");
  }

  inflate_state state_{};
  isal_gzip_header header_{};
  bool has_read_header_ = false;
  bool is_bgzip_ = false;
  /// The last member was a block with text. Only an empty one shows that no block is missing.
  bool awaits_end_marker_ = false;
};

}  // namespace

std::shared_ptr<Decoder> gzip_decoder(Budget& budget) {
  return std::make_shared<GzipDecoder>(budget);
}

}  // namespace lexcore
