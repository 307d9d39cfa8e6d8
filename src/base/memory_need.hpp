// The least memory of a phase. Each phase states its own, beside its declaration, and a job is
// their sum where they are held together and their peak where they follow each other. Given more,
// a phase spends it on lanes, batches and caches.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "base/types.hpp"

namespace lexcore {

/// Names and the buffers of a scan are not in it: least_memory() adds them.
struct MemoryNeed {
  u64 per_vertex = 0;
  u64 fixed = 0;
  /// More bytes for each vertex, of at most `capped_vertices`.
  u64 per_capped_vertex = 0;
  u64 capped_vertices = 0;
  /// For each arc of the largest hub.
  u64 per_hub_arc = 0;

  [[nodiscard]] constexpr u64 for_vertices(u64 vertices) const {
    return per_vertex * vertices + per_capped_vertex * std::min(vertices, capped_vertices);
  }
};

/// Both are held at once.
constexpr MemoryNeed operator+(const MemoryNeed& a, const MemoryNeed& b) {
  return {a.per_vertex + b.per_vertex, a.fixed + b.fixed, a.per_capped_vertex + b.per_capped_vertex,
          std::max(a.capped_vertices, b.capped_vertices), a.per_hub_arc + b.per_hub_arc};
}

/// One follows another.
constexpr MemoryNeed peak_of(std::initializer_list<MemoryNeed> phases) {
  MemoryNeed peak;
  for (const MemoryNeed& phase : phases) {
    peak = {std::max(peak.per_vertex, phase.per_vertex), std::max(peak.fixed, phase.fixed),
            std::max(peak.per_capped_vertex, phase.per_capped_vertex),
            std::max(peak.capped_vertices, phase.capped_vertices),
            std::max(peak.per_hub_arc, phase.per_hub_arc)};
  }
  return peak;
}

}  // namespace lexcore
