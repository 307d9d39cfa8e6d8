// Checks of bounds and invariants. The sanitizer builds make them; other builds drop them.
#pragma once

#include "base/types.hpp"

namespace lexcore {

#ifdef LEXCORE_CHECKS
inline constexpr bool kChecksInvariants = true;
#else
inline constexpr bool kChecksInvariants = false;
#endif

/// Prints the place and aborts: a broken invariant is a fault in lexcore, whatever the input.
[[noreturn]] void invariant_failed(const char* condition, const char* file, int line);

/// Under AddressSanitizer, makes any access to the range an error. It cannot see on its own where
/// the data in a mapping ends.
void forbid_access(const void* begin, u64 bytes);
/// Undoes that, before the range is unmapped.
void allow_access(const void* begin, u64 bytes);

}  // namespace lexcore

#define LEXCORE_INVARIANT(condition)            \
  (!::lexcore::kChecksInvariants || (condition) \
       ? static_cast<void>(0)                   \
       : ::lexcore::invariant_failed(#condition, __FILE__, __LINE__))
