// The edges as they were read, by id, in a scratch file.
#pragma once

#include <atomic>
#include <functional>

#include "base/parallel.hpp"
#include "graph/names/name_table.hpp"

namespace lexcore {

/// A record is one word holding both ends, then the weight's bits if weights are kept.
class EdgeSpool final : public EdgeSink {
 public:
  /// `job` is what the graph is wanted for: a header that promises too much for it is refused.
  EdgeSpool(Resources& resources, NameTable& names, bool weighted, const Job& job);

  void add_edges(unsigned worker, const NameBatch& ends,
                 const std::vector<double>& weights) override;
  void add_vertices(unsigned worker, const NameBatch& vertices) override;
  void expect_vertices(u64 count, const Place& place) override;

  /// Call after the last edge.
  void close();
  /// Replaces provisional ids with canonical ones.
  void renumber(const IdMap& map);

  [[nodiscard]] u64 edges() const { return words_ / stride(); }
  [[nodiscard]] u64 self_loops() const { return self_loops_; }
  [[nodiscard]] bool weighted() const { return weighted_; }
  [[nodiscard]] u64 stride() const { return weighted_ ? 2 : 1; }

  [[nodiscard]] u64 pieces() const { return ceil_div(words_, kPieceWords); }
  void read(u64 piece, std::vector<u64>& records) const;
  /// Frees the disk of pieces that will not be read again.
  void release(u64 first_piece, u64 count) {
    file_.release(first_piece * kPieceWords * 8, count * kPieceWords * 8);
  }

 private:
  static constexpr u64 kPieceWords = 1 << 15;

  struct Buffer {
    std::vector<u32> ids;
    std::vector<u64> records;
  };

  const u32* intern(Buffer& buffer, const NameBatch& batch);
  void flush(Buffer& buffer);

  Resources& resources_;
  NameTable& names_;
  bool weighted_;
  Job job_;
  File file_;
  std::vector<PerWorker<Buffer>> buffers_;
  std::atomic<u64> words_ = 0;
  std::atomic<u64> self_loops_ = 0;
};

}  // namespace lexcore
