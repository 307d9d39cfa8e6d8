// The decoders, as filters of Boost.Iostreams.
//
// Each calls its library directly. Boost's own filters take a cut-off zstd file for a whole one,
// and refuse sound gzip, bzip2 and xz files.
#pragma once

#include "input/decoders/member_batch.hpp"
#include "input/decoders/window.hpp"
#include "input/filter.hpp"

namespace lexcore {

inline constexpr std::string_view kBzip2Mark = "BZh";
inline constexpr std::string_view kBzip2BlockMark = "1AY&SY";
inline constexpr std::string_view kLz4Mark = "\x04\x22\x4d\x18";
inline constexpr std::string_view kLzipMark = "LZIP";

/// Called if something that is no member follows the stream.
using OnIgnoredBytes = std::function<void()>;

/// Decodes a run of members: what `cat` makes of several compressed files.
class Decoder : public LookaheadFilter {
 protected:
  struct Step {
    u64 taken;
    u64 given;
    bool ends_member;
  };

  /// `kind` names the compression in messages.
  Decoder(std::string_view kind, Budget& budget)
      : kind_(kind), budget_(budget), window_(budget), batch_(budget) {}

  /// Prepares for the next member. Returns false if there is none.
  virtual bool start_member() = 0;
  /// `packed` is empty only at the end of the input.
  virtual Step decode(std::string_view packed, char* data, u64 bytes) = 0;
  /// Asked between members: how the next ones may be unpacked side by side. Null if they may not.
  [[nodiscard]] virtual const MemberCodec* member_codec() const { return nullptr; }

  /// Tapes and some servers pad a stream with zeros.
  void pass_zeros();
  /// Asked between members, which start with `mark`. Only zeros or a short text count as the end,
  /// for anything else may be a member whose mark is damaged.
  bool is_at_end(std::string_view mark, const OnIgnoredBytes& on_ignored_bytes);

  Window& window() { return window_; }
  [[noreturn]] void fail_damaged(std::string_view detail = "") const;
  [[noreturn]] void fail_without_memory() const;

 private:
  u64 produce(char* data, u64 bytes) final;
  /// Returns false if the next member must be decoded step by step.
  bool unpack_batch();
  /// Returns the bytes of text that one step gave, which may be none.
  u64 decode_step(char* data, u64 bytes);

  std::string_view kind_;
  Budget& budget_;
  Window window_;
  MemberBatch batch_;
  MemberSize current_;  ///< Of the member that is being decoded, so far.
  MemberSize largest_;  ///< Of those that were decoded step by step. It sizes the batches.
  bool is_inside_member_ = false;
};

std::shared_ptr<Decoder> gzip_decoder(Budget& budget);
std::shared_ptr<Decoder> zstd_decoder(Budget& budget);
/// For xz, and the .lzma files before it.
std::shared_ptr<Decoder> xz_decoder(Budget& budget);
std::shared_ptr<Decoder> bzip2_decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes);
std::shared_ptr<Decoder> lz4_decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes);
std::shared_ptr<Decoder> lzip_decoder(Budget& budget, OnIgnoredBytes on_ignored_bytes);

}  // namespace lexcore
