#include "graph/edge_spool.hpp"

#include "base/cancellation.hpp"

namespace lexcore {
namespace {

/// Bounds the pairs of an edge and a weight that are counted in memory, to about 2 MiB.
constexpr u64 kMostTallies = 1 << 13;
/// Fewer copies are not worth a tally.
constexpr u64 kLeastDeferredCopies = 64;

/// How often an edge came with each weight, by size_order().
using WeightCounts = std::map<u64, u64>;

/// One at a time and smallest first, as grouping adds them, so that it rounds the same way.
double sum_in_order(const WeightCounts& counts) {
  double sum = 0;
  for (const auto& [key, count] : counts) {
    throw_if_cancelled();
    for (u64 i = 0; i < count; ++i) sum += weight_of_size_order(key);
  }
  return sum;
}

}  // namespace

EdgeSpool::EdgeSpool(Resources& resources, NameTable& names, bool weighted, const Job& job,
                     const RowRules& rules)
    : resources_(resources),
      names_(names),
      weighted_(weighted),
      rules_(rules),
      job_(job),
      buffers_(resources.threads()) {}

void EdgeSpool::open_file(u64 most_bytes) {
  const std::lock_guard lock(file_mutex_);
  if (!file_.is_open()) file_ = File::scratch(resources_, most_bytes);
}

const u32* EdgeSpool::intern(unsigned worker, const NameBatch& batch) {
  Buffer& buffer = buffers_[worker];
  buffer.ids.resize(batch.names.size());
  names_.intern(batch, buffer.ids.data(), worker);
  return buffer.ids.data();
}

void EdgeSpool::add_edges(unsigned worker, const NameBatch& ends,
                          const std::vector<double>& weights) {
  Buffer& buffer = buffers_[worker];
  const u32* ids = intern(worker, ends);
  const u64 count = ends.names.size() / 2;
  resources_.monitor.advance(count);
  if (names_.has_overflowed()) {
    words_ += count * stride();
    return;
  }
  for (u64 i = 0; i < count; ++i) {
    if (ids[2 * i] == ids[2 * i + 1]) {
      ++self_loops_;
      buffer.other_rows.push_back(pack(ids[2 * i], ids[2 * i]));
      continue;
    }
    buffer.records.push_back(pack(ids[2 * i], ids[2 * i + 1]));
    if (!weighted_) continue;
    double weight = weights.empty() ? 1 : weights[i];
    // The largest double would become 0, which is no edge.
    if (rules_.distances)
      weight = std::max(reverse_order(weight), std::numeric_limits<double>::denorm_min());
    buffer.records.push_back(std::bit_cast<u64>(weight));
  }
  append_other_rows(buffer.other_rows);
  if (buffer.records.size() < kPieceWords) return;
  settle(buffer.filter.filter(buffer.records, stride(), directed()));
  append(buffer.records);
}

void EdgeSpool::add_vertices(unsigned worker, const NameBatch& vertices) {
  Buffer& buffer = buffers_[worker];
  const u32* ids = intern(worker, vertices);
  if (other_rows_ == nullptr) return;
  for (u64 i = 0; i < vertices.names.size(); ++i) buffer.other_rows.push_back(pack(ids[i], kNone));
  append_other_rows(buffer.other_rows);
}

void EdgeSpool::add_light_edges(unsigned worker, const NameBatch& ends) {
  Buffer& buffer = buffers_[worker];
  const u32* ids = intern(worker, ends);
  if (other_rows_ == nullptr) return;
  for (u64 i = 0; i < ends.names.size(); i += 2)
    buffer.other_rows.push_back(pack(ids[i], ids[i + 1]));
  append_other_rows(buffer.other_rows);
}

void EdgeSpool::expect_vertices(u64 count, const Place& place) {
  if (count > kMaxVertices) {
    place.fail("the header declares {} vertices, and lexcore's limit is {}", count, kMaxVertices);
  }
  try {
    require_memory(resources_.budget, job_, {.vertices = count, .name_bytes = 4 * count});
  } catch (const BudgetError& error) {
    throw BudgetError(fmt::format("{}:{}: {}", place.file, place.line, marked_message(error)),
                      error.needed());
  }
}

void EdgeSpool::append(std::vector<u64>& records) {
  if (records.empty()) return;
  open_file(File::kAnySize);
  if (weighted_ && !rules_.sums_weights) {
    census_.add(records.size() / 2,
                [&](u64 i) { return std::bit_cast<double>(records[2 * i + 1]); });
  }
  file_.write_at(8 * words_.fetch_add(records.size()), std::span(records));
  records.clear();
}

void EdgeSpool::append_other_rows(std::vector<u64>& records) {
  if (other_rows_ != nullptr) other_rows_->append(records);
  records.clear();
}

void EdgeSpool::settle(const std::vector<Repeat>& repeats) {
  std::vector<Repeat> owed;
  for (const Repeat& repeat : repeats) {
    repeats_ += repeat.copies;
    if (rules_.sums_weights && !defer(repeat)) owed.push_back(repeat);
  }
  append_copies(owed);
}

bool EdgeSpool::defer(const Repeat& repeat) {
  if (repeat.copies < kLeastDeferredCopies) return false;
  const std::lock_guard lock(deferred_mutex_);
  const auto key = std::pair(repeat.edge, repeat.weight);
  if (deferred_.size() >= kMostTallies && !deferred_.contains(key)) return false;
  deferred_[key] += repeat.copies;
  return true;
}

void EdgeSpool::append_copies(const std::vector<Repeat>& repeats) {
  std::vector<u64> records;
  for (const Repeat& repeat : repeats) {
    repeats_ -= repeat.copies;
    for (u64 i = 0; i < repeat.copies; ++i) {
      records.push_back(repeat.edge);
      records.push_back(repeat.weight);
      if (records.size() >= kPieceWords) append(records);
    }
  }
  append(records);
}

bool EdgeSpool::sum_deferred() {
  if (repeats_ <= edges()) return false;  // It takes two more passes over the spool.
  std::map<u64, WeightCounts> tallies;
  const auto order_of = [](u64 bits) { return size_order(std::bit_cast<double>(bits)); };
  for (const auto& [key, copies] : deferred_) tallies[key.first][order_of(key.second)] = copies;
  u64 size = deferred_.size();
  std::vector<u64> records;
  for (u64 piece = 0; piece < pieces(); ++piece) {
    read(piece, records);
    for (u64 i = 0; i < records.size(); i += 2) {
      const auto found = tallies.find(identity(records[i]));
      if (found == tallies.end()) continue;
      u64& count = found->second[order_of(records[i + 1])];
      if (count == 0) ++size;
      ++count;
      if (size > 2 * kMostTallies) return false;
    }
  }

  const u64 given = edges() + repeats_;
  remove_if([&](u64 edge) { return tallies.contains(identity(edge)); });
  records.clear();
  for (const auto& [edge, counts] : tallies) {
    records.push_back(edge);
    records.push_back(std::bit_cast<u64>(sum_in_order(counts)));
  }
  append(records);
  repeats_ = given - edges();
  return true;
}

void EdgeSpool::remove_if(const std::function<bool(u64 edge)>& is_removed) {
  std::vector<PerWorker<std::vector<u64>>> buffers(resources_.threads());
  const auto filter_piece = [&](u64 piece, unsigned worker) {
    std::vector<u64>& records = buffers[worker];
    read(piece, records);
    u64 kept = 0;
    for (u64 i = 0; i < records.size(); i += stride()) {
      if (is_removed(records[i])) continue;
      for (u64 word = 0; word < stride(); ++word) records[kept++] = records[i + word];
    }
    records.resize(kept);
  };
  // What is left of a piece ends no later than the piece did, so it overwrites nothing unread.
  u64 words = 0;
  const auto write_piece = [&](u64, unsigned worker) {
    std::vector<u64>& records = buffers[worker];
    file_.write_at(8 * words, std::span(records));
    words += records.size();
  };
  parallel_ordered(resources_.threads(), pieces(), filter_piece, write_piece);
  words_ = words;
}

void EdgeSpool::close(u64 edges_to_come) {
  u64 words = stride() * edges_to_come;
  for (const Buffer& buffer : buffers_) words += buffer.records.size();
  open_file(sizeof(u64) * words);
  for (Buffer& buffer : buffers_) {
    settle(buffer.filter.drain());
    append(buffer.records);
  }
  buffers_.clear();
  if (!deferred_.empty() && !sum_deferred()) {
    std::vector<Repeat> owed;
    owed.reserve(deferred_.size());
    for (const auto& [key, copies] : deferred_) owed.push_back({key.first, key.second, copies});
    append_copies(owed);
  }
  deferred_.clear();
}

void EdgeSpool::read(u64 piece, std::vector<u64>& records) const {
  records.resize(std::min(kPieceWords, words_ - piece * kPieceWords));
  file_.read_at(8 * piece * kPieceWords, std::span(records));
}

void EdgeSpool::renumber(const IdMap& map) {
  if (map.is_identity()) return;
  std::vector<std::vector<u64>> buffers(resources_.threads());
  parallel_for(resources_.threads(), pieces(), [&](u64 piece, unsigned worker) {
    std::vector<u64>& records = buffers[worker];
    read(piece, records);
    for (u64 i = 0; i < records.size(); i += stride()) {
      records[i] = pack(map(high_half(records[i])), map(low_half(records[i])));
    }
    file_.write_at(8 * piece * kPieceWords, std::span(records));
  });
}

}  // namespace lexcore
