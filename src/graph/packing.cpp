#include "graph/packing.hpp"

#include "graph/adjacency_writer.hpp"

namespace lexcore {
namespace {

/// Fills a window of lists, by new id, in one scan.
void gather_window(const Adjacency& canonical, const Array<StorageId, CanonicalId>& new_ids,
                   const Lists& window, Resources& resources) {
  Scanner(canonical, resources).lists([&](const Lists& lists, unsigned) {
    constexpr u64 kAhead = 4;
    const auto new_id = [&](StorageId old) -> const StorageId& {
      return new_ids[CanonicalId{old}];
    };
    const auto place_of = [&](u64 i) { return u64{new_id(lists.vertex(i))} - window.first; };
    for (u64 i = 0; i < lists.count(); ++i) {
      if (i + 2 * kAhead < lists.count()) {
        if (const u64 soon = place_of(i + 2 * kAhead); soon < window.count())
          prefetch(&window.starts[soon]);
        if (const u64 next = place_of(i + kAhead); next < window.count()) {
          const std::span<const StorageId> list = window.neighbours(next);
          prefetch(list.data());
          prefetch(list.data() + list.size() / 2);
          prefetch(list.data() + list.size());
          for (const StorageId neighbour : lists.neighbours(i + kAhead))
            prefetch(&new_id(neighbour));
        }
      }
      const u64 place = place_of(i);
      if (place >= window.count()) continue;
      const std::span<const StorageId> list = lists.neighbours(i);
      std::transform(list.begin(), list.end(), window.neighbours(place).begin(), new_id);
      if (lists.weights != nullptr)
        std::copy_n(lists.weights_of(i), list.size(), window.weights_of(place));
    }
  });
}

}  // namespace

void pack_graph(Grouped grouped, Array<CanonicalId, StorageId> order, File& file,
                GraphHeader& header, Resources& resources) {
  Budget& budget = resources.budget;
  const Adjacency& canonical = grouped.adjacency;
  const u64 n = order.size();
  const u64 arcs = canonical.totals().arc;

  SectionWriter ids(file, header.names.end());
  ids.write(order.data(), n * sizeof(StorageId));
  header.canonical = ids.finish();
  Array<u64> starts(budget, n + 1);
  parallel_ranges(resources.threads(), n, [&](u64 begin, u64 end) {
    for (const StorageId v : id_range<StorageId>(begin, end)) starts[v] = grouped.degrees[order[v]];
  });
  exclusive_sums(starts.span());
  grouped.degrees = {};
  const Array<StorageId, CanonicalId> new_ids = inverse(budget, order, resources.threads());
  order = {};

  const u64 room =
      saturating_sub(budget.available(), canonical.scan_reserve(budget) +
                                             4 * canonical.slabs() * sizeof(SlabStart) + 64 * kKiB);
  const u64 window_arcs = std::min(room, resources.caps.sort_bytes) / (canonical.weighted ? 12 : 4);
  resources.monitor.begin("pack", arcs * (1 + ceil_div(arcs, window_arcs + 1)), "arcs");
  // Each list's first arc gives way to its byte offset, once the list is written.
  AdjacencyWriter writer(resources, std::shared_ptr<File>(&file, [](File*) {}),
                         header.canonical.end(), canonical.weighted,
                         [&](StorageId vertex, u32, u64 offset) { starts[vertex] = offset; });
  {
    Array<StorageId> targets;
    Array<double> weights;
    for (u64 first = 0, end = 0; first < n; first = end) {
      end = slab_end(starts.span(), first);
      while (end < n) {
        const u64 further = slab_end(starts.span(), end);
        if (starts[further] - starts[first] > window_arcs) break;
        end = further;
      }
      const u64 size = std::max(starts[end] - starts[first], std::min(arcs, window_arcs));
      targets.ensure(budget, size);
      if (canonical.weighted) weights.ensure(budget, size);
      const Lists window{static_cast<StorageId>(first),
                         starts.span().subspan(first, end - first + 1), targets.data(),
                         weights.data()};
      gather_window(canonical, new_ids, window, resources);
      writer.append(window);
    }
  }
  const Adjacency packed = writer.finish();
  starts[n] = packed.totals().offset;
  header.lists = {packed.base, starts[n], 0};
  header.offset_width = packed_width(starts[n]);
  SectionWriter offsets(file, header.lists.end());
  offsets.write_packed(starts.span(), header.offset_width);
  header.offsets = offsets.finish();
  SectionWriter slabs(file, header.offsets.end());
  slabs.write(packed.starts.data(), packed.starts.size() * sizeof(SlabStart));
  header.slabs = slabs.finish();

  kGraphMagic.copy(header.magic.data(), header.magic.size());
  header.slab_count = packed.slabs();
  header.checksum = checksum(&header, offsetof(GraphHeader, checksum));
  file.write_at(0, &header, sizeof header);
}

}  // namespace lexcore
