// WebGraph's BV format (Boldi and Vigna, 2004): one stream of bits with each node's successors.
//
// A list gives its length, and then up to three ascending parts that merge into it:
//   copied     runs to take and to skip, in turn, from one of the last few lists;
//   intervals  stretches of consecutive nodes;
//   residuals  the rest, as gaps.
// Lists depend on earlier ones, so one thread decodes at a time while the others store arcs.
// Memory is that of the lists in the window.
#include <deque>
#include <numeric>

#include "base/parallel.hpp"
#include "input/formats/bit_reader.hpp"
#include "input/formats/bv_properties.hpp"
#include "input/formats/readers.hpp"
#include "input/formats/sides.hpp"

namespace lexcore {
namespace {

class BvDecoder {
 public:
  BvDecoder(Source& source, const BvProperties& properties, Budget& budget)
      : file_(source.name()),
        properties_(properties),
        budget_(budget),
        bits_(source),
        window_(properties.window + 1) {}

  /// The successors of the next node, ascending. Valid until the next call.
  std::span<const u32> next_list() {
    const u64 degree = read(properties_.outdegrees);
    if (degree > properties_.nodes || degree > properties_.arcs - arcs_) fail_damaged();
    List& list = window_[slot_];
    list.size = degree;
    if (degree > 0) {
      make_room(list.nodes, degree);
      make_room(parts_, degree);
      make_room(merged_, degree);
      u32* const begin = parts_.data();
      u32* const end = begin + degree;
      u32* const intervals = read_copied(begin, end);
      u32* const residuals = read_intervals(intervals, end);
      read_residuals(residuals, end);
      u32* const merged_end = std::merge(intervals, residuals, residuals, end, merged_.data());
      std::merge(begin, intervals, merged_.data(), merged_end, list.nodes.data());
    }
    arcs_ += degree;
    ++node_;
    slot_ = slot_ + 1 == window_.size() ? 0 : slot_ + 1;
    return {list.nodes.data(), degree};
  }

  void finish() {
    if (!bits_.ends_here() || arcs_ != properties_.arcs) {
      fail(
          "{}: the graph does not end after the {} nodes and {} arcs that its .properties file "
          "declares; one of the two is damaged",
          file_, properties_.nodes, properties_.arcs);
    }
  }

 private:
  using Code = BvProperties::Code;

  struct List {
    Array<u32> nodes;
    u64 size = 0;
  };

  [[noreturn]] void fail_damaged() const {
    fail(
        "{}: the list of node {} is impossible; the graph is cut off or damaged, or the "
        ".properties file is another's",
        file_, node_);
  }

  void make_room(Array<u32>& nodes, u64 count) {
    if (count > nodes.size()) nodes.ensure(budget_, count + count / 4);
  }

  u64 read(Code code) {
    switch (code) {
      case Code::unary:
        return bits_.unary();
      case Code::gamma:
        return bits_.gamma();
      case Code::delta:
        return bits_.delta();
      case Code::zeta:
        return bits_.zeta(properties_.zeta_k);
      case Code::nibble:
        break;
    }
    return bits_.nibbles();
  }

  /// The node at a signed distance from this one: 0, -1, 1, -2, ... are coded as 0, 1, 2, 3, ...
  [[nodiscard]] u64 node_at(u64 coded) const {
    return coded % 2 == 0 ? node_ + coded / 2 : node_ - (coded + 1) / 2;
  }

  /// This and the next return the end of what they wrote.
  u32* read_copied(u32* out, const u32* end) {
    const u64 distance = properties_.window == 0 ? 0 : read(properties_.references);
    if (distance == 0) return out;
    if (distance > std::min(node_, properties_.window)) fail_damaged();
    const List& model =
        window_[slot_ >= distance ? slot_ - distance : slot_ + window_.size() - distance];
    const u64 blocks = read(properties_.block_count);
    u64 at = 0;
    // The last block is implied, and only the first may be empty.
    for (u64 block = 0; block <= blocks; ++block) {
      const u64 rest = model.size - at;
      const u64 length = block == blocks ? rest : read(properties_.blocks) + (block > 0 ? 1 : 0);
      if (length > rest) fail_damaged();
      if (block % 2 == 0) {
        if (length > static_cast<u64>(end - out)) fail_damaged();
        out = std::copy_n(model.nodes.data() + at, length, out);
      }
      at += length;
    }
    return out;
  }

  u32* read_intervals(u32* out, const u32* end) {
    if (out == end || properties_.min_interval == 0) return out;
    const u64 count = read(properties_.intervals);
    u64 after = 0;
    for (u64 i = 0; i < count; ++i) {
      const u64 first =
          i == 0 ? node_at(read(properties_.intervals)) : after + 1 + read(properties_.intervals);
      const u64 length = properties_.min_interval + read(properties_.intervals);
      after = first + length;
      if (first >= properties_.nodes || after > properties_.nodes ||
          length > static_cast<u64>(end - out))
        fail_damaged();
      std::iota(out, out + length, static_cast<u32>(first));
      out += length;
    }
    return out;
  }

  void read_residuals(u32* begin, const u32* end) {
    u64 successor = 0;
    for (u32* out = begin; out != end; ++out) {
      const u64 coded = read(properties_.residuals);
      successor = out == begin ? node_at(coded) : successor + 1 + coded;
      if (successor >= properties_.nodes) fail_damaged();
      *out = static_cast<u32>(successor);
    }
  }

  const std::string& file_;
  const BvProperties& properties_;
  Budget& budget_;
  BitReader bits_;
  std::vector<List> window_;  ///< A ring, with the current list at slot_.
  Array<u32> parts_;
  Array<u32> merged_;
  u64 slot_ = 0;
  u64 node_ = 0;
  u64 arcs_ = 0;
};

/// Each node is a source on the left and a target on the right, as far as it has arcs.
void read_bv_sides(Reading& reading, const BvProperties& properties) {
  const Place place = reading.source.place();
  NumberedGraph graph(reading, properties.nodes, place, 0, Sides::OnBoth::split);
  BvDecoder decoder(reading.source, properties, reading.resources.budget);
  for (u64 node = 0; node < properties.nodes; ++node) {
    for (const u32 successor : decoder.next_list())
      graph.edge(node, successor, 1, Direction::arc, place);
  }
  decoder.finish();
  graph.finish();
}

}  // namespace

void read_bv(Reading& reading) {
  constexpr u64 kArcsPerTask = 16 * kKiB;
  constexpr u64 kNamesPerBatch = 4 * kKiB;
  const BvProperties properties(reading.surroundings.properties, reading.source.name());
  refuse_weights(reading, "a BV graph");
  reading.report.declares_direction = true;
  if (reading.options.bipartite) {
    read_bv_sides(reading, properties);
    return;
  }
  reading.writer.declare(properties.nodes, reading.source.place(), "", 0);

  BvDecoder decoder(reading.source, properties, reading.resources.budget);
  u64 decoded = 0;            // Lists.
  std::span<const u32> rest;  // Of the last of them.
  std::deque<PerWorker<std::vector<Name>>> ends(stream_slots(reading.resources.threads()));
  const auto decode = [&](u64 slot) {
    std::vector<Name>& names = ends[slot];
    names.resize(2 * kArcsPerTask);
    u64 arcs = 0;
    while (arcs < kArcsPerTask && (!rest.empty() || decoded < properties.nodes)) {
      if (rest.empty()) {
        rest = decoder.next_list();
        ++decoded;
      }
      const u64 taken = std::min(rest.size(), kArcsPerTask - arcs);
      for (u64 i = 0; i < taken; ++i) {
        names[2 * (arcs + i)] = decoded - 1;
        names[2 * (arcs + i) + 1] = rest[i];
      }
      arcs += taken;
      rest = rest.subspan(taken);
    }
    names.resize(2 * arcs);
    return arcs > 0;
  };
  const auto store = [&](u64 slot, unsigned worker) {
    const std::span<const Name> names = ends[slot];
    NameBatch batch;
    for (u64 at = 0; at < names.size(); at += kNamesPerBatch) {
      const auto piece = names.subspan(at, std::min(kNamesPerBatch, names.size() - at));
      batch.names.assign(piece.begin(), piece.end());
      reading.sink.add_edges(worker, batch, {});
    }
  };
  parallel_stream(reading.resources.threads(), decode, store);
  decoder.finish();
}

}  // namespace lexcore
