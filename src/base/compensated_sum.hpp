// Kahan's compensated sum: a total of millions of terms keeps its last digits.
#pragma once

namespace lexcore {

class CompensatedSum {
 public:
  void add(double term) {
    const double corrected = term - lost_;
    const double total = total_ + corrected;
    lost_ = (total - total_) - corrected;
    total_ = total;
  }
  [[nodiscard]] double value() const { return total_; }

 private:
  double total_ = 0;
  double lost_ = 0;
};

}  // namespace lexcore
