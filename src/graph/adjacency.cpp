#include "graph/adjacency.hpp"

#include "graph/list_codec.hpp"

namespace lexcore {
namespace {

/// Slabs differ a little in size. Rounding saves allocating again for each new largest.
u64 roomy(u64 size) { return round_up(size + 1, 4096); }

}  // namespace

unsigned threads_with(const Budget& budget, u64 bytes) {
  return static_cast<unsigned>(
      std::clamp<u64>(budget.available() / (bytes + 1), 1, budget.threads()));
}

std::span<const u8> SlabReader::fetch(u64 slab) {
  const u64 offset = adjacency_.starts[slab].offset;
  const u64 bytes = adjacency_.starts[slab + 1].offset - offset;
  code_.ensure(budget_, roomy(bytes));
  adjacency_.file->read_at(adjacency_.base + offset, code_.data(), bytes);
  return {code_.data(), bytes};
}

Lists SlabReader::decode(u64 slab) {
  const SlabStart& start = adjacency_.starts[slab];
  const SlabStart& end = adjacency_.starts[slab + 1];
  const u64 count = end.vertex - start.vertex;
  starts_.ensure(budget_, roomy(count));
  targets_.ensure(budget_, roomy(kHeadroom + end.arc - start.arc));
  StorageId* targets = targets_.data() + kHeadroom;
  if (adjacency_.weighted) weights_.ensure(budget_, roomy(end.arc - start.arc));
  const auto expand = kernels().decode;
  const u8* code = code_.data();
  for (u64 i = 0; i < count; ++i) {
    const u64 degree = read_degree(code);
    code = expand(code, degree, as_words(targets + starts_[i]));
    if (adjacency_.weighted) {
      std::memcpy(&weights_[starts_[i]], code, degree * sizeof(double));
      code += degree * sizeof(double);
    }
    starts_[i + 1] = starts_[i] + degree;
  }
  return {static_cast<StorageId>(start.vertex), starts_.span().first(count + 1), targets,
          weights_.data()};
}

Edges SlabReader::edges(u64 slab) {
  const Lists all = lists(slab);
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

void Scanner::lists(const std::function<void(const Lists&, unsigned)>& visit) {
  scan(0, adjacency_.slabs(),
       [&](SlabReader& reader, u64 slab, unsigned worker) { visit(reader.lists(slab), worker); });
}

void Scanner::lists_in_order(const std::function<void(const Lists&, unsigned)>& visit,
                             const std::function<void(unsigned)>& commit) {
  parallel_ordered(
      threads(), adjacency_.slabs(),
      [&](u64 slab, unsigned worker) { visit(readers_[worker].lists(slab), worker); },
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
