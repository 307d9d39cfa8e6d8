// Throwing errors in the project's one shape: where, the cause, then the way out.
#pragma once

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "base/types.hpp"
#include "lexcore/error.hpp"

namespace lexcore {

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
