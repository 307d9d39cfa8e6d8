// Working on many regions at once, within the budget and within a limit on work.
#pragma once

#include <functional>

#include "quality/region.hpp"

namespace lexcore {

/// Opens the graph's lists for reading in any order, and holds as many in memory as the job can
/// spare. `held` is the part of the job's memory that is allocated already.
ListStore open_lists(const GraphFile& graph, const Job& job, Resources& resources,
                     const MemoryNeed& held = {});

/// How many arcs the search for a region's diameters may read. It depends on the graph alone.
class WorkLimit {
 public:
  WorkLimit(const GraphFile& graph, bool is_lifted, const Caps& caps)
      : WorkLimit(graph, is_lifted, caps.diameter_work, caps.diameter_work >> 25) {}

  /// A far lower limit, for a picture, in which bounds serve as well as exact values.
  static WorkLimit for_a_picture(const GraphFile& graph, bool is_lifted) {
    return {graph, is_lifted, u64{1} << 26, 8};
  }

  /// `pass` is the work of reading the region once: its volume plus its size.
  [[nodiscard]] u64 operator()(u64 pass) const {
    if (is_lifted_) return ~u64{0} / 2;
    return std::min(pass * passes_, std::max(whole_, 4 * pass));
  }

 private:
  WorkLimit(const GraphFile& graph, bool is_lifted, u64 whole, u64 least_passes)
      : whole_(whole),
        passes_(std::max(least_passes, whole / (graph.arcs() + graph.vertices() + 1))),
        is_lifted_(is_lifted) {}

  u64 whole_;
  u64 passes_;
  bool is_lifted_;
};

struct Span {
  u32 begin;
  u32 size;
};

/// Sorts regions into classes by size, and visits the classes from small to large. Threads share
/// the regions of one class. So a region is finished before any of twice its size starts.
class RegionScheduler {
 public:
  using Visit = std::function<void(u32 item)>;

  RegionScheduler(const ListStore& lists, const Layout& layout, Resources& resources,
                  bool weighted = false)
      : lists_(lists), layout_(layout), resources_(resources), weighted_(weighted) {}

  /// Drops the promise on order, so that threads wait less for each other. Classes become wider,
  /// and each starts with its last items, which are usually the largest.
  RegionScheduler& in_any_order() {
    is_ordered_ = false;
    return *this;
  }

  /// `span_of(item)` gives an item's region; size 0 skips it. Each thread calls `make` once for
  /// each class, to get a visitor that takes at most `bytes(most_size)`. It then opens the region
  /// of each of its items, and calls the visitor.
  void run(u64 items, const std::function<Span(u32)>& span_of, const std::function<u64(u64)>& bytes,
           const std::function<Visit(Region&, u64 most_size)>& make);

 private:
  const ListStore& lists_;
  const Layout& layout_;
  Resources& resources_;
  bool weighted_;
  bool is_ordered_ = true;
};

/// Makes `worker` the target of a RegionScheduler::Visit, which keeps it alive.
template <class Worker>
RegionScheduler::Visit visit_with(std::shared_ptr<Worker> worker) {
  return [worker = std::move(worker)](u32 item) { worker->visit(item); };
}

}  // namespace lexcore
