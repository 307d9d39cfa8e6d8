// The memory and disk that a graph of a given size needs.
#pragma once

#include "lexcore/graph.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

inline constexpr std::uint64_t kMostVertices = (std::uint64_t{1} << 32) - 256;
inline constexpr std::uint64_t kLongestName = 65535;  ///< In bytes.

struct GraphSize {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;                  ///< Repeats included.
  std::optional<std::uint64_t> max_degree;  ///< Unset: a sixteenth of the vertices.
  std::uint64_t name_length = 0;            ///< The mean, of text names. 0: small integers.
  bool weighted = false;
};

/// The least budget for a job, in bytes, with the context's threads.
std::uint64_t least_budget(const GraphSize& size, Purpose purpose, const Context& context);
/// Whether the context's own budget does.
bool fits(const GraphSize& size, Purpose purpose, const Context& context);
/// The budget from which traversals hold the whole graph. Below it they may read from disk, and
/// take several times as long.
std::uint64_t in_memory_budget(const GraphSize& size, const Context& context);
/// The budget past which converting and clustering get no faster.
std::uint64_t full_speed_budget(const GraphSize& size, const Context& context);

/// Upper estimates: they allow for a graph with no locality at all.
struct DiskPlan {
  std::uint64_t graph;    ///< The .lexg file.
  std::uint64_t convert;  ///< Peak while converting, the .lexg included.
  std::uint64_t cluster;  ///< Peak while clustering, the .lexg included.
};

DiskPlan plan_disk(const GraphSize& size, std::uint64_t runs, const Context& context);

}  // namespace lexcore
#pragma GCC visibility pop
