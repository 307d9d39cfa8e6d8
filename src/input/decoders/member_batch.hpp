// Unpacking several members of a compressed stream at once, one on each thread.
//
// This needs members whose size can be read without decoding them: bgzip's blocks, and zstd's
// frames. A batch never reports damage. It stops before a member that fails, and leaves that one
// to the ordinary decoder, which says what is wrong.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "base/array.hpp"

namespace lexcore {

struct MemberSize {
  u64 packed = 0;
  u64 text = 0;  ///< Or a bound on it.
};

/// How a compression's members are unpacked apart.
struct MemberCodec {
  /// Unpacks one whole member, and returns the size of its text. Nothing if it is damaged.
  using Unpack = std::function<std::optional<u64>(std::string_view member, std::span<char> text)>;

  /// Of the first member. Nothing unless all of it is there, and it can be unpacked apart.
  std::optional<MemberSize> (*measure)(std::string_view packed);
  /// Each thread makes one for itself.
  Unpack (*make_unpack)();
};

class MemberBatch {
 public:
  explicit MemberBatch(Budget& budget) : budget_(budget) {}

  /// Makes room for members like this one, on as many threads as a small share of the budget
  /// allows. Returns how many packed bytes unpack() should see, or 0 if a batch would not help.
  u64 prepare(const MemberSize& usual);
  /// Unpacks members from the start of `packed`, and returns how many bytes they took up there.
  u64 unpack(const MemberCodec& codec, std::string_view packed);
  /// Copies out the next of their text. Returns 0 when none is left.
  u64 read(char* data, u64 bytes);

 private:
  struct Member {
    std::string_view packed;
    std::span<char> text;
    bool is_sound = false;
  };

  void gather_members(const MemberCodec& codec, std::string_view packed);

  Budget& budget_;
  unsigned threads_ = 0;
  Array<char> text_;
  Charge codecs_charge_;
  std::vector<MemberCodec::Unpack> unpackers_;  ///< By worker.
  std::vector<Member> members_;
  size_t next_ = 0;  ///< The first member that still has text to read.
  bool has_met_damage_ = false;
};

}  // namespace lexcore
