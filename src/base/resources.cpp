#include "base/resources.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/cancellation.hpp"
#include "base/error.hpp"
#include "base/system_limits.hpp"

namespace lexcore {
namespace {

std::string default_temp_dir() {
  const char* set = std::getenv("TMPDIR");
  return set != nullptr && *set != '\0' ? set : "/var/tmp";
}

}  // namespace

void Progress::begin(std::string_view phase, u64 total, std::string_view unit) {
  is_in_step_ = false;
  if (listener_ != nullptr) listener_->begin(phase, total, unit);
  throw_if_cancelled();
}

void Progress::advance(u64 amount) {
  if (is_in_step_) {
    const auto asked = static_cast<int64_t>(amount);
    amount = std::clamp<int64_t>(left_in_step_.fetch_sub(asked), 0, asked);
  }
  if (listener_ != nullptr) listener_->advance(amount);
  throw_if_cancelled();
}

void Progress::start_step(u64 amount) {
  if (is_in_step_) advance(std::max<int64_t>(0, left_in_step_));
  is_in_step_ = true;
  left_in_step_ = static_cast<int64_t>(amount);
}

void Progress::notify(Notice notice) {
  if (listener_ == nullptr) return;
  notice.text = spell_options(
      notice.text, [&](const Setting& setting) { return listener_->spell_option(setting); });
  remember(notice);
  listener_->on_notice(notice);
}

std::deque<Notice> Progress::recent_notices() const {
  const std::lock_guard lock(recent_mutex_);
  return recent_;
}

void Progress::remember(const Notice& notice) {
  constexpr size_t kMostRemembered = 1000;
  const std::lock_guard lock(recent_mutex_);
  if (recent_.size() == kMostRemembered) recent_.pop_front();
  recent_.push_back(notice);
}

Resources::Resources(const Limits& limits, const Caps& lowered)
    : budget(limits.memory != 0 ? limits.memory : machine_memory() / 4 * 3,
             limits.threads != 0 ? limits.threads : allowed_cpus()),
      monitor(limits.monitor),
      temp_dir(limits.temp_dir.empty() ? default_temp_dir() : limits.temp_dir),
      is_temp_dir_named(!limits.temp_dir.empty()),
      caps(lowered) {}

Resources::Resources(Resources& whole, u64 bytes)
    : budget(whole.budget, bytes),
      temp_dir(whole.temp_dir),
      is_temp_dir_named(whole.is_temp_dir_named),
      caps(whole.caps),
      share_(whole.budget, bytes) {}

}  // namespace lexcore
