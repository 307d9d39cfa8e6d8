#include "input/decoders/decoder.hpp"

#include "base/text.hpp"

namespace lexcore {
namespace {

/// The window is charged after each step, so a step must be short.
constexpr u64 kMostStepBytes = 256 * kKiB;

}  // namespace

u64 Decoder::produce(char* data, u64 bytes) {
  while (true) {
    if (!is_inside_member_) {
      if (const u64 given = batch_.read(data, bytes); given > 0) return given;
      if (unpack_batch()) continue;
      if (!start_member()) return 0;
      current_ = {};
    }
    if (const u64 given = decode_step(data, bytes); given > 0) return given;
  }
}

bool Decoder::unpack_batch() {
  const MemberCodec* codec = member_codec();
  // The first member shows their size. Most streams have no second, and so need no batch.
  if (codec == nullptr || largest_.text == 0 || upcoming().empty()) return false;
  const u64 reach = batch_.prepare(largest_);
  if (reach == 0) return false;
  widen(budget_, reach);
  const u64 taken = batch_.unpack(*codec, upcoming(reach));
  pass(taken);
  return taken > 0;
}

u64 Decoder::decode_step(char* data, u64 bytes) {
  const std::string_view packed = upcoming();
  const Step step = decode(packed, data, std::min(bytes, kMostStepBytes));
  if (packed.empty() && step.given == 0 && !step.ends_member) fail_damaged();
  pass(step.taken);
  is_inside_member_ = !step.ends_member;
  current_.packed += step.taken;
  current_.text += step.given;
  if (step.ends_member && current_.text > largest_.text) largest_ = current_;
  return step.given;
}

void Decoder::pass_zeros() {
  while (upcoming().starts_with('\0')) pass(1);
}

bool Decoder::is_at_end(std::string_view mark, const OnIgnoredBytes& on_ignored_bytes) {
  constexpr u64 kLongestText = 4 * kKiB;
  pass_zeros();
  const std::string_view rest = upcoming(kLongestText);
  if (rest.empty()) return true;
  if (rest.size() >= kLongestText || mark.starts_with(rest.substr(0, mark.size()))) return false;
  const bool is_text = std::ranges::all_of(
      rest, [](char c) { return static_cast<u8>(c) >= ' ' || is_blank(c) || is_line_end(c); });
  if (is_text) on_ignored_bytes();
  return is_text;
}

void Decoder::fail_damaged(std::string_view detail) const {
  throw StreamError(fmt::format("the {} stream is cut off or corrupt{}; fetch the file again",
                                kind_, detail.empty() ? "" : fmt::format(" ({})", detail)));
}

void Decoder::fail_without_memory() const {
  throw StreamError(fmt::format(
      "the system has not enough memory for this {} stream's window; raise ulimit -v, or "
      "compress the file with a smaller window",
      kind_));
}

}  // namespace lexcore
