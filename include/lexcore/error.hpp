// What lexcore throws. The library never prints and never exits.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#pragma GCC visibility push(default)
namespace lexcore {

/// Bad data or a failed operation. Reads "FILE:LINE: cause", then the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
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

}  // namespace lexcore
#pragma GCC visibility pop
