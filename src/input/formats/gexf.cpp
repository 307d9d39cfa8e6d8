// GEXF, which Gephi writes. Ids are the names, but where they only count, labels are.
// A dynamic graph is read as the union of all its moments, each edge at its heaviest.
//
// An edge's weight is its dynamic attribute "weight", else its own `weight`, else its static
// attribute "weight", else 1. An attribute such as "value" or "score" stands in only if no edge of
// the file has a weight of its own.
#include <exception>

#include "base/text.hpp"
#include "input/file_names.hpp"
#include "input/formats/declared_graph.hpp"
#include "input/formats/weight_keys.hpp"
#include "input/formats/xml.hpp"

namespace lexcore {
namespace {

class GexfHandler final : public XmlHandler {
 public:
  explicit GexfHandler(Reading& reading)
      : reading_(reading),
        graph_(reading),
        weights_(reading),
        takes_own_weights_(weight_rank("weight", reading.options).has_value()) {
    if (takes_own_weights_) graph_.imply_weights();
  }

  bool start(const XmlElement& element) override {
    const std::string_view name = element.name;
    if (name == "attributes") {
      describes_edges_ = element.find("class") == "edge";
      describes_changes_ = element.find("mode") == "dynamic";
    }
    if (name == "attribute") is_in_weight_key_ = describes_edges_ && offer_as_weight(element);
    if (name == "node" && element.parent == "nodes") add_node(element);
    if (name == "edge" && element.parent == "edges") start_edge(element);
    if (name == "attvalue" && is_in_edge_) add_value(element);
    return name == "default" && element.parent == "attribute" && is_in_weight_key_;
  }

  void end(std::string_view name, std::string_view parent, std::string_view text) override {
    if (name == "default" && parent == "attribute" && is_in_weight_key_ &&
        !bare_value(text).empty()) {
      weights_.offer_default(bare_value(text));
    }
    if (name == "edge" && parent == "edges") end_edge();
  }

  void finish() {
    if (bad_stand_in_ && !has_own_weights_) std::rethrow_exception(bad_stand_in_);
    if (!ids_only_count_) graph_.drop_labels();
    graph_.finish();
  }

 private:
  bool offer_as_weight(const XmlElement& element) {
    const std::string_view id = element.require("id");
    const std::string_view title = element.find("title").value_or(id);
    const bool holds_no_numbers =
        is_one_of(element.find("type").value_or(""), {"string", "liststring", "boolean", "anyURI"});
    if (holds_no_numbers && takes_own_weights_ && lowercase(title) != "weight") return false;
    if (!weights_.offer(id, title)) return false;
    is_weight_dynamic_ = describes_changes_;
    return true;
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
    value_.reset();
    value_rank_.reset();
    own_weight_.reset();
    if (takes_own_weights_) own_weight_ = element.find("weight");
  }

  void add_value(const XmlElement& element) {
    const auto key = element.find("for");
    const auto rank = weights_.rank_of(key ? key : element.find("id"));
    if (!rank || (value_rank_ && *value_rank_ < *rank)) return;
    const std::string_view value = element.find("value").value_or("");
    if (!value_ || rank != value_rank_ || is_heavier(value, *value_)) value_ = value;
    value_rank_ = rank;
  }

  /// A text that is no weight outweighs all others, so that it is reported.
  [[nodiscard]] bool is_heavier(std::string_view text, std::string_view other) const {
    const auto weight = reading_.writer.weight(text);
    const auto other_weight = reading_.writer.weight(other);
    return other_weight && (!weight || *weight > *other_weight);
  }

  void end_edge() {
    is_in_edge_ = false;
    const bool is_stand_in = weights_.rank_below("weight");
    if (own_weight_ && !has_own_weights_) {
      has_own_weights_ = true;
      if (is_stand_in) graph_.reset_weights();
    }
    if (value_ && is_weight_dynamic_ && !is_stand_in) own_weight_.reset();
    if (!value_) value_ = weights_.default_weight();
    if (is_stand_in && (has_own_weights_ || !check_stand_in())) value_.reset();
    graph_.edge(source_, target_, own_weight_ ? own_weight_ : value_, place_);
  }

  /// A bad value is an error only at the end, when it is known that the attribute is the weight.
  bool check_stand_in() {
    if (bad_stand_in_) return false;
    try {
      static_cast<void>(reading_.weight_or_one(value_, place_));
    } catch (const Error&) {
      bad_stand_in_ = std::current_exception();
    }
    return !bad_stand_in_;
  }

  Reading& reading_;
  DeclaredGraph graph_;
  WeightKeys weights_;
  bool takes_own_weights_;  ///< Unless the options name another attribute.
  bool has_own_weights_ = false;
  std::exception_ptr bad_stand_in_;
  bool is_in_weight_key_ = false;
  bool is_weight_dynamic_ = false;
  bool describes_edges_ = false;
  bool describes_changes_ = false;
  bool ids_only_count_ = true;

  bool is_in_edge_ = false;
  std::string source_;
  std::string target_;
  std::optional<std::string> own_weight_;
  std::optional<std::string> value_;  ///< Of the attribute that is the weight.
  std::optional<WeightRank> value_rank_;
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
