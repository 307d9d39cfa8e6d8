#include "input/decoders/window.hpp"

#include <algorithm>

namespace lexcore {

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

}  // namespace lexcore
