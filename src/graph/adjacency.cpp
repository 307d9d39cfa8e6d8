#include "graph/adjacency.hpp"

#include "graph/list_codec.hpp"
#include "graph/scan_count.hpp"

namespace lexcore {
namespace {

/// Slabs differ a little in size. Rounding saves allocating again for each new largest.
u64 roomy(u64 size) { return round_up(size + 1, std::min<u64>(std::bit_ceil(size + 1), 4096)); }

}  // namespace

unsigned threads_with(const Budget& budget, u64 bytes) {
  return static_cast<unsigned>(
      std::clamp<u64>(budget.available() / (bytes + 1), 1, budget.threads()));
}

std::span<const u8> SlabReader::fetch(u64 slab) {
  const u64 offset = adjacency_.starts[slab].offset;
  const u64 bytes = adjacency_.starts[slab + 1].offset - offset;
  count_scanned_arcs(adjacency_.starts[slab + 1].arc - adjacency_.starts[slab].arc);
  code_.ensure(budget_, roomy(bytes));
  adjacency_.file->read_at(adjacency_.base + offset, code_.data(), bytes);
  return {code_.data(), bytes};
}

Lists SlabReader::decode(u64 slab, ListDetail detail) {
  const SlabStart& start = adjacency_.starts[slab];
  const SlabStart& end = adjacency_.starts[slab + 1];
  const WeightCoding& coding = adjacency_.coding;
  const u64 count = end.vertex - start.vertex;
  const auto room_in = [&](Array<double>& array) {
    array.ensure(budget_, roomy(end.arc - start.arc));
    return array.data();
  };
  starts_.ensure(budget_, roomy(count));
  targets_.ensure(budget_, roomy(kHeadroom + end.arc - start.arc));
  Lists lists{static_cast<StorageId>(start.vertex), starts_.span().first(count + 1),
              targets_.data() + kHeadroom};
  if (detail != ListDetail::neighbours && coding.weighted()) lists.weights = room_in(weights_);
  const bool has_directions = detail == ListDetail::directions && coding.directed();
  if (detail == ListDetail::directions) {
    lists.outward = has_directions ? room_in(outward_) : lists.weights;
    lists.inward = has_directions ? room_in(inward_) : lists.weights;
  }

  const auto expand = kernels().decode;
  const u8* code = code_.data();
  for (u64 i = 0; i < count; ++i) {
    const u64 degree = read_degree(code);
    code = expand(code, degree, as_words(lists.targets + starts_[i]));
    if (double* weights = lists.weights_of(i))
      coding.for_each_weight(code, degree, [=](u64 k, double weight) { weights[k] = weight; });
    if (has_directions) {
      double* outward = lists.outward_of(i);
      double* inward = lists.inward_of(i);
      coding.for_each_direction(code, degree, [=](u64 k, double to, double from) {
        outward[k] = to;
        inward[k] = from;
      });
    }
    code = coding.skip(code, degree);
    starts_[i + 1] = starts_[i] + degree;
  }
  return lists;
}

Edges SlabReader::edges(u64 slab) {
  const Lists all = lists(slab, ListDetail::neighbours);
  sources_.ensure(budget_, roomy(all.arcs()));
  const auto pair_with_higher = kernels().pair_with_higher;
  u64 count = 0;
  for (u64 i = 0; i < all.count(); ++i) {
    const std::span<const StorageId> list = all.neighbours(i);
    count += pair_with_higher(all.vertex(i), as_words(list.data()), list.size(),
                              as_words(sources_.data() + count), as_words(targets_.data() + count));
  }
  return {adjacency_.starts[slab].edge, count, sources_.data(), targets_.data()};
}

Scanner::Scanner(const Adjacency& adjacency, Resources& resources)
    : adjacency_(adjacency), monitor_(resources.monitor) {
  for (unsigned i = threads_with(resources.budget, adjacency.work_bytes()); i > 0; --i) {
    readers_.emplace_back(adjacency, resources.budget);
  }
}

void Scanner::scan(u64 first_slab, u64 end_slab, const Visit& visit) {
  parallel_for(threads(), end_slab - first_slab, [&](u64 task, unsigned worker) {
    const u64 slab = first_slab + task;
    visit(readers_[worker], slab, worker);
    monitor_.advance(adjacency_.starts[slab + 1].arc - adjacency_.starts[slab].arc);
  });
}

void Scanner::lists(const std::function<void(const Lists&, unsigned)>& visit, ListDetail detail) {
  scan(0, adjacency_.slabs(), [&](SlabReader& reader, u64 slab, unsigned worker) {
    visit(reader.lists(slab, detail), worker);
  });
}

void Scanner::lists_in_order(const std::function<void(const Lists&, unsigned)>& visit,
                             const std::function<void(unsigned)>& commit, ListDetail detail) {
  parallel_ordered(
      threads(), adjacency_.slabs(),
      [&](u64 slab, unsigned worker) { visit(readers_[worker].lists(slab, detail), worker); },
      [&](u64 slab, unsigned worker) {
        commit(worker);
        monitor_.advance(adjacency_.starts[slab + 1].arc - adjacency_.starts[slab].arc);
      });
}

void Scanner::edges(const std::function<void(const Edges&, unsigned)>& visit) {
  scan(0, adjacency_.slabs(),
       [&](SlabReader& reader, u64 slab, unsigned worker) { visit(reader.edges(slab), worker); });
}

}  // namespace lexcore
