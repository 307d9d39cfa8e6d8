#include "storage/mapping.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace lexcore {

Mapping::Mapping(Budget& budget, const File& file, u64 offset, u64 bytes, bool writable) {
  if (bytes == 0) return;
  const u64 start = round_down(offset, sysconf(_SC_PAGESIZE));
  const u64 length = offset + bytes - start;
  charge_ = Charge(budget, round_up(length, kPage));
  void* pages = mmap(nullptr, length, PROT_READ | (writable ? PROT_WRITE : 0), MAP_SHARED,
                     file.descriptor(), static_cast<off_t>(start));
  if (pages == MAP_FAILED) fail_system(file.name(), "map");
  pages_ = pages;
  length_ = length;
  data_ = static_cast<u8*>(pages) + (offset - start);
  forbid_access(pages, offset - start);
  forbid_access(data_ + bytes, round_up(length, kPage) - length);
  // Advice only: a kernel that knows neither call faults the pages in one by one.
  if (length >= kHugePagesFrom) madvise(pages, length, MADV_HUGEPAGE);
  madvise(pages, length, writable ? MADV_POPULATE_WRITE : MADV_POPULATE_READ);
}

Mapping& Mapping::operator=(Mapping&& other) noexcept {
  std::swap(charge_, other.charge_);
  std::swap(pages_, other.pages_);
  std::swap(length_, other.length_);
  std::swap(data_, other.data_);
  return *this;
}

Mapping::~Mapping() {
  if (pages_ == nullptr) return;
  allow_access(pages_, round_up(length_, kPage));
  munmap(pages_, length_);
}

}  // namespace lexcore
