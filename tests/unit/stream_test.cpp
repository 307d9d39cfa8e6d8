#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filtering_stream.hpp>

#include "input/decoders/decoder.hpp"
#include "input/decompress.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

/// A path of this many edges.
std::string path_rows(u64 edges) {
  std::string rows;
  for (u64 v = 0; v < edges; ++v) rows += fmt::format("{} {}\n", v, v + 1);
  return rows;
}

/// The text, compressed as a file with this ending would be.
std::string packed_as(const std::string& ending, const std::string& text) {
  const Folder folder;
  OutputFile out(folder.path("text" + ending));
  output_of(out).write(text);
  out.commit();
  return folder.read("text" + ending);
}

u64 fingerprint_of(const lexcore::Graph& graph) { return file_of(graph).fingerprint(); }

std::string refusal_of(std::istream& stream) {
  try {
    lexcore::Graph::open(stream, "rows");
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

/// Gives its text, and then throws.
class BreakingBuffer : public std::stringbuf {
 public:
  using std::stringbuf::stringbuf;

 private:
  int_type underflow() override { throw std::runtime_error("the line went dead"); }
};

/// Gives one byte at each read.
struct Trickle : boost::iostreams::source {
  std::streamsize read(char* data, std::streamsize /*bytes*/) {
    if (rest.empty()) return kEndOfStream;
    *data = rest.front();
    rest.remove_prefix(1);
    return 1;
  }

  std::string_view rest;
};

}  // namespace

TEST_CASE("a graph from a stream is the graph of the file", "[stream][threads]") {
  const Folder folder;
  const Context context(Limits{3, 256 * kMiB, folder.path()});
  const std::string rows = path_rows(60'000);
  const auto expected = lexcore::Graph::open({folder.write("rows", rows)}, {}, context);
  expected.save(folder.path("stored"));
  for (const std::string& bytes :
       {rows, packed_as(".gz", rows), packed_as(".zst", rows), folder.read("stored")}) {
    std::istringstream stream("a line that the caller reads\n" + bytes);
    stream.exceptions(std::ios::failbit | std::ios::eofbit);
    std::string line;
    std::getline(stream, line);
    const auto graph = lexcore::Graph::open(stream, "rows", {}, context);
    CHECK(fingerprint_of(graph) == fingerprint_of(expected));
  }
}

TEST_CASE("a stream's name tells its format, and leads to no file", "[stream]") {
  const Folder folder;
  const std::string name = folder.write("g.adjlist", "x y\n");
  const OpenOptions options{.work_dir = folder.path("work")};
  std::istringstream first("a b c d\n");
  CHECK(lexcore::Graph::open(first, name, options).edges() == 3);
  std::istringstream second("a b c\n");
  CHECK_THROWS_AS(lexcore::Graph::open(second, name, options), Error);
}

TEST_CASE("a stream that fails is an error, not a smaller graph", "[stream]") {
  const Folder folder;
  std::ifstream missing(folder.path("missing"));
  CHECK(refusal_of(missing) == "rows: the stream is not open, or has failed before");

  BreakingBuffer buffer(path_rows(10));
  std::istream breaking(&buffer);
  CHECK(refusal_of(breaking).ends_with("cannot read the stream: the line went dead"));

  std::string packed = packed_as(".zst", path_rows(10));
  packed.pop_back();
  std::istringstream cut_off(packed);
  CHECK(refusal_of(cut_off).find("the zstd stream is cut off") != std::string::npos);
}

TEST_CASE("a decoder serves in a caller's Boost chain", "[stream]") {
  Budget budget(64 * kMiB, 1);
  const std::string rows = path_rows(2000);
  const std::string packed = packed_as(".gz", rows);
  const auto decoder = gzip_decoder(budget);
  boost::iostreams::filtering_istream chain;
  chain.push(boost::ref(*decoder));
  chain.push(boost::iostreams::array_source(packed.data(), packed.size()));
  CHECK(std::string(std::istreambuf_iterator<char>(chain), {}) == rows);
}

TEST_CASE("members may end anywhere in a read", "[stream]") {
  Budget budget(64 * kMiB, 1);
  const std::string rows = path_rows(2000);
  for (const std::string ending : {".gz", ".zst"}) {
    const std::string packed = packed_as(ending, rows) + packed_as(ending, rows);
    Source source = decompress(
        Source("rows", as_device(std::make_shared<Trickle>(Trickle{.rest = packed}))), budget);
    CHECK(source.peek(3 * rows.size()) == rows + rows);
  }
}

TEST_CASE("frames are unpacked in batches where the budget has room", "[stream][threads]") {
  const std::string rows = path_rows(5000);
  const std::string frame = packed_as(".zst", rows);
  std::string text;
  std::string packed;
  for (int i = 0; i < 150; ++i) {
    text += rows;
    packed += frame;
  }
  const auto charge_for_reading = [&](u64 limit, unsigned threads) {
    Budget budget(limit, threads);
    std::istringstream stream(packed);
    Source source = decompress(Source("rows", stream), budget);
    CHECK((source.peek(text.size() + 1) == text));
    return budget.used();
  };
  const u64 window = charge_for_reading(1024 * kMiB, 1);
  CHECK(charge_for_reading(1024 * kMiB, 4) >= window + 4 * kMiB);
  CHECK(charge_for_reading(100 * kMiB, 4) <= window + 100 * kMiB / 16);
  CHECK(charge_for_reading(40 * kMiB, 2) == window);
}

}  // namespace lexcore::test
