#include "input/formats.hpp"

#include <algorithm>
#include <set>

#include "base/stream_titles.hpp"
#include "base/text.hpp"
#include "input/encoding.hpp"
#include "input/sample.hpp"

namespace lexcore {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view mark;
  std::string_view what;
  std::string_view way_out;
};

constexpr std::string_view kSaveAsCsv = "save the sheet of edges as CSV";
constexpr std::string_view kFromPandas = "write its edges as CSV (in Python: pandas, then to_csv)";

constexpr std::array<Signature, 13> kBinary{{
    {"PK\3\4", "a zip archive", "pipe the edge list from it: unzip -p ARCHIVE MEMBER | lexcore"},
    {"\xd0\xcf\x11\xe0", "an Excel workbook (xls)", kSaveAsCsv},
    {"PAR1\x15", "a Parquet file", kFromPandas},
    {"ARROW1\0"sv, "an Arrow or Feather file", kFromPandas},
    {"\x89HDF", "an HDF5 file", kFromPandas},
    {"\x93NUMPY", "a NumPy array", "write it as text with numpy.savetxt"},
    {"MATLAB 5", "a MATLAB file", "write the matrix with scipy.io.mmwrite"},
    {"SQLite format 3", "an SQLite database", "export the table of edges with sqlite3 -csv"},
    {"%PDF-", "a PDF document", "give an edge list instead"},
    {"7z\xbc\xaf", "a 7z archive", "pipe the edge list from it: 7z e -so ARCHIVE | lexcore"},
    {"Rar!\x1a", "a RAR archive", "unpack the edge list first"},
    {"\x04\x22\x4d\x18", "an LZ4 stream", "pipe it through lz4cat"},
    {"\x1f\x8b", "compressed twice", "pipe it through zcat"},
}};

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

void refuse_foreign_text(std::string_view head, const Sample& words, const std::string& file) {
  const auto refuse = [&](std::string_view what, std::string_view reader) {
    fail(
        "{}: this is {}, which lexcore does not read; make an edge list from it (in Python: "
        "networkx.write_edgelist(networkx.{}(FILE), OUT, delimiter='\\t', data=False))",
        file, what, reader);
  };
  const std::string start = lowercase(words.rows[0].at(0));
  const std::string second = lowercase(words.rows[0].at(1));
  if (start == "<?xml" || start == "<graphml" || start == "<gexf" || start == "<!doctype" ||
      start == "<html" || start.starts_with("<html>")) {
    if (holds(head, "<graphml")) refuse("GraphML", "read_graphml");
    if (holds(head, "<gexf")) refuse("GEXF", "read_gexf");
    fail("{}: this is an XML or HTML document, perhaps from a failed download; give an edge list",
         file);
  }
  for (size_t i = 0; i < std::min<size_t>(words.rows.size(), 6); ++i) {
    const SampleRow& row = words.rows[i];
    const bool opens_below =
        row.fields.size() == 1 && i + 1 < words.rows.size() && words.rows[i + 1].at(0) == "[";
    if (row.at(0) == "graph[" || (row.at(0) == "graph" && (row.at(1) == "[" || opens_below))) {
      refuse("GML", "read_gml");
    }
  }
  if ((start == "graph" || start == "digraph" || start == "strict" || start.ends_with("graph{")) &&
      holds(head, "{") && (holds(head, "--") || holds(head, "->"))) {
    refuse("Graphviz DOT", "nx_pydot.read_dot");
  }
  if (start == "{" || start == "[" || start.starts_with("{\"") || start.starts_with("[{") ||
      start.starts_with("[[")) {
    fail(
        "{}: this is JSON, which lexcore does not read; write its edges one a line, with jq for "
        "example",
        file);
  }
  if (start.starts_with("nodedef>")) {
    fail("{}: this is GDF, which lexcore does not read; export the edge table from Gephi as CSV",
         file);
  }
  if (start == "version" && second.starts_with("https://git-lfs")) {
    fail("{}: this is a Git LFS pointer; fetch the file itself with git lfs pull", file);
  }
}

bool is_dimacs(const Sample& words) {
  const auto first = std::find_if(words.rows.begin(), words.rows.end(),
                                  [](const SampleRow& row) { return row.at(0) != "c"; });
  return first != words.rows.end() && first->fields.size() == 4 && first->at(0) == "p" &&
         !is_numeric(first->at(1)) && parse_unsigned(first->at(2)) &&
         parse_unsigned(first->at(3)) &&
         (first + 1 == words.rows.end() || first[1].at(0).size() == 1 ||
          parse_unsigned(first[1].at(0)));
}

/// Whether the rows obey a METIS header: in range, listed at both ends, and of the stated number.
bool obeys_metis_header(const Sample& words) {
  const SampleRow& header = words.rows[0];
  const auto vertices = parse_unsigned(header.at(0));
  const auto edges = parse_unsigned(header.at(1));
  const auto format = header.at(2).empty() ? 0 : parse_unsigned(header.at(2));
  if (!vertices || !edges || !format || *format > 111 || header.fields.size() > 4 ||
      words.rows.size() < 3)
    return false;
  const u64 constraints = std::min(kMaxColumns, parse_unsigned(header.at(3)).value_or(1));
  const u64 leading = *format / 100 + *format / 10 % 10 * constraints;
  std::set<std::pair<u64, u64>> arcs;
  u64 last = 0;
  for (size_t i = 1; i < words.rows.size(); ++i) {
    const SampleRow& row = words.rows[i];
    last = row.line - header.line - (row.comments_above - header.comments_above);
    for (u64 column = leading; column < row.fields.size(); column += 1 + *format % 2) {
      const auto to = parse_unsigned(row.at(column));
      if (!to || *to == 0 || *to > *vertices || *to == last || !arcs.emplace(last, *to).second)
        return false;
    }
  }
  if (last > *vertices || (words.is_whole && arcs.size() != 2 * *edges)) return false;
  u64 mirrored = 0;
  for (const auto& [from, to] : arcs) {
    if (to >= last || from >= last) continue;  // The last row may be cut short.
    if (!arcs.contains({to, from})) return false;
    ++mirrored;
  }
  return words.is_whole || mirrored > 0;
}

}  // namespace

std::vector<std::string_view> format_names() { return {kFormatNames.begin(), kFormatNames.end()}; }

Format format_by_ending(std::string_view name) {
  std::string lower = lowercase(name);
  for (const std::string_view ending : {".gz", ".zst", ".bz2", ".xz"}) {
    if (lower.ends_with(ending)) lower.resize(lower.size() - ending.size());
  }
  constexpr std::array<std::pair<std::string_view, Format>, 6> kEndings{{
      {".mtx", Format::mtx},
      {".graph", Format::metis},
      {".metis", Format::metis},
      {".adjlist", Format::adjlist},
      {".u32", Format::pairs32},
      {".u64", Format::pairs64},
  }};
  for (const auto& [ending, format] : kEndings) {
    if (lower.ends_with(ending)) return format;
  }
  return Format::detect;
}

void refuse_binary(Source& source) {
  const std::string head(source.peek(4 * kKiB));
  const auto refuse = [&](std::string_view what, std::string_view way_out) {
    fail("{}: this is {}, not an edge list; {}", source.name(), what, way_out);
  };
  if (head.starts_with("PK\3\4")) {
    if (holds(head, "[Content_Types].xml") || holds(head, "xl/") || holds(head, "docProps/")) {
      refuse("an Excel workbook (xlsx)", kSaveAsCsv);
    }
    if (holds(head, "opendocument")) refuse("an OpenDocument spreadsheet", kSaveAsCsv);
  }
  for (const Signature& signature : kBinary) {
    if (head.starts_with(signature.mark)) refuse(signature.what, signature.way_out);
  }
  const bool has_zero = holds(head, "\0"sv);
  if (has_zero && head.size() > 262 && head.substr(257, 5) == "ustar") {
    refuse("a tar archive", "pipe the edge list from it: tar -xOf ARCHIVE MEMBER | lexcore");
  }
  if (has_zero && head.starts_with("PAR1")) refuse("a Parquet file", kFromPandas);
  if (has_zero && encoding_of(source) == "UTF-8") {
    refuse("binary data", "for little-endian pairs of ids use --format u32 or --format u64");
  }
}

Format detect_format(Source& source, Monitor& monitor) {
  const std::string_view start = source.peek(64);
  const std::string line = lowercase(start.substr(0, start.find_first_of("\r\n")));
  if (line.starts_with("%%matrixmarket") || line.starts_with("%matrixmarket")) return Format::mtx;
  if (line.starts_with(kDendrogramTitle)) return Format::edges;
  if (line.starts_with('%')) {
    const std::string_view rest = trim(std::string_view(line).substr(1));
    const std::string_view kind = rest.substr(0, rest.find_first_of(" \t"));
    if (kind == "sym" || kind == "asym" || kind == "bip") return Format::konect;
  }
  const Format by_ending = format_by_ending(source.name());
  const Head head(source, true);
  const Sample words = head.split({});
  if (words.rows.empty()) return by_ending == Format::adjlist ? by_ending : Format::edges;
  refuse_foreign_text(head.text, words, source.name());

  const SampleRow& first = words.rows[0];
  const std::string keyword = lowercase(first.at(0));
  if (keyword == "*vertices" || keyword == "*network") return Format::pajek;
  if (is_dimacs(words)) return Format::dimacs;
  if (by_ending == Format::adjlist) return by_ending;
  const bool starts_with_numbers = parse_unsigned(first.at(0)) && parse_unsigned(first.at(1));
  if (by_ending == Format::metis && starts_with_numbers) return by_ending;
  if (by_ending == Format::mtx && starts_with_numbers && first.fields.size() == 3) return by_ending;
  if (obeys_metis_header(words)) {
    const auto is_pair = [](const SampleRow& row) { return row.fields.size() == 2; };
    if (!std::all_of(words.rows.begin(), words.rows.end(), is_pair)) return Format::metis;
    monitor.notice(
        fmt::format("{}: read as an edge list, though it is also a valid METIS file; --format "
                    "metis reads it so",
                    source.name()));
  }
  return Format::edges;
}

}  // namespace lexcore
