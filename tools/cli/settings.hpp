// Everything that the command line can say.
#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>
#include <vector>

#include "lexcore/all.hpp"

namespace lexcore::cli {

using u64 = std::uint64_t;

struct Reporting {
  bool quiet = false;
  bool verbose = false;
  bool progress = false;
  std::string stats;
};

struct Settings {
  std::vector<std::string> operands;
  std::string output = "-";
  Reporting reporting;
  Limits limits;
  InputOptions input;
  ClusterOptions cluster;
  CommunityOptions community;
  DetectOptions detect;
  EvalOptions eval;
  CutRule cut;

  std::string dendrogram;
  std::string truth;
  std::string labels;
  std::string partition;
  std::string report;
  size_t to = 0;  ///< An index into the command's choices.
  u64 min_size = 0;
  u64 points = 0;
  u64 run = 0;
  u64 vertices = 0;
  u64 edges = 0;
  u64 name_length = 0;
  std::optional<u64> max_degree;
  double mixing = 0.2;
  Model model = Model::planted;
  std::vector<std::string> windows;
  bool json = false;
  bool verify = false;
  bool per_cluster = false;
};

}  // namespace lexcore::cli
