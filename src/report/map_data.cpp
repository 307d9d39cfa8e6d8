#include "report/map_data.hpp"

#include <fmt/ranges.h>

#include "report/markup.hpp"

namespace lexcore {
namespace {

/// The text must be printable.
std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c == '<' ? "\\u003c" : std::string_view(&c, 1);
  }
  return quoted + '"';
}

template <class Items, class Write>
std::string json_array(const Items& items, const Write& write) {
  std::string array = "[";
  for (const auto& item : items) {
    if (array.size() > 1) array += ',';
    array += write(item);
  }
  return array + "]";
}

/// kNone is -1.
int json_index(u32 index) { return static_cast<int>(index); }

/// A community has all its leaders, and a finer disc its first.
std::string disc_row(const Disc& disc) {
  const size_t leaders =
      disc.level == 0 ? disc.leaders.size() : std::min<size_t>(1, disc.leaders.size());
  return fmt::format("[{},{},{},{},{},[{}]]", json_index(disc.parent), disc.size, disc.parts,
                     disc.edges, disc.edges_out,
                     fmt::join(std::span(disc.leaders).first(leaders), ","));
}

std::string link_row(const Link& link) {
  return fmt::format("[{},{},{:.10g}]", link.a, link.b, link.weight);
}

std::string member_row(const Member& member) {
  std::string row = fmt::format("[{},{},{},{}", json_string(member.name), member.degree,
                                member.inside, json_index(member.disc));
  const bool has_label = member.label != member.name;
  if (has_label || !member.community.empty())
    row += "," + json_string(has_label ? member.label : "");
  if (!member.community.empty()) row += "," + json_string(member.community);
  return row + "]";
}

}  // namespace

std::string map_data(const Findings& findings) {
  const MapFindings& map = findings.map;
  const PartitionFindings& partition = findings.partition;
  const auto community_row = [&](u32 c) {
    const CommunityFigures& figures = partition.shown[c];
    return fmt::format("[{},{},{},{},{}]", json_string(map.discs[c].name), map.discs[c].colour,
                       json_string(diameter_text(figures.diameter)),
                       json_string(conductance_text(figures.conductance)),
                       json_string(map.discs[c].label));
  };
  const auto list_row = [](const std::vector<u32>& list) {
    return fmt::format("[{}]", fmt::join(list, ","));
  };
  return fmt::format(
      R"({{"vertices":{},"edges":{},"weighted":{},"communityCount":{},"alone":{},
"communities":{},
"discs":{},
"links":{},
"innerLinks":{},
"members":{},
"drawnEdges":{}}})",
      findings.graph.vertices, findings.graph.edges, findings.weighted, partition.communities,
      partition.alone, json_array(id_range<u32>(partition.shown.size()), community_row),
      json_array(map.discs, disc_row), json_array(map.links, link_row),
      json_array(map.inner_links, link_row), json_array(map.members, member_row),
      json_array(map.drawn_edges, list_row));
}

}  // namespace lexcore
