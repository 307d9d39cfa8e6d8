#include "graph/convert.hpp"

#include "graph/conversion.hpp"
#include "input/inputs.hpp"

namespace lexcore {
namespace {

bool is_graph_file(Source& source) { return source.peek(5) == kGraphMagic.substr(0, 5); }

class Loader {
 public:
  Loader(const GraphRequest& request, Resources& resources)
      : request_(request), resources_(resources) {}

  LoadedGraph load(File* destination) {
    check_options(request_.options);
    if (request_.paths.empty()) fail_usage("there is no input");
    require_memory_to_start(resources_.budget, request_.job, request_.options.weighted);
    paths_ = request_.stream == nullptr ? readable_paths() : request_.paths;
    std::optional<OpenInput> first = open(paths_.front());
    if (first && is_graph_file(first->source)) return open_stored(*first);
    File scratch = destination == nullptr ? File::scratch(resources_) : File();
    File& file = destination == nullptr ? scratch : *destination;
    try {
      return convert(std::move(first), file, false);
    } catch (const StaleCopyError&) {
      // Another input may be a pipe, and standard input would not open at its start again.
      if (paths_.size() > 1 || paths_.front() == "-") throw;
      return convert(open(paths_.front()), file, true);
    }
  }

 private:
  /// A missing last part is better found before the first is read.
  [[nodiscard]] std::vector<std::string> readable_paths() const {
    std::vector<std::string> paths = arrange_inputs(request_.paths);
    for (const std::string& path : paths) check_readable(path);
    return paths;
  }

  /// Nothing for a folder.
  std::optional<OpenInput> open(const std::string& path) {
    if (request_.stream != nullptr)
      return OpenInput(path, *request_.stream, request_.options, resources_);
    if (is_folder(path)) return std::nullopt;
    return OpenInput(File::open(path), request_.options, resources_);
  }

  LoadedGraph open_stored(OpenInput& input) {
    const bool is_usable = input.is_seekable && input.compression == "none";
    File file = is_usable ? std::move(input.file) : copy_to_scratch(input.source, resources_);
    const InputReport report{
        .file = file.name(), .format = "lexg", .compression = input.compression};
    const InputOptions& options = request_.options;
    if (request_.paths.size() > 1) refuse_among_others(file.name());
    if (options.min_weight || options.sum_duplicates) {
      fail_usage("{}: {} and {} act on text; give them to convert", file.name(),
                 option("min-weight"), option("duplicates"));
    }
    GraphFile graph(std::move(file), resources_);
    if (options.weighted) graph.require_weights();
    if (request_.verify) {
      require_memory(resources_.budget, request_.job, graph.shape());
      graph.verify(resources_);
    }
    if (graph.edges() == 0) resources_.monitor.doubt(NoticeKind::reading, "the graph has no edges");
    return {std::move(graph), {report}, false};
  }

  [[noreturn]] static void refuse_among_others(const std::string& name) {
    throw UsageError(fmt::format(
        "{}: a .lexg file cannot be joined with other inputs; give the edge lists it came from",
        name));
  }

  LoadedGraph convert(std::optional<OpenInput> input, File& file, bool lists_archives_first) {
    Conversion conversion(request_.options, request_.job, resources_);
    InputReader reader(request_.options, resources_, conversion.sink());
    if (lists_archives_first) reader.list_archives_first();
    for (size_t i = 0; i < paths_.size(); ++i) {
      if (i > 0) input = open(paths_[i]);
      if (!input) {
        reader.read_folder(paths_[i]);
        continue;
      }
      if (is_graph_file(input->source)) refuse_among_others(input->source.name());
      reader.read(std::move(*input));
    }
    reader.finish();
    GraphFile graph = conversion.finish(file, reader.light_edges());
    doubt_few_vertices(graph.header());
    return {std::move(graph), reader.reports(), true};
  }

  /// Thousands of rows among a handful of vertices come from columns of flags or classes.
  void doubt_few_vertices(const GraphHeader& counts) {
    constexpr u64 kManyRows = 1000;
    constexpr u64 kFewVertices = 10;
    const u64 rows = counts.edges + counts.duplicates + counts.self_loops;
    if (rows < kManyRows || counts.vertices > kFewVertices) return;
    resources_.monitor.doubt(
        NoticeKind::misreading,
        "{} rows give only {} vertices; if other columns are the ends, name them with {}, and "
        "if this is a matrix, give {}",
        rows, counts.vertices, option("columns"), option("format", "matrix"));
  }

  const GraphRequest& request_;
  Resources& resources_;
  std::vector<std::string> paths_;
};

}  // namespace

LoadedGraph load_graph(const GraphRequest& request, Resources& resources, File* destination) {
  return Loader(request, resources).load(destination);
}

void copy_graph_file(const GraphFile& graph, Output& output) {
  const File& file = graph.file();
  std::string buffer;
  for (u64 done = 0, size = file.size(); done < size; done += buffer.size()) {
    buffer.resize(std::min(256 * kKiB, size - done));
    file.read_at(done, buffer.data(), buffer.size());
    output.write(buffer);
  }
}

LoadedGraph save_graph(const GraphRequest& request, Resources& resources, const std::string& path) {
  Output output(resources.budget, path);
  File* direct = output.seekable_file();
  LoadedGraph loaded = load_graph(request, resources, direct);
  if (direct == nullptr || !loaded.was_converted) copy_graph_file(loaded.graph, output);
  output.commit();
  return loaded;
}

}  // namespace lexcore
