#include "report/page.hpp"

#include "report/chart.hpp"
#include "report/markup.hpp"

namespace lexcore {
namespace {

constexpr std::string_view kPageHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>lexcore report</title>
<style>
body{font:15px/1.45 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1060px;
 margin:0 auto;padding:8px 20px 40px}
h1{font-size:26px;margin-bottom:0} h2{font-size:17px;margin:22px 0 0} p{color:#55606f;margin:4px 0 8px}
dl{display:grid;grid-template-columns:repeat(auto-fit,minmax(180px,1fr));gap:10px}
dl div{background:#f2f5f9;border-radius:6px;padding:8px 12px}
dt{color:#55606f;font-size:13px} dd{margin:0;font-size:20px;font-weight:600}
main{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(420px,100%),1fr));gap:0 32px}
svg,img{width:100%;display:block} img{image-rendering:pixelated;outline:1px solid #ccd3dc}
svg text{font-size:12px;fill:#55606f} polyline{fill:none;stroke-width:2}
.grid{stroke:#e4e8ee;stroke-width:1} circle{fill:#1f6fb5;opacity:.55}
polyline.compactness{stroke:#1f6fb5} polyline.modularity{stroke:#d9730d}
polyline.chosen{stroke:#1c2430;stroke-width:1.5;stroke-dasharray:6 4} 
svg text.chosen{fill:#1c2430;stroke:#fff;stroke-width:4;paint-order:stroke}
b.compactness{color:#1f6fb5} b.modularity{color:#b85f06}
.band{fill:#1f6fb5;opacity:.15} .bar{fill:#1f6fb5;stroke:#fff}
#leaders{overflow-x:auto} table{border-collapse:collapse;width:100%}
th,td{padding:4px 10px;text-align:right;border-bottom:1px solid #e4e8ee;vertical-align:top}
th:last-child,td:last-child{text-align:left}
bdi{background:#f2f5f9;border-radius:4px;padding:0 5px;overflow-wrap:anywhere}
</style></head><body>
<h1>lexcore report</h1>
)";

std::string section(std::string_view id, std::string_view title, std::string_view note,
                    const std::string& body) {
  return fmt::format("<section id=\"{}\"><h2>{}</h2><p>{}</p>\n{}</section>\n", id, title, note,
                     body);
}

std::string summary(const Findings& findings, const ClusterOptions& method,
                    const CommunityOptions& options) {
  const Quality& quality = findings.quality;
  std::string text = fmt::format(
      "<p>{} LexDFS runs, seed {}. The best {} cut for {}{}{}.</p>\n<dl id=\"summary\">",
      method.runs, method.seed, options.cut == CutKind::tree ? "tree" : "level",
      options.objective == Objective::compactness ? "compactness" : "modularity",
      options.refine ? ", refined" : "",
      options.max_diameter > 0 ? fmt::format(", with diameters of at most {}", options.max_diameter)
                               : "");
  const auto card = [&](std::string_view name, const std::string& value) {
    text += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name, value);
  };
  card("Vertices", grouped(quality.vertices));
  card("Edges", grouped(quality.edges));
  card("Components", grouped(findings.components));
  card("Largest degree", grouped(findings.header.max_degree));
  card("Communities, size 2+", grouped(quality.clusters - quality.singletons));
  card("Vertices left alone", grouped(quality.singletons));
  card("Compactness per edge", fmt::format("{}{:.4f}", quality.compactness_exact ? "" : "≥ ",
                                           quality.compactness_normalized));
  card("Modularity", fmt::format("{:.4f}", quality.modularity));
  card("Edges inside communities", fmt::format("{:.1f}%", 100 * quality.coverage));
  card("Mean conductance",
       quality.conductance ? fmt::format("{:.3f}", quality.conductance->mean) : "none");
  return text + "</dl>\n";
}

std::string hierarchy_section(const Findings& findings, const CommunityOptions& options) {
  const bool by_compactness = options.objective == Objective::compactness;
  const double chosen =
      by_compactness ? findings.quality.compactness_normalized : findings.quality.modularity;
  std::vector<Point> lower;
  std::vector<Point> band;
  std::vector<Point> modularity;
  double least = std::min(0.0, chosen);
  double most = chosen;
  bool is_exact = true;
  for (const LevelPoint& level : findings.levels) {
    lower.push_back({level.step, level.compactness.lower});
    band.push_back({level.step, level.compactness.upper});
    modularity.push_back({level.step, level.modularity});
    least = std::min(least, level.modularity);
    most = std::max({most, level.compactness.upper, level.modularity});
    is_exact = is_exact && level.compactness.is_exact();
  }
  band.insert(band.end(), lower.rbegin(), lower.rend());
  const Axis merges = Axis::linear("merges", 0, findings.levels.back().step);
  Chart chart(merges, Axis::linear("quality", least, most * 1.1));
  chart.area(band, "band");
  chart.line(modularity, "modularity");
  chart.line(lower, "compactness");
  chart.line(std::array<Point, 2>{{{merges.low, chosen}, {merges.high, chosen}}}, "chosen");
  chart.text(
      {merges.high * 0.55, chosen},
      fmt::format("chosen cut: {} {:.4f}", by_compactness ? "compactness" : "modularity", chosen),
      "chosen", 10);
  return section(
      "hierarchy", "Quality along the hierarchy",
      fmt::format(
          R"(<b class="compactness">Compactness per edge</b> and <b class="modularity">modularity</b> after each merge.{})",
          is_exact ? "" : " The true compactness lies in the band."),
      chart.svg("Quality after each merge"));
}

double largest_of(const std::vector<Point>& points, double Point::*coordinate) {
  return points.empty() ? 1 : std::ranges::max(points, {}, coordinate).*coordinate;
}

std::string sizes_section(const Findings& findings) {
  const std::vector<Point>& counts = findings.size_counts;
  Chart chart(Axis::logarithmic("vertices", 1, 2 * largest_of(counts, &Point::x)),
              Axis::logarithmic("communities", 0.5, largest_of(counts, &Point::y)));
  for (const auto [size, count] : counts) {
    chart.area(std::array<Point, 4>{{{size, 0}, {size, count}, {2 * size, count}, {2 * size, 0}}},
               "bar");
  }
  return section("sizes", "Community sizes", "Each bar covers the sizes from s to 2s − 1.",
                 chart.svg("Communities by size"));
}

std::string scatter(const std::vector<Point>& points, const Axis& y) {
  Chart chart(Axis::logarithmic("vertices", 1, largest_of(points, &Point::x)), y);
  chart.dots(points);
  return chart.svg(y.label + " by size");
}

std::string dendrogram_section(const std::vector<Branch>& branches) {
  double lowest = 1;
  double highest = 0;
  for (const Branch& branch : branches) {
    lowest = std::min(lowest, branch.first_height);
    highest = std::max(highest, branch.last_height);
  }
  const auto rows = static_cast<double>(branches.size());
  const Axis heights = Axis::logarithmic("1 − score", lowest, std::min(highest, 1e3));
  Chart chart(heights, Axis::bare(-rows, 1), 480, 64 + 13 * rows, 170);
  for (size_t i = 0; i < branches.size(); ++i) {
    const Branch& branch = branches[i];
    const double y = -static_cast<double>(i);
    const double joins = -static_cast<double>(branch.parent.value_or(i));
    chart.line(
        std::array<Point, 3>{
            {{branch.first_height, y}, {branch.last_height, y}, {branch.last_height, joins}}},
        "compactness");
    chart.text({heights.low, y},
               fmt::format("{} ({})", html_text(branch.name, 14), grouped(branch.size)), "tick");
  }
  return section("dendrogram", "The top of the dendrogram",
                 "The largest branches: best-connected vertex (size).",
                 chart.svg("The largest branches of the dendrogram"));
}

std::string matrix_section(const Findings& findings) {
  std::string picture;
  if (!findings.matrix.empty()) {
    const double scale =
        std::log1p(static_cast<double>(std::max<u64>(1, std::ranges::max(findings.matrix))));
    std::vector<u8> pixels;
    for (const u64 arcs : findings.matrix) {
      pixels.push_back(
          static_cast<u8>(std::lround(254.9 * std::log1p(static_cast<double>(arcs)) / scale)));
    }
    picture = fmt::format(R"(<img alt="The adjacency matrix" src="{}">)",
                          png_url(pixels, findings.matrix_side));
  }
  return section("matrix", "The adjacency matrix",
                 "In dendrogram order, communities are dark blocks.", picture);
}

std::string leaders_section(const std::vector<Leader>& leaders) {
  std::string table =
      "<table><tr><th>Community<th>Vertices<th>Edges<th>Diameter<th>Compactness<th>Conductance"
      "<th>Best-connected members\n";
  for (size_t c = 0; c < leaders.size(); ++c) {
    const Leader& leader = leaders[c];
    const auto [lower, upper] = leader.diameter;
    table += fmt::format(
        "<tr><td>{}<td>{}<td>{}<td>{}<td>{}{:.1f}<td>{}<td>", c, grouped(leader.size),
        grouped(leader.edges),
        lower == upper ? fmt::format("{}", lower) : fmt::format("{} to {}", lower, upper),
        lower == upper ? "" : "≥ ", leader.compactness,
        leader.conductance ? fmt::format("{:.3f}", *leader.conductance) : "none");
    for (const std::string& name : leader.members)
      table += fmt::format("<bdi>{}</bdi> ", html_text(name));
    table += '\n';
  }
  return section("leaders", "The leading communities",
                 "The largest, numbered as by lexcore communities.", table + "</table>");
}

}  // namespace

std::string render_page(const Findings& findings, const ClusterOptions& method,
                        const CommunityOptions& options) {
  const std::vector<Point>& compactness = findings.compactness_by_size;
  return std::string(kPageHead) + summary(findings, method, options) + "<main>\n" +
         hierarchy_section(findings, options) + sizes_section(findings) +
         section("compactness", "Compactness by size",
                 "A community's edges over its diameter. Higher is better.",
                 scatter(compactness,
                         Axis::logarithmic("compactness", 1, largest_of(compactness, &Point::y)))) +
         section("conductance", "Conductance by size",
                 "The share of edge ends that lead out. Lower is better.",
                 scatter(findings.conductance_by_size, Axis::linear("conductance", 0, 1))) +
         dendrogram_section(findings.branches) + matrix_section(findings) + "</main>\n" +
         leaders_section(findings.leaders) + "</body></html>\n";
}

}  // namespace lexcore
