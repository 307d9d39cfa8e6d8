#include "lexcore/graph_builder.hpp"

#include "api/jobs.hpp"
#include "api/state.hpp"
#include "graph/conversion.hpp"
#include "input/arrays.hpp"
#include "input/column_names.hpp"
#include "input/table/kind_doubts.hpp"

namespace lexcore {

NamedColumns named_columns(const std::vector<std::string>& header) {
  NamedColumns named{.weight = find_weight_column(header)};
  if (const auto ends = find_end_columns(header)) {
    named.source = ends->source;
    named.target = ends->target;
  }
  return named;
}

struct BuilderState {
  BuilderState(const Context& its_context, const OpenOptions& its_options)
      : context(its_context), options(settled(its_options.input)) {
    conversion.emplace(options, job_for(its_options.purpose), context.state()->resources);
    reader.emplace(conversion->sink(), options, context.state()->resources);
  }

  /// After an error some of a call's rows are in, so the graph would be wrong.
  template <class Step>
  void read(const Step& step) {
    const JobScope job(context);
    require_open();
    is_open = false;
    step(*reader);
    is_open = true;
  }

  void require_open() const {
    if (!is_open) fail_usage("the builder has finished or failed; make a new one");
  }

  Context context;
  InputOptions options;
  std::optional<Conversion> conversion;
  std::optional<ArrayReader> reader;
  bool is_open = true;
};

GraphBuilder::GraphBuilder(const OpenOptions& options, const Context& context)
    : Handle(std::make_shared<BuilderState>(context, options)) {}

bool GraphBuilder::needs_weights() const { return lexcore::needs_weights(state()->options); }

bool GraphBuilder::takes_negative_weights() const {
  return lexcore::takes_negative_weights(state()->options);
}

void GraphBuilder::set_names(std::vector<std::string> names) {
  state()->read([&](ArrayReader& reader) { reader.set_names(std::move(names), true); });
}

void GraphBuilder::set_spellings(std::vector<std::string> names) {
  state()->read([&](ArrayReader& reader) { reader.set_names(std::move(names), false); });
}

void GraphBuilder::add_vertices(const IdColumn& ids) {
  state()->read([&](ArrayReader& reader) { reader.add_vertices(ids); });
}

void GraphBuilder::add_edges(const IdColumn& sources, const IdColumn& targets,
                             std::span<const double> weights) {
  state()->read([&](ArrayReader& reader) { reader.add_edges(sources, targets, weights); });
}

Graph GraphBuilder::finish() {
  BuilderState& builder = *state();
  const JobScope job(builder.context);
  builder.require_open();
  builder.is_open = false;
  const u64 light_edges = builder.reader->light_edges();
  builder.reader.reset();
  read_removal_lists(builder.options, *builder.conversion, job.resources);
  File file;
  LoadedGraph loaded{builder.conversion->finish(file, light_edges), {}, true};
  builder.conversion.reset();
  const GraphHeader& counts = loaded.graph.header();
  doubt_few_vertices(counts.edges + counts.duplicates + counts.self_loops, counts.vertices,
                     TableOrigin::memory, job.resources.monitor);
  return make_graph(builder.context, nullptr, std::move(loaded), builder.options);
}

}  // namespace lexcore
