#include "graph/adjacency_writer.hpp"

#include "base/checksum.hpp"
#include "base/sort.hpp"
#include "graph/list_codec.hpp"

namespace lexcore {

struct AdjacencyWriter::Encoded {
  Array<u8> code;
  Array<u32> degrees;
  Array<u64> offsets;  ///< One more than there are lists.
  Array<Wide> pairs;
  u64 lists = 0;
  u64 edges = 0;
  u64 checksum = 0;
};

u64 slab_end(std::span<const u64> starts, u64 first) {
  u64 end = first + 1;
  while (end + 1 < starts.size() && end - first + starts[end] - starts[first] < kSlabItems) ++end;
  return end;
}

AdjacencyWriter::AdjacencyWriter(Resources& resources, std::shared_ptr<File> file, u64 base,
                                 bool weighted, Written written)
    : resources_(resources),
      written_(std::move(written)),
      adjacency_{std::move(file), base, Array<SlabStart>(resources.budget, 64), 0, weighted} {}

void AdjacencyWriter::encode(const Lists& lists, Encoded& slab) const {
  Budget& budget = resources_.budget;
  slab.lists = lists.count();
  slab.edges = 0;
  slab.degrees.ensure(budget, round_up(slab.lists, 4096));
  slab.offsets.ensure(budget, round_up(slab.lists + 1, 4096));
  u64 bytes = 0;
  for (u64 i = 0; i < slab.lists; ++i) {
    std::span<StorageId> list = lists.neighbours(i);
    if (double* weights = lists.weights_of(i)) {
      slab.pairs.ensure(budget, round_up(list.size(), 1024));
      for (u64 k = 0; k < list.size(); ++k)
        slab.pairs[k] = {std::bit_cast<u64>(weights[k]), list[k]};
      sort_keys(slab.pairs.span().first(list.size()));
      for (u64 k = 0; k < list.size(); ++k) {
        list[k] = static_cast<StorageId>(slab.pairs[k].high);
        weights[k] = std::bit_cast<double>(slab.pairs[k].low);
      }
    } else {
      list = list.first(sort_distinct({as_words(list.data()), list.size()}));
    }
    slab.degrees[i] = static_cast<u32>(list.size());
    const StorageId vertex = lists.vertex(i);
    slab.edges +=
        std::count_if(list.begin(), list.end(), [&](StorageId other) { return other > vertex; });
    bytes += most_list_bytes(list.size(), adjacency_.weighted);
  }
  slab.code.ensure(budget, round_up(bytes, 64 * kKiB));
  u8* out = slab.code.data();
  for (u64 i = 0; i < slab.lists; ++i) {
    out = encode_list(lists.neighbours(i).first(slab.degrees[i]), lists.weights_of(i), out);
    slab.offsets[i + 1] = out - slab.code.data();
  }
  slab.checksum = checksum(slab.code.data(), slab.offsets[slab.lists]);
}

void AdjacencyWriter::write(const Encoded& slab) {
  Array<SlabStart>& starts = adjacency_.starts;
  if (slabs_ + 2 > starts.size()) starts.resize(resources_.budget, 2 * starts.size());
  starts[slabs_].checksum = slab.checksum;
  const SlabStart start = starts[slabs_];
  u64 arcs = 0;
  for (u64 i = 0; i < slab.lists; ++i) {
    written_(static_cast<StorageId>(start.vertex + i), slab.degrees[i],
             start.offset + slab.offsets[i]);
    arcs += slab.degrees[i];
    adjacency_.max_degree = std::max<u64>(adjacency_.max_degree, slab.degrees[i]);
  }
  const u64 bytes = slab.offsets[slab.lists];
  adjacency_.file->write_at(adjacency_.base + start.offset, slab.code.data(), bytes);
  starts[++slabs_] = {start.vertex + slab.lists, start.offset + bytes, start.arc + arcs,
                      start.edge + slab.edges, 0};
  resources_.monitor.advance(arcs);
}

void AdjacencyWriter::append(const Lists& lists) {
  struct Piece {
    u64 first;
    u64 end;
    u64 first_arc;
  };
  std::vector<Piece> pieces;
  u64 largest = 0;
  for (u64 first = 0; first < lists.count(); first = pieces.back().end) {
    pieces.push_back({first, slab_end(lists.starts, first), lists.starts[first] - lists.starts[0]});
    largest = std::max(largest, lists.starts[pieces.back().end] - lists.starts[first]);
  }
  const u64 work = slab_work_bytes(
      {.max_degree = saturating_sub(largest, kSlabItems), .weighted = adjacency_.weighted});
  std::vector<PerWorker<Encoded>> slabs(threads_with(resources_.budget, work));
  parallel_ordered(
      static_cast<unsigned>(slabs.size()), pieces.size(),
      [&](u64 task, unsigned worker) {
        const auto [first, end, arc] = pieces[task];
        encode({lists.vertex(first), lists.starts.subspan(first, end - first + 1),
                lists.targets + arc, lists.weights == nullptr ? nullptr : lists.weights + arc},
               slabs[worker]);
      },
      [&](u64, unsigned worker) { write(slabs[worker]); });
}

Adjacency AdjacencyWriter::finish() {
  adjacency_.starts.resize(resources_.budget, slabs_ + 1);
  return std::move(adjacency_);
}

}  // namespace lexcore
