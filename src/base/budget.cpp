#include "base/budget.hpp"

#include <algorithm>
#include <string>

#include "base/error.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr u64 kProcessOverhead = 9 * kMiB;  // Code, libraries and the output buffer.
/// A stack, and one piece of input with what it parses to, or a few pieces of a merge and of
/// output.
constexpr u64 kThreadOverhead = 3 * kMiB;
constexpr u64 kLimitPerThread = 20 * kMiB;
/// How far spare mappings may raise the peak.
constexpr u64 kSpareAllowance = 8 * kMiB;

unsigned affordable_threads(u64 limit, unsigned wanted) {
  return static_cast<unsigned>(std::clamp<u64>(limit / kLimitPerThread, 1, wanted));
}

u64 overhead(unsigned threads) { return kProcessOverhead + threads * kThreadOverhead; }

}  // namespace

Budget::Budget(u64 limit, unsigned wanted_threads)
    : limit_(limit),
      wanted_threads_(wanted_threads),
      threads_(affordable_threads(limit, wanted_threads)),
      capacity_(saturating_sub(limit, overhead(threads_))) {}

u64 Budget::limit_for(u64 bytes) const {
  // Allow for one thread more than the bare size affords, so that every larger limit does too.
  unsigned threads = 1;
  while (threads < wanted_threads_ && threads * kLimitPerThread <= bytes + overhead(threads)) {
    ++threads;
  }
  return round_up(bytes + overhead(threads), kMiB);
}

void Budget::refuse(u64 bytes, std::string_view job) const {
  const u64 needed = std::max(limit_for(bytes), limit_ + kMiB);
  throw BudgetError(fmt::format("the memory budget is too small for {}; {} would do", job,
                                option("memory", size_argument(needed))),
                    needed);
}

void Budget::trim_spares(u64 used) {
  const u64 most_used = std::max(used, most_used_.load());
  most_used_ = most_used;
  spares_.trim(std::min(capacity_, most_used + kSpareAllowance) - used);
}

Charge::Charge(Budget& budget, u64 bytes) {
  const u64 total = budget.used_ += bytes;
  if (total > budget.capacity_) {
    budget.used_ -= bytes;
    budget.refuse(total + total / 2, "this step");
  }
  budget.trim_spares(total);
  budget_ = &budget;
  bytes_ = bytes;
}

}  // namespace lexcore
