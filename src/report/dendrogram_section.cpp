#include <fmt/format.h>

#include <array>
#include <functional>
#include <tuple>
#include <utility>

#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"
#include "report/sections.hpp"

namespace lexcore {
namespace {

/// Heights are drawn within this factor of 1, which keeps the axis readable for any weights.
constexpr double kHeightRange = 1e9;
constexpr double kLetterWidth = 6.5;
constexpr double kMostLabelRoom = 220;
/// Two branches can merge in one way only.
constexpr size_t kLeastBranches = 3;

/// Average linkage over the largest communities, by the plain method. A height is the weight that
/// chance would put between two clusters, over the weight that is there.
std::vector<Branch> link_communities(const Findings& findings) {
  const size_t count = std::min<size_t>(findings.partition.shown.size(), kLinkedCommunities);
  const double all_volume = 2 * findings.partition.total_weight;
  std::vector<std::vector<double>> weights(count, std::vector<double>(count));
  for (const Link& link : findings.map.leading_links)
    weights[link.a][link.b] = weights[link.b][link.a] = link.weight;
  std::vector<Branch> branches;
  std::vector<double> volumes;
  std::vector<std::vector<size_t>> rows;  // Of each cluster, from top to bottom.
  for (size_t c = 0; c < count; ++c) {
    const Disc& disc = findings.map.discs[c];
    branches.push_back({findings.map.members[disc.leaders.front()].vertex, disc.size, 0, 0});
    volumes.push_back(findings.partition.shown[c].volume);
    rows.push_back({c});
  }

  while (true) {
    std::tuple<double, size_t, size_t> nearest{HUGE_VAL, 0, 0};
    for (size_t b = 0; b < count; ++b) {
      for (size_t a = 0; a < b; ++a) {
        if (rows[a].empty() || rows[b].empty() || weights[a][b] == 0) continue;
        nearest = std::min(nearest, {volumes[a] / all_volume * (volumes[b] / weights[a][b]), a, b});
      }
    }
    const auto [height, a, b] = nearest;
    if (a == b) break;
    branches[a].last_height = branches[b].last_height = height;
    branches[b].parent = a;
    volumes[a] += volumes[b];
    for (size_t c = 0; c < count; ++c) weights[c][a] = weights[a][c] += weights[b][c];
    std::ranges::copy(std::exchange(rows[b], {}), std::back_inserter(rows[a]));
  }

  std::vector<Branch> ordered;
  std::vector<size_t> row_of(count);
  for (const std::vector<size_t>& cluster : rows) {
    for (const size_t c : cluster) {
      row_of[c] = ordered.size();
      ordered.push_back(branches[c]);
      if (const auto parent = branches[c].parent) ordered.back().parent = row_of[*parent];
    }
  }
  return ordered;
}

Axis height_axis(const std::vector<Branch>& branches, const std::string& label) {
  Bounds<double> range{kHeightRange, 1 / kHeightRange};
  for (const Branch& branch : branches) {
    for (const double height : {branch.first_height, branch.last_height}) {
      if (height <= 0) continue;
      const double drawn = std::clamp(height, 1 / kHeightRange, kHeightRange);
      range = {std::min(range.lower, drawn), std::max(range.upper, drawn)};
    }
  }
  if (range.lower > range.upper) range = {1, 1};
  return Axis::logarithmic(label, range.lower * 0.9, range.upper);
}

using Labeller = std::function<std::string(const Member& hub)>;

std::string draw_branches(const std::vector<Branch>& branches, const std::string& height_label,
                          const MapFindings& map, const Labeller& label_of) {
  const auto rows = static_cast<double>(branches.size());
  const Axis heights = height_axis(branches, height_label);
  const auto member_of = [&](const Branch& branch) -> const Member& {
    return *std::ranges::find(map.members, branch.hub, &Member::vertex);
  };
  double room = 0;
  for (const Branch& branch : branches) {
    const size_t letters = label_of(member_of(branch)).size() + grouped(branch.size).size();
    room = std::max(room, kLetterWidth * static_cast<double>(letters + 5));
  }
  Chart chart(heights, Axis::bare(-rows, 1), 440, 70 + 14 * rows, std::min(room, kMostLabelRoom));
  for (size_t i = 0; i < branches.size(); ++i) {
    const Branch& branch = branches[i];
    const Member& hub = member_of(branch);
    const std::string colour = fmt::format("c{}", colour_of(map, hub.disc));
    const double y = -static_cast<double>(i);
    const double joins = -static_cast<double>(branch.parent.value_or(i));
    chart.line(
        std::array<Point, 3>{
            {{branch.first_height, y}, {branch.last_height, y}, {branch.last_height, joins}}},
        "branch " + colour);
    chart.dot({branch.first_height, y}, colour);
    chart.text({heights.low, y},
               fmt::format("<title>{}</title>{} ({})", html_text(hub.name),
                           html_text(label_of(hub)), grouped(branch.size)),
               "name");
  }
  return chart.svg("A dendrogram");
}

}  // namespace

std::string dendrogram_section(const Findings& findings) {
  if (findings.hierarchy) {
    const std::vector<Branch>& branches = findings.hierarchy->branches;
    if (branches.size() < kLeastBranches) return "";
    return section("dendrogram", "The top of the dendrogram",
                   "The largest branches: best-connected vertex (size), in the colour of that "
                   "vertex's community. A branch includes those that join it.",
                   draw_branches(branches, "1 − score", findings.map, &Member::label));
  }
  if (findings.partition.communities < kLeastBranches || findings.map.leading_links.empty())
    return "";
  const auto label_of = [&](const Member& leader) {
    return findings.map.discs[community_of(findings.map, leader.disc)].label;
  };
  return section("dendrogram", "How the largest communities would merge",
                 "Labelled as on the map, with their sizes. Two that join left of 1 are tied more "
                 "closely than chance would tie them.",
                 draw_branches(link_communities(findings), "ties by chance ÷ actual ties",
                               findings.map, label_of));
}

}  // namespace lexcore
