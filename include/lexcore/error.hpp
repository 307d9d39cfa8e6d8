// What lexcore throws. The library never prints and never exits.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace lexcore {

/// An option that a message names, as a cause or as the way out.
struct Setting {
  std::string option;  ///< The long flag without its leading dashes, as in "min-weight".
  std::string value;   ///< Empty where the message suggests none.
};

/// Spells a setting as one front end's users would type it.
using Wording = std::function<std::string(const Setting&)>;

/// The command line's wording: "--columns 2,3", "-S 48M".
std::string as_flag(const Setting& setting);

/// Bad data or a failed operation. Reads "FILE:LINE: cause", then the way out.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message);
  explicit Error(const char* message) : Error(std::string(message)) {}

  /// The options that the message names, in order.
  [[nodiscard]] std::vector<Setting> settings() const;
  /// The message in another front end's terms. what() is worded(as_flag).
  [[nodiscard]] std::string worded(const Wording& wording) const;

 private:
  std::shared_ptr<const std::string> marked_;  ///< Shared, so that a copy cannot throw.
};

/// Options that make no sense, whatever the data.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// The memory budget is too small for the job.
class BudgetError : public Error {
 public:
  BudgetError(const std::string& message, std::uint64_t needed) : Error(message), needed_(needed) {}

  /// A budget, in bytes, that would do.
  [[nodiscard]] std::uint64_t needed() const noexcept { return needed_; }

 private:
  std::uint64_t needed_;
};

/// A stop was requested through Limits::stop. The job has left no thread and no unfinished file.
class CancelledError : public Error {
 public:
  CancelledError() : Error("the job was cancelled") {}
};

}  // namespace lexcore
#pragma GCC visibility pop
