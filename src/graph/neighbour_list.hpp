// One vertex's neighbours with the weights of the edges to them.
#pragma once

#include "base/array.hpp"

namespace lexcore {

/// Every edge weighs 1. It takes no memory, and a loop over it compiles to a count.
struct UnitWeights {
  static constexpr bool kAreStored = false;

  explicit UnitWeights(const void* /*stored*/) {}
  constexpr u64 operator[](u64 /*i*/) const { return 1; }
};

/// The doubles of a weighted graph, read where they lie.
class StoredWeights {
 public:
  static constexpr bool kAreStored = true;

  explicit StoredWeights(const void* stored) : bytes_(static_cast<const u8*>(stored)) {}
  double operator[](u64 i) const { return load<double>(bytes_ + i * sizeof(double)); }

 private:
  const u8* bytes_;
};

template <class Weights>
struct NeighbourList {
  std::span<StorageId> targets;  ///< Ascending.
  [[no_unique_address]] Weights weights;
};

}  // namespace lexcore
