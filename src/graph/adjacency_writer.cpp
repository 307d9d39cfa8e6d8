#include "graph/adjacency_writer.hpp"

#include "base/checksum.hpp"
#include "base/sort.hpp"
#include "graph/list_codec.hpp"

namespace lexcore {

namespace {

/// Slabs differ in size, and rounding saves allocating again. A tiny one is the only one.
u64 room_for(u64 size, u64 step) { return round_up(size, std::min(step, std::bit_ceil(size))); }

/// Packs values of up to 32 bits, from the lowest bit up. It stores up to 8 bytes past their end.
class BitPacker {
 public:
  BitPacker(u8* out, unsigned bits) : out_(out), bits_(bits) {}

  void add(u32 value) {
    pending_ |= u64{value} << filled_;
    filled_ += bits_;
    store(out_, pending_);
    out_ += filled_ / 8;
    pending_ >>= filled_ / 8 * 8;
    filled_ %= 8;
  }
  [[nodiscard]] u8* end() const { return out_ + ceil_div(filled_, 8); }

 private:
  u8* out_;
  unsigned bits_;
  u64 pending_ = 0;
  unsigned filled_ = 0;
};

/// Leaves one word for each neighbour of a sorted list, and returns how many they are.
u64 merge_tagged(std::span<u32> list, const WeightCoding& coding) {
  const unsigned tag_bits = coding.entry_bits();
  const auto is_repeat = [=](u32 a, u32 b) { return (a ^ b) >> tag_bits == 0; };
  u64 last = std::adjacent_find(list.begin(), list.end(), is_repeat) - list.begin();
  if (last == list.size()) return list.size();
  // The order puts the largest inward code last, but not the largest outward code.
  const u32 outward = coding.code_mask();
  for (u64 i = last + 1; i < list.size(); ++i) {
    if (is_repeat(list[last], list[i])) {
      list[last] = (list[i] & ~outward) | std::max(list[i] & outward, list[last] & outward);
    } else {
      list[++last] = list[i];
    }
  }
  return last + 1;
}

}  // namespace

struct AdjacencyWriter::Encoded {
  Array<u8> code;
  Array<u32> degrees;
  Array<u64> offsets;  ///< One more than there are lists.
  Array<u64> order;    ///< One list's neighbours, each with its place.
  std::vector<u8> is_code_used;
  u64 lists = 0;
  u64 edges = 0;
  u64 checksum = 0;
  u64 place = 0;  ///< In the file.
};

u64 slab_end(std::span<const u64> starts, u64 first) {
  u64 end = first + 1;
  while (end + 1 < starts.size() && end - first + starts[end] - starts[first] < kSlabItems) ++end;
  return end;
}

AdjacencyWriter::AdjacencyWriter(Resources& resources, std::shared_ptr<File> file, u64 base,
                                 WeightCoding coding, Written written)
    : resources_(resources),
      written_(std::move(written)),
      adjacency_{std::move(file), base, Array<SlabStart>(resources.budget, 64), 0,
                 std::move(coding)} {}

u8* AdjacencyWriter::encode_tagged(std::span<const StorageId> list, Encoded& slab, u8* out) const {
  const WeightCoding& coding = adjacency_.coding;
  const u32 tag_mask = (u32{1} << coding.entry_bits()) - 1;
  const u32 code_mask = coding.code_mask();
  u8* is_code_used = slab.is_code_used.data();
  BitPacker codes(encode_neighbours(list, out, coding.entry_bits()), coding.entry_bits());
  for (const u32 tagged : list) {
    codes.add(tagged & tag_mask);
    is_code_used[tagged & code_mask] = 1;  // Each inward arc is outward in another list.
  }
  return codes.end();
}

u8* AdjacencyWriter::encode_weighted(const Lists& lists, u64 i, Encoded& slab, u8* out) const {
  const WeightCoding& coding = adjacency_.coding;
  const std::span<StorageId> list = lists.neighbours(i);
  slab.order.ensure(resources_.budget, round_up(list.size(), 1024));
  const std::span<u64> order = slab.order.span().first(list.size());
  for (u32 k = 0; k < list.size(); ++k) order[k] = pack(list[k], k);
  if (!std::is_sorted(list.begin(), list.end())) sort_keys(order);
  for (u64 k = 0; k < list.size(); ++k) list[k] = StorageId{high_half(order[k])};
  out = encode_neighbours(list, out);

  const double* outward = lists.outward_of(i);
  const double* inward = lists.inward_of(i);
  if (coding.has_table()) {
    BitPacker codes(out, coding.entry_bits());
    for (const u64 entry : order)
      codes.add(coding.tag(outward[low_half(entry)], inward[low_half(entry)]));
    return codes.end();
  }
  const auto put = [&](double weight) {
    store(out, weight);
    out += sizeof weight;
  };
  for (const u64 entry : order) {
    put(outward[low_half(entry)]);
    if (coding.directed()) put(inward[low_half(entry)]);
  }
  return out;
}

/// Call it once the slab is encoded.
void AdjacencyWriter::note_weights(const Lists& lists, const Encoded& slab) {
  const WeightCoding& coding = adjacency_.coding;
  const auto note = [&](std::span<const double> weights) {
    census_.add(weights.size(), [&](u64 i) { return weights[i]; });
    if (std::any_of(weights.begin(), weights.end(), [](double weight) { return weight < 0; }))
      has_negative_ = true;
  };
  if (lists.outward != nullptr) {
    note({lists.outward, lists.arcs()});
    directed_arcs_ += lists.arcs() - std::count(lists.outward, lists.outward + lists.arcs(), 0.0);
    return;
  }
  std::vector<double> used;
  for (u64 code = 0; code < slab.is_code_used.size(); ++code) {
    if (slab.is_code_used[code] != 0) used.push_back(coding.table().values()[code]);
  }
  note(used);
  u64 arcs = 0;
  for (u64 i = 0; coding.directed() && i < lists.count(); ++i) {
    const std::span<const StorageId> list = lists.neighbours(i).first(slab.degrees[i]);
    arcs += std::count_if(list.begin(), list.end(),
                          [mask = coding.code_mask()](u32 tagged) { return (tagged & mask) != 0; });
  }
  directed_arcs_ += arcs;
}

void AdjacencyWriter::encode(const Lists& lists, Encoded& slab) {
  Budget& budget = resources_.budget;
  const WeightCoding& coding = adjacency_.coding;
  const bool has_weights = coding.entry_bits() > 0 && lists.outward != nullptr;
  const unsigned tag_bits = has_weights ? 0 : coding.entry_bits();
  slab.lists = lists.count();
  slab.edges = 0;
  slab.degrees.ensure(budget, room_for(slab.lists, 4096));
  slab.offsets.ensure(budget, room_for(slab.lists + 1, 4096));
  if (tag_bits > 0) slab.is_code_used.assign(coding.table().values().size(), 0);
  u64 bytes = 0;
  for (u64 i = 0; i < slab.lists; ++i) {
    std::span<u32> list{as_words(lists.neighbours(i).data()), lists.neighbours(i).size()};
    if (!has_weights) list = list.first(sort_distinct(list));
    if (tag_bits > 0) list = list.first(merge_tagged(list, coding));
    slab.degrees[i] = static_cast<u32>(list.size());
    const u32 vertex = lists.vertex(i);
    slab.edges += std::count_if(list.begin(), list.end(),
                                [=](u32 other) { return other >> tag_bits > vertex; });
    bytes += most_list_bytes(list.size(), coding);
  }
  slab.code.ensure(budget, room_for(bytes, 64 * kKiB));
  u8* out = slab.code.data();
  for (u64 i = 0; i < slab.lists; ++i) {
    const std::span<const StorageId> list = lists.neighbours(i).first(slab.degrees[i]);
    if (has_weights) {
      out = encode_weighted(lists, i, slab, out);
    } else {
      out = tag_bits > 0 ? encode_tagged(list, slab, out) : encode_neighbours(list, out);
    }
    slab.offsets[i + 1] = out - slab.code.data();
  }
  slab.checksum = checksum(slab.code.data(), slab.offsets[slab.lists]);
  if (coding.entry_bits() > 0) note_weights(lists, slab);
}

/// Gives the slab its place in the file and in the table.
void AdjacencyWriter::enter(Encoded& slab) {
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
  slab.place = adjacency_.base + start.offset;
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
      {.max_degree = saturating_sub(largest, kSlabItems), .weighted = lists.outward != nullptr});
  std::vector<PerWorker<Encoded>> slabs(threads_with(resources_.budget, work));
  parallel_ordered(
      static_cast<unsigned>(slabs.size()), pieces.size(),
      [&](u64 task, unsigned worker) {
        const auto [first, end, arc] = pieces[task];
        const auto from_arc = [skipped = arc](double* all) {
          return all == nullptr ? nullptr : all + skipped;
        };
        encode({lists.vertex(first), lists.starts.subspan(first, end - first + 1),
                lists.targets + arc, nullptr, from_arc(lists.outward), from_arc(lists.inward)},
               slabs[worker]);
      },
      [&](u64, unsigned worker) { enter(slabs[worker]); },
      [&](u64, unsigned worker) {
        const Encoded& slab = slabs[worker];
        adjacency_.file->write_at(slab.place, slab.code.data(), slab.offsets[slab.lists]);
      });
}

Adjacency AdjacencyWriter::finish() {
  adjacency_.starts.resize(resources_.budget, slabs_ + 1);
  return std::move(adjacency_);
}

WeightFacts AdjacencyWriter::facts() const {
  return {census_.table(), directed_arcs_, has_negative_};
}

}  // namespace lexcore
