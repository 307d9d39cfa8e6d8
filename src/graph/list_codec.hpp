// One vertex's neighbours as bytes: the degree as a LEB128 number; the differences between the
// ascending neighbours in Stream VByte (Lemire, Kurz and Rupp), which decodes four at a time; then,
// in a weighted graph, one double for each.
#pragma once

#include <optional>
#include <span>

#include "base/ids.hpp"
#include "base/kernels.hpp"

namespace lexcore {

constexpr u64 most_list_bytes(u64 degree, bool weighted) {
  return 6 + degree / 4 + degree * (weighted ? 12 : 4);
}

/// `weights` is null in an unweighted graph. Returns the end of what was written.
u8* encode_list(std::span<const StorageId> neighbours, const double* weights, u8* out);

inline u64 read_degree(const u8*& code) {
  u64 degree = *code++;
  if (degree < 0x80) [[likely]]
    return degree;
  degree &= 0x7f;
  for (unsigned shift = 7;; shift += 7) {
    const u64 byte = *code++;
    degree |= (byte & 0x7f) << shift;
    if (byte < 0x80) return degree;
  }
}

/// A LEB128 number, as read_degree() reads it. Returns the end of what was written.
inline u8* write_degree(u8* out, u64 value) {
  for (; value >= 0x80; value >>= 7) *out++ = static_cast<u8>(value | 0x80);
  *out++ = static_cast<u8>(value);
  return out;
}

/// The end of a sound list, without decoding it.
const u8* skip_list(const u8* code, bool weighted);

struct ListExtent {
  u64 degree;
  u64 bytes;
};

/// Measures a list that may be malformed, without reading past `code`. Nothing if it does not fit.
std::optional<ListExtent> measure_list(std::span<const u8> code, bool weighted);

}  // namespace lexcore
