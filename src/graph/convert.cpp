#include "graph/convert.hpp"

#include "graph/conversion.hpp"
#include "input/decompress.hpp"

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
    GraphFile graph = convert(std::move(source), destination == nullptr ? scratch : *destination);
    return {std::move(graph), inputs_, true};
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
    if (options.weighted) graph.require_weights();
    if (request_.verify) {
      require_memory(resources_.budget, request_.job, graph.shape());
      graph.verify(resources_);
    }
    if (graph.edges() == 0) resources_.monitor.notice("the graph has no edges");
    inputs_[0].format = "lexg";
    return {std::move(graph), inputs_, false};
  }

  [[noreturn]] static void refuse_among_others(const std::string& name) {
    throw UsageError(fmt::format(
        "{}: a .lexg file cannot be joined with other inputs; give the edge lists it came from",
        name));
  }

  GraphFile convert(Source first, File& file) {
    const InputOptions& options = request_.options;
    Conversion conversion(options, request_.job, resources_);
    u64 light_edges =
        read_edges(std::move(first), options, resources_, conversion.sink(), inputs_.back());
    for (size_t i = 1; i < request_.paths.size(); ++i) {
      Source source = open(File::open(request_.paths[i]));
      if (is_graph_file(source)) refuse_among_others(source.name());
      light_edges +=
          read_edges(std::move(source), options, resources_, conversion.sink(), inputs_.back());
    }
    return conversion.finish(file, light_edges);
  }

  const GraphRequest& request_;
  Resources& resources_;
  std::vector<InputReport> inputs_;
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
