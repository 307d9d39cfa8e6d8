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

/// kNone is -1, and kAlone -2.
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

std::string index_list(const std::vector<u32>& list) {
  return json_array(list, [](u32 index) { return std::to_string(json_index(index)); });
}

/// Without weights, the first two sums are in the member's own row.
std::string ties_row(const Ties& ties, bool weighted) {
  std::vector<std::string> cells;
  const auto add = [&](double sum) {
    cells.push_back(weighted ? fmt::format("{:.6g}", sum) : fmt::format("{:.0f}", sum));
  };
  if (weighted) {
    add(ties.all);
    add(ties.own);
  }
  for (const Tie& tie : ties.others) {
    cells.push_back(std::to_string(tie.community));
    add(tie.weight);
  }
  return fmt::format("[{}]", fmt::join(cells, ","));
}

std::string layer_fields(const Layer& layer) {
  return fmt::format(R"("count":{},"alone":{},"discs":{},"links":{})", layer.communities,
                     layer.alone, json_array(layer.discs, disc_row),
                     json_array(layer.links, link_row));
}

std::string regions_entry(const Regions& regions) {
  return fmt::format(R"({{{},"rest":{}}})", layer_fields(regions.layer), json_index(regions.rest));
}

std::string scale_entry(const ScaleFindings& scale) {
  const auto flow_row = [](const Flow& flow) {
    return fmt::format("[{},{},{}]", flow.from, flow.to, flow.vertices);
  };
  std::string entry = fmt::format(
      R"({{"name":{},"isMain":{},"isNested":{},{},"flows":{},"parts":{})", json_string(scale.name),
      scale.is_main, scale.is_nested, layer_fields(scale.layer), json_array(scale.flows, flow_row),
      index_list(scale.parts));
  if (scale.stability) entry += fmt::format(R"(,"stability":{:.2f})", *scale.stability);
  if (const std::optional<Gathering>& gathering = scale.gathering) {
    entry +=
        fmt::format(R"(,"gathering":{{"regions":{},"holders":{},"counts":{}}})", gathering->regions,
                    index_list(gathering->holders), index_list(gathering->communities));
  }
  return entry + "}";
}

/// One value for each drawn edge.
template <class Write>
std::string drawn_lists(const MapFindings& map, const Write& write) {
  return json_array(map.drawn_edges,
                    [&](const std::vector<DrawnEdge>& edges) { return json_array(edges, write); });
}

}  // namespace

std::string map_data(const Findings& findings, size_t most_bytes) {
  const MapFindings& map = findings.map;
  const PartitionFindings& partition = findings.partition;
  const auto community_row = [&](u32 c) {
    const CommunityFigures& figures = partition.shown[c];
    return fmt::format("[{},{},{},{},{}]", json_string(map.discs[c].name), map.discs[c].colour,
                       json_string(diameter_text(figures.diameter)),
                       json_string(conductance_text(figures.conductance)),
                       json_string(map.discs[c].label));
  };
  std::string data = fmt::format(R"({{"vertices":{},"edges":{},"weighted":{})",
                                 findings.graph.vertices, findings.graph.edges, findings.weighted);
  const auto field = [](std::string_view name, const std::string& value) {
    return fmt::format(",\n\"{}\":{}", name, value);
  };
  data += field("isChance", fmt::to_string(findings.is_chance));
  data += field("communities", json_array(id_range<u32>(partition.shown.size()), community_row));
  data += field("discs", json_array(map.discs, disc_row));
  data += field("links", json_array(map.links, link_row));
  data += field("innerLinks", json_array(map.inner_links, link_row));
  data += field("scales", json_array(map.scales, scale_entry));
  data += field("regions", json_array(map.regions, regions_entry));
  data += field("lineages", json_array(map.lineages, index_list));
  data += field("members", json_array(map.members, member_row));
  data += field("lineageOf", json_array(map.members, [](const Member& member) {
                  return std::to_string(member.lineage);
                }));
  data += field("ties", json_array(map.members, [&](const Member& member) {
                  return ties_row(member.ties, findings.weighted);
                }));
  data += field("drawnEdges",
                drawn_lists(map, [](const DrawnEdge& edge) { return std::to_string(edge.to); }));
  if (findings.weighted) {
    const std::string weights = field("drawnWeights", drawn_lists(map, [](const DrawnEdge& edge) {
                                        return fmt::format("{:.6g}", edge.weight);
                                      }));
    if (data.size() + weights.size() < most_bytes) data += weights;
  }
  return data + "}";
}

}  // namespace lexcore
