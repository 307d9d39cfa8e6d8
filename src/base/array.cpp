#include "base/array.hpp"

#include <sys/mman.h>

#include <cstdlib>

#include "base/error.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

/// Up to this length, a spare keeps the pages that its next user does not need. They are a fifth of
/// it at most, and giving them back would take longer than a small search does.
constexpr u64 kLongestKeptWhole = kMiB;

/// Null if the system refuses.
void* map_fresh(u64 bytes, Contents contents) {
  void* pages = mmap(nullptr, SpareMappings::length_for(bytes), PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) return nullptr;
  if (bytes >= kHugePagesFrom)
    madvise(pages, bytes, contents == Contents::untouched_zeros ? MADV_NOHUGEPAGE : MADV_HUGEPAGE);
  return pages;
}

/// Zeroes what earlier users may have written, and gives back the pages that `bytes` do not need.
void* reused(const SpareMappings::Spare& spare, u64 bytes, Contents contents) {
  const u64 needed = round_up(bytes, kPage);
  const bool is_kept_whole = SpareMappings::length_for(bytes) <= kLongestKeptWhole;
  const u64 touched = is_kept_whole ? needed : round_up(spare.bytes, kPage);
  if (contents != Contents::anything) std::memset(spare.pages, 0, std::min(touched, needed));
  if (touched > needed)
    madvise(static_cast<u8*>(spare.pages) + needed, touched - needed, MADV_DONTNEED);
  return spare.pages;
}

}  // namespace

Memory::Memory(Budget& budget, u64 bytes, Contents contents)
    : charge_(budget, bytes), bytes_(bytes) {
  if (bytes < kMappedFrom) {
    data_ = contents == Contents::anything ? std::malloc(bytes) : std::calloc(bytes, 1);
  } else {
    const auto spare = budget.spares().take(bytes);
    data_ = spare ? reused(*spare, bytes, contents) : map_fresh(bytes, contents);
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
