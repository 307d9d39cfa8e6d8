#include "base/array.hpp"

#include <sys/mman.h>

#include <cstdlib>

#include "base/error.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

/// Null if the system refuses.
void* map_fresh(u64 bytes) {
  void* pages = mmap(nullptr, SpareMappings::length_for(bytes), PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) return nullptr;
  if (bytes >= kHugePagesFrom) madvise(pages, bytes, MADV_HUGEPAGE);
  return pages;
}

/// Zeroes what the last user may have written, and gives back the pages that `bytes` do not need.
void* cleared(const SpareMappings::Spare& spare, u64 bytes) {
  const u64 touched = round_up(spare.bytes, kPage);
  const u64 needed = round_up(bytes, kPage);
  std::memset(spare.pages, 0, std::min(touched, needed));
  if (touched > needed)
    madvise(static_cast<u8*>(spare.pages) + needed, touched - needed, MADV_DONTNEED);
  return spare.pages;
}

}  // namespace

Memory::Memory(Budget& budget, u64 bytes) : charge_(budget, bytes), bytes_(bytes) {
  if (bytes < kMappedFrom) {
    data_ = std::calloc(bytes, 1);
  } else {
    const auto spare = budget.spares().take(bytes);
    data_ = spare ? cleared(*spare, bytes) : map_fresh(bytes);
    if (data_ != nullptr)
      forbid_access(static_cast<u8*>(data_) + bytes, round_up(bytes, kPage) - bytes);
  }
  if (data_ == nullptr) {
    fail("the system refused {} of memory; set {} to what it can give", readable_size(bytes),
         option("memory"));
  }
}

Memory::~Memory() {
  if (bytes_ < kMappedFrom) {
    std::free(data_);
  } else {
    allow_access(data_, round_up(bytes_, kPage));
    charge_.budget().spares().give({data_, bytes_});
  }
}

}  // namespace lexcore
