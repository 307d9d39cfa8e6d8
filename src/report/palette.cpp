#include "report/palette.hpp"

namespace lexcore {

void colour_communities(MapFindings& map) {
  struct Use {
    double linked = 0;
    u64 members = 0;
  };
  const auto crowding = [](const Use& use) { return std::pair(use.linked, use.members); };
  std::array<Use, kGrey> uses{};
  for (u32 c = 0; c < map.discs.size() && map.discs[c].level == 0; ++c) {
    for (Use& use : uses) use.linked = 0;
    for (const Link& link : c < kLinkedCommunities ? map.leading_links : map.links) {
      if (link.b == c) uses[map.discs[link.a].colour].linked += link.weight;
    }
    if (c > 0) uses[map.discs[c - 1].colour].linked = HUGE_VAL;
    const auto colour =
        static_cast<u32>(std::ranges::min_element(uses, {}, crowding) - uses.begin());
    map.discs[c].colour = colour;
    uses[colour].members += map.discs[c].size;
  }
}

u32 colour_of(const MapFindings& map, u32 disc) {
  return disc == kNone ? kGrey : map.discs[community_of(map, disc)].colour;
}

}  // namespace lexcore
