// Describing and comparing partitions. lexcore/_questions.py has the layouts of the rows.
#include "binding/bindings.hpp"

namespace lexcore::python {
namespace {

template <auto Describe>
Task description_task(const Owned<Graph>& graph, const Owned<Partition>& partition) {
  return {graph.job, [=] { return Bytes(Describe(graph.object, partition.object)); }};
}

std::vector<LinkRow> all_links(const Graph& graph, const Partition& partition) {
  std::vector<LinkRow> links;
  describe_links(graph, partition, [&](const LinkRow& link) { links.push_back(link); });
  return links;
}

Task compare_task(const Owned<Partition>& before, const Owned<Partition>& after) {
  return {before.job, [=] {
            const Comparison found = compare(before.object, after.object);
            const std::tuple figures(found.ari, found.nmi, found.common, found.added, found.removed,
                                     found.moved);
            return std::pair(figures, Bytes(found.clusters));
          }};
}

}  // namespace

void bind_questions(py::module_& module) {
  module.def("describe_communities", &description_task<describe_communities>);
  module.def("describe_vertices", &description_task<describe_vertices>);
  module.def("describe_links", &description_task<all_links>);
  module.def("compare", &compare_task);
  module.def("fate_name", [](std::uint32_t fate) { return name_of(ClusterFate{fate}); });
  module.attr("most_leaders") = kMostLeaders;
}

}  // namespace lexcore::python
