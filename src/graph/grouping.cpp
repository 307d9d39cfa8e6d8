#include "graph/grouping.hpp"

#include <cmath>

#include "graph/adjacency_writer.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {
namespace {

/// Shows each thread the arcs whose sources it owns, so that none needs an atomic operation.
template <class Visit>
void scan_owned_arcs(const EdgeSpool& spool, u64 vertices, Resources& resources,
                     const Visit& visit) {
  // Every owner reads all the edges, so more owners soon stop paying.
  const unsigned owners = spool.pieces() < 8 ? 1 : std::min(resources.threads(), 8U);
  parallel_for(owners, owners, [&](u64 owner, unsigned) {
    const u64 first = vertices * owner / owners;
    const u64 count = vertices * (owner + 1) / owners - first;
    std::vector<u64> records;
    std::vector<u64> arcs;
    for (u64 piece = 0; piece < spool.pieces(); ++piece) {
      spool.read(piece, records);
      arcs.resize(2 * records.size() + 1);
      u64 kept = 0;
      for (const u64 edge : records) {
        arcs[kept] = edge;
        kept += static_cast<u64>(high_half(edge) - first < count);
        arcs[kept] = std::rotl(edge, 32);
        kept += static_cast<u64>(low_half(edge) - first < count);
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
                   for (u64 i = 0; i < edges.size(); ++i) {
                     if (i + kAhead < edges.size()) {
                       prefetch(&own[high_half(edges[i + kAhead])]);
                       prefetch(&own[low_half(edges[i + kAhead])]);
                     }
                     ++own[high_half(edges[i])];
                     ++own[low_half(edges[i])];
                   }
                   resources.monitor.advance(2 * edges.size());
                 });
    parallel_ranges(resources.threads(), vertices, [&](u64 begin, u64 end) {
      for (const Array<u32>& own : own_counts) {
        for (u64 v = begin; v < end; ++v) counts[v] += own[v];
      }
    });
  }
}

void group_in_memory(std::unique_ptr<EdgeSpool> spool, const std::optional<JoinedGraph>& joined,
                     u64 vertices, Resources& resources, AdjacencyWriter& writer) {
  constexpr u64 kAhead = 32;
  // A cursor sits one place after its vertex, so that it ends up as the start of the next list.
  Array<u64> starts(resources.budget, vertices + 2);
  count_arcs(*spool, starts.span().subspan(1, vertices), resources);
  if (joined) joined->count_arcs(starts.span().subspan(1, vertices));
  Array<StorageId> targets(resources.budget, exclusive_sums(starts.span().subspan(1)));
  if (joined) joined->place_arcs(starts.span().subspan(1, vertices), targets.span());
  scan_owned_arcs(*spool, vertices, resources,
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

/// Turns sorted arcs into lists, merging repeats.
class ListBuilder {
 public:
  ListBuilder(Resources& resources, const InputOptions& options, u64 capacity,
              AdjacencyWriter& writer)
      : budget_(resources.budget),
        options_(options),
        writer_(writer),
        capacity_(capacity),
        starts_(budget_, capacity / 4 + 2),
        targets_(budget_, 2 * capacity) {
    if (options.weighted) weights_ = Array<double>(budget_, targets_.size());
  }

  void add(u64 arc) {
    if (arc == std::exchange(last_, arc)) return;
    while (first_ + lists_ < high_half(arc)) end_list();
    if (arcs_ == targets_.size()) {
      targets_.resize(budget_, 2 * arcs_);
      if (options_.weighted) weights_.resize(budget_, 2 * arcs_);
    }
    targets_[arcs_++] = StorageId{low_half(arc)};
  }

  /// Positive doubles sort as their bits do, so repeats come lightest first, in one order always.
  void add(const Wide& arc) {
    const auto weight = std::bit_cast<double>(arc.low);
    if (arc.high != last_) {
      end_weight();
      add(arc.high);
      weights_[arcs_ - 1] = weight;
    } else {
      weights_[arcs_ - 1] = options_.sum_duplicates ? weights_[arcs_ - 1] + weight : weight;
    }
  }

  /// Returns the number of edges dropped for their summed weight.
  u64 finish(u64 vertices) {
    if (options_.weighted) end_weight();
    while (first_ + lists_ < vertices) end_list();
    flush();
    return light_arcs_ / 2;
  }

 private:
  void end_weight() {
    if (last_ == 0) return;
    if (!std::isfinite(weights_[arcs_ - 1]))
      fail("the weights of a repeated edge add up to infinity; scale them down");
    if (weights_[arcs_ - 1] < options_.min_weight.value_or(0)) {
      --arcs_;
      ++light_arcs_;
    }
  }

  void end_list() {
    starts_[++lists_] = arcs_;
    if (arcs_ >= capacity_ || lists_ + 1 == starts_.size()) flush();
  }

  void flush() {
    writer_.append({static_cast<StorageId>(first_), starts_.span().first(lists_ + 1),
                    targets_.data(), weights_.data()});
    first_ += std::exchange(lists_, 0);
    arcs_ = 0;
  }

  Budget& budget_;
  const InputOptions& options_;
  AdjacencyWriter& writer_;
  u64 capacity_;
  Array<u64> starts_;
  Array<StorageId> targets_;
  Array<double> weights_;
  u64 first_ = 0;
  u64 lists_ = 0;
  u64 arcs_ = 0;
  u64 last_ = 0;  ///< No arc is 0, which would be a loop.
  u64 light_arcs_ = 0;
};

template <class Key>
u64 group_by_sorting(std::unique_ptr<EdgeSpool> spool, u64 vertices, const InputOptions& options,
                     Resources& resources, AdjacencyWriter& writer) {
  Budget& budget = resources.budget;
  const u64 capacity = std::clamp<u64>(budget.available() / 1024, kSlabItems, 64 * kSlabItems);
  ListBuilder builder(resources, options, capacity, writer);
  const u64 hub = slab_work_bytes({.max_degree = vertices, .weighted = options.weighted});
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
                     for (const u64 arc : {records[i], std::rotl(records[i], 32)}) {
                       if constexpr (std::is_same_v<Key, Wide>) {
                         sorter.push(worker, {records[i + 1], arc});
                       } else {
                         sorter.push(worker, arc);
                       }
                     }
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

Grouped group_edges(std::unique_ptr<EdgeSpool> spool, const std::optional<JoinedGraph>& joined,
                    u64 vertices, const InputOptions& options, Resources& resources) {
  const u64 arcs = 2 * (spool->edges() + (joined ? joined->edges() : 0));
  Grouped grouped;
  grouped.degrees = {resources.budget, vertices};
  AdjacencyWriter writer(
      resources, std::make_shared<File>(File::scratch(resources)), 0, options.weighted,
      [&](StorageId vertex, u32 degree, u64) { grouped.degrees[CanonicalId{vertex}] = degree; });
  const u64 in_memory = 4 * arcs + 8 * vertices;
  const u64 spare = slab_work_bytes({.max_degree = vertices / 4}) + arcs / 128;
  const u64 for_joined = joined ? joined->scan_bytes() : 0;
  const bool sorts = options.weighted || in_memory > resources.caps.sort_bytes ||
                     in_memory + spare + for_joined > resources.budget.available();
  if (sorts && joined) joined->write_to(*spool);
  resources.monitor.begin("group", 3 * arcs, "arcs");
  if (options.weighted) {
    grouped.light_edges =
        group_by_sorting<Wide>(std::move(spool), vertices, options, resources, writer);
  } else if (sorts) {
    group_by_sorting<u64>(std::move(spool), vertices, options, resources, writer);
  } else {
    group_in_memory(std::move(spool), joined, vertices, resources, writer);
  }
  grouped.adjacency = writer.finish();
  return grouped;
}

}  // namespace lexcore
