// Everything that the command line can say.
#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>
#include <vector>

#include "lexcore/all.hpp"

namespace lexcore::cli {

using u64 = std::uint64_t;
using catalogue::Reporting;

struct Settings : catalogue::Settings {
  std::vector<std::string> operands;
};

}  // namespace lexcore::cli
