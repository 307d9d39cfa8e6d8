#include "communities/moves.hpp"

#include "base/cancellation.hpp"

namespace lexcore {
namespace {

/// On a smaller graph, starting threads costs more than they save.
constexpr u64 kLeastParallelArcs = 1 << 22;
constexpr u64 kBlocks = 256;
constexpr u64 kTasksPerThread = 16;

}  // namespace

Mover::Mover(const ListStore& lists, Resources& resources, u64 clusters)
    : looks_first_(lists.graph().arcs() >=
                   std::min(kLeastParallelArcs, resources.caps.parallel_arcs)) {
  const u64 each =
      Tally::kBytesPerCluster * clusters + ListReader::bytes(lists.graph(), lists.is_whole());
  for (unsigned i = looks_first_ ? threads_with(resources.budget, 3 * each) : 1; i > 0; --i) {
    tallies_.emplace_back(lists, resources.budget, clusters);
  }
}

void Mover::for_each(u64 first, u64 end, const std::function<void(u32, Tally&)>& visit) {
  const u64 count = end - first;
  const u64 tasks = std::min(count, kTasksPerThread * tallies_.size());
  parallel_for(static_cast<unsigned>(tallies_.size()), tasks, [&](u64 task, unsigned worker) {
    for (u64 i = count * task / tasks; i < count * (task + 1) / tasks; ++i) {
      visit(static_cast<u32>(first + i), tallies_[worker]);
    }
  });
}

u64 Mover::sweep(u64 items, const std::function<ClusterId(u32, Tally&)>& choose,
                 const std::function<void(u32, ClusterId, Tally&)>& move) {
  const u64 block = std::clamp<u64>(items / kBlocks, 64, 1 << 16);
  std::vector<u8> would_move(block, 1);
  u64 moved = 0;
  bool is_busy = true;  // Looking first does not pay while most items move.
  for (u64 first = 0; first < items; first += block) {
    throw_if_cancelled();
    const u64 end = std::min(items, first + block);
    const bool looks = looks_first_ && !is_busy;
    if (looks) {
      for_each(first, end, [&](u32 item, Tally& tally) {
        would_move[item - first] = choose(item, tally) == kNoCluster ? 0 : 1;
      });
    }
    const u64 before = moved;
    for (auto item = static_cast<u32>(first); item < end; ++item) {
      const ClusterId cluster =
          looks && would_move[item - first] == 0 ? kNoCluster : choose(item, tally());
      if (cluster == kNoCluster) continue;
      move(item, cluster, tally());
      ++moved;
    }
    is_busy = (moved - before) * 3 > end - first;
  }
  return moved;
}

}  // namespace lexcore
