// What the page holds of its members' edges.
#pragma once

#include "report/discs.hpp"

namespace lexcore {

/// Fills in each member's ties, in one scan.
void weigh_ties(const GraphFile& graph, const Discs& discs, bool weighted,
                std::vector<Member>& members, Resources& resources);

/// Every edge; or of a dense graph, an even sample. Every vertex must be a member.
std::vector<std::vector<DrawnEdge>> edges_to_draw(const GraphFile& graph,
                                                  const std::vector<Member>& members,
                                                  Budget& budget);

}  // namespace lexcore
