// The ledger behind -S. Whatever allocates or maps in bulk holds a Charge for as long as it does.
#pragma once

#include <atomic>
#include <string_view>
#include <utility>

#include "base/spare_mappings.hpp"

namespace lexcore {

class Budget {
 public:
  /// Sets aside room for code, stacks and small buffers, and gives up threads it cannot afford.
  Budget(u64 limit, unsigned wanted_threads);
  /// One thread's share of another budget, which the caller has charged for it.
  Budget(const Budget& whole, u64 share)
      : limit_(whole.limit_), wanted_threads_(1), threads_(1), capacity_(share) {}

  [[nodiscard]] u64 limit() const { return limit_; }
  [[nodiscard]] unsigned threads() const { return threads_; }
  /// What a larger limit would give.
  [[nodiscard]] unsigned wanted_threads() const { return wanted_threads_; }
  /// What the limit leaves for bulk data.
  [[nodiscard]] u64 capacity() const { return capacity_; }
  [[nodiscard]] u64 used() const { return used_.load(); }
  [[nodiscard]] u64 available() const { return saturating_sub(capacity_, used()); }

  /// The smallest limit that leaves `bytes` for bulk data.
  [[nodiscard]] u64 limit_for(u64 bytes) const;
  /// Refuses a job whose bulk data peaks at `bytes`, unless the limit leaves that much.
  void require(u64 bytes, std::string_view job) const {
    if (bytes > capacity_) refuse(bytes, job);
  }
  [[noreturn]] void refuse(u64 bytes, std::string_view job) const;

  /// They count as available, and are unmapped as soon as a Charge needs their room.
  [[nodiscard]] SpareMappings& spares() { return spares_; }

 private:
  friend class Charge;

  /// Spares stay within the limit, and add little to the most that has been in use.
  void trim_spares(u64 used);

  u64 limit_;
  unsigned wanted_threads_;
  unsigned threads_;
  u64 capacity_;
  std::atomic<u64> used_ = 0;
  std::atomic<u64> most_used_ = 0;
  SpareMappings spares_;
};

/// While it lives, the budget's arrays are kept when they are freed, and used again.
class ReuseScope {
 public:
  explicit ReuseScope(Budget& budget) : spares_(budget.spares()) { spares_.start_keeping(); }
  ReuseScope(const ReuseScope&) = delete;
  ReuseScope& operator=(const ReuseScope&) = delete;
  ~ReuseScope() { spares_.stop_keeping(); }

 private:
  SpareMappings& spares_;
};

class Charge {
 public:
  Charge() = default;
  /// Throws BudgetError if the bytes are not there.
  Charge(Budget& budget, u64 bytes);
  Charge(Charge&& other) noexcept
      : budget_(std::exchange(other.budget_, nullptr)), bytes_(std::exchange(other.bytes_, 0)) {}
  Charge& operator=(Charge&& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Charge() {
    if (budget_ != nullptr) budget_->used_ -= bytes_;
  }

  [[nodiscard]] Budget& budget() const { return *budget_; }

 private:
  Budget* budget_ = nullptr;
  u64 bytes_ = 0;
};

}  // namespace lexcore
