#include "graph/locality.hpp"

#include "base/kernels.hpp"
#include "base/random.hpp"

namespace lexcore {
namespace {

constexpr unsigned kMostSweeps = 8;
constexpr u64 kSample = 32;
/// The sweeps end once no more than one vertex in this many changes its label.
constexpr u64 kQuietShare = 20;
/// A majority in a smaller sample may be chance.
constexpr u64 kLeastConvincingSample = 8;
/// More rounds pass labels on sooner; rounds of this many vertices still keep the threads busy.
constexpr u64 kRoundVertices = 16384;
constexpr u64 kLeastRounds = 4;
constexpr u64 kMostRounds = 32;
constexpr u64 kLongestStretch = 1 << 14;  ///< That is sorted by degree.

class Propagation {
 public:
  Propagation(const Adjacency& adjacency, Resources& resources)
      : adjacency_(adjacency),
        vertices_(adjacency.totals().vertex),
        rounds_(std::clamp<u64>(vertices_ / kRoundVertices, kLeastRounds, kMostRounds)),
        labels_(identity(resources.budget, vertices_)),
        settled_(resources.budget, vertices_),
        chosen_(resources.budget, vertices_ / rounds_ + 1),
        scanner_(adjacency, resources),
        samples_(scanner_.threads()) {}

  Array<u32> run() {
    for (unsigned sweep = 0; sweep < kMostSweeps; ++sweep) {
      u64 changed = 0;
      for (u64 round = 0; round < rounds_; ++round) {
        changed += relabel(vertices_ * round / rounds_, vertices_ * (round + 1) / rounds_, sweep);
      }
      if (changed * kQuietShare <= vertices_) break;
    }
    return std::move(labels_);
  }

 private:
  struct Samples {
    std::vector<u32> labels;
    std::vector<std::pair<StorageId, u32>> owners;  ///< Each vertex, and the size of its sample.
  };

  u64 relabel(u64 begin, u64 end, unsigned sweep) {
    if (begin == end) return 0;
    std::copy(labels_.begin() + begin, labels_.begin() + end, chosen_.begin());
    scanner_.scan(adjacency_.slab_of(begin), adjacency_.slab_of(end - 1) + 1,
                  [&](SlabReader& reader, u64 slab, unsigned worker) {
                    draw(reader.lists(slab, ListDetail::neighbours), begin, end, samples_[worker]);
                    choose(samples_[worker], begin, sweep);
                  });
    u64 changed = 0;
    for (u64 v = begin; v < end; ++v) {
      changed += static_cast<u64>(labels_[v] != chosen_[v - begin]);
      labels_[v] = chosen_[v - begin];
    }
    return changed;
  }

  /// Looks all the labels up in one loop, so that the cache misses overlap.
  void draw(const Lists& lists, u64 begin, u64 end, Samples& samples) const {
    samples.labels.resize(std::min(adjacency_.totals().arc, kSlabItems) + 2 * kSample + kSlack);
    samples.owners.clear();
    u32* out = samples.labels.data();
    for (u64 i = 0; i < lists.count(); ++i) {
      const StorageId vertex = lists.vertex(i);
      const std::span<const StorageId> all = lists.neighbours(i);
      if (vertex < begin || vertex >= end || all.empty() || settled_[vertex] != 0) continue;
      const u64 count = std::min(kSample, all.size());
      if (count == all.size()) {
        std::copy(all.begin(), all.end(), out);
      } else {
        for (u64 k = 0; k < kSample; ++k) out[k] = all[k * all.size() / kSample];
      }
      out += count;
      samples.owners.emplace_back(vertex, count);
    }
    const u32* labels = labels_.data();
    for (u32* at = samples.labels.data(); at != out; ++at) *at = labels[*at];
  }

  void choose(const Samples& samples, u64 begin, unsigned sweep) {
    const auto count_equal = kernels().count_equal;
    std::array<u32, kSample + 16> counts{};
    const u32* labels = samples.labels.data();
    for (const auto& [vertex, size] : samples.owners) {
      count_equal(labels, size, counts.data());
      // Ties go to the label that is largest after a mask that differs by vertex and sweep.
      const u32 mask = low_half(mix(pack(sweep, vertex)));
      u64 best = 0;
      for (u32 k = 0; k < size; ++k) best = std::max(best, pack(counts[k], labels[k] ^ mask));
      chosen_[vertex - begin] = low_half(best) ^ mask;
      settled_[vertex] = size >= kLeastConvincingSample && 2 * high_half(best) > size ? 1 : 0;
      labels += size;
    }
  }

  const Adjacency& adjacency_;
  u64 vertices_;
  u64 rounds_;
  Array<u32> labels_;
  Array<u8> settled_;  ///< Holds a clear majority, and is not asked again.
  Array<u32> chosen_;
  Scanner scanner_;
  std::vector<PerWorker<Samples>> samples_;
};

}  // namespace

Array<CanonicalId, StorageId> locality_order(const Adjacency& adjacency,
                                             const Array<u32, CanonicalId>& degrees,
                                             Resources& resources) {
  resources.monitor.begin("renumber", kMostSweeps * adjacency.totals().arc, "arcs");
  const Array<u32> labels = Propagation(adjacency, resources).run();
  Array<u32> next(resources.budget, labels.size());
  for (const u32 label : labels) ++next[label];
  exclusive_sums(next.span());
  Array<CanonicalId, StorageId> order(resources.budget, labels.size());
  for (const CanonicalId v : degrees.indices()) {
    const StorageId place{next[labels[v]]++};
    order[place] = v;
  }

  parallel_ranges(resources.threads(), order.size(), [&](u64 begin, u64 end) {
    std::vector<u64> keys;
    // The stretches that start in this range. One label may have nearly all the vertices.
    for (u64 label = std::ranges::upper_bound(next, begin) - next.begin(); label < next.size();
         ++label) {
      const u64 first = label == 0 ? 0 : next[label - 1];
      if (first >= end) break;
      const u64 skipped = round_up(saturating_sub(begin, first), kLongestStretch);
      for (u64 at = first + skipped; at < std::min<u64>(end, next[label]); at += keys.size()) {
        keys.resize(std::min<u64>(kLongestStretch, next[label] - at));
        const std::span<CanonicalId> stretch = order.span().subspan(at, keys.size());
        for (u64 i = 0; i < keys.size(); ++i) keys[i] = pack(~degrees[stretch[i]], stretch[i]);
        std::sort(keys.begin(), keys.end());
        for (u64 i = 0; i < keys.size(); ++i) stretch[i] = CanonicalId{low_half(keys[i])};
      }
    }
  });
  return order;
}

}  // namespace lexcore
