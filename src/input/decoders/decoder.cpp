#include "input/decoders/decoder.hpp"

namespace lexcore {
namespace {

/// The window is charged after each step, so a step must be short.
constexpr u64 kMostStepBytes = 256 * kKiB;

}  // namespace

void Window::grow(u64 decoded, u64 full_size) {
  decoded_ += decoded;
  const u64 touched = std::min(full_size, decoded_ + 512 * kKiB);
  if (touched <= charged_) return;
  charge_ = Charge();
  if (touched > budget_.available()) {
    budget_.refuse(2 * budget_.used() + full_size + 8 * kMiB, "this file's compression window");
  }
  charged_ = touched;
  charge_ = Charge(budget_, touched);
}

u64 Decoder::produce(char* data, u64 bytes) {
  while (true) {
    if (!is_inside_member_ && !start_member()) return 0;
    const std::string_view packed = upcoming();
    const Step step = decode(packed, data, std::min(bytes, kMostStepBytes));
    pass(step.taken);
    is_inside_member_ = !step.ends_member;
    if (step.given > 0) return step.given;
    if (packed.empty() && is_inside_member_) fail_damaged();
  }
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
