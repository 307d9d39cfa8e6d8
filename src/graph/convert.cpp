#include "graph/convert.hpp"

#include "graph/grouping.hpp"
#include "graph/locality.hpp"
#include "graph/packing.hpp"
#include "input/decompress.hpp"
#include "storage/output.hpp"

namespace lexcore {
namespace {

bool is_graph_file(Source& source) { return source.peek(5) == kGraphMagic.substr(0, 5); }

class Loader {
 public:
  Loader(const GraphRequest& request, Resources& resources)
      : request_(request), resources_(resources) {}

  LoadedGraph load(File* destination) {
    check_options(request_.options);
    resources_.budget.require(
        least_memory(request_.job, {.max_degree = 8192, .weighted = request_.options.weighted}) +
            3 * kMiB,
        "even a small graph (lexcore plan sizes a large one)");
    // A missing last part is better found before the first is read.
    for (const std::string& path : request_.paths) check_readable(path);
    File first = File::open(request_.paths.at(0));
    const bool is_seekable = first.is_regular() && first.position() == 0;
    Source source = open(first.duplicate());
    if (is_graph_file(source)) {
      if (!is_seekable || inputs_[0].compression != "none") first = copy_to_scratch(source);
      return open_stored(std::move(first));
    }
    File scratch = destination == nullptr ? File::scratch(resources_) : File();
    File& file = destination == nullptr ? scratch : *destination;
    file.limit_cache(resources_.budget.limit() / 2);
    convert(std::move(source), file);
    return {GraphFile(file.duplicate(), resources_), inputs_, true};
  }

 private:
  Source open(File file) {
    Source source(std::move(file));
    inputs_.push_back({.file = source.name(), .compression = std::string(compression_of(source))});
    return decompress(std::move(source), resources_.budget);
  }

  File copy_to_scratch(Source& source) {
    File copy = File::scratch(resources_);
    std::string buffer(256 * kKiB, '\0');
    while (const u64 got = source.read(buffer.data(), buffer.size()))
      copy.write(buffer.data(), got);
    return copy.duplicate(source.name());
  }

  LoadedGraph open_stored(File file) {
    const InputOptions& options = request_.options;
    if (request_.paths.size() > 1) refuse_among_others(file.name());
    if (options.min_weight || options.sum_duplicates) {
      fail_usage("{}: {} and {} act on text; give them to convert", file.name(),
                 option("min-weight"), option("duplicates"));
    }
    GraphFile graph(std::move(file), resources_);
    if (options.weighted && !graph.weighted()) {
      fail("{}: the file holds no weights; convert the graph again with {}", graph.file().name(),
           option("weighted"));
    }
    if (request_.verify) {
      require_memory(resources_.budget, request_.job, graph.shape());
      graph.verify(resources_);
    }
    inputs_[0].format = "lexg";
    return {std::move(graph), inputs_, false};
  }

  [[noreturn]] static void refuse_among_others(const std::string& name) {
    throw UsageError(fmt::format(
        "{}: a .lexg file cannot be joined with other inputs; give the edge lists it came from",
        name));
  }

  /// Reads every input, and leaves the edges by canonical id and the names in the file.
  std::unique_ptr<EdgeSpool> read(Source first, File& file) {
    resources_.monitor.begin("read", 0, "edges");
    const InputOptions& options = request_.options;
    NameTable names(resources_);
    auto spool = std::make_unique<EdgeSpool>(resources_, names, options.weighted, request_.job);
    header_.light_edges = read_edges(std::move(first), options, resources_, *spool, inputs_.back());
    for (size_t i = 1; i < request_.paths.size(); ++i) {
      Source source = open(File::open(request_.paths[i]));
      if (is_graph_file(source)) refuse_among_others(source.name());
      header_.light_edges +=
          read_edges(std::move(source), options, resources_, *spool, inputs_.back());
    }
    spool->close();

    shape_ = names.shape();
    shape_.edges = spool->edges();
    shape_.weighted = options.weighted;
    if (names.has_overflowed()) refuse();
    shape_.max_degree = usual_max_degree(shape_.vertices, shape_.edges);
    if (least_memory(request_.job, shape_) > resources_.budget.capacity()) refuse();
    SectionWriter section(file, sizeof header_);
    const IdMap map = names.finish(section, header_.name_layout);
    header_.names = section.finish();
    spool->renumber(map);
    return spool;
  }

  /// Names a budget that does whatever the degrees turn out to be.
  [[noreturn]] void refuse() const {
    Shape worst = shape_;
    worst.max_degree = std::min(worst.vertices, worst.edges);
    resources_.budget.refuse(
        least_memory(request_.job, worst),
        fmt::format("{} on {} vertices", job_name(request_.job), shape_.vertices));
  }

  void convert(Source first, File& file) {
    std::unique_ptr<EdgeSpool> spool = read(std::move(first), file);
    const u64 lines = spool->edges();
    header_.vertices = shape_.vertices;
    header_.weighted = shape_.weighted ? 1 : 0;
    header_.self_loops = spool->self_loops();
    try {
      Grouped grouped =
          group_edges(std::move(spool), shape_.vertices, request_.options, resources_);
      shape_.edges = grouped.adjacency.totals().edge;
      shape_.max_degree = grouped.adjacency.max_degree;
      header_.edges = shape_.edges;
      header_.max_degree = shape_.max_degree;
      header_.light_edges += grouped.light_edges;
      header_.duplicates = lines - header_.edges - grouped.light_edges;
      require_memory(resources_.budget, request_.job, shape_);
      Array<CanonicalId, StorageId> order =
          locality_order(grouped.adjacency, grouped.degrees, resources_);
      pack_graph(std::move(grouped), std::move(order), file, header_, resources_);
    } catch (const BudgetError&) {
      refuse();
    }
  }

  const GraphRequest& request_;
  Resources& resources_;
  std::vector<InputReport> inputs_;
  GraphHeader header_;
  Shape shape_;
};

}  // namespace

LoadedGraph load_graph(const GraphRequest& request, Resources& resources, File* destination) {
  LoadedGraph loaded = Loader(request, resources).load(destination);
  if (loaded.graph.edges() == 0) resources.monitor.notice("the graph has no edges");
  return loaded;
}

LoadedGraph save_graph(const GraphRequest& request, Resources& resources, const std::string& path) {
  Output output(resources.budget, path);
  File* direct = output.seekable_file();
  LoadedGraph loaded = load_graph(request, resources, direct);
  if (direct == nullptr || !loaded.was_converted) {
    const File& file = loaded.graph.file();
    std::string buffer;
    for (u64 done = 0, size = file.size(); done < size; done += buffer.size()) {
      buffer.resize(std::min(256 * kKiB, size - done));
      file.read_at(done, buffer.data(), buffer.size());
      output.write(buffer);
    }
  }
  output.commit();
  return loaded;
}

}  // namespace lexcore
