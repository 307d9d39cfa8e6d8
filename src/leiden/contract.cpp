#include "leiden/contract.hpp"

#include <numeric>

#include "graph/list_codec.hpp"
#include "leiden/link_sums.hpp"

namespace lexcore {
namespace {

/// A task's share of the lists: enough to hide the cost of taking turns, and within a core's cache.
constexpr u64 kChunkBytes = 128 * kKiB;
/// A window larger than this for each arc would raise the job's peak memory above a conversion's.
constexpr u64 kWindowBytesPerArc = 2;
constexpr u64 kLeastWindowCap = 8 * kMiB;

/// Encoded lists that grow.
class ListBytes {
 public:
  explicit ListBytes(Budget& budget) : budget_(budget) {}

  void add(const CoarseGraph& graph, const Masses& masses, std::span<const StorageId> targets,
           const u64* weights) {
    const u64 most = size_ + CoarseGraph::most_list_bytes(targets.size());
    if (most > bytes_.size()) bytes_.resize(budget_, most + most / 2);
    size_ = graph.encode(masses, targets, weights, bytes_.data() + size_) - bytes_.data();
  }
  void add(const CoarseGraph& graph, const LinkSums& links) {
    add(graph, links.masses, links.targets(), links.sums().data());
  }
  [[nodiscard]] std::span<const u8> bytes() const { return bytes_.span().first(size_); }
  void clear() { size_ = 0; }

 private:
  Budget& budget_;
  Array<u8> bytes_;
  u64 size_ = 0;
};

struct ChunkWorker {
  ChunkWorker(const SearchGraph& graph, const u32* labels, u64 clusters, Budget& budget)
      : batch(graph, labels, budget),
        kept(budget, graph.max_degree()),
        links(budget, clusters),
        head(budget),
        whole(budget),
        tail(budget) {}

  ListBatch batch;
  std::span<const NodeArcs> lists;  ///< Those of the batch that are still to be added.
  ArcBuffer kept;
  LinkSums links;
  ListBytes head;  ///< The part of a cluster that began in an earlier chunk.
  ListBytes whole;
  ListBytes tail;  ///< The first part of a cluster that goes on in the next chunk.
  u64 arcs_read = 0;
  bool head_ends = false;
};

class Contraction {
 public:
  Contraction(const SearchGraph& graph, const PartitionOf<StorageId>& partition,
              const ContractOptions& options, Resources& resources)
      : graph_(graph),
        labels_(partition.labels),
        clusters_(std::min(partition.clusters, options.kept)),
        options_(options),
        resources_(resources),
        budget_(resources.budget),
        chunk_bytes_(std::min(kChunkBytes, resources.caps.sort_bytes / 4)),
        result_(empty_result()),
        carried_list_(budget_) {}

  std::unique_ptr<CoarseGraph> run() {
    place_lists();
    const u64 chunks = cuts_.size() - 1;
    const u64 summed = makes_subgraphs() ? 0 : clusters_;
    const u64 each = sizeof(u32) * summed + 3 * ListCursor::bytes(graph_);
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
            if (!workers[worker])
              workers[worker].emplace(graph_, as_words(labels_.data()), summed, budget_);
            add_up(cuts_[first + task], cuts_[first + task + 1], *workers[worker]);
          },
          [&](u64, unsigned worker) { write(*workers[worker]); });
    }
    result_->finish();
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool makes_subgraphs() const { return !options_.subgraph_masses.empty(); }

  [[nodiscard]] std::unique_ptr<CoarseGraph> empty_result() const {
    if (!makes_subgraphs())
      return std::make_unique<CoarseGraph>(graph_.kind(), clusters_, resources_);
    u64 largest = 0;
    for (size_t i = 1; i < options_.families.size(); ++i)
      largest = std::max<u64>(largest, options_.families[i] - options_.families[i - 1]);
    return std::make_unique<CoarseGraph>(graph_.kind(), largest, resources_,
                                         options_.families.subspan(1));
  }

  template <class Test>
  [[nodiscard]] bool has_any(u64 slab, const Test& is_wanted) const {
    for (const StorageId node : graph_.nodes_of(slab)) {
      if (is_wanted(node)) return true;
    }
    return false;
  }

  [[nodiscard]] bool is_kept(StorageId node) const { return labels_[node] < clusters_; }

  /// Calls `visit(node, list)` for each node that `is_wanted(node)`, on all threads.
  template <class Test, class Visit>
  void for_each_list(const Test& is_wanted, const Visit& visit) {
    std::vector<Array<u8>> buffers(threads_with(budget_, ListCursor::bytes(graph_)));
    parallel_for(static_cast<unsigned>(buffers.size()), graph_.slabs(),
                 [&](u64 slab, unsigned worker) {
                   if (!has_any(slab, is_wanted)) return;
                   const u8* code = graph_.fetch(slab, buffers[worker], budget_).data();
                   for (const StorageId node : graph_.nodes_of(slab)) {
                     const u8* end = graph_.skip(code);
                     if (is_wanted(node)) visit(node, std::span(code, end));
                     code = end;
                   }
                 });
  }

  void place_lists() {
    places_ = {budget_, graph_.nodes()};
    for_each_list([&](StorageId node) { return is_kept(node); },
                  [&](StorageId node, std::span<const u8> list) {
                    places_[node] = sizeof node + list.size();
                  });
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
    window_.ensure(budget_, end - begin, Contents::anything);
    window_begin_ = begin;
    const auto is_in_window = [&](StorageId node) {
      return is_kept(node) && places_[node] >= begin && places_[node] < end;
    };
    for_each_list(is_in_window, [&](StorageId node, std::span<const u8> list) {
      u8* place = &window_[places_[node] - begin];
      store(place, node);
      std::memcpy(place + sizeof node, list.data(), list.size());
    });
  }

  /// Leaves in `kept` the node's arcs to the other clusters in [first, end), and returns how many
  /// they are.
  u64 keep_arcs(const NodeArcs& arcs, ClusterId cluster, u64 first, u64 end,
                ArcBuffer& kept) const {
    const auto labels = labels_.view();
    const u64* listed_weights = arcs.weights;
    StorageId* targets = kept.targets.data();
    u64* weights = kept.weights.data();
    const u64 origin = makes_subgraphs() ? first : 0;
    u64 count = 0;
    for (const StorageId target : arcs.targets) {
      const ClusterId other = labels[target];
      targets[count] = static_cast<StorageId>(other - origin);
      weights[count] = *listed_weights++;
      count += static_cast<u64>(other != cluster) & static_cast<u64>(other - first < end - first);
    }
    return count;
  }

  /// The next list of the chunk, if it is of this cluster. `code` is what is yet to be decoded.
  const NodeArcs* next_list(ClusterId cluster, const u8*& code, const u8* end,
                            ChunkWorker& worker) const {
    if (worker.lists.empty()) {
      for (bool has_room = true; has_room && code != end;) {
        const auto node = load<StorageId>(code);
        code += sizeof node;
        has_room = worker.batch.add(node, code);
      }
      worker.lists = worker.batch.take();
    }
    if (worker.lists.empty() || labels_[worker.lists.front().node] != cluster) return nullptr;
    const NodeArcs* next = worker.lists.data();
    worker.lists = worker.lists.subspan(1);
    worker.arcs_read += next->targets.size();
    return next;
  }

  void add_up(u64 begin, u64 end, ChunkWorker& worker) {
    for (ListBytes* part : {&worker.head, &worker.whole, &worker.tail}) part->clear();
    const u8* code = &window_[begin - window_begin_];
    const u8* code_end = code + (end - begin);
    const u64 first = std::upper_bound(ends_.begin(), ends_.end(), begin) - ends_.begin();
    const std::array<u32, 2> one_family{0, static_cast<u32>(clusters_)};
    const std::span<const u32> families =
        options_.families.empty() ? one_family : options_.families;
    u64 family = std::ranges::upper_bound(families, first) - families.begin() - 1;
    Masses uncounted;  // Of the family.
    const auto count_masses = [&] {
      if (makes_subgraphs())
        add_atomically(options_.subgraph_masses[family], std::exchange(uncounted, {}));
    };
    for (const ClusterId cluster : id_range<ClusterId>(first, clusters_)) {
      const u64 cluster_begin = cluster == 0 ? 0 : ends_[ClusterId{cluster - 1}];
      if (cluster_begin >= end) break;
      for (; families[family + 1] <= cluster; ++family) count_masses();
      while (const NodeArcs* arcs = next_list(cluster, code, code_end, worker)) {
        const u64 count =
            keep_arcs(*arcs, cluster, families[family], families[family + 1], worker.kept);
        const std::span<const StorageId> targets = worker.kept.targets.span().first(count);
        const u64* weights = worker.kept.weights.data();
        if (makes_subgraphs()) {
          const u64 degree = std::reduce(weights, weights + count);
          const Masses masses =
              with_fewer_arcs(graph_.kind(), arcs->totals, {weights, count}, degree).masses();
          worker.whole.add(*result_, masses, targets, weights);
          uncounted = uncounted + masses;
        } else {
          worker.links.add(targets, weights);
          worker.links.masses = worker.links.masses + arcs->totals.masses();
        }
      }
      if (makes_subgraphs()) continue;

      if (cluster_begin < begin) {
        worker.head.add(*result_, worker.links);
        worker.head_ends = ends_[cluster] <= end;
      } else {
        (ends_[cluster] > end ? worker.tail : worker.whole).add(*result_, worker.links);
      }
      worker.links.clear();
    }
    count_masses();
    resources_.monitor.advance(std::exchange(worker.arcs_read, 0));
  }

  void carry(const ListBytes& part) {
    if (part.bytes().empty()) return;
    if (!carried_) carried_.emplace(budget_, clusters_);
    const u8* header = part.bytes().data();
    const u64 degree = read_degree(header);
    if (!part_arcs_ || part_arcs_->targets.size() < degree)
      part_arcs_.emplace(budget_, degree + degree / 2);
    const u8* code = part.bytes().data();
    const NodeList list =
        result_->decode(StorageId{}, code, part_arcs_->targets.data(), part_arcs_->weights.data());
    carried_->masses = carried_->masses + list.totals.masses();
    carried_->add(part_arcs_->targets.span().first(degree), part_arcs_->weights.data());
  }

  void write(const ChunkWorker& worker) {
    carry(worker.head);
    if (!worker.head.bytes().empty() && worker.head_ends) {
      carried_list_.clear();
      carried_list_.add(*result_, *carried_);
      result_->append(carried_list_.bytes());
      carried_->clear();
    }
    result_->append(worker.whole.bytes());
    carry(worker.tail);
  }

  const SearchGraph& graph_;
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
  Array<u8> window_;  ///< Each list in it follows the id of its node.
  u64 window_begin_ = 0;

  std::optional<LinkSums> carried_;  ///< Of the cluster that spans chunks.
  std::optional<ArcBuffer> part_arcs_;
  ListBytes carried_list_;
};

}  // namespace

std::unique_ptr<CoarseGraph> contract(const SearchGraph& graph,
                                      const PartitionOf<StorageId>& partition, Resources& resources,
                                      const ContractOptions& options) {
  return Contraction(graph, partition, options, resources).run();
}

}  // namespace lexcore
