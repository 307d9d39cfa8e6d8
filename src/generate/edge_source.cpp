#include "generate/edge_source.hpp"

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr u64 kLongestPair = 22;

char* write_pair(char* out, u32 a, char separator, u32 b) {
  out = write_number(out, a);
  *out++ = separator;
  out = write_number(out, b);
  *out++ = '\n';
  return out;
}

void check(const GenerateOptions& options, bool wants_truth) {
  const u64 n = options.vertices;
  if (n < 2 || n > kMaxVertices)
    fail_usage("{} must be from 2 to {}", option("vertices"), kMaxVertices);
  if (options.edges > n * (n - 1) / 2) {
    fail_usage("{} is too large: {} vertices have at most {} edges", option("edges"), n,
               n * (n - 1) / 2);
  }
  if (!(options.mixing >= 0 && options.mixing <= 1))
    fail_usage("{} must be from 0 to 1", option("mixing"));
  if (options.model == Model::kronecker &&
      (wants_truth || options.mixing != GenerateOptions().mixing)) {
    fail_usage("a Kronecker graph has no communities; leave out {} and {}", option("truth"),
               option("mixing"));
  }
}

std::unique_ptr<EdgeSource> make_source(const GenerateOptions& options, Random& random,
                                        Budget& budget) {
  switch (options.model) {
    case Model::planted:
      return planted_source(options, random, budget);
    case Model::kronecker:
      return kronecker_source(options);
    case Model::lfr:
      return lfr_source(options, random, budget);
  }
  fail_usage("{} is unknown", option("model"));
}

struct SegmentBuffers {
  Array<u64> scratch;
  Array<u64> edges;
  Array<char> text;
  u64 count = 0;
  u64 length = 0;
};

void write_edges(const EdgeSource& source, const Array<u32>& ids, Resources& resources,
                 const TextSink& out) {
  Budget& budget = resources.budget;
  const u64 most_edges = source.most_segment_edges();
  const u64 per_thread =
      most_edges * (sizeof(u64) + kLongestPair) + source.scratch_words() * sizeof(u64) + kPage;
  budget.require(budget.used() + per_thread, "generate");
  std::vector<PerWorker<SegmentBuffers>> buffers(
      std::clamp<u64>(budget.available() / per_thread, 1, resources.threads()));
  parallel_ordered(
      static_cast<unsigned>(buffers.size()), source.segments(),
      [&](u64 segment, unsigned worker) {
        SegmentBuffers& own = buffers[worker];
        own.scratch.ensure(budget, source.scratch_words());
        own.edges.ensure(budget, most_edges);
        own.text.ensure(budget, most_edges * kLongestPair);
        own.count =
            source.draw_segment(segment, own.scratch.span(), own.edges.data()) - own.edges.data();
        const std::span<u64> drawn = own.edges.span().first(own.count);
        for (u64& edge : drawn) edge = pack(ids[high_half(edge)], ids[low_half(edge)]);
        char* end = own.text.data();
        for (const u64 edge : drawn) end = write_pair(end, high_half(edge), ' ', low_half(edge));
        own.length = end - own.text.data();
      },
      [&](u64, unsigned worker) {
        out({buffers[worker].text.data(), buffers[worker].length});
        resources.monitor.advance(buffers[worker].count);
      });
}

}  // namespace

void generate_graph(const GenerateOptions& options, Resources& resources, const TextSink& edges,
                    const TextSink& truth) {
  check(options, static_cast<bool>(truth));
  Budget& budget = resources.budget;
  // An id for each vertex, and the model's own tables.
  const u64 bytes_per_vertex = options.model == Model::lfr ? 26 : 6;
  budget.require(bytes_per_vertex * options.vertices + 4 * kMiB, "generate");
  Array<u32> ids = identity(budget, options.vertices);
  Random random(options.seed);
  random.shuffle(ids.span());
  const std::unique_ptr<EdgeSource> source = make_source(options, random, budget);

  resources.monitor.begin("generate", options.edges, "edges");
  write_edges(*source, ids, resources, edges);
  for (u64 place = 0; truth && place < options.vertices; ++place) {
    std::array<char, 2 * kLongestPair> line{};
    truth({line.data(), write_pair(line.data(), ids[place], '\t', source->community_at(place))});
  }
}

}  // namespace lexcore
