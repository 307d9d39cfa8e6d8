#include "report/map_findings.hpp"

#include <map>

#include "report/best.hpp"
#include "report/palette.hpp"
#include "report/short_names.hpp"

namespace lexcore {
namespace {

// With the limits on discs and points, these keep any page under 2 MB.
constexpr size_t kMostMembers = 20'000;
constexpr size_t kNameBytes = 200;
constexpr size_t kCommunityNameBytes = 60;
constexpr size_t kAllMemberBytes = 750'000;
constexpr size_t kFigureBytes = 24;  ///< About what a member takes beside its name.
constexpr size_t kLabelBytes = 160;  ///< The most that a label takes.
constexpr u64 kDrawnEdges = 30'000;

CanonicalId canonical_id_of(const GraphFile& graph, StorageId stored) {
  CanonicalId id{};
  graph.read_canonical_ids(stored, {&id, 1});
  return id;
}

/// Takes vertices into the page for as long as there is room.
class Roll {
 public:
  Roll(const GraphFile& graph, const Discs& discs, const PartitionOf<StorageId>& communities,
       const CommunityNamer& community_name, std::vector<Member>& members, Budget& budget)
      : graph_(graph),
        discs_(discs),
        community_name_(community_name),
        names_(graph.names(budget)),
        sizes_(communities.sizes(budget)),
        members_(members) {}

  /// Its place among the members, if there is room. A graph that is drawn has room for all.
  std::optional<u32> admit(StorageId vertex) {
    if (const auto found = places_.find(vertex); found != places_.end()) return found->second;
    const bool is_full = members_.size() == kMostMembers || bytes_ > kAllMemberBytes;
    if (is_full && graph_.vertices() > kDrawnVertices) return std::nullopt;

    const Discs::Spot spot = discs_.spots[vertex];
    Member member{.vertex = vertex,
                  .name = fit_name(names_, canonical_id_of(graph_, vertex), kNameBytes),
                  .degree = discs_.degrees[vertex].all,
                  .inside = discs_.degrees[vertex].inside,
                  .disc = spot.disc == Discs::kNoDisc ? kNone : spot.disc};
    if (member.disc == kNone && sizes_[spot.community] > 1) member.community = community_of(vertex);
    const size_t name_bytes = escaped_bytes(member.name);
    bytes_ += kFigureBytes + name_bytes + std::min(name_bytes, kLabelBytes) +
              escaped_bytes(member.community);
    members_.push_back(std::move(member));
    return places_[vertex] = static_cast<u32>(members_.size() - 1);
  }

  [[nodiscard]] std::string community_of(StorageId vertex) const {
    return fit_text(community_name_(canonical_id_of(graph_, vertex)), kCommunityNameBytes);
  }

 private:
  const GraphFile& graph_;
  const Discs& discs_;
  const CommunityNamer& community_name_;
  Names names_;
  Array<u32, ClusterId> sizes_;
  std::vector<Member>& members_;
  std::map<StorageId, u32> places_;
  size_t bytes_ = 0;
};

/// For each disc, the vertices with the most neighbours in their community.
std::vector<std::vector<u32>> leading_vertices(const Discs& discs, const MapFindings& map) {
  std::vector<Best> best(map.discs.size(), Best(kLeadingMembers));
  for (const StorageId v : discs.spots.indices()) {
    if (discs.spots[v].disc == Discs::kNoDisc) continue;
    for (u32 disc = discs.spots[v].disc; disc != kNone; disc = map.discs[disc].parent)
      best[disc].offer(discs.degrees[v].inside, v);
  }
  std::vector<std::vector<u32>> leading(best.size());
  std::ranges::transform(best, leading.begin(), &Best::items);
  return leading;
}

/// The communities' leaders come first, then the finer discs', then the graph's largest hubs.
void choose_members(const Discs& discs, Roll& roll, MapFindings& map) {
  const std::vector<std::vector<u32>> leading = leading_vertices(discs, map);
  for (const bool of_communities : {true, false}) {
    for (size_t rank = 0; rank < kLeadingMembers; ++rank) {
      for (size_t d = 0; d < leading.size(); ++d) {
        Disc& disc = map.discs[d];
        if ((disc.level == 0) != of_communities || rank >= leading[d].size()) continue;
        if (disc.leaders.size() < rank) continue;  // There was no room for a better one.
        const StorageId vertex{leading[d][rank]};
        if (const std::optional<u32> member = roll.admit(vertex)) disc.leaders.push_back(*member);
        if (of_communities && rank == 0) disc.name = roll.community_of(vertex);
      }
    }
  }
  Best hubs(kMostMembers);
  for (const StorageId v : discs.degrees.indices()) hubs.offer(discs.degrees[v].all, v);
  for (const u32 hub : hubs.items()) roll.admit(StorageId{hub});
}

void label_members(std::vector<Member>& members) {
  std::vector<std::string> names(members.size());
  std::ranges::transform(members, names.begin(), &Member::name);
  std::vector<std::string> labels = labels_for(names);
  for (size_t i = 0; i < members.size(); ++i) members[i].label = std::move(labels[i]);
}

/// A community goes by the name that its file gave it, if that is more than a number, or else by
/// its leader. A leader whose name is a number could be taken for the community's own, and is not
/// used.
void label_communities(MapFindings& map) {
  const auto is_number = [](std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
  };
  for (Disc& disc : map.discs) {
    if (disc.level > 0) continue;
    if (!is_number(disc.name)) {
      disc.label = disc.name;
    } else if (disc.leaders.empty() || is_number(map.members[disc.leaders.front()].label)) {
      disc.label = "#" + disc.name;
    } else {
      disc.label = map.members[disc.leaders.front()].label;
    }
  }
}

/// Every edge; or of a dense graph, an even sample.
std::vector<std::vector<u32>> edges_to_draw(const GraphFile& graph,
                                            const std::vector<Member>& members, Budget& budget) {
  std::vector<u32> places(members.size());
  for (u32 i = 0; i < members.size(); ++i) places[members[i].vertex] = i;
  std::vector<std::vector<u32>> later(members.size());
  SlabReader reader(graph.adjacency(), budget);
  for (u64 slab = 0; slab < graph.adjacency().slabs(); ++slab) {
    const Edges edges = reader.edges(slab);
    for (u64 i = 0; i < edges.count; ++i) {
      const auto taken_before = [&](u64 edge) { return edge * kDrawnEdges / graph.edges(); };
      if (taken_before(edges.first + i) == taken_before(edges.first + i + 1)) continue;
      const auto [a, b] = std::minmax(places[edges.from[i]], places[edges.to[i]]);
      later[a].push_back(b);
    }
  }
  return later;
}

}  // namespace

MapFindings describe_map(const GraphFile& graph, const NestedLevels& levels,
                         const WeightScale& scale, const CommunityNamer& community_name,
                         std::span<const Branch> branches, Resources& resources) {
  MapFindings map;
  {
    const Discs discs(graph, levels, scale, map, resources);
    Roll roll(graph, discs, levels.front(), community_name, map.members, resources.budget);
    for (const Branch& branch : branches) roll.admit(branch.hub);
    choose_members(discs, roll, map);
  }
  label_members(map.members);
  label_communities(map);
  colour_communities(map);
  if (graph.vertices() <= kDrawnVertices)
    map.drawn_edges = edges_to_draw(graph, map.members, resources.budget);
  return map;
}

}  // namespace lexcore
