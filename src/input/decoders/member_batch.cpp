#include "input/decoders/member_batch.hpp"

namespace lexcore {
namespace {

/// Small members go to a thread in runs of about this much text, which repays waking it.
constexpr u64 kTextPerThread = kMiB;
constexpr u64 kMostMembersPerThread = 1024;
/// A library's tables, and the list of members.
constexpr u64 kCodecBytes = 256 * kKiB;

}  // namespace

u64 MemberBatch::prepare(const MemberSize& usual) {
  const auto with_margin = [](u64 bytes) { return bytes + bytes / 8; };
  const u64 text = std::max(with_margin(usual.text), kTextPerThread);
  const u64 packed = std::max(with_margin(usual.packed), kTextPerThread / 2);
  // The plan of a conversion leaves this much to spare, so a batch makes no budget too small.
  const u64 room = std::min(budget_.capacity() / 16, budget_.available() / 4);
  const u64 affordable = room / (text + with_margin(packed) + kCodecBytes);
  threads_ = static_cast<unsigned>(std::min<u64>(budget_.threads(), affordable));
  if (threads_ < 2 || has_met_damage_) return 0;
  if (text_.size() < threads_ * text) {
    text_ = {};
    text_ = Array<char>(budget_, threads_ * text);
  }
  if (unpackers_.size() < threads_) {
    codecs_charge_ = Charge(budget_, threads_ * kCodecBytes);
    unpackers_.resize(threads_);
  }
  return threads_ * packed;
}

void MemberBatch::gather_members(const MemberCodec& codec, std::string_view packed) {
  members_.clear();
  next_ = 0;
  std::span<char> room = text_.span();
  while (members_.size() < threads_ * kMostMembersPerThread) {
    const std::optional<MemberSize> size = codec.measure(packed);
    if (!size || size->text > room.size()) return;
    members_.push_back({packed.substr(0, size->packed), room.first(size->text)});
    packed.remove_prefix(size->packed);
    room = room.subspan(size->text);
  }
}

u64 MemberBatch::unpack(const MemberCodec& codec, std::string_view packed) {
  gather_members(codec, packed);
  parallel_for(threads_, members_.size(), [&](u64 task, unsigned worker) {
    if (!unpackers_[worker]) unpackers_[worker] = codec.make_unpack();
    Member& member = members_[task];
    const std::optional<u64> given = unpackers_[worker](member.packed, member.text);
    member.is_sound = given.has_value();
    member.text = member.text.first(given.value_or(0));
  });
  const auto damaged = std::ranges::find(members_, false, &Member::is_sound);
  has_met_damage_ = damaged != members_.end();
  members_.erase(damaged, members_.end());
  u64 taken = 0;
  for (const Member& member : members_) taken += member.packed.size();
  return taken;
}

u64 MemberBatch::read(char* data, u64 bytes) {
  while (next_ < members_.size() && members_[next_].text.empty()) ++next_;
  if (next_ == members_.size()) return 0;
  std::span<char>& text = members_[next_].text;
  const u64 count = std::min(bytes, text.size());
  std::copy_n(text.data(), count, data);
  text = text.subspan(count);
  return count;
}

}  // namespace lexcore
