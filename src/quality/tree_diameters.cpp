#include "quality/tree_diameters.hpp"

#include "quality/growing_bfs.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {
namespace {

class ChainMeasurer {
 public:
  ChainMeasurer(const ClusterTree& tree, const WorkLimit& limit, Array<Bounds<u32>>& diameters,
                Region& region, Budget& budget, u64 most_size)
      : tree_(tree),
        limit_(limit),
        diameters_(diameters),
        region_(region),
        witness_(region, budget, most_size),
        centre_(region, budget, most_size),
        multi_source_(region, budget, most_size),
        reaches_(budget, most_size) {}

  static u64 bytes(u64 most_size) {
    return (2 * GrowingBfs::kBytesPerVertex + sizeof(u64)) * most_size +
           MultiSourceBfs::bytes(most_size);
  }

  void visit(u32 chain) {
    chain_ = chain;
    // A chain that is too long will end in bounds anyway. It gets an eighth of its work, so that
    // its small clusters are still exact.
    const u64 work = limit_(tree_.pass(chain));
    deadline_ = region_.work() + (is_too_long(tree_, chain, work) ? work / 8 : work);
    witness_.start(0, 1);
    size_ = 1;
    arrived_ = 1;
    reaches_[0] = pack(0, 0);
    ahead_.clear();
    size_at_choice_ = 0;
    tree_.for_each_merge(chain, [&](u32 merge) {
      size_ = tree_.size(merge);
      if (size_at_choice_ == 0) witness_.grow(size_);
      const bool is_exact = size_at_choice_ == 0 && admit(merge) && settle();
      Bounds<u32> found =
          is_exact ? Bounds<u32>{witness_.eccentricity(), witness_.eccentricity()} : bound();
      diameters_[merge] = is_clique(size_, tree_.edges(merge))
                              ? Bounds<u32>{1, 1}
                              : Bounds<u32>{std::max(found.lower, 2U), found.upper};
    });
  }

 private:
  using Source = MultiSourceBfs::Source;

  /// Finds the sources' eccentricities. This and the next two return false if the work is spent.
  bool search(std::vector<Source>& sources) {
    if (region_.work() >= deadline_) return false;
    if (sources.back().size <= region_.multi_source_limit()) {
      multi_source_.run(sources, nullptr);
      return true;
    }
    for (Source& source : sources) {
      if (region_.work() >= deadline_) return false;
      centre_.start(source.vertex, source.size);
      source.eccentricity = centre_.eccentricity();
    }
    return true;
  }

  /// Gives the cluster's new vertices their reaches.
  bool admit(u32 merge) {
    for (; arrived_ < size_; ++arrived_) {
      if (ahead_.empty() || arrived_ > ahead_.back().vertex) {
        ahead_.clear();
        const u32 end = std::min(tree_.span(chain_), arrived_ + MultiSourceBfs::kWidth);
        for (u32 v = arrived_, next = merge; v < end; ++v) {
          if (v == tree_.size(next)) next += tree_.span(next);
          ahead_.push_back({v, tree_.size(next)});
        }
        if (!search(ahead_)) return false;
      }
      reaches_[arrived_] = pack(ahead_[arrived_ - ahead_[0].vertex].eccentricity, arrived_);
      std::push_heap(reaches_.begin(), reaches_.begin() + arrived_ + 1);
    }
    return true;
  }

  /// Makes the witness's eccentricity the diameter.
  bool settle() {
    u64* heap = reaches_.begin();
    while (high_half(heap[0]) > witness_.eccentricity()) {
      const u32 top = high_half(heap[0]);
      if (!ahead_.empty() && is_fresh(low_half(heap[0]), top)) {
        witness_.start(low_half(heap[0]), size_);
        continue;
      }
      doubted_.clear();
      u32 left = size_;
      while (left > 0 && doubted_.size() < MultiSourceBfs::kWidth &&
             high_half(heap[0]) > witness_.eccentricity()) {
        doubted_.push_back({low_half(heap[0]), size_});
        std::pop_heap(heap, heap + left);
        --left;
      }
      std::ranges::sort(doubted_, {}, &Source::vertex);
      if (!search(doubted_)) return false;
      for (const Source& source : doubted_) {
        heap[left++] = pack(source.eccentricity, source.vertex);
        std::push_heap(heap, heap + left);
      }
      const Source& farthest = *std::ranges::max_element(doubted_, {}, &Source::eccentricity);
      if (farthest.eccentricity > witness_.eccentricity()) witness_.start(farthest.vertex, size_);
    }
    return true;
  }

  /// Whether the reach was found in this very cluster.
  [[nodiscard]] bool is_fresh(u32 vertex, u32 reach) const {
    if (vertex < ahead_[0].vertex) return false;
    const Source& source = ahead_[vertex - ahead_[0].vertex];
    return source.size == size_ && source.eccentricity == reach;
  }

  /// The diameter is at least any vertex's eccentricity, and at most twice it. A new centre and
  /// witness are chosen whenever the cluster has doubled. A huge cluster keeps its centre, and has
  /// no witness.
  Bounds<u32> bound() {
    const bool is_huge = size_ > region_.multi_source_limit();
    if (size_at_choice_ == 0 || (size_ / 2 >= size_at_choice_ && !is_huge)) {
      size_at_choice_ = size_;
      centre_.start(region_.hub(size_), size_);
      if (!is_huge) witness_.start(centre_.farthest(), size_);
    } else {
      centre_.grow(size_);
      if (!is_huge) witness_.grow(size_);
    }
    const auto [least, most] =
        std::minmax({centre_.eccentricity(), (is_huge ? centre_ : witness_).eccentricity()});
    return {most, most == kUnreachable
                      ? most
                      : static_cast<u32>(std::min<u64>(2 * u64{least}, size_ - 1))};
  }

  const ClusterTree& tree_;
  const WorkLimit& limit_;
  Array<Bounds<u32>>& diameters_;
  Region& region_;
  GrowingBfs witness_;
  GrowingBfs centre_;
  MultiSourceBfs multi_source_;
  Array<u64> reaches_;         ///< A heap of (reach, vertex).
  std::vector<Source> ahead_;  ///< The next vertices to arrive, searched from in one batch.
  std::vector<Source> doubted_;
  u32 chain_ = 0;
  u32 size_ = 0;
  u32 arrived_ = 0;
  u32 size_at_choice_ = 0;  ///< When bound() last chose a centre, or 0 if it has not.
  u64 deadline_ = 0;
};

}  // namespace

Array<Bounds<u32>> measure_tree(const ListStore& lists, const ClusterTree& tree,
                                const WorkLimit& limit, Resources& resources) {
  resources.monitor.begin("diameters", tree.chain_vertices(), "vertices");
  Array<Bounds<u32>> diameters(resources.budget, tree.vertices());
  measure_chains(
      lists, tree, limit, [](u32) { return true; }, diameters, resources);
  return diameters;
}

void measure_chains(const ListStore& lists, const ClusterTree& tree, const WorkLimit& limit,
                    const std::function<bool(u32 chain)>& is_picked, Array<Bounds<u32>>& diameters,
                    Resources& resources) {
  const auto make = [&](Region& region, u64 size) {
    return visit_with(
        std::make_shared<ChainMeasurer>(tree, limit, diameters, region, resources.budget, size));
  };
  tree.for_each_chain(lists, resources, ChainMeasurer::bytes, make, is_picked);
}

}  // namespace lexcore
