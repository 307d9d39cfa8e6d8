#include "binding/job.hpp"

#include <algorithm>
#include <utility>

#include "lexcore/catalogue.hpp"
#include "lexcore/text.hpp"

namespace lexcore::python {
namespace {

bool is_switch(const std::string& name) {
  for (const catalogue::Group& group : catalogue::groups()) {
    const auto found = std::ranges::find(group.options, name, &catalogue::Option::name);
    if (found != group.options.end()) return found->type == catalogue::Type::flag;
  }
  return false;
}

}  // namespace

std::string keyword_of(std::string name) {
  std::ranges::replace(name, '-', '_');
  return name == "from" ? "from_" : name;
}

std::string as_keyword(const Setting& setting) {
  const std::string name = keyword_of(setting.option);
  if (name.starts_with("no_")) return name.substr(3) + "=False";
  if (is_switch(setting.option)) return name + "=True";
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
