// The text that a decoder keeps to refer back to, as a charge on the budget.
#pragma once

#include "base/budget.hpp"

namespace lexcore {

/// A decoder touches its window only as far as it has decoded.
class Window {
 public:
  explicit Window(Budget& budget) : budget_(budget) {}

  void grow(u64 decoded, u64 full_size);
  /// Charges all of it at once.
  void fill(u64 full_size) { grow(full_size, full_size); }

 private:
  Budget& budget_;
  Charge charge_;
  u64 charged_ = 0;
  u64 decoded_ = 0;
};

}  // namespace lexcore
