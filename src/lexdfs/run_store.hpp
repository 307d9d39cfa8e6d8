// Where finished traversals wait: each vertex's visit time, by storage id.
#pragma once

#include <atomic>
#include <span>

#include "storage/file.hpp"

namespace lexcore {

/// Any thread may call any method.
class RunStore {
 public:
  virtual ~RunStore() = default;

  /// Whether the run is here, whole.
  virtual bool has(u64 run) = 0;
  virtual void save(u64 run, std::span<const u32> times, u64 components) = 0;
  /// The times of the vertices from `first` on.
  virtual void load(u64 run, u64 first, std::span<u32> times) = 0;

  /// The graph's connected components, as counted by any run that is here.
  [[nodiscard]] u64 components() const { return components_; }

 protected:
  std::atomic<u64> components_ = 0;
};

/// Holds the runs of one round in a scratch file; those of the next take their places.
class ScratchRuns final : public RunStore {
 public:
  ScratchRuns(Resources& resources, u64 vertices, u64 runs)
      : file_(File::scratch(
            resources, std::min(runs, resources.caps.runs_per_round) * vertices * sizeof(u32))),
        vertices_(vertices),
        places_(resources.caps.runs_per_round) {}

  bool has(u64 /*run*/) override { return false; }
  void save(u64 run, std::span<const u32> times, u64 components) override {
    file_.write_at(offset(run, 0), times);
    components_ = components;
  }
  void load(u64 run, u64 first, std::span<u32> times) override {
    file_.read_at(offset(run, first), times);
  }

 private:
  [[nodiscard]] u64 offset(u64 run, u64 vertex) const {
    return (run % places_ * vertices_ + vertex) * sizeof(u32);
  }

  File file_;
  u64 vertices_;
  u64 places_;
};

}  // namespace lexcore
