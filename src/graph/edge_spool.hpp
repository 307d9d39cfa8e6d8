// The edges as they were read, by id, in a scratch file.
#pragma once

#include <atomic>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <mutex>

#include "base/parallel.hpp"
#include "graph/names/name_table.hpp"
#include "graph/repeat_filter.hpp"
#include "graph/weight_table.hpp"

namespace lexcore {

/// Maps the doubles from 0 on to themselves in reverse order, so that the smallest distance is the
/// largest weight, and a distance of 0 is an edge. It is exactly its own inverse.
inline double reverse_order(double value) {
  constexpr auto kLargest = std::bit_cast<u64>(std::numeric_limits<double>::max());
  return std::bit_cast<double>(kLargest - std::bit_cast<u64>(std::abs(value)));
}

/// What the rows of a spool mean.
struct RowRules {
  bool directed = false;
  bool sums_weights = false;  ///< A repeated edge will get the sum, not the largest in size.
  bool distances = false;     ///< Weights are kept under reverse_order().
};

/// A record is one word holding the source and the target, then the weight's bits if weights are
/// kept.
class EdgeSpool final : public EdgeSink {
 public:
  static constexpr u64 kPieceWords = 1 << 15;

  /// `job` is what the graph is wanted for: a header that promises too much for it is refused.
  /// An edge that comes without a weight has the weight 1.
  EdgeSpool(Resources& resources, NameTable& names, bool weighted, const Job& job,
            const RowRules& rules = {});

  void add_edges(unsigned worker, const NameBatch& ends,
                 const std::vector<double>& weights) override;
  void add_vertices(unsigned worker, const NameBatch& vertices) override;
  void add_light_edges(unsigned worker, const NameBatch& ends) override;
  void expect_vertices(u64 count, const Place& place) override;

  /// Loops, light edges and declared vertices leave only their names, unless this gives them an
  /// unweighted spool to go to. There a declared vertex has kNone for its second end.
  void keep_other_rows_in(EdgeSpool& spool) { other_rows_ = &spool; }

  /// These two take records by provisional id from any thread, and clear them.
  void append(std::vector<u64>& records);
  void append_other_rows(std::vector<u64>& records);

  /// Call after the last row. Up to `edges_to_come` records may still be appended.
  void close(u64 edges_to_come = 0);
  /// Threads call `is_removed` at the same time.
  void remove_if(const std::function<bool(u64 edge)>& is_removed);
  /// Replaces provisional ids with canonical ones.
  void renumber(const IdMap& map);

  [[nodiscard]] u64 edges() const { return words_ / stride(); }
  /// Copies of those edges that were given too, and take no room.
  [[nodiscard]] u64 repeats() const { return repeats_; }
  [[nodiscard]] u64 self_loops() const { return self_loops_; }
  [[nodiscard]] bool weighted() const { return weighted_; }
  [[nodiscard]] bool directed() const { return rules_.directed; }
  [[nodiscard]] u64 identity(u64 row) const { return RepeatFilter::identity(row, directed()); }
  /// Each weight that an edge can get. Nothing if they are too many, or are yet to be summed.
  [[nodiscard]] std::optional<WeightTable> weight_table() const {
    return rules_.sums_weights ? std::nullopt : census_.table();
  }
  [[nodiscard]] u64 stride() const { return weighted_ ? 2 : 1; }

  [[nodiscard]] u64 pieces() const { return ceil_div(words_, kPieceWords); }
  void read(u64 piece, std::vector<u64>& records) const;
  /// Frees the disk of pieces that will not be read again.
  void release(u64 first_piece, u64 count) {
    file_.release(first_piece * kPieceWords * 8, count * kPieceWords * 8);
  }

 private:
  using Repeat = RepeatFilter::Repeat;

  struct Buffer {
    std::vector<u32> ids;
    std::vector<u64> records;
    std::vector<u64> other_rows;
    RepeatFilter filter;
  };

  void open_file(u64 most_bytes);
  const u32* intern(unsigned worker, const NameBatch& batch);
  /// Accounts for the copies that a filter removed. Where weights are summed, they are still owed.
  void settle(const std::vector<Repeat>& repeats);
  bool defer(const Repeat& repeat);
  void append_copies(const std::vector<Repeat>& repeats);
  /// Replaces all records of each deferred edge by one with their sum. Returns false, and changes
  /// nothing, if that would not pay.
  bool sum_deferred();

  Resources& resources_;
  NameTable& names_;
  bool weighted_;
  RowRules rules_;
  Job job_;
  std::mutex file_mutex_;
  File file_;  ///< It is opened late, when a small spool is known to be small.
  EdgeSpool* other_rows_ = nullptr;
  std::vector<PerWorker<Buffer>> buffers_;
  std::atomic<u64> words_ = 0;
  std::atomic<u64> self_loops_ = 0;
  std::atomic<u64> repeats_ = 0;
  WeightCensus census_;
  std::mutex deferred_mutex_;
  /// By edge and weight, the copies that are yet to be added to a sum.
  std::map<std::pair<u64, u64>, u64> deferred_;
};

}  // namespace lexcore
