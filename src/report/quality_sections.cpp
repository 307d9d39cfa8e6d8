#include <fmt/format.h>

#include <array>

#include "report/chart.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"

namespace lexcore {
namespace {

/// Up to this many, counts are drawn to scale; beyond it the small ones would vanish.
constexpr double kMostLinearCount = 50;
/// Fewer points or bars than these make no shape.
constexpr size_t kLeastPoints = 20;
constexpr size_t kLeastBars = 3;

double largest_of(const std::vector<Point>& points, double Point::*coordinate) {
  return points.empty() ? 1 : std::ranges::max(points, {}, coordinate).*coordinate;
}

std::string scatter(const std::vector<Point>& points, const Axis& y) {
  Chart chart(Axis::logarithmic("vertices", 1, largest_of(points, &Point::x)), y);
  chart.dots(points);
  return chart.svg(y.label + " by size");
}

std::string size_bars(const std::vector<Point>& counts) {
  const double most = largest_of(counts, &Point::y);
  Axis heights = Axis::counting("communities", most);
  if (most > kMostLinearCount) {
    heights = Axis::logarithmic("communities", 1, most);
    heights.low = 0.6;  // So that a bar of one has a height.
  }
  Chart chart(Axis::logarithmic("vertices", 1, 2 * largest_of(counts, &Point::x)), heights);
  for (const auto [size, count] : counts) {
    chart.area(std::array<Point, 4>{{{size, 0}, {size, count}, {2 * size, count}, {2 * size, 0}}},
               "bar");
  }
  return chart.svg("Communities by size");
}

}  // namespace

std::string hierarchy_section(const Findings& findings, const HierarchyFindings& hierarchy,
                              const CommunityOptions& options) {
  if (hierarchy.levels.size() < kLeastPoints) return "";
  const bool by_compactness = options.objective == Objective::compactness;
  const double chosen =
      by_compactness ? findings.partition.compactness : findings.partition.unweighted_modularity;
  std::vector<Point> lower;
  std::vector<Point> band;
  std::vector<Point> modularity;
  double least = std::min(0.0, chosen);
  double most = chosen;
  bool is_exact = true;
  for (const LevelPoint& level : hierarchy.levels) {
    lower.push_back({level.step, level.compactness.lower});
    band.push_back({level.step, level.compactness.upper});
    modularity.push_back({level.step, level.modularity});
    least = std::min(least, level.modularity);
    most = std::max({most, level.compactness.upper, level.modularity});
    is_exact = is_exact && level.compactness.is_exact();
  }
  band.insert(band.end(), lower.rbegin(), lower.rend());
  const Axis merges = Axis::counting("merges", hierarchy.levels.back().step);
  Chart chart(merges, Axis::linear("quality", least, most * 1.1));
  chart.area(band, "band");
  chart.line(modularity, "modularity");
  chart.line(lower, "compactness");
  chart.line(std::array<Point, 2>{{{merges.low, chosen}, {merges.high, chosen}}}, "chosen");
  chart.text(
      {merges.high * 0.62, chosen},
      fmt::format("chosen cut: {} {:.4f}", by_compactness ? "compactness" : "modularity", chosen),
      "chosen", 10);
  return section(
      "hierarchy", "Quality along the hierarchy",
      fmt::format(
          R"(<b class="compactness">Compactness per edge</b> and <b class="modularity">modularity</b> after each merge{}.{})",
          findings.weighted ? ", without weights" : "",
          is_exact ? "" : " The true compactness lies in the band."),
      chart.svg("Quality after each merge"));
}

std::string size_sections(const PartitionFindings& partition) {
  std::string sections;
  if (partition.communities <= kTableRows) return sections;
  if (partition.size_counts.size() >= kLeastBars) {
    sections += section("sizes", "Community sizes", "Each bar covers the sizes from s to 2s − 1.",
                        size_bars(partition.size_counts));
  }
  if (const std::vector<Point>& points = partition.compactness_by_size;
      points.size() >= kLeastPoints) {
    sections += section(
        "compactness", "Compactness by size",
        "A community's edges over its diameter. Higher is better.",
        scatter(points, Axis::logarithmic("compactness", 1, largest_of(points, &Point::y))));
  }
  if (const std::vector<Point>& points = partition.conductance_by_size;
      points.size() >= kLeastPoints) {
    sections += section("conductance", "Conductance by size",
                        "The share of edge ends that lead out. Lower is better.",
                        scatter(points, Axis::linear("conductance", 0, 1)));
  }
  return sections;
}

}  // namespace lexcore
