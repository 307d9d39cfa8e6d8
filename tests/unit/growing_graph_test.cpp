// A graph that is joined from parts, less some edges, against the conversion of its whole text.
#include <random>
#include <set>

#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

struct TextRow {
  std::string source;
  std::string target;
  double weight;
};
using TextRows = std::vector<TextRow>;
using NamePair = std::pair<std::string, std::string>;

NamePair ends_of(const TextRow& row) { return std::minmax(row.source, row.target); }

std::string text_of(const TextRows& rows) {
  std::string text;
  for (const TextRow& row : rows)
    text += fmt::format("{} {} {}\n", row.source, row.target, row.weight);
  return text;
}

/// Rows with loops, repeats and weights of 0. The names are of the first so many kinds: small
/// integers, large ones, and text. Weights are quarters, whose sums are exact.
TextRows random_rows(std::mt19937_64& random, u64 count, u64 vertices, u64 kinds) {
  const auto name = [&] {
    const u64 number = random() % vertices;
    const u64 kind = random() % kinds;
    if (kind == 0) return std::to_string(number);
    return kind == 1 ? std::to_string(number << 36) : fmt::format("0{}", number);
  };
  TextRows rows(count);
  for (TextRow& row : rows) row = {name(), name(), static_cast<double>(random() % 12) / 4};
  return rows;
}

class Workbench {
 public:
  Workbench(const Caps& caps, unsigned threads)
      : context_(std::make_shared<ContextState>(
            Limits{threads, 256 * kMiB, folder_.path(), &monitor_}, caps)) {}

  std::string text(const TextRows& rows) { return folder_.write(new_name(), text_of(rows)); }
  std::string stored(const std::vector<std::string>& paths, const InputOptions& options) {
    std::string path = folder_.path(new_name());
    lexcore::Graph::convert(paths, path, options, context_);
    return path;
  }
  /// The .lexg file, without the counts that describe the input.
  std::string graph_bytes(const std::vector<std::string>& paths, const InputOptions& options) {
    std::string bytes = folder_.read(std::filesystem::path(stored(paths, options)).filename());
    constexpr size_t kFirstCount = offsetof(GraphHeader, self_loops);
    return bytes.erase(kFirstCount, sizeof(GraphHeader) - kFirstCount);
  }
  [[nodiscard]] std::string last_notice() const {
    return context_.state()->resources.monitor.recent_notices().back().text;
  }

 private:
  std::string new_name() { return std::to_string(files_++); }

  Folder folder_;
  Monitor monitor_;  ///< Without one, notices are not kept.
  Context context_;
  u64 files_ = 0;
};

InputOptions options_for(u64 seed) {
  InputOptions options{.format = Format::edges, .header = false, .columns = {"1", "2", "3"}};
  options.weighted = seed % 3 > 0;
  options.sum_duplicates = seed % 3 == 2;
  if (seed % 2 == 1) options.min_weight = 1.25;
  return options;
}

/// Sums that are to grow must not be held against the minimum yet.
InputOptions options_of_parts(InputOptions options) {
  if (options.sum_duplicates) options.min_weight.reset();
  return options;
}

TextRows without(TextRows rows, const TextRows& listed) {
  std::set<NamePair> gone;
  for (const TextRow& row : listed) gone.insert(ends_of(row));
  std::erase_if(rows, [&](const TextRow& row) { return gone.contains(ends_of(row)); });
  return rows;
}

/// A share of the rows, some of them reversed or twice, and a few others.
TextRows rows_to_remove(std::mt19937_64& random, const TextRows& rows) {
  TextRows listed = random_rows(random, 5, 50, 3);
  const u64 share = 1 + random() % 8;
  for (const TextRow& row : rows) {
    if (random() % 8 >= share) continue;
    listed.push_back({row.target, row.source, 0});
    if (random() % 4 == 0) listed.push_back(row);
  }
  return listed;
}

constexpr u64 kGrowingSeeds = 48;

Caps caps_for(u64 seed) { return seed % 4 < 2 ? Caps{} : Caps{.sort_bytes = 1024}; }

}  // namespace

TEST_CASE("stored graphs and text join to the graph of the whole text", "[growing_graph]") {
  for (u64 seed = 0; seed < kGrowingSeeds; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    Workbench bench(caps_for(seed), 1 + seed % 5);
    const InputOptions options = options_for(seed);
    TextRows all;
    std::vector<std::string> parts;
    for (int i = 0; i < 3; ++i) {
      const u64 count = random() % 200;
      const TextRows rows = random_rows(random, count, 40, 1 + random() % 3);
      all.insert(all.end(), rows.begin(), rows.end());
      const std::string text = bench.text(rows);
      parts.push_back(random() % 3 == 0 ? text : bench.stored({text}, options_of_parts(options)));
    }
    REQUIRE((bench.graph_bytes(parts, options) == bench.graph_bytes({bench.text(all)}, options)));
  }
}

TEST_CASE("removing edges from text is deleting their rows", "[growing_graph]") {
  for (u64 seed = 0; seed < kGrowingSeeds; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    Workbench bench(caps_for(seed), 1 + seed % 5);
    const TextRows rows = random_rows(random, 150, 40, 1 + random() % 3);
    const TextRows listed = rows_to_remove(random, rows);
    InputOptions options = options_for(seed);
    const std::string expected = bench.graph_bytes({bench.text(without(rows, listed))}, options);

    const auto middle = listed.begin() + std::ssize(listed) / 2;
    options.remove = {bench.text({listed.begin(), middle}), bench.text({middle, listed.end()})};
    REQUIRE((bench.graph_bytes({bench.text(rows)}, options) == expected));
  }
}

TEST_CASE("a stored graph grows and shrinks as its text would", "[growing_graph]") {
  for (u64 seed = 0; seed < kGrowingSeeds; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    // The last graphs fill several slabs, and several pieces of the spool.
    const u64 size = seed + 3 < kGrowingSeeds ? 150 : 50'000;
    Workbench bench(size < 1000 ? caps_for(seed) : Caps{}, 1 + seed % 5);
    InputOptions options = options_for(seed);
    TextRows rows = random_rows(random, size, size / 4, 1 + random() % 3);
    // A .lexg file does not record the ends of the rows that it dropped.
    std::erase_if(rows, [&](const TextRow& row) {
      return row.source == row.target || row.weight < (options.sum_duplicates ? 0.25 : 1.25);
    });
    const std::string old = bench.stored({bench.text(rows)}, options_of_parts(options));
    const TextRows added = random_rows(random, size / 5, size / 3, 1 + random() % 3);
    rows.insert(rows.end(), added.begin(), added.end());
    const TextRows listed = rows_to_remove(random, rows);
    const std::string expected = bench.graph_bytes({bench.text(without(rows, listed))}, options);

    REQUIRE((bench.graph_bytes({old, bench.text(added)}, options) ==
             bench.graph_bytes({bench.text(rows)}, options)));
    options.remove = {bench.text(listed)};
    REQUIRE((bench.graph_bytes({old, bench.text(added)}, options) == expected));
  }
}

TEST_CASE("listed edges count once, in whichever batch they come", "[growing_graph]") {
  TextRows rows;
  TextRows listed;
  for (int i = 0; i < 500; ++i) {
    const TextRow row{std::to_string(i), std::to_string(i + 1), 1};
    if (i < 400) rows.insert(rows.end(), 2, row);
    if (i >= 100) listed.insert(listed.end(), {row, {row.target, row.source, 1}, row});
  }
  Workbench bench({.sort_bytes = 1024}, 2);
  bench.stored({bench.text(rows)}, {.remove = {bench.text(listed)}});
  CHECK(bench.last_notice() ==
        "removed 300 edges and 300 vertices left with none; the graph lacked 100 of the 400 listed "
        "edges");
}

TEST_CASE("a stored graph with one name twice is not joined", "[growing_graph]") {
  const Folder folder;
  const std::string text = folder.write("text", "a b\n");
  lexcore::Graph::convert({text}, folder.path("g.lexg"));
  std::string bytes = folder.read("g.lexg");
  auto header = load<GraphHeader>(bytes.data());
  bytes[header.names.offset + 1] = 'a';
  header.names.checksum = checksum(&bytes[header.names.offset], header.names.bytes);
  header.checksum = checksum(&header, offsetof(GraphHeader, checksum));
  store(bytes.data(), header);
  CHECK_THROWS_WITH(lexcore::Graph::open({folder.write("g.lexg", bytes), text}),
                    folder.path("g.lexg") + ": the names are damaged; convert the graph again");
}

TEST_CASE("a conversion may replace its own input, and keeps it on failure", "[growing_graph]") {
  const Folder folder;
  const std::string graph = folder.path("g.lexg");
  lexcore::Graph::convert({folder.write("old", "1 2\n2 3\n")}, graph);
  const std::string before = folder.read("g.lexg");
  CHECK_THROWS_AS(lexcore::Graph::convert({graph, folder.write("bad", "3 4\n4 5\n6\n")}, graph),
                  Error);
  CHECK((folder.read("g.lexg") == before));
  lexcore::Graph::convert({graph, folder.write("new", "3 4\n")}, graph);
  CHECK(lexcore::Graph::open({graph}).edges() == 3);
}

}  // namespace lexcore::test
