#include "api/state.hpp"
#include "generate/edge_source.hpp"

namespace lexcore {

void generate(const GenerateOptions& options, OutputFile& edges, OutputFile* truth) {
  const JobScope job(edges.state()->context);
  TextSink write_truth;
  if (truth != nullptr) write_truth = [&](std::string_view text) { truth->write(text); };
  generate_graph(
      options, job.resources, [&](std::string_view text) { edges.write(text); }, write_truth);
}

}  // namespace lexcore
