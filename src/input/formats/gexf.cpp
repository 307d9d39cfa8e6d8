// GEXF, which Gephi writes. Ids are the names, but where they only count, labels are.
// A dynamic graph is read as the union of all its moments.
#include "base/text.hpp"
#include "input/formats/declared_graph.hpp"
#include "input/formats/xml.hpp"

namespace lexcore {
namespace {

class GexfHandler final : public XmlHandler {
 public:
  explicit GexfHandler(Reading& reading) : reading_(reading), graph_(reading) {}

  bool start(const XmlElement& element) override {
    const std::string_view name = element.name;
    if (name == "attributes") describes_edges_ = element.find("class") == "edge";
    if (name == "attribute" && describes_edges_) offer_as_weight(element);
    if (name == "node" && element.parent == "nodes") add_node(element);
    if (name == "edge" && element.parent == "edges") start_edge(element);
    if (name == "attvalue" && is_in_edge_ && weight_id_ &&
        (element.find("for") == weight_id_ || element.find("id") == weight_id_)) {
      if (!has_own_weight_) weight_ = element.require("value");
    }
    return false;
  }

  void end(std::string_view name, std::string_view parent, std::string_view /*text*/) override {
    if (name != "edge" || parent != "edges") return;
    graph_.edge(source_, target_, weight_, place_);
    is_in_edge_ = false;
  }

  void finish() {
    if (!ids_only_count_) graph_.drop_labels();
    graph_.finish();
  }

 private:
  [[nodiscard]] bool is_weight_named() const { return !weight_rank("weight", reading_.options); }

  void offer_as_weight(const XmlElement& element) {
    const std::string_view id = element.require("id");
    const std::string_view title = element.find("title").value_or(id);
    const bool is_fit = is_weight_named() ? weight_rank(title, reading_.options).has_value()
                                          : lowercase(title) == "weight";
    if (is_fit) weight_id_ = id;
  }

  void add_node(const XmlElement& element) {
    const std::string_view id = element.require("id");
    // Gephi's own samples count as 0.0, 1.0, ...
    const std::string_view count = id.substr(id.starts_with('n') ? 1 : 0);
    ids_only_count_ = ids_only_count_ && parse_real(count).has_value();
    graph_.vertex(id, ids_only_count_ ? element.find("label").value_or("") : "", element.place);
  }

  void start_edge(const XmlElement& element) {
    if (is_in_edge_) element.place.fail("this edge lies inside another");
    is_in_edge_ = true;
    source_ = element.require("source");
    target_ = element.require("target");
    place_ = element.place;
    weight_.reset();
    has_own_weight_ = !is_weight_named() && element.find("weight");
    // Gephi leaves out a weight of 1.
    if (!is_weight_named()) weight_ = element.find("weight").value_or("1");
  }

  Reading& reading_;
  DeclaredGraph graph_;
  std::optional<std::string> weight_id_;
  bool describes_edges_ = false;
  bool ids_only_count_ = true;

  bool is_in_edge_ = false;
  bool has_own_weight_ = false;
  std::string source_;
  std::string target_;
  std::optional<std::string> weight_;
  Place place_;
};

}  // namespace

bool is_gexf(const Clues& clues) { return has_xml_root(clues, "gexf"); }

void read_gexf(Reading& reading) {
  GexfHandler handler(reading);
  parse_xml(reading, "gexf", handler);
  handler.finish();
}

}  // namespace lexcore
