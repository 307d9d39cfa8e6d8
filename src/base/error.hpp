// Throwing errors in the project's one shape: where, the cause, then the way out.
#pragma once

#include <fmt/format.h>

#include <string_view>
#include <utility>

#include "base/types.hpp"
#include "lexcore/error.hpp"

namespace lexcore {

/// Names an option inside an error or a notice. The result is marked text, which each front end
/// spells in its own way: option("columns", "2,3") reaches the command line as "--columns 2,3".
std::string option(std::string_view name, std::string_view value = "");

/// Replaces the marks that option() made.
std::string spell_options(std::string_view marked, const Wording& wording);

/// An error's message with its marks, to be passed on inside another.
std::string marked_message(const Error& error);

template <class... Args>
[[noreturn]] void fail_usage(fmt::format_string<Args...> format, Args&&... args) {
  throw UsageError(fmt::format(format, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
  throw Error(fmt::format(format, std::forward<Args>(args)...));
}

/// A line of an input.
struct Place {
  std::string_view file;
  u64 line = 0;

  template <class... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) const {
    lexcore::fail("{}:{}: {}", file, line, fmt::format(format, std::forward<Args>(args)...));
  }
};

}  // namespace lexcore
