#include "leiden/contract.hpp"

#include <numeric>

#include "graph/list_codec.hpp"

namespace lexcore {
namespace {

/// A task's share of the lists: enough to hide the cost of taking turns, and within a core's cache.
constexpr u64 kChunkBytes = 128 * kKiB;
/// A window larger than this for each arc would raise the job's peak memory above a conversion's.
constexpr u64 kWindowBytesPerArc = 2;
constexpr u64 kLeastWindowCap = 8 * kMiB;

/// The weight from one cluster to each other, in the order in which those were first met.
class LinkSums {
 public:
  LinkSums(Budget& budget, u64 clusters) : budget_(budget), slots_(budget, clusters) {}

  void add(std::span<const StorageId> targets, const u64* weights) {
    make_room(std::min(count_ + targets.size(), slots_.size()) + 1);
    const auto slots = slots_.view();
    StorageId* met = targets_.data();
    u64* sums = sums_.data();
    u32 count = count_;
    for (u64 i = 0; i < targets.size(); ++i) {
      // Free of branches: whether a target is new cannot be predicted.
      const u32 known = slots[targets[i]];
      met[count] = targets[i];
      count += static_cast<u32>(known == 0);
      const u32 slot = known == 0 ? count : known;
      slots[targets[i]] = slot;
      sums[slot - 1] += weights[i];
    }
    count_ = count;
  }

  [[nodiscard]] std::span<const StorageId> targets() const { return targets_.span().first(count_); }
  [[nodiscard]] std::span<const u64> sums() const { return sums_.span().first(count_); }

  void clear() {
    for (const StorageId target : targets()) slots_[target] = 0;
    std::fill_n(sums_.begin(), count_, 0);
    count_ = 0;
    mass = 0;
  }

  u64 mass = 0;

 private:
  void make_room(u64 count) {
    if (count <= targets_.size()) return;
    const u64 size = std::min(count + count / 2, slots_.size() + 1);
    targets_.resize(budget_, size);
    sums_.resize(budget_, size);
  }

  Budget& budget_;
  Array<u32, StorageId> slots_;  ///< 1 + the place in the two arrays below, or 0.
  Array<StorageId> targets_;
  Array<u64> sums_;
  u32 count_ = 0;
};

/// Encoded lists that grow.
class ListBytes {
 public:
  explicit ListBytes(Budget& budget) : budget_(budget) {}

  void add(const CoarseGraph& graph, u64 mass, const LinkSums& links) {
    const u64 most = size_ + CoarseGraph::most_list_bytes(links.targets().size());
    if (most > bytes_.size()) bytes_.resize(budget_, most + most / 2);
    size_ = graph.encode(mass, links.targets(), links.sums().data(), bytes_.data() + size_) -
            bytes_.data();
  }
  [[nodiscard]] std::span<const u8> bytes() const { return bytes_.span().first(size_); }
  void clear() { size_ = 0; }

 private:
  Budget& budget_;
  Array<u8> bytes_;
  u64 size_ = 0;
};

struct ChunkWorker {
  ChunkWorker(const LevelGraph& graph, u64 clusters, Budget& budget)
      : arcs(budget, graph.max_degree()),
        kept(budget, graph.max_degree()),
        links(budget, clusters),
        head(budget),
        whole(budget),
        tail(budget) {}

  ArcBuffer arcs;
  ArcBuffer kept;
  LinkSums links;
  ListBytes head;  ///< The part of a cluster that began in an earlier chunk.
  ListBytes whole;
  ListBytes tail;  ///< The first part of a cluster that goes on in the next chunk.
  ClusterId head_cluster{};
  bool head_ends = false;
};

class Contraction {
 public:
  Contraction(const LevelGraph& graph, const PartitionOf<StorageId>& partition,
              const ContractOptions& options, Resources& resources)
      : graph_(graph),
        labels_(partition.labels),
        clusters_(std::min(partition.clusters, options.kept)),
        options_(options),
        resources_(resources),
        budget_(resources.budget),
        chunk_bytes_(std::min(kChunkBytes, resources.caps.sort_bytes / 4)),
        result_(std::make_unique<CoarseGraph>(clusters_, resources)),
        carried_list_(budget_) {}

  std::unique_ptr<CoarseGraph> run() {
    place_lists();
    const u64 chunks = cuts_.size() - 1;
    const u64 each = sizeof(u32) * clusters_ + 3 * ListCursor::bytes(graph_);
    std::vector<PerWorker<std::optional<ChunkWorker>>> workers(
        std::min<u64>(threads_with(budget_, 3 * each), chunks));
    const u64 room = saturating_sub(budget_.available(), (workers.size() + 1) * each) / 3 * 2;
    const u64 window_bytes =
        std::min({room, std::max(kLeastWindowCap, kWindowBytesPerArc * graph_.arcs()),
                  resources_.caps.sort_bytes});

    for (u64 first = 0, end = 0; first < chunks; first = end) {
      for (end = first + 1; end < chunks && cuts_[end + 1] - cuts_[first] <= window_bytes;) ++end;
      fill_window(cuts_[first], cuts_[end]);
      parallel_ordered(
          static_cast<unsigned>(workers.size()), end - first,
          [&](u64 task, unsigned worker) {
            if (!workers[worker]) workers[worker].emplace(graph_, clusters_, budget_);
            add_up(cuts_[first + task], cuts_[first + task + 1], *workers[worker]);
          },
          [&](u64, unsigned worker) { write(*workers[worker]); });
    }
    result_->finish();
    return std::move(result_);
  }

 private:
  /// Calls `visit(node, list)` for each node that is kept, on all threads.
  template <class Visit>
  void for_each_list(const Visit& visit) {
    std::vector<Array<u8>> buffers(threads_with(budget_, ListCursor::bytes(graph_)));
    parallel_for(static_cast<unsigned>(buffers.size()), graph_.slabs(),
                 [&](u64 slab, unsigned worker) {
                   const u8* code = graph_.fetch(slab, buffers[worker], budget_).data();
                   for (const StorageId node : graph_.nodes_of(slab)) {
                     const u8* end = graph_.skip(code);
                     if (labels_[node] < clusters_) visit(node, std::span(code, end));
                     code = end;
                   }
                 });
  }

  void place_lists() {
    places_ = {budget_, graph_.nodes()};
    for_each_list([&](StorageId node, std::span<const u8> list) { places_[node] = list.size(); });
    ends_ = {budget_, clusters_};
    for (const StorageId node : places_.indices()) {
      if (labels_[node] < clusters_) ends_[labels_[node]] += places_[node];
    }
    const u64 total = exclusive_sums(ends_.span());

    // Chunk k starts at the first end of a list from k * chunk_bytes_ on.
    cuts_.assign(ceil_div(total, chunk_bytes_) + 1, total);
    cuts_[0] = 0;
    for (const StorageId node : places_.indices()) {
      if (labels_[node] >= clusters_) continue;
      u64& cursor = ends_[labels_[node]];
      const u64 place = cursor;
      cursor += places_[node];
      places_[node] = place;
      for (u64 k = place / chunk_bytes_ + 1; k * chunk_bytes_ <= cursor; ++k) cuts_[k] = cursor;
    }
    cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
  }

  void fill_window(u64 begin, u64 end) {
    window_.ensure(budget_, end - begin);
    window_begin_ = begin;
    for_each_list([&](StorageId node, std::span<const u8> list) {
      const u64 place = places_[node];
      if (place >= begin && place < end)
        std::memcpy(&window_[place - begin], list.data(), list.size());
    });
  }

  /// Adds the list at `code` to the worker's sums, and returns its degree.
  u64 add_list(const u8*& code, ClusterId cluster, ChunkWorker& worker) const {
    const auto [totals, degree] =
        graph_.decode(code, worker.arcs.targets.data(), worker.arcs.weights.data());
    const auto labels = labels_.view();
    const u64 clusters = clusters_;
    const StorageId* listed = worker.arcs.targets.data();
    const u64* listed_weights = worker.arcs.weights.data();
    StorageId* targets = worker.kept.targets.data();
    u64* weights = worker.kept.weights.data();
    u64 count = 0;
    for (u64 i = 0; i < degree; ++i) {
      const ClusterId other = labels[listed[i]];
      targets[count] = StorageId{other};
      weights[count] = listed_weights[i];
      count += static_cast<u64>(other != cluster) & static_cast<u64>(other < clusters);
    }
    if (options_.parents != nullptr) {
      const auto parents = options_.parents->view();
      const u64 before = std::exchange(count, 0);
      for (u64 i = 0; i < before; ++i) {
        targets[count] = targets[i];
        weights[count] = weights[i];
        count += static_cast<u64>(parents[ClusterId{targets[i]}] == parents[cluster]);
      }
    }
    worker.links.add({targets, count}, weights);
    worker.links.mass += totals.mass;
    return degree;
  }

  [[nodiscard]] u64 final_mass(ClusterId cluster, const LinkSums& links) const {
    if (!options_.mass_of) return links.mass;
    return options_.mass_of(cluster, std::reduce(links.sums().begin(), links.sums().end()));
  }

  void add_up(u64 begin, u64 end, ChunkWorker& worker) {
    for (ListBytes* part : {&worker.head, &worker.whole, &worker.tail}) part->clear();
    const u8* code = &window_[begin - window_begin_];
    const u64 first = std::upper_bound(ends_.begin(), ends_.end(), begin) - ends_.begin();
    u64 arcs = 0;
    for (const ClusterId cluster : id_range<ClusterId>(first, clusters_)) {
      const u64 cluster_begin = cluster == 0 ? 0 : ends_[ClusterId{cluster - 1}];
      if (cluster_begin >= end) break;
      const u8* stop = window_.data() + (std::min(end, ends_[cluster]) - window_begin_);
      while (code != stop) arcs += add_list(code, cluster, worker);

      if (cluster_begin < begin) {
        worker.head.add(*result_, worker.links.mass, worker.links);
        worker.head_cluster = cluster;
        worker.head_ends = ends_[cluster] <= end;
      } else if (ends_[cluster] > end) {
        worker.tail.add(*result_, worker.links.mass, worker.links);
      } else {
        worker.whole.add(*result_, final_mass(cluster, worker.links), worker.links);
      }
      worker.links.clear();
    }
    resources_.monitor.advance(arcs);
  }

  void carry(const ListBytes& part) {
    if (part.bytes().empty()) return;
    if (!carried_) carried_.emplace(budget_, clusters_);
    const u8* header = part.bytes().data();
    const u64 degree = read_degree(header);
    if (!part_arcs_ || part_arcs_->targets.size() < degree)
      part_arcs_.emplace(budget_, degree + degree / 2);
    const u8* code = part.bytes().data();
    carried_->mass +=
        result_->decode(code, part_arcs_->targets.data(), part_arcs_->weights.data()).totals.mass;
    carried_->add(part_arcs_->targets.span().first(degree), part_arcs_->weights.data());
  }

  void write(const ChunkWorker& worker) {
    carry(worker.head);
    if (!worker.head.bytes().empty() && worker.head_ends) {
      carried_list_.clear();
      carried_list_.add(*result_, final_mass(worker.head_cluster, *carried_), *carried_);
      result_->append(carried_list_.bytes());
      carried_->clear();
    }
    result_->append(worker.whole.bytes());
    carry(worker.tail);
  }

  const LevelGraph& graph_;
  const Array<ClusterId, StorageId>& labels_;
  u64 clusters_;
  const ContractOptions& options_;
  Resources& resources_;
  Budget& budget_;
  u64 chunk_bytes_;
  std::unique_ptr<CoarseGraph> result_;

  // Places are byte offsets in the order of the clusters.
  Array<u64, StorageId> places_;
  Array<u64, ClusterId> ends_;
  std::vector<u64> cuts_;
  Array<u8> window_;
  u64 window_begin_ = 0;

  std::optional<LinkSums> carried_;  ///< Of the cluster that spans chunks.
  std::optional<ArcBuffer> part_arcs_;
  ListBytes carried_list_;
};

}  // namespace

std::unique_ptr<CoarseGraph> contract(const LevelGraph& graph,
                                      const PartitionOf<StorageId>& partition, Resources& resources,
                                      const ContractOptions& options) {
  return Contraction(graph, partition, options, resources).run();
}

}  // namespace lexcore
