// The settings of every lexcore operation. Each default is the command line's.
#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "lexcore/error.hpp"
#include "lexcore/input.hpp"
#include "lexcore/notice.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// Hears how a job is going. `advance` and the notices may come from several threads at once.
class Monitor {
 public:
  virtual ~Monitor() = default;
  /// A phase starts, and the one before it ends. `total` is 0 where it is unknown.
  virtual void begin(std::string_view /*phase*/, std::uint64_t /*total*/,
                     std::string_view /*unit*/) {}
  virtual void advance(std::uint64_t /*amount*/) {}
  /// A notice as text, unless on_notice() is overridden.
  virtual void notice(const std::string& /*message*/) {}
  /// How notices spell the options that they name.
  virtual std::string spell_option(const Setting& setting) { return as_flag(setting); }
  /// A notice as a value.
  virtual void on_notice(const Notice& heard) { notice(heard.message()); }
};

/// What a job may use. None of it changes a result.
struct Limits {
  unsigned threads = 0;        ///< 0: the CPUs allowed.
  std::uint64_t memory = 0;    ///< Bytes. 0: 75% of the lesser of RAM and the container's limit.
  std::string temp_dir;        ///< Empty: $TMPDIR, else /var/tmp.
  Monitor* monitor = nullptr;  ///< Must outlive the job.
  std::stop_token stop{};      ///< A request ends the job with CancelledError, within a second.
};

enum class Linkage {
  single,   ///< The paper's.
  average,  ///< The paper's inside fine groups, and degree-normalised average linkage above them.
};

struct ClusterOptions {
  std::uint32_t runs = 20;
  std::uint64_t seed = 1;
  std::string work_dir;  ///< Keeps finished work, and resumes from it. Empty: keep nothing.
  Linkage linkage = Linkage::single;
};

/// How long detect searches. It never depends on time, threads or memory.
enum class DetectEffort { quick, usual, thorough };

enum class Objective { compactness, modularity };
enum class CutKind { tree, level };

struct CommunityOptions {
  Objective objective = Objective::compactness;
  CutKind cut = CutKind::tree;
  bool exact = false;              ///< Lift the limit on the work spent on diameters.
  bool refine = false;             ///< Improve the cut by splitting, merging and moving.
  std::uint32_t max_diameter = 0;  ///< 0: no limit.
  double resolution = 1;           ///< Of modularity.
};

enum class Paths { diameter, eccentricity };

/// A row for each vertex, or a line for each cluster.
enum class PartitionFormat { detect, table, mcl };

struct EvalOptions {
  Paths paths = Paths::diameter;
  bool weighted = false;  ///< Weigh the edges, and give each the length 1 / weight.
  bool exact = false;     ///< Lift the limit on the work spent on diameters.
  PartitionFormat format = PartitionFormat::detect;
};

/// Where to cut a dendrogram. Set exactly one.
struct CutRule {
  std::optional<std::uint64_t> clusters;
  std::optional<double> min_score;
  std::optional<std::uint64_t> max_size;
};

}  // namespace lexcore
#pragma GCC visibility pop
