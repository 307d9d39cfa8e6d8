// One call from Python: its limits, and what it has reported so far.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <tuple>

#include "lexcore/context.hpp"

namespace lexcore::python {

/// The keyword for an option: min_weight, from_.
std::string keyword_of(std::string name);
/// Spells a setting as a keyword argument: memory="48M", min_weight=, weighted=True.
std::string as_keyword(const Setting& setting);

/// Keeps what a job reports until Python asks, so that no thread of the library needs the GIL.
class Logbook final : public Monitor {
 public:
  /// The phase, the amount done, the total or 0, and their unit.
  using Position = std::tuple<std::string, std::uint64_t, std::uint64_t, std::string>;

  void begin(std::string_view phase, std::uint64_t total, std::string_view unit) override;
  void advance(std::uint64_t amount) override;
  void on_notice(const Notice& heard) override;
  std::string spell_option(const Setting& setting) override { return as_keyword(setting); }

  [[nodiscard]] Position position();
  std::vector<Notice> take_notices();

 private:
  std::mutex mutex_;
  std::string phase_;
  std::string unit_;
  std::uint64_t total_ = 0;
  std::atomic<std::uint64_t> done_ = 0;
  std::vector<Notice> notices_;
};

struct Job {
  explicit Job(const Limits& limits)
      : context({limits.threads, limits.memory, limits.temp_dir, &logbook}) {}

  Logbook logbook;
  Context context;
};

using JobPointer = std::shared_ptr<Job>;

/// An object of the library, with the job whose logbook its context reports to.
template <class Object>
struct Owned {
  JobPointer job;
  Object object;
};

}  // namespace lexcore::python
