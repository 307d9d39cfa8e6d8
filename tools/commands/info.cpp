#include "cli/facts.hpp"
#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

Facts detected(const InputReport& input) {
  Facts facts{{"file", input.file}, {"format", input.format}, {"compression", input.compression}};
  if (!input.encoding.empty()) facts["encoding"] = input.encoding;
  if (!input.delimiter.empty()) {
    facts["delimiter"] = input.delimiter;
    facts["header"] = !input.header.empty();
    if (!input.header.empty()) facts["column_names"] = input.header;
    facts["columns"] = input.columns;
  }
  return facts;
}

void run_info(Session& session) {
  GraphRequest request = session.request(Job::convert);
  request.verify = session.settings.verify;
  const GraphHeader& header = session.load(request).header();
  Facts facts{{"vertices", header.vertices},     {"edges", header.edges},
              {"self_loops", header.self_loops}, {"duplicates", header.duplicates},
              {"max_degree", header.max_degree}, {"light_edges", header.light_edges},
              {"weighted", header.weighted != 0}};
  const std::vector<InputReport>& inputs = session.loaded().inputs;
  facts.update(detected(inputs[0]));
  for (size_t i = 0; inputs.size() > 1 && i < inputs.size(); ++i)
    facts["inputs"].push_back(detected(inputs[i]));
  if (!session.loaded().was_converted) facts["verified"] = request.verify;
  write_facts(session, facts);
}

}  // namespace

Command info_command() {
  return {"info",
          "Count a graph's vertices and edges, and say how the input was read",
          "lexcore info links.csv --json",
          graph_operands(),
          {flag("--json", "Answer in JSON", LEXCORE_FIELD(json)),
           flag("--verify", "Check every checksum of a .lexg file", LEXCORE_FIELD(verify))},
          {input_options()},
          run_info};
}

}  // namespace lexcore::cli
