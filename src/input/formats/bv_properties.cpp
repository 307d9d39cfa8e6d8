#include "input/formats/bv_properties.hpp"

#include <array>

#include "base/text.hpp"
#include "input/formats/readers.hpp"

namespace lexcore {
namespace {

/// Removes the text up to the first of the separators, and returns it.
std::string_view take_until(std::string_view& text, std::string_view separators) {
  const std::string_view piece = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(std::min(text.size(), piece.size() + 1));
  return trim(piece);
}

std::optional<std::string_view> property(std::string_view text, std::string_view key) {
  while (!text.empty()) {
    std::string_view line = take_until(text, "\r\n");
    if (take_until(line, "=:") == key) return trim(line);
  }
  return std::nullopt;
}

}  // namespace

bool describes_webgraph(std::string_view properties) {
  return property(properties, "graphclass") || property(properties, "windowsize");
}

BvProperties::BvProperties(std::string_view text, const std::string& graph) {
  if (text.empty())
    fail("{}: a BV graph needs its .properties file beside it, under the same name", graph);
  const auto refuse = [&](std::string_view key, std::string_view value) {
    fail(
        "{}: lexcore does not read graphs whose {} is {}; store it with WebGraph as a BVGraph with "
        "the default settings",
        graph, key, excerpt(value));
  };
  const std::string_view kind = property(text, "graphclass").value_or("BVGraph");
  if (!kind.ends_with("BVGraph")) refuse("graphclass", kind.substr(kind.rfind('.') + 1));
  if (const auto order = property(text, "endianness"); order && order != "big")
    refuse("endianness", *order);
  if (const auto version = property(text, "version"); version && version != "0")
    refuse("version", *version);

  const auto number = [&](std::string_view key, u64 least, u64 most) {
    const auto value = parse_unsigned(property(text, key).value_or(""));
    if (!value || *value < least || *value > most) {
      fail("{}: its .properties file must give {} as a number from {} to the limit of {}", graph,
           key, least, most);
    }
    return *value;
  };
  constexpr u64 kMostWindow = 4096;  // Published graphs use 7, and a few 70.
  constexpr u64 kMostZetaK = 16;
  nodes = number("nodes", 0, kMaxVertices);
  arcs = number("arcs", 0, ~u64{0});
  window = number("windowsize", 0, kMostWindow);
  min_interval = number("minintervallength", 0, kMaxVertices);
  if (property(text, "zetak")) zeta_k = static_cast<unsigned>(number("zetak", 1, kMostZetaK));
  const std::string_view flags = property(text, "compressionflags").value_or("");
  for (std::string_view rest = flags; !rest.empty();) set_code(take_until(rest, "|"), graph);
  // webgraph-rs has one code for blocks and their count, and it alone states the endianness.
  if (property(text, "endianness") && flags.find("BLOCK_COUNT_") == std::string_view::npos) {
    block_count = blocks;
  }
}

void BvProperties::set_code(std::string_view flag, const std::string& graph) {
  // Offsets are in a file that a reader from front to back has no use for.
  if (flag.empty() || flag.starts_with("OFFSETS_")) return;
  const std::array<std::pair<std::string_view, Code*>, 6> parts{{{"OUTDEGREES", &outdegrees},
                                                                 {"REFERENCES", &references},
                                                                 {"BLOCK_COUNT", &block_count},
                                                                 {"BLOCKS", &blocks},
                                                                 {"INTERVALS", &intervals},
                                                                 {"RESIDUALS", &residuals}}};
  constexpr std::array<std::pair<std::string_view, Code>, 5> kCodes{{{"UNARY", Code::unary},
                                                                     {"GAMMA", Code::gamma},
                                                                     {"DELTA", Code::delta},
                                                                     {"ZETA", Code::zeta},
                                                                     {"NIBBLE", Code::nibble}}};
  for (const auto& [part, field] : parts) {
    for (const auto& [name, code] : kCodes) {
      if (flag != fmt::format("{}_{}", part, name)) continue;
      *field = code;
      return;
    }
  }
  fail("{}: lexcore does not read the code {}; store the graph with WebGraph's default codes",
       graph, excerpt(flag));
}

}  // namespace lexcore
