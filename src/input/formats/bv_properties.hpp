// The .properties file of a WebGraph BV graph: its size, and how its lists are coded.
#pragma once

#include <string>

#include "base/types.hpp"

namespace lexcore {

struct BvProperties {
  enum class Code { unary, gamma, delta, zeta, nibble };

  /// Fails, by name, on what lexcore cannot decode. `graph` is for messages.
  BvProperties(std::string_view text, const std::string& graph);

  u64 nodes = 0;
  u64 arcs = 0;
  u64 window = 0;        ///< How far back the list that another copies from may lie.
  u64 min_interval = 0;  ///< 0 if there are no intervals.
  unsigned zeta_k = 3;
  Code outdegrees = Code::gamma;
  Code references = Code::unary;
  Code block_count = Code::gamma;
  Code blocks = Code::gamma;
  Code intervals = Code::gamma;
  Code residuals = Code::zeta;

 private:
  void set_code(std::string_view flag, const std::string& graph);
};

}  // namespace lexcore
