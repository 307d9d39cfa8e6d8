#include "report/map_findings.hpp"

#include <map>

#include "report/best.hpp"
#include "report/member_edges.hpp"
#include "report/palette.hpp"
#include "report/short_names.hpp"

namespace lexcore {
namespace {

// With the limits on discs and points, these keep any page under 2 MB.
constexpr size_t kMostMembers = 20'000;
constexpr size_t kNameBytes = 200;
constexpr size_t kCommunityNameBytes = 60;
constexpr size_t kAllMemberBytes = 1'000'000;  ///< The scales take their room from this too.
constexpr size_t kFigureBytes = 28;            ///< About what a member takes beside its name.
constexpr size_t kLabelBytes = 160;            ///< The most that a label takes.
constexpr size_t kCountBytes = 4;
constexpr size_t kWeightBytes = 13;
constexpr size_t kLayerDiscBytes = 60;  ///< With its flow and its region.
constexpr size_t kLinkBytes = 24;

std::vector<Layer*> layers_of(MapFindings& map) {
  std::vector<Layer*> layers;
  for (Regions& regions : map.regions) layers.push_back(&regions.layer);
  for (ScaleFindings& scale : map.scales) layers.push_back(&scale.layer);
  return layers;
}

CanonicalId canonical_id_of(const GraphFile& graph, StorageId stored) {
  CanonicalId id{};
  graph.read_canonical_ids(stored, {&id, 1});
  return id;
}

/// Takes vertices into the page for as long as there is room.
class Roll {
 public:
  Roll(const GraphFile& graph, const Discs& discs, const PartitionOf<StorageId>& communities,
       const CommunityNamer& community_name, const ScaleLookup& cluster_at, Findings& findings,
       Budget& budget)
      : graph_(graph),
        discs_(discs),
        community_name_(community_name),
        cluster_at_(cluster_at),
        names_(graph.names(budget)),
        sizes_(communities.sizes(budget)),
        sum_bytes_(findings.weighted ? kWeightBytes : kCountBytes),
        map_(findings.map),
        members_(findings.map.members) {
    for (const Layer* layer : layers_of(map_))
      bytes_ += kLayerDiscBytes * layer->discs.size() + kLinkBytes * layer->links.size();
  }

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
                  .disc = spot.disc == Discs::kNoDisc ? kNone : spot.disc,
                  .lineage = lineage_of(vertex)};
    if (member.disc == kNone && sizes_[spot.community] > 1) member.community = community_of(vertex);
    const size_t name_bytes = escaped_bytes(member.name);
    bytes_ += kFigureBytes + name_bytes + std::min(name_bytes, kLabelBytes) +
              escaped_bytes(member.community);
    const size_t other_ties = std::min<size_t>(member.degree - member.inside, kOtherTies);
    bytes_ += 2 * sum_bytes_ + other_ties * (kCountBytes + sum_bytes_);
    members_.push_back(std::move(member));
    return places_[vertex] = static_cast<u32>(members_.size() - 1);
  }

  [[nodiscard]] std::string community_of(StorageId vertex) const {
    return fit_text(community_name_(canonical_id_of(graph_, vertex)), kCommunityNameBytes);
  }

 private:
  u32 lineage_of(StorageId vertex) {
    const CanonicalId id = canonical_id_of(graph_, vertex);
    std::vector<u32> lineage(map_.scales.size(), kNone);
    for (size_t s = 0; s < lineage.size(); ++s) {
      if (map_.scales[s].is_main) continue;
      const Layer& layer = map_.scales[s].layer;
      const ClusterId cluster = cluster_at_(s, id);
      if (cluster < layer.discs.size()) lineage[s] = cluster;
      if (cluster >= layer.communities) lineage[s] = kAlone;
    }
    const auto [entry, is_new] = lineages_.emplace(lineage, static_cast<u32>(lineages_.size()));
    if (is_new) {
      bytes_ += kCountBytes * lineage.size();
      map_.lineages.push_back(std::move(lineage));
    }
    return entry->second;
  }

  const GraphFile& graph_;
  const Discs& discs_;
  const CommunityNamer& community_name_;
  const ScaleLookup& cluster_at_;
  Names names_;
  Array<u32, ClusterId> sizes_;
  size_t sum_bytes_;
  MapFindings& map_;
  std::vector<Member>& members_;
  std::map<std::vector<u32>, u32> lineages_;
  std::map<StorageId, u32> places_;
  size_t bytes_ = 0;
};

/// A disc, and the vertices that are to become its leaders.
struct Candidates {
  Disc* disc;
  std::vector<u32> vertices;
};

/// Admits each disc's leader of one rank.
void admit_leaders(std::span<const Candidates> all, size_t rank, Roll& roll) {
  for (const auto& [disc, vertices] : all) {
    if (rank >= vertices.size()) continue;
    if (disc->leaders.size() < rank) continue;  // There was no room for a better one.
    if (const std::optional<u32> member = roll.admit(StorageId{vertices[rank]}))
      disc->leaders.push_back(*member);
  }
}

/// The leaders of the largest communities come first. Those of all other discs follow rank by rank,
/// and then the graph's largest hubs.
void choose_members(const Discs& discs, Roll& roll, MapFindings& map) {
  std::vector<Candidates> all;
  size_t communities = 0;
  for (std::vector<u32>& vertices : discs.leading_vertices(kLeadingMembers)) {
    Disc& disc = map.discs[all.size()];
    if (disc.level == 0) {
      disc.name = roll.community_of(StorageId{vertices.front()});
      ++communities;
    }
    all.push_back({&disc, std::move(vertices)});
  }
  for (Layer* layer : layers_of(map)) {
    for (Disc& disc : layer->discs) all.push_back({&disc, std::exchange(disc.leaders, {})});
  }

  const size_t listed = std::min<size_t>(communities, kLinkedCommunities);
  for (size_t rank = 0; rank < kLeadingMembers; ++rank)
    admit_leaders(std::span(all).first(listed), rank, roll);
  for (size_t rank = 0; rank < kLeadingMembers; ++rank)
    admit_leaders(std::span(all).subspan(listed), rank, roll);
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

}  // namespace

void describe_map(const VertexGraph& graph, const NestedLevels& levels,
                  const CommunityNamer& community_name, const ScaleLookup& cluster_at,
                  Findings& findings, Resources& resources) {
  const GraphFile& file = graph.file();
  MapFindings& map = findings.map;
  {
    const Discs discs(file, levels, kShownCommunities, graph.scale(), map, resources);
    Roll roll(file, discs, levels.front(), community_name, cluster_at, findings, resources.budget);
    if (findings.hierarchy) {
      for (const Branch& branch : findings.hierarchy->branches) roll.admit(branch.hub);
    }
    choose_members(discs, roll, map);
    weigh_ties(file, discs, findings.weighted, map.members, resources);
  }
  label_members(map.members);
  label_communities(map);
  colour_communities(map);
  if (file.vertices() <= kDrawnVertices)
    map.drawn_edges = edges_to_draw(file, map.members, resources.budget);
}

}  // namespace lexcore
