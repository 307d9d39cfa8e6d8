#include "detect/merge_round.hpp"

#include <deque>

#include "leiden/link_sums.hpp"
#include "leiden/search_objectives.hpp"

namespace lexcore {
namespace {

/// Looking again may read the graph this many times: a few times what a contraction costs.
constexpr u64 kScansPerRound = 6;
/// If the first scan merges one node in this many, it is cheaper to contract than to look again.
constexpr u64 kAmpleNodesPerMerge = 6;
/// What fetching one list costs, in arcs: from memory, and from the device.
constexpr u64 kFetchCost = 256;
constexpr u64 kDeviceFetchCost = 16384;
/// A cluster that is looked at this often is a hub, and must not use up the round.
constexpr u8 kMostLooks = 24;
/// The clusters are looked at in this many batches. In larger ones, more looks would be out of
/// date.
constexpr u64 kBatches = 64;
constexpr u64 kLeastBatch = 16;
/// Less work than this is not worth a second thread.
constexpr u64 kLeastParallelWork = 1 << 16;

class MergeRound {
 public:
  MergeRound(const CoarseGraph& graph, Array<LinkedCluster, StorageId>& clusters, MergeList& merges,
             Resources& resources)
      : graph_(graph),
        clusters_(clusters),
        merges_(merges),
        resources_(resources),
        budget_(resources.budget),
        nearest_(nearest_neighbours(graph, clusters, resources)),
        owners_(identity<StorageId, StorageId>(budget_, graph.nodes())),
        next_members_(owners_.copy(budget_)),
        states_(budget_, graph.nodes()) {}

  PartitionOf<StorageId> run() {
    Array<Candidate> candidates(budget_, graph_.nodes());
    for (const StorageId node : owners_.indices()) candidates[node] = candidate(node);
    for (const StorageId node : owners_.indices()) merge_if_mutual(node);
    if (kAmpleNodesPerMerge * merged_ < graph_.nodes()) look_again(candidates.span());
    candidates = {};

    PartitionOf<StorageId> result{{budget_, graph_.nodes(), kNoCluster}};
    for (const StorageId node : owners_.indices()) {
      if (owners_[node] != node || nearest_[node].weight == 0) continue;
      // The new number is at most the old one, so nothing still needed is overwritten.
      const auto number = static_cast<ClusterId>(result.clusters++);
      clusters_[StorageId{number}] = clusters_[node];
      for_each_member(node, [&](StorageId member) { result.labels[member] = number; });
    }
    return result;
  }

 private:
  /// A cluster goes by the id of one of its nodes, its owner.
  struct State {
    u32 found_at;    ///< How many merges there had been when its nearest neighbour was found.
    u32 changed_at;  ///< And when it last merged.
    u8 looks;
  };
  struct Candidate {
    float similarity;  ///< It only sets the order of the looks.
    StorageId owner;
    bool operator<(const Candidate& other) const { return similarity < other.similarity; }
  };
  struct Looker {
    Looker(const SearchGraph& graph, Budget& budget)
        : arcs(budget, graph.max_degree()),
          links(budget, graph.nodes()),
          owners(budget, graph.max_degree()) {}

    ArcBuffer arcs;
    LinkSums links;
    Array<StorageId> owners;
    Array<u8> code;
  };

  template <class Visit>
  void for_each_member(StorageId owner, const Visit& visit) const {
    StorageId member = owner;
    do {
      visit(member);
      member = next_members_[member];
    } while (member != owner);
  }

  /// Whether its nearest neighbour is still that.
  [[nodiscard]] bool is_current(StorageId owner) const {
    return states_[owner].found_at >=
           std::max(states_[owner].changed_at, states_[nearest_[owner].node].changed_at);
  }

  void merge_if_mutual(StorageId a) {
    if (nearest_[a].weight == 0) return;
    StorageId b = nearest_[a].node;
    if (nearest_[b].node != a || !is_current(a) || !is_current(b)) return;
    if (clusters_[a].volume < clusters_[b].volume) std::swap(a, b);
    clusters_[a] = merges_.add(clusters_[a], clusters_[b], nearest_[a].weight);
    for_each_member(b, [&](StorageId member) { owners_[member] = a; });
    std::swap(next_members_[a], next_members_[b]);  // Joins the two rings.
    ++merged_;
    states_[a].changed_at = merged_;
    states_[b].changed_at = merged_;
  }

  [[nodiscard]] Candidate candidate(StorageId owner) const {
    const double volumes =
        to_real(clusters_[owner].volume) * to_real(clusters_[nearest_[owner].node].volume);
    return {static_cast<float>(to_real(nearest_[owner].weight) / volumes), owner};
  }

  void look_again(std::span<Candidate> heap) {
    offsets_ = graph_.list_offsets();
    const u64 each = 2 * ListCursor::bytes(graph_) + ArcBuffer::kBytesPerArc * 2 * graph_.nodes();
    lookers_.resize(threads_with(budget_, 2 * each));
    auto end = std::remove_if(heap.begin(), heap.end(), [&](const Candidate& entry) {
      return nearest_[entry.owner].weight == 0;
    });
    std::make_heap(heap.begin(), end);

    std::vector<Candidate> batch;
    for (u64 work = 0; end != heap.begin() && work < kScansPerRound * graph_.arcs();) {
      batch.clear();
      const u64 size = std::max<u64>(kLeastBatch, (end - heap.begin()) / kBatches);
      while (end != heap.begin() && batch.size() < size) {
        std::pop_heap(heap.begin(), end);
        --end;
        if (owners_[end->owner] == end->owner) batch.push_back(*end);
      }
      const u64 merged_before = merged_;
      const u64 batch_work = look_at(batch);
      for (const Candidate& entry : batch) merge_if_mutual(entry.owner);
      if (batch_work == 0 && merged_ == merged_before) return;  // Each waits for a hub.
      work += batch_work + batch.size();

      for (const Candidate& entry : batch) {
        const StorageId owner = entry.owner;
        if (owners_[owner] != owner || nearest_[owner].weight == 0 ||
            states_[owner].looks == kMostLooks)
          continue;
        *end++ = is_current(owner) ? candidate(owner) : entry;
        std::push_heap(heap.begin(), end);
      }
    }
  }

  /// Finds the nearest neighbours that are out of date, and returns the work.
  u64 look_at(std::span<const Candidate> batch) {
    const u64 fetch_cost = graph_.is_uncached() ? kDeviceFetchCost : kFetchCost;
    const u64 bytes_per_arc = ceil_div(offsets_[graph_.nodes()], graph_.arcs());
    std::vector<StorageId> due;
    u64 work = 0;
    for (const Candidate& entry : batch) {
      if (is_current(entry.owner)) continue;
      due.push_back(entry.owner);
      for_each_member(entry.owner, [&](StorageId member) {
        work += fetch_cost + (offsets_[member + u64{1}] - offsets_[member]) / bytes_per_arc;
      });
    }
    const auto threads = static_cast<unsigned>(work < kLeastParallelWork ? 1 : lookers_.size());
    parallel_for(threads, due.size(), [&](u64 i, unsigned worker) {
      if (!lookers_[worker]) lookers_[worker].emplace(graph_, budget_);
      look_from(due[i], *lookers_[worker]);
    });
    resources_.monitor.advance(work);
    return work;
  }

  void look_from(StorageId owner, Looker& looker) {
    for_each_member(owner, [&](StorageId member) {
      const u8* code =
          graph_.fetch_bytes(offsets_[member], offsets_[member + u64{1}], looker.code, budget_)
              .data();
      const u64 degree =
          graph_.decode(member, code, looker.arcs.targets.data(), looker.arcs.weights.data())
              .degree;
      for (u64 k = 0; k < degree; ++k) looker.owners[k] = owners_[looker.arcs.targets[k]];
      looker.links.add(looker.owners.span().first(degree), looker.arcs.weights.data());
    });
    nearest_[owner] =
        nearest_among(owner, looker.links.targets(), looker.links.sums().data(), clusters_);
    looker.links.clear();
    states_[owner].found_at = merged_;
    ++states_[owner].looks;
  }

  const CoarseGraph& graph_;
  Array<LinkedCluster, StorageId>& clusters_;
  MergeList& merges_;
  Resources& resources_;
  Budget& budget_;
  Array<Nearest, StorageId> nearest_;
  Array<StorageId, StorageId> owners_;
  Array<StorageId, StorageId> next_members_;  ///< Each cluster's nodes form a ring.
  Array<State, StorageId> states_;
  u32 merged_ = 0;
  Array<u64> offsets_;
  std::deque<PerWorker<std::optional<Looker>>> lookers_;
};

}  // namespace

PartitionOf<StorageId> merge_round(const CoarseGraph& graph,
                                   Array<LinkedCluster, StorageId>& clusters, MergeList& merges,
                                   Resources& resources) {
  return MergeRound(graph, clusters, merges, resources).run();
}

}  // namespace lexcore
