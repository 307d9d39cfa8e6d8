#include "graph/edge_spool.hpp"

namespace lexcore {

EdgeSpool::EdgeSpool(Resources& resources, NameTable& names, bool weighted, const Job& job)
    : resources_(resources),
      names_(names),
      weighted_(weighted),
      job_(job),
      file_(File::scratch(resources)),
      buffers_(resources.threads()) {}

const u32* EdgeSpool::intern(Buffer& buffer, const NameBatch& batch) {
  buffer.ids.resize(batch.names.size());
  names_.intern(batch, buffer.ids.data());
  return buffer.ids.data();
}

void EdgeSpool::add_edges(unsigned worker, const NameBatch& ends,
                          const std::vector<double>& weights) {
  Buffer& buffer = buffers_[worker];
  const u32* ids = intern(buffer, ends);
  const u64 count = ends.names.size() / 2;
  resources_.monitor.advance(count);
  if (names_.has_overflowed()) {
    words_ += count * stride();
    return;
  }
  for (u64 i = 0; i < count; ++i) {
    if (ids[2 * i] == ids[2 * i + 1]) {
      ++self_loops_;
      continue;
    }
    buffer.records.push_back(pack(ids[2 * i], ids[2 * i + 1]));
    if (weighted_) buffer.records.push_back(std::bit_cast<u64>(weights[i]));
  }
  if (buffer.records.size() >= kPieceWords) flush(buffer);
}

void EdgeSpool::add_vertices(unsigned worker, const NameBatch& vertices) {
  intern(buffers_[worker], vertices);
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

void EdgeSpool::flush(Buffer& buffer) {
  file_.write_at(8 * words_.fetch_add(buffer.records.size()), std::span(buffer.records));
  buffer.records.clear();
}

void EdgeSpool::close() {
  for (Buffer& buffer : buffers_) flush(buffer);
  buffers_.clear();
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
