#include "graph/grouping.hpp"

#include <cmath>

#include "input/settled_options.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {
namespace {

// Each of these turns a record of the spool into two keys: one for the list of each end. A key's
// high half is the list's vertex.

struct PlainKeys {
  using Key = u64;

  std::array<Key, 2> operator()(const u64* record) const {
    return {*record, std::rotl(*record, 32)};
  }
};

/// The neighbours are tagged.
class TaggedKeys {
 public:
  using Key = u64;

  explicit TaggedKeys(const WeightCoding& coding)
      : table_(coding.weighted() ? &coding.table() : nullptr),
        tag_bits_(coding.entry_bits()),
        inward_shift_(coding.inward_shift()) {}

  std::array<Key, 2> operator()(const u64* record) const {
    const u32 source = high_half(*record);
    const u32 target = low_half(*record);
    const u32 code = table_ == nullptr ? 1 : table_->code_of(std::bit_cast<double>(record[1]));
    return {pack(source, target << tag_bits_ | code),
            pack(target, source << tag_bits_ | code << inward_shift_)};
  }

 private:
  const WeightTable* table_;
  unsigned tag_bits_;
  unsigned inward_shift_;
};

/// The weight is the low word. With direction, a bit below the neighbour marks an inward arc.
struct WideKeys {
  using Key = Wide;
  static constexpr u64 kMostDirectedVertices = u64{1} << 31;

  EdgeForm form;

  std::array<Key, 2> operator()(const u64* record) const {
    const u32 source = high_half(*record);
    const u32 target = low_half(*record);
    const u64 weight = size_order(form.weighted ? std::bit_cast<double>(record[1]) : 1);
    const u32 bit = form.directed ? 1 : 0;
    return {Wide{weight, pack(source, target << bit)},
            Wide{weight, pack(target, source << bit | bit)}};
  }
};

/// Shows each thread the arcs whose sources it owns, so that none needs an atomic operation.
template <class Keys, class Visit>
void scan_owned_arcs(const EdgeSpool& spool, const Keys keys, u64 vertices, Resources& resources,
                     const Visit& visit) {
  // Every owner reads all the edges, so more owners soon stop paying.
  const unsigned owners = spool.pieces() < 8 ? 1 : std::min(resources.threads(), 8U);
  parallel_for(owners, owners, [&](u64 owner, unsigned) {
    const u64 first = vertices * owner / owners;
    const u64 count = vertices * (owner + 1) / owners - first;
    const u64 stride = spool.stride();
    std::vector<u64> records;
    std::vector<u64> arcs;
    for (u64 piece = 0; piece < spool.pieces(); ++piece) {
      spool.read(piece, records);
      arcs.resize(2 * records.size() + 1);
      u64 kept = 0;
      const u64* end = records.data() + records.size();
      for (const u64* record = records.data(); record != end; record += stride) {
        const auto [forward, backward] = keys(record);
        arcs[kept] = forward;
        kept += static_cast<u64>(high_half(forward) - first < count);
        arcs[kept] = backward;
        kept += static_cast<u64>(high_half(backward) - first < count);
      }
      visit(std::span(arcs).first(kept));
      resources.monitor.advance(kept);
    }
  });
}

/// Adds each vertex's arcs to its count. Threads count apart, in the room that the arcs will take.
void count_arcs(const EdgeSpool& spool, std::span<u64> counts, Resources& resources) {
  constexpr u64 kAhead = 16;
  constexpr u64 kMostPieces = kNone / EdgeSpool::kPieceWords;  // So that no count overflows.
  const u64 vertices = counts.size();
  const auto threads = static_cast<unsigned>(
      std::clamp<u64>(2 * spool.edges() / (vertices + kPage), 1, resources.threads()));
  for (u64 first = 0; first < spool.pieces(); first += kMostPieces) {
    std::vector<Array<u32>> own_counts;
    for (unsigned i = 0; i < threads; ++i) own_counts.emplace_back(resources.budget, vertices);
    std::vector<PerWorker<std::vector<u64>>> buffers(threads);
    parallel_for(threads, std::min(kMostPieces, spool.pieces() - first),
                 [&](u64 task, unsigned worker) {
                   std::vector<u64>& edges = buffers[worker];
                   spool.read(first + task, edges);
                   const auto own = own_counts[worker].view();
                   const u64 stride = spool.stride();
                   for (u64 i = 0; i < edges.size(); i += stride) {
                     if (i + kAhead < edges.size()) {
                       prefetch(&own[high_half(edges[i + kAhead])]);
                       prefetch(&own[low_half(edges[i + kAhead])]);
                     }
                     ++own[high_half(edges[i])];
                     ++own[low_half(edges[i])];
                   }
                   resources.monitor.advance(2 * edges.size() / stride);
                 });
    parallel_ranges(resources.threads(), vertices, [&](u64 begin, u64 end) {
      for (const Array<u32>& own : own_counts) {
        for (u64 v = begin; v < end; ++v) counts[v] += own[v];
      }
    });
  }
}

template <class Keys>
void group_in_memory(std::unique_ptr<EdgeSpool> spool, const Keys& keys,
                     const std::optional<JoinedGraph>& joined, u64 vertices, Resources& resources,
                     AdjacencyWriter& writer) {
  constexpr u64 kAhead = 32;
  // A cursor sits one place after its vertex, so that it ends up as the start of the next list.
  Array<u64> starts(resources.budget, vertices + 2);
  count_arcs(*spool, starts.span().subspan(1, vertices), resources);
  if (joined) joined->count_arcs(starts.span().subspan(1, vertices));
  Array<StorageId> targets(resources.budget, exclusive_sums(starts.span().subspan(1)));
  if (joined) joined->place_arcs(starts.span().subspan(1, vertices), targets.span());
  scan_owned_arcs(*spool, keys, vertices, resources,
                  [next = &starts[1], out = targets.data()](std::span<const u64> arcs) {
                    for (u64 i = 0; i < arcs.size(); ++i) {
                      if (i + 2 * kAhead < arcs.size()) {
                        prefetch(&next[high_half(arcs[i + 2 * kAhead])]);
                        prefetch(&out[next[high_half(arcs[i + kAhead])]]);
                      }
                      out[next[high_half(arcs[i])]++] = StorageId{low_half(arcs[i])};
                    }
                  });
  spool.reset();
  writer.append({{}, starts.span().first(vertices + 1), targets.data()});
}

/// Turns sorted keys into lists, merging repeats.
class ListBuilder {
 public:
  /// `wide` is set if the keys are WideKeys.
  ListBuilder(Resources& resources, const InputOptions& options, bool wide, u64 capacity,
              AdjacencyWriter& writer)
      : budget_(resources.budget),
        options_(options),
        writer_(writer),
        capacity_(capacity),
        starts_(budget_, capacity / 4 + 2),
        targets_(budget_, 2 * capacity) {
    if (wide) outward_ = Array<double>(budget_, targets_.size());
    if (wide && options.directed) inward_ = Array<double>(budget_, targets_.size());
  }

  void add(u64 entry) {
    if (entry == std::exchange(last_entry_, entry)) return;
    while (first_ + lists_ < high_half(entry)) end_list();
    if (arcs_ == targets_.size()) {
      targets_.resize(budget_, 2 * arcs_);
      if (!outward_.empty()) outward_.resize(budget_, 2 * arcs_);
      if (!inward_.empty()) inward_.resize(budget_, 2 * arcs_);
    }
    targets_[arcs_++] = StorageId{low_half(entry)};
  }

  /// Repeats come smallest first, so a sum is always rounded the same way.
  void add(const Wide& key) {
    const double weight = weight_of_size_order(key.low);
    if (key.high != last_arc_) {
      end_weight();
      last_arc_ = key.high;
      weight_ = weight;
    } else {
      weight_ = adds_repeats(options_) ? weight_ + weight : weight;
    }
  }

  /// Returns the number of edges dropped for their summed weight.
  u64 finish(u64 vertices) {
    end_weight();
    while (first_ + lists_ < vertices) end_list();
    flush();
    return light_arcs_ / 2;
  }

 private:
  static void require_finite(double sum) {
    if (!std::isfinite(sum))
      fail("the weights of a repeated edge add up to infinity; scale them down");
  }

  void end_weight() {
    if (last_arc_ == 0) return;
    require_finite(weight_);
    if (adds_repeats(options_) &&
        (weight_ == 0 || std::abs(weight_) < options_.min_weight.value_or(0))) {
      ++light_arcs_;
    } else if (options_.directed) {
      add_directed_arc();
    } else {
      add(last_arc_);
      outward_[arcs_ - 1] = weight_;
    }
  }

  /// An outward arc comes before the inward one of the same neighbour.
  void add_directed_arc() {
    const u64 entry = pack(high_half(last_arc_), low_half(last_arc_) >> 1);
    const bool is_inward = (last_arc_ & 1) != 0;
    if (entry != last_entry_) {
      add(entry);
      outward_[arcs_ - 1] = is_inward ? 0 : weight_;
    }
    inward_[arcs_ - 1] = is_inward ? weight_ : 0;
    if (adds_repeats(options_)) require_finite(outward_[arcs_ - 1] + inward_[arcs_ - 1]);
  }

  void end_list() {
    starts_[++lists_] = arcs_;
    if (arcs_ >= capacity_ || lists_ + 1 == starts_.size()) flush();
  }

  void flush() {
    writer_.append({static_cast<StorageId>(first_), starts_.span().first(lists_ + 1),
                    targets_.data(), nullptr, outward_.data(),
                    options_.directed ? inward_.data() : outward_.data()});
    first_ += std::exchange(lists_, 0);
    arcs_ = 0;
  }

  Budget& budget_;
  const InputOptions& options_;
  AdjacencyWriter& writer_;
  u64 capacity_;
  Array<u64> starts_;
  Array<StorageId> targets_;
  Array<double> outward_;
  Array<double> inward_;
  u64 first_ = 0;
  u64 lists_ = 0;
  u64 arcs_ = 0;
  u64 last_entry_ = 0;  ///< No key is 0, which would be a loop.
  u64 last_arc_ = 0;    ///< The wide key whose repeats are being merged into `weight_`.
  double weight_ = 0;
  u64 light_arcs_ = 0;
};

template <class Keys>
u64 group_by_sorting(std::unique_ptr<EdgeSpool> spool, const Keys& keys, u64 vertices,
                     const InputOptions& options, Resources& resources, AdjacencyWriter& writer) {
  using Key = typename Keys::Key;
  constexpr bool kIsWide = std::is_same_v<Key, Wide>;
  Budget& budget = resources.budget;
  const u64 capacity = std::clamp<u64>(budget.available() / 1024, kSlabItems, 64 * kSlabItems);
  ListBuilder builder(resources, options, kIsWide, capacity, writer);
  const u64 hub = slab_work_bytes({.max_degree = vertices, .weighted = kIsWide});
  const u64 for_lists = std::min(hub * resources.threads(), budget.available() / 2);
  ExternalSorter<Key> sorter(resources, budget.available() - for_lists, 2 * spool->edges(),
                             resources.threads());

  constexpr u64 kPiecesPerTask = 32;
  parallel_for(resources.threads(), ceil_div(spool->pieces(), kPiecesPerTask),
               [&](u64 task, unsigned worker) {
                 std::vector<u64> records;
                 const u64 first = task * kPiecesPerTask;
                 for (u64 piece = first; piece < std::min(spool->pieces(), first + kPiecesPerTask);
                      ++piece) {
                   spool->read(piece, records);
                   for (u64 i = 0; i < records.size(); i += spool->stride()) {
                     for (const Key& key : keys(&records[i])) sorter.push(worker, key);
                   }
                   resources.monitor.advance(4 * records.size() / spool->stride());
                 }
                 spool->release(first, kPiecesPerTask);
               });
  spool.reset();
  const auto add_arcs = [&](std::span<const Key> arcs) {
    for (const Key& arc : arcs) builder.add(arc);
  };
  sorter.drain({add_arcs});
  return builder.finish(vertices);
}

}  // namespace

AdjacencyWriter scratch_writer(Grouped& grouped, WeightCoding coding, u64 most_edges,
                               Resources& resources) {
  const u64 most_bytes = most_list_file_bytes({.vertices = grouped.degrees.size(),
                                               .edges = most_edges,
                                               .weighted = coding.weighted(),
                                               .directed = coding.directed()});
  return {resources, std::make_shared<File>(File::scratch(resources, most_bytes)), 0,
          std::move(coding), [&grouped](StorageId vertex, u32 degree, u64) {
            grouped.degrees[CanonicalId{vertex}] = degree;
          }};
}

void finish_scratch(AdjacencyWriter& writer, Grouped& grouped) {
  grouped.facts = writer.facts();
  grouped.adjacency = writer.finish();
}

Grouped group_edges(std::unique_ptr<EdgeSpool> spool, const std::optional<JoinedGraph>& joined,
                    u64 vertices, const InputOptions& options, Resources& resources) {
  const u64 arcs = 2 * (spool->edges() + (joined ? joined->edges() : 0));
  const EdgeForm form{spool->weighted(), options.directed, adds_repeats(options)};
  const WeightCoding coding(form, spool->weight_table());
  const bool is_wide = coding.entry_bits() > 0 && !coding.can_tag(vertices);
  if (is_wide && form.directed && vertices > WideKeys::kMostDirectedVertices) {
    fail("the graph has {} vertices, and lexcore's limit with {} is {}", vertices,
         option("directed"), WideKeys::kMostDirectedVertices);
  }
  Grouped grouped;
  grouped.degrees = {resources.budget, vertices};
  AdjacencyWriter writer = scratch_writer(grouped, coding, arcs / 2, resources);
  const u64 in_memory = 4 * arcs + 8 * vertices;
  const u64 spare = slab_work_bytes({.max_degree = vertices / 4}) + arcs / 128;
  const u64 for_joined = joined ? joined->scan_bytes() : 0;
  const bool sorts = is_wide || in_memory > resources.caps.sort_bytes ||
                     in_memory + spare + for_joined > resources.budget.available();
  if (sorts && joined) joined->write_to(*spool);
  resources.monitor.begin("group", 3 * arcs, "arcs");
  const auto group = [&](const auto& keys) {
    if (sorts) {
      group_by_sorting(std::move(spool), keys, vertices, options, resources, writer);
    } else {
      group_in_memory(std::move(spool), keys, joined, vertices, resources, writer);
    }
  };
  if (is_wide) {
    grouped.light_edges =
        group_by_sorting(std::move(spool), WideKeys{form}, vertices, options, resources, writer);
  } else if (coding.has_table()) {
    group(TaggedKeys(coding));
  } else {
    group(PlainKeys());
  }
  finish_scratch(writer, grouped);
  return grouped;
}

}  // namespace lexcore
