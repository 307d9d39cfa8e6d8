#include "binding/job.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lexcore/text.hpp"

namespace lexcore::python {

std::string as_keyword(const Setting& setting) {
  constexpr std::array<std::string_view, 6> kSwitches{"weighted", "refine", "exact",
                                                      "levels",   "header", "per_cluster"};
  std::string name = setting.option;
  std::ranges::replace(name, '-', '_');
  if (name.starts_with("no_")) return name.substr(3) + "=False";
  if (std::ranges::find(kSwitches, name) != kSwitches.end()) return name + "=True";
  if (name == "from") name = "from_";
  const std::string& value = setting.value;
  const bool is_literal = value.empty() || value.starts_with('\'') || parse_real(value);
  return name + "=" + (is_literal ? value : '"' + value + '"');
}

void Logbook::begin(std::string_view phase, std::uint64_t total, std::string_view unit) {
  const std::lock_guard lock(mutex_);
  phase_ = phase;
  unit_ = unit;
  total_ = total;
  done_ = 0;
}

void Logbook::advance(std::uint64_t amount) { done_.fetch_add(amount, std::memory_order_relaxed); }

void Logbook::on_notice(const Notice& heard) {
  const std::lock_guard lock(mutex_);
  notices_.push_back(heard);
}

Logbook::Position Logbook::position() {
  const std::lock_guard lock(mutex_);
  return {phase_, done_.load(), total_, unit_};
}

std::vector<Notice> Logbook::take_notices() {
  const std::lock_guard lock(mutex_);
  return std::exchange(notices_, {});
}

}  // namespace lexcore::python
