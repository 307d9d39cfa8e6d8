#include "graph/convert.hpp"

#include "graph/conversion.hpp"
#include "graph/stored_options.hpp"
#include "input/inputs.hpp"
#include "input/table/kind_doubts.hpp"

namespace lexcore {
namespace {

bool is_graph_file(Source& source) { return source.peek(5) == kGraphMagic.substr(0, 5); }

/// A missing last part is better found before the first is read.
std::vector<std::string> readable_paths(const std::vector<std::string>& given,
                                        const InputOptions& options, Budget& budget) {
  std::vector<std::string> paths = arrange_inputs(given, options, budget);
  for (const std::string& path : paths) check_readable(path);
  return paths;
}

/// Nothing for a folder.
std::optional<OpenInput> open_path(const std::string& path, const InputOptions& options,
                                   Resources& resources) {
  if (is_folder(path)) return std::nullopt;
  return OpenInput(File::open(path), options, resources);
}

GraphFile open_graph_file(OpenInput& input, Resources& resources) {
  const bool is_usable = input.is_seekable && input.compression == "none";
  return {is_usable ? std::move(input.file) : copy_to_scratch(input.source, resources), resources};
}

InputReport report_of(const GraphFile& graph, const OpenInput& input) {
  return {.file = graph.file().name(),
          .format = "lexg",
          .compression = input.compression,
          .has_weights = graph.weighted(),
          .declares_direction = graph.directed(),
          .declares_two_sides = graph.two_sided()};
}

class Loader {
 public:
  Loader(const GraphRequest& request, Resources& resources)
      : request_(request), resources_(resources) {}

  LoadedGraph load(File* destination) {
    if (request_.paths.empty()) fail_usage("there is no input");
    require_memory_to_start(resources_.budget, request_.job, request_.options.weighted);
    paths_ = request_.stream == nullptr
                 ? readable_paths(request_.paths, request_.options, resources_.budget)
                 : request_.paths;
    std::optional<OpenInput> first = open(paths_.front());
    if (first && is_graph_file(first->source) && takes_stored_graph_as_it_is(request_))
      return open_stored(*first);
    File scratch;
    File& file = destination == nullptr ? scratch : *destination;
    try {
      return convert(std::move(first), file, false);
    } catch (const StaleCopyError&) {
      // Another input may be a pipe, and standard input would not open at its start again.
      if (paths_.size() > 1 || paths_.front() == "-" || !request_.options.remove.empty()) throw;
      return convert(open(paths_.front()), file, true);
    }
  }

 private:
  std::optional<OpenInput> open(const std::string& path) {
    if (request_.stream != nullptr)
      return OpenInput(path, *request_.stream, request_.options, resources_);
    return open_path(path, request_.options, resources_);
  }

  LoadedGraph open_stored(OpenInput& input) {
    GraphFile graph = open_graph_file(input, resources_);
    const InputReport report = report_of(graph, input);
    check_taking(graph, request_.options);
    const bool must_find_sides = request_.options.bipartite && !graph.two_sided();
    if (request_.verify || must_find_sides) {
      require_memory(resources_.budget, request_.job, graph.shape());
      graph.verify(resources_);
    }
    if (must_find_sides) require_sides(graph, resources_);
    if (graph.edges() == 0) resources_.monitor.doubt(NoticeKind::reading, "the graph has no edges");
    return {std::move(graph), {report}, false};
  }

  LoadedGraph convert(std::optional<OpenInput> input, File& file, bool lists_archives_first) {
    Conversion conversion(request_.options, request_.job, resources_);
    read_removal_lists(request_.options, conversion, resources_);
    InputReader reader(request_.options, resources_, conversion.sink());
    if (lists_archives_first) reader.list_archives_first();
    for (size_t i = 0; i < paths_.size(); ++i) {
      if (i > 0) input = open(paths_[i]);
      if (!input) {
        reader.read_folder(paths_[i]);
      } else if (is_graph_file(input->source)) {
        join(*input, conversion, reader);
        if (i + 1 < paths_.size()) resources_.monitor.begin("read", 0, "edges");
      } else {
        reader.read(std::move(*input));
      }
    }
    input.reset();
    reader.finish();
    GraphFile graph = conversion.finish(file, reader.light_edges());
    const GraphHeader& counts = graph.header();
    doubt_few_vertices(counts.edges + counts.duplicates + counts.self_loops, counts.vertices,
                       TableOrigin::file, resources_.monitor);
    return {std::move(graph), reader.reports(), true};
  }

  void join(OpenInput& input, Conversion& conversion, InputReader& reader) {
    GraphFile graph = open_graph_file(input, resources_);
    if (request_.options.min_weight && !graph.weighted() && paths_.size() == 1) {
      fail_usage("{}: the file holds no weights; give {} to convert, with the text",
                 graph.file().name(), option("min-weight"));
    }
    const InputReport report = report_of(graph, input);
    reader.follow(report, conversion.add_graph(std::move(graph)));
  }

  const GraphRequest& request_;
  Resources& resources_;
  std::vector<std::string> paths_;
};

}  // namespace

bool takes_stored_graph_as_it_is(const GraphRequest& request) {
  const InputOptions& options = request.options;
  return request.paths.size() == 1 && options.remove.empty() && !options.min_weight &&
         !options.nearest;
}

void read_removal_lists(const InputOptions& options, Conversion& conversion, Resources& resources) {
  const InputOptions list_options = options_of_removal_lists(options);
  for (const std::string& path : readable_paths(options.remove, list_options, resources.budget)) {
    InputReader reader(list_options, resources, conversion.removal_sink());
    reader.list_archives_first();
    std::optional<OpenInput> input = open_path(path, list_options, resources);
    if (!input) {
      reader.read_folder(path);
    } else if (is_graph_file(input->source)) {
      conversion.remove_graph(open_graph_file(*input, resources));
      resources.monitor.begin("read", 0, "edges");
    } else {
      reader.read(std::move(*input));
    }
  }
}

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
