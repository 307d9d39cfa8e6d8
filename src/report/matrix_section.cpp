#include <fmt/format.h>

#include "base/logarithm.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"
#include "report/sections.hpp"

namespace lexcore {
namespace {

/// Of each colour; all of them fit a PNG's palette.
constexpr u32 kShades = 25;
/// The palest shade of a cell that holds an edge, so that none is taken for empty.
constexpr u32 kPalestShade = 3;
/// The picture's side, in the units of its frames.
constexpr double kPictureSide = 440;

/// For each colour of the palette, its shades from white on.
std::vector<u32> all_shades() {
  std::vector<u32> shades;
  for (const u32 colour : kPalette) {
    for (u32 shade = 0; shade < kShades; ++shade) {
      u32 mixed = 0;
      for (const int shift : {16, 8, 0})
        mixed |= (255 - (255 - (colour >> shift & 255)) * shade / (kShades - 1)) << shift;
      shades.push_back(mixed);
    }
  }
  return shades;
}

std::string matrix_picture(const Findings& findings) {
  const Matrix& matrix = findings.map.matrix;
  const u64 n = findings.graph.vertices;
  const auto first_place = [&](u64 row) { return ceil_div(row * n, u64{matrix.side}); };
  std::vector<u32> communities(matrix.side, kNone);  // That of each row's first vertex.
  u64 row = 0;
  u64 end = 0;
  for (u32 c = 0; c < findings.partition.shown.size(); ++c) {
    end += findings.map.discs[c].size;
    for (; row < matrix.side && first_place(row) < end; ++row) communities[row] = c;
  }

  // Rows differ in width by a vertex, which would show as stripes.
  const auto stretch = [&](u64 i) {
    return static_cast<double>(n) / matrix.side /
           static_cast<double>(first_place(i + 1) - first_place(i));
  };
  const auto darkness = [&](u64 cell) {
    const double edges = static_cast<double>(matrix.weights[cell]) / matrix.mean_weight;
    return portable_log(1 + edges * stretch(cell / matrix.side) * stretch(cell % matrix.side));
  };
  double darkest = 0;
  for (u64 cell = 0; cell < matrix.weights.size(); ++cell)
    darkest = std::max(darkest, darkness(cell));

  std::vector<u8> pixels(matrix.weights.size());
  for (u64 cell = 0; cell < pixels.size(); ++cell) {
    if (matrix.weights[cell] == 0) continue;
    const u32 community = communities[cell / matrix.side];
    const bool is_inside = community == communities[cell % matrix.side];
    const u32 colour = colour_of(findings.map, is_inside ? community : kNone);
    const auto shade = static_cast<u32>(darkness(cell) / darkest * (kShades - 1 - kPalestShade));
    pixels[cell] = static_cast<u8>(colour * kShades + kPalestShade + shade);
  }
  return png_url(pixels, matrix.side, all_shades());
}

/// A frame around each community that is large enough to have one.
std::string matrix_frames(const Findings& findings) {
  constexpr double kLeastFrame = 2;
  const double unit = kPictureSide / static_cast<double>(findings.graph.vertices);
  std::string frames;
  double start = 0;
  for (size_t c = 0; c < findings.partition.shown.size(); ++c) {
    const Disc& disc = findings.map.discs[c];
    const double side = unit * disc.size;
    if (side < kLeastFrame) break;
    frames += fmt::format(
        R"(<rect class="c{0}" data-disc="{1}" x="{2:.2f}" y="{2:.2f}" width="{3:.2f}" height="{3:.2f}"><title>Community {4}: {5} vertices</title></rect>)",
        disc.colour, c, start, side, html_text(disc.name), grouped(disc.size));
    start += side;
  }
  return frames;
}

/// Whether most vertices are in blocks that the eye can make out. If not, the picture is static.
bool shows_blocks(const Findings& findings) {
  constexpr u64 kMostBlocksASide = 32;
  if (findings.is_chance || findings.partition.communities < 2) return false;
  u64 in_blocks = 0;
  for (const Disc& disc : std::span(findings.map.discs).first(findings.partition.shown.size())) {
    if (kMostBlocksASide * disc.size >= findings.graph.vertices) in_blocks += disc.size;
  }
  return findings.partition.coverage > 0 && 2 * in_blocks > findings.graph.vertices;
}

}  // namespace

std::string matrix_section(const Findings& findings) {
  if (!shows_blocks(findings)) return "";
  return section(
      "matrix", "The adjacency matrix",
      "The vertices by community, the largest first. Each frame is a community; the edges between "
      "them are grey.",
      fmt::format(
          R"(<div class="framed"><img alt="The adjacency matrix" src="{0}"><svg viewBox="0 0 {1} {1}" aria-hidden="true">{2}</svg></div>)",
          matrix_picture(findings), kPictureSide, matrix_frames(findings)));
}

}  // namespace lexcore
