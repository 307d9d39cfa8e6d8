#include "report/page.hpp"

#include <fmt/ranges.h>

#include <boost/algorithm/hex.hpp>

#include "base/text.hpp"
#include "report/assets.hpp"
#include "report/map_data.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"
#include "report/sections.hpp"
#include "report/short_names.hpp"

namespace lexcore {
namespace {

constexpr size_t kPageBytes = 2'000'000;
constexpr size_t kMostNotices = 20;
constexpr size_t kTitleBytes = 200;
constexpr size_t kSentenceBytes = 1000;

std::string sentence(std::string_view text) { return html_text(fit_text(text, kSentenceBytes)); }

std::string page_head(const std::string& title) {
  std::string colours;
  for (size_t i = 0; i < kPalette.size(); ++i)
    colours += fmt::format(".c{} {{ --colour: #{:06x}; }}\n", i, kPalette[i]);
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{} · lexcore report</title>
<style>
{}{}</style></head>
)",
      base64(boost::algorithm::unhex(std::string(kPageScriptDigest))), title, kPageStyle, colours);
}

std::string page_header(const Findings& findings, const ReportOptions& page,
                        const std::string& title) {
  const auto amount = [](u64 count, std::string_view one, std::string_view many) {
    return fmt::format("{} {}", grouped(count), count == 1 ? one : many);
  };
  const std::string inputs = fmt::format("{}", fmt::join(page.inputs, ", "));
  return fmt::format("<header><h1>{}</h1>\n<p><b>{}</b> among {} and {}{}. {}</p></header>\n",
                     title, amount(findings.partition.communities, "community", "communities"),
                     amount(findings.graph.vertices, "vertex", "vertices"),
                     findings.weighted
                         ? amount(findings.graph.edges, "weighted edge", "weighted edges")
                         : amount(findings.graph.edges, "edge", "edges"),
                     inputs.empty() || inputs == page.title ? "" : " of " + sentence(inputs),
                     sentence(page.origin));
}

/// The first messages of one weight.
std::vector<std::string> messages_of(const std::vector<Notice>& notices, NoticeWeight weight) {
  std::vector<std::string> messages;
  for (const Notice& notice : notices) {
    if (notice.weight == weight) messages.push_back(notice.message());
  }
  if (messages.size() > kMostNotices) {
    const size_t more = messages.size() - kMostNotices;
    messages.resize(kMostNotices);
    messages.push_back(fmt::format("and {} more", more));
  }
  return messages;
}

std::string message_list(std::string_view id, std::string_view label,
                         const std::vector<std::string>& messages) {
  if (messages.empty()) return "";
  std::string list = fmt::format(R"(<ul id="{}" aria-label="{}">)", id, label);
  for (const std::string& message : messages) list += "<li>" + sentence(message) + "</li>";
  return list + "</ul>\n";
}

/// A banner of doubts, with those about the partition itself, and then plain information.
std::string notices_section(const Findings& findings, std::vector<Notice> notices) {
  if (findings.is_chance) {  // That has a banner of its own.
    std::erase_if(notices, [](const Notice& notice) { return notice.kind == NoticeKind::chance; });
  }
  std::vector<std::string> doubts = messages_of(notices, NoticeWeight::doubt);
  const u64 largest = findings.map.discs.empty() ? 0 : findings.map.discs.front().size;
  if (findings.hierarchy && 2 * largest > findings.graph.vertices) {
    doubts.push_back(fmt::format("one community holds {} of the {} vertices", grouped(largest),
                                 grouped(findings.graph.vertices)));
  }
  if (const u64 count = findings.partition.disconnected; count > 0) {
    doubts.push_back(counted(count, "community is", "communities are") +
                     " not connected, which makes for a compactness of 0");
  }
  return message_list("notices", "Doubts", doubts) +
         message_list("notes", "Notes", messages_of(notices, NoticeWeight::information));
}

std::string chance_banner(const Findings& findings) {
  if (!findings.is_chance) return "";
  return "<p id=\"chance\"><b>This graph has no communities that are better than chance.</b> "
         "Those that a search finds do not predict the edges that it did not see. Any division "
         "below may be noise, whatever its modularity. Unless it is given an objective or a number "
         "of clusters, detect leaves such a graph whole.</p>\n";
}

std::string summary(const Findings& findings) {
  const PartitionFindings& partition = findings.partition;
  std::string cards = "<dl id=\"summary\">";
  const auto card = [&](std::string_view name, const std::string& value) {
    cards += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name, value);
  };
  card("Communities of 2 or more", grouped(partition.communities));
  card("Vertices left alone", grouped(partition.alone));
  if (findings.hierarchy) card("Components", grouped(findings.hierarchy->components));
  card("Largest degree", grouped(findings.graph.max_degree));
  if (findings.graph.edges == 0) return cards + "</dl>\n";
  card(findings.weighted ? "Weighted modularity" : "Modularity",
       fmt::format("{:.4f}", partition.modularity));
  card(findings.weighted ? "Weight inside communities" : "Edges inside communities",
       fmt::format("{:.1f}%", 100 * partition.coverage));
  card("Compactness per edge",
       fmt::format("{}{:.4f}", partition.is_compactness_exact ? "" : "≥ ", partition.compactness));
  card("Size-weighted conductance", conductance_text(partition.mean_conductance));
  return cards + "</dl>\n";
}

std::string table_row(const Findings& findings, size_t community) {
  const Disc& disc = findings.map.discs[community];
  const CommunityFigures& figures = findings.partition.shown[community];
  std::string row = fmt::format(
      R"(<tr class="c{}"><th scope="row"><button data-disc="{}"><i></i><bdi>{}</bdi></button><td>)",
      disc.colour, community, html_text(disc.name));
  for (const u32 leader : disc.leaders) {
    const Member& member = findings.map.members[leader];
    row += fmt::format(R"(<bdi title="{}">{}</bdi> )", html_text(member.name),
                       html_text(member.label));
  }
  const auto cell = [&](std::string_view name, const std::string& value) {
    row += fmt::format(R"(<td data-name="{}">{})", name, value);
  };
  cell("vertices", grouped(disc.size));
  cell("edges", grouped(disc.edges));
  cell("diameter", diameter_text(figures.diameter));
  cell("compactness",
       fmt::format("{}{:.1f}", figures.diameter.is_exact() ? "" : "≥ ", figures.compactness));
  cell("conductance", conductance_text(figures.conductance));
  return row + "\n";
}

std::string leaders_section(const Findings& findings) {
  const size_t rows = std::min(kTableRows, findings.partition.shown.size());
  std::string table =
      "<table><thead><tr><th>Community<th>Leading members<th>Vertices<th>Edges<th>Diameter"
      "<th>Compactness<th>Conductance<tbody>\n";
  for (size_t c = 0; c < rows; ++c) table += table_row(findings, c);
  return section("leaders", "The largest communities",
                 "Named as in the partition. Leading members have the most neighbours inside.",
                 rows == 0 ? nothing_to_draw("There are no communities.") : table + "</table>");
}

}  // namespace

std::string render_page(const Findings& findings, const ReportOptions& page,
                        const CommunityOptions& options) {
  const std::string title = html_text(fit_text(page.title, kTitleBytes));
  std::string text = page_head(title);
  text += "<body>\n" + page_header(findings, page, title);
  text += "<main>\n" + chance_banner(findings) + notices_section(findings, page.heard);
  text += kMapMarkup;
  text += summary(findings);
  text += leaders_section(findings);
  text += "<div class=\"charts\">\n" + matrix_section(findings) + dendrogram_section(findings);
  if (findings.hierarchy) text += hierarchy_section(findings, *findings.hierarchy, options);
  text += size_sections(findings.partition) + "</div></main>\n";
  text += R"(<script id="data" type="application/json">)";
  const std::string end =
      fmt::format("</script>\n<script>{}</script></body></html>\n", kPageScript);
  return text + map_data(findings, kPageBytes - text.size() - end.size() - 1) + end;
}

}  // namespace lexcore
