#include "base/array.hpp"

#include <sys/mman.h>

#include <cstdlib>

#include "base/error.hpp"
#include "base/text.hpp"

namespace lexcore {

Memory::Memory(Budget& budget, u64 bytes) : charge_(budget, bytes), bytes_(bytes) {
  if (bytes < kMappedFrom) {
    data_ = std::calloc(bytes, 1);
  } else {
    void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (pages != MAP_FAILED) {
      data_ = pages;
      if (bytes >= kHugePagesFrom) madvise(data_, bytes, MADV_HUGEPAGE);
      forbid_access(static_cast<u8*>(data_) + bytes, round_up(bytes, kPage) - bytes);
    }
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
    munmap(data_, bytes_);
  }
}

}  // namespace lexcore
