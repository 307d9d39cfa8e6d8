#include "hierarchy/gaps.hpp"

#include "base/kernels.hpp"
#include "hierarchy/forest.hpp"
#include "lexdfs/traverse.hpp"

namespace lexcore {
namespace {

constexpr u64 kWidestBatch = 32;

/// No two visit times differ by more.
u64 time_bound(const GraphFile& graph, const Caps& caps) {
  return std::clamp<u64>(graph.vertices() + caps.first_stamp, 1, kNone);
}

u64 gap_bytes(const GraphFile& graph, u64 runs, const Caps& caps) {
  return runs * time_bound(graph, caps) <= kNone ? sizeof(u32) : sizeof(u64);
}

template <class Sum>
void add_to(u8* sums, std::span<const u32> distances) {
  for (u64 i = 0; i < distances.size(); ++i) {
    store(sums + i * sizeof(Sum),
          static_cast<Sum>(load<Sum>(sums + i * sizeof(Sum)) + distances[i]));
  }
}

}  // namespace

void GapWindow::add(std::span<const u32> distances) {
  if (is_wide_) {
    add_to<u64>(data_, distances);
  } else {
    add_to<u32>(data_, distances);
  }
}

u64 GapWindow::find(u64 first, u64 count, Gap low, Gap high, u32* found) const {
  if (!is_wide_) {
    if (low > kNone) return 0;
    return kernels().find_in_range(reinterpret_cast<const u32*>(data_) + first, count,
                                   low_half(low), low_half(std::min<Gap>(high, kNone) - low),
                                   found);
  }
  u64 size = 0;
  for (u32 i = 0; i < count; ++i) {
    found[size] = i;
    size += static_cast<u64>((*this)[first + i] - low <= high - low);
  }
  return size;
}

u64 Gaps::bytes(const GraphFile& graph, u64 runs, const Caps& caps) {
  return graph.edges() * gap_bytes(graph, runs, caps);
}

Gaps::Gaps(const GraphFile& graph, u64 runs, Resources& resources)
    : graph_(graph), resources_(resources), gap_bytes_(gap_bytes(graph, runs, resources.caps)) {
  const u64 size = graph.edges() * gap_bytes_;
  const Job later{"", peak_of({kTraverseNeed, kMergeNeed})};
  const u64 spare =
      saturating_sub(resources.budget.available(), least_memory(later, graph.shape()));
  if (size <= std::min(spare / 2, resources.caps.resident_bytes)) {
    memory_ = Memory(resources.budget, size + kSlack);
  } else {
    file_ = File::scratch(resources);
    file_.reserve(size);
  }
}

Gaps::Gaps(const GraphFile& graph, u64 runs, Resources& resources, File file, u64 offset)
    : graph_(graph),
      resources_(resources),
      gap_bytes_(gap_bytes(graph, runs, resources.caps)),
      file_(std::move(file)),
      offset_(offset) {}

GapWindow Gaps::in_memory(const Edges& edges) const {
  return {
      {}, static_cast<u8*>(memory_.data()) + edges.first * gap_bytes_, gap_bytes_ == sizeof(u64)};
}

GapWindow Gaps::read(const Edges& edges, Array<u8>& buffer) const {
  if (!file_.is_open()) return in_memory(edges);
  buffer.ensure(resources_.budget, round_up(edges.count, 4096) * gap_bytes_);
  file_.read_at(offset_ + edges.first * gap_bytes_, buffer.data(), edges.count * gap_bytes_);
  return {{}, buffer.data(), gap_bytes_ == sizeof(u64)};
}

GapWindow Gaps::map(const Edges& edges) {
  if (!file_.is_open()) return in_memory(edges);
  const u64 start = offset_ + edges.first * gap_bytes_;
  Mapping mapping(resources_.budget, file_, start, edges.count * gap_bytes_, true);
  file_.note_read(start, edges.count * gap_bytes_);
  u8* data = mapping.data();
  return {std::move(mapping), data, gap_bytes_ == sizeof(u64)};
}

void Gaps::add_runs(RunStore& store, u64 first, u64 end) {
  Budget& budget = resources_.budget;
  const u64 room =
      std::min(resources_.caps.resident_bytes,
               saturating_sub(budget.available(), graph_.adjacency().scan_reserve(budget) + kPage));
  // A batch's sum is taken in 31 bits.
  const u64 widest = std::clamp<u64>(
      std::min(room / (4 * graph_.vertices() + 1), kNone / 2 / time_bound(graph_, resources_.caps)),
      1, kWidestBatch);
  const u64 batches = ceil_div(end - first, widest);
  const u64 width = ceil_div(end - first, batches);
  resources_.monitor.begin("score", batches * graph_.arcs(), "arcs");
  Array<u32> matrix(budget, graph_.vertices() * width);
  for (u64 run = first; run < end; run += width)
    add_batch(store, run, std::min(width, end - run), matrix);
}

void Gaps::add_run(RunStore& store, u64 run) {
  Array<u32> column(resources_.budget, graph_.vertices());
  add_batch(store, run, 1, column);
}

void Gaps::add_batch(RunStore& store, u64 first, u64 width, Array<u32>& matrix) {
  constexpr u64 kRows = 8192;
  const u64 n = graph_.vertices();
  parallel_for(resources_.threads(), ceil_div(n, kRows), [&](u64 task, unsigned) {
    std::vector<u32> times(std::min(kRows, n - task * kRows));
    u32* rows = &matrix[task * kRows * width];
    for (u64 column = 0; column < width; ++column) {
      store.load(first + column, task * kRows, times);
      for (u64 i = 0; i < times.size(); ++i) rows[i * width + column] = times[i];
    }
  });

  Scanner scanner(graph_.adjacency(), resources_);
  std::vector<Array<u32>> distances(scanner.threads());
  scanner.edges([&](const Edges& edges, unsigned worker) {
    distances[worker].ensure(resources_.budget, round_up(edges.count, 4096));
    kernels().row_distances(matrix.data(), width, as_words(edges.from), as_words(edges.to),
                            edges.count, distances[worker].data());
    map(edges).add(distances[worker].span().first(edges.count));
    if (file_.is_open()) file_.note_written(edges.first * gap_bytes_, edges.count * gap_bytes_);
  });
}

u64 Gaps::save(File& file, u64 offset) const {
  Checksum sum;
  std::string buffer;
  for (u64 done = 0, size = graph_.edges() * gap_bytes_; done < size; done += buffer.size()) {
    buffer.resize(std::min(256 * kKiB, size - done));
    if (file_.is_open()) {
      file_.read_at(offset_ + done, buffer.data(), buffer.size());
    } else {
      std::memcpy(buffer.data(), static_cast<const u8*>(memory_.data()) + done, buffer.size());
    }
    sum.add(buffer.data(), buffer.size());
    file.write_at(offset + done, buffer.data(), buffer.size());
  }
  return sum.value();
}

}  // namespace lexcore
