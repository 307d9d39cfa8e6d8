// Numbers and names as lexcore reads and writes them, for a front end that should match it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#pragma GCC visibility push(default)
namespace lexcore {

/// Digits only, and within 64 bits.
std::optional<std::uint64_t> parse_unsigned(std::string_view text);
/// A finite number, with an optional sign and exponent, which may be Fortran's: 1.5D+02. One that
/// is too small for a double is 0.
std::optional<double> parse_real(std::string_view text);
/// Bytes, from a size such as 512M, 1.5G, or 50% of usable_memory().
std::optional<std::uint64_t> parse_size(std::string_view text);

/// The shortest decimal that reads back to the same double.
void append_real(std::string& out, double value);
/// A field of a tab-separated row, in CSV quotes if it needs them.
void append_field(std::string& out, std::string_view text);

/// Rounded up, in the notation of parse_size(): "48M", "13G".
std::string size_argument(std::uint64_t bytes);
/// For people: "1.4 GiB".
std::string readable_size(std::uint64_t bytes);
/// "1 edge", "2 edges". The plural is the singular and an s, unless it is given.
std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural = "");
/// Safe to show on a terminal: control characters, and bytes that are not UTF-8, become \xNN.
/// The characters in `kept` stay.
std::string printable(std::string_view text, std::string_view kept = "");
/// Input quoted in a message: cut short, and printable.
std::string excerpt(std::string_view text);

}  // namespace lexcore
#pragma GCC visibility pop
