// Working on many regions at once, within the budget and within a limit on work.
#pragma once

#include <functional>

#include "quality/region.hpp"

namespace lexcore {

/// Holds the adjacency for a job that reads lists in any order, in what the job's plan leaves over.
/// `held` is the part of that plan that is in use already.
ListStore open_lists(const GraphFile& graph, const Job& job, Resources& resources,
                     const MemoryNeed& held = {});

/// How many arcs the search for a region's diameters may read. It depends on the graph alone.
class WorkLimit {
 public:
  WorkLimit(const GraphFile& graph, bool is_lifted, const Caps& caps)
      : WorkLimit(graph, is_lifted, caps.diameter_work, caps.diameter_work >> 25) {}

  /// Far lower, where bounds serve as well as exact values.
  static WorkLimit for_a_picture(const GraphFile& graph, bool is_lifted) {
    return {graph, is_lifted, u64{1} << 26, 8};
  }

  /// For a region that takes `pass` to read once: its volume and its size.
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

/// Unless told otherwise, visits regions in classes of rising size, so a region is finished before
/// any twice its size starts.  Those of one class are visited at the same time.
class RegionScheduler {
 public:
  using Visit = std::function<void(u32 item)>;

  RegionScheduler(const ListStore& lists, const Layout& layout, Resources& resources,
                  bool weighted = false)
      : lists_(lists), layout_(layout), resources_(resources), weighted_(weighted) {}

  /// For regions that may be visited in any order: makes the classes wider, and takes the last
  /// items of each first, so that threads wait less for each other where those are the largest.
  RegionScheduler& in_any_order() {
    is_ordered_ = false;
    return *this;
  }

  /// `span_of(item)` has size 0 for an item to pass over. For each thread and class, `make` builds
  /// a visitor within `bytes(most_size)`, which is called with each item while the region is open
  /// on it.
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
