// The communities' colours, which every picture shares.
#pragma once

#include <array>

#include "report/findings.hpp"

namespace lexcore {

/// Paul Tol's "muted" scheme, which he made to stay distinct for colour-blind readers, as 0xRRGGBB.
/// The last entry is a grey, for what is in no community of the map.
inline constexpr std::array<u32, 10> kPalette{0x332288, 0xcc6677, 0x44aa99, 0xddcc77, 0x88ccee,
                                              0x882255, 0x117733, 0x999933, 0xaa4499, 0x78808c};
inline constexpr u32 kGrey = kPalette.size() - 1;

/// The largest communities get a colour each. Each further one gets the colour that it is least
/// linked to, and never that of the one before it, which is beside it in the matrix and the table.
void colour_communities(MapFindings& map);

/// Of the community that holds a disc; grey for kNone.
u32 colour_of(const MapFindings& map, u32 disc);

}  // namespace lexcore
