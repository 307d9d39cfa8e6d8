#include "base/invariant.hpp"

#include <cstdio>
#include <cstdlib>

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(begin, bytes) ((void)(begin), (void)(bytes))
#define ASAN_UNPOISON_MEMORY_REGION(begin, bytes) ((void)(begin), (void)(bytes))
#endif

namespace lexcore {

void invariant_failed(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: broken invariant: %s\n", file, line, condition);
  std::abort();
}

void forbid_access(const void* begin, u64 bytes) { ASAN_POISON_MEMORY_REGION(begin, bytes); }

void allow_access(const void* begin, u64 bytes) { ASAN_UNPOISON_MEMORY_REGION(begin, bytes); }

}  // namespace lexcore
