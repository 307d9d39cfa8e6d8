#include "report/member_edges.hpp"

#include <map>

namespace lexcore {
namespace {

constexpr u64 kDrawnEdges = 30'000;

double weight_at(const double* weights, u64 k) { return weights == nullptr ? 1 : weights[k]; }

/// `weights` is null if each edge weighs 1. The sums follow the order of the list.
Ties ties_of(StorageId vertex, std::span<const StorageId> neighbours, const double* weights,
             const Discs& discs) {
  Ties ties;
  std::map<u32, double> others;
  for (u64 k = 0; k < neighbours.size(); ++k) {
    const double weight = weight_at(weights, k);
    const Discs::Spot other = discs.spots[neighbours[k]];
    ties.all += weight;
    if (other.community == discs.spots[vertex].community) {
      ties.own += weight;
    } else if (other.disc != Discs::kNoDisc) {
      others[other.community] += weight;
    }
  }
  std::vector<Tie> ranked;
  ranked.reserve(others.size());
  for (const auto& [community, weight] : others) ranked.push_back({community, weight});
  std::ranges::stable_sort(ranked, std::greater(), &Tie::weight);
  std::ranges::copy(std::span(ranked).first(std::min(ranked.size(), kOtherTies)),
                    std::back_inserter(ties.others));
  return ties;
}

}  // namespace

void weigh_ties(const GraphFile& graph, const Discs& discs, bool weighted,
                std::vector<Member>& members, Resources& resources) {
  std::map<StorageId, Member*> by_vertex;
  for (Member& member : members) by_vertex[member.vertex] = &member;
  resources.monitor.begin("weigh ties", graph.arcs(), "arcs");
  Scanner(graph.adjacency(), resources).lists([&](const Lists& lists, unsigned /*worker*/) {
    for (auto next = by_vertex.lower_bound(lists.vertex(0)); next != by_vertex.end(); ++next) {
      const auto [vertex, member] = *next;
      const u64 i = vertex - lists.vertex(0);
      if (i >= lists.count()) break;
      member->ties =
          ties_of(vertex, lists.neighbours(i), weighted ? lists.weights_of(i) : nullptr, discs);
    }
  });
}

std::vector<std::vector<DrawnEdge>> edges_to_draw(const GraphFile& graph,
                                                  const std::vector<Member>& members,
                                                  Budget& budget) {
  std::vector<u32> places(members.size());
  for (u32 i = 0; i < members.size(); ++i) places[members[i].vertex] = i;
  std::vector<std::vector<DrawnEdge>> later(members.size());
  const auto taken_before = [&](u64 edge) { return edge * kDrawnEdges / graph.edges(); };
  u64 edges = 0;
  SlabReader reader(graph.adjacency(), budget);
  for (u64 slab = 0; slab < graph.adjacency().slabs(); ++slab) {
    const Lists lists = reader.lists(slab);
    for (u64 i = 0; i < lists.count(); ++i) {
      const u32 place = places[lists.vertex(i)];
      const std::span<const StorageId> neighbours = lists.neighbours(i);
      for (u64 k = 0; k < neighbours.size(); ++k) {
        const u32 other = places[neighbours[k]];
        if (other < place) continue;
        ++edges;
        if (taken_before(edges) > taken_before(edges - 1))
          later[place].push_back({other, weight_at(lists.weights_of(i), k)});
      }
    }
  }
  return later;
}

}  // namespace lexcore
