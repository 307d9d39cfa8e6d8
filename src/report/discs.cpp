#include "report/discs.hpp"

#include <atomic>
#include <map>

#include "report/best.hpp"

namespace lexcore {
namespace {

/// About this many groups are shown, and as many cores; and at least one in each disc that has any.
constexpr double kDiscsPerLevel = 2000;
/// More than this in one disc cannot be told apart.
constexpr u32 kMostChildren = 120;
constexpr u32 kMatrixSide = 320;
constexpr size_t kLinksPerDisc = 3;
constexpr size_t kInnerLinks = 5000;

/// Up to `most` links that are among the heaviest of either end. Each disc's heaviest comes before
/// any disc's second.
std::vector<Link> heaviest_links(std::vector<Link> links, size_t most) {
  std::ranges::sort(links, {},
                    [](const Link& link) { return std::tuple(-link.weight, link.a, link.b); });
  std::map<u32, u32> heavier;  // By disc.
  std::vector<std::vector<Link>> by_rank(kLinksPerDisc);
  for (const Link& link : links) {
    const u32 rank_at_a = heavier[link.a]++;
    const u32 rank_at_b = heavier[link.b]++;
    if (const u32 rank = std::min(rank_at_a, rank_at_b); rank < kLinksPerDisc)
      by_rank[rank].push_back(link);
  }
  std::vector<Link> kept;
  for (const std::vector<Link>& equals : by_rank)
    std::ranges::copy(equals, std::back_inserter(kept));
  kept.resize(std::min(kept.size(), most));
  return kept;
}

}  // namespace

Discs::Discs(const GraphFile& graph, std::span<const PartitionOf<StorageId>> levels, u32 most,
             const WeightScale& scale, MapFindings& map, Resources& resources)
    : spots(resources.budget, graph.vertices()), map_(map) {
  choose(levels, most, resources.budget);
  order_matrix(levels, resources.budget);
  degrees = {resources.budget, graph.vertices()};
  scan(graph, scale, resources);
}

std::vector<std::vector<u32>> Discs::leading_vertices(size_t count) const {
  std::vector<Best> best(map_.discs.size(), Best(count));
  for (const StorageId v : spots.indices()) {
    if (spots[v].disc == kNoDisc) continue;
    for (u32 disc = spots[v].disc; disc != kNone; disc = map_.discs[disc].parent)
      best[disc].offer(degrees[v].inside, v);
  }
  std::vector<std::vector<u32>> leading(best.size());
  std::ranges::transform(best, leading.begin(), &Best::items);
  return leading;
}

void Discs::add_disc(u32 parent, u32 size) {
  const auto disc = static_cast<u16>(map_.discs.size());
  const bool is_community = parent == kNone;
  const u32 level = is_community ? 0 : map_.discs[parent].level + 1;
  map_.discs.push_back({.parent = parent, .level = level, .size = size});
  paths_.push_back(path_of(is_community ? kNoDisc : static_cast<u16>(parent)));
  paths_.back()[level] = disc;

  std::vector<u32>& siblings = families_[is_community ? 0 : parent + 1];
  ranks_.push_back(static_cast<u32>(siblings.size()));
  first_pairs_.push_back(pairs_);
  pairs_ += siblings.size();
  siblings.push_back(disc);
  families_.emplace_back();
}

void Discs::choose(std::span<const PartitionOf<StorageId>> levels, u32 most, Budget& budget) {
  const PartitionOf<StorageId>& communities = levels.front();
  for (const u32 size : communities.sizes(budget)) {
    if (size == 1 || map_.discs.size() == most) break;
    add_disc(kNone, size);
  }
  for (const StorageId v : spots.indices()) {
    const ClusterId c = communities.labels[v];
    spots[v] = {c, c < map_.discs.size() ? static_cast<u16>(c) : kNoDisc};
  }
  for (u32 level = 1; level < levels.size(); ++level) choose_children(levels[level], level, budget);
}

// Each parent shows its largest parts. The room is shared out by the parents' radii, so that small
// ones open to something too.
void Discs::choose_children(const PartitionOf<StorageId>& finer, u32 level, Budget& budget) {
  const auto is_parent = [&](u16 disc) {
    return disc != kNoDisc && map_.discs[disc].level + 1 == level;
  };
  Array<u16, ClusterId> discs(budget, finer.clusters);  // Its parent's, until it has its own.
  for (const StorageId v : spots.indices()) discs[finer.labels[v]] = spots[v].disc;
  const Array<u32, ClusterId> sizes = finer.sizes(budget);
  double candidates = 0;
  for (const ClusterId c : finer.cluster_ids()) {
    if (sizes[c] == 1 || !is_parent(discs[c])) continue;
    ++map_.discs[discs[c]].parts;
    ++candidates;
  }
  double radii = 0;
  for (const Disc& disc : map_.discs) radii += disc.level + 1 == level ? std::sqrt(disc.size) : 0;

  for (const ClusterId c : finer.cluster_ids()) {
    const u16 parent = discs[c];
    if (sizes[c] == 1 || !is_parent(parent)) continue;
    const double share = kDiscsPerLevel * std::sqrt(map_.discs[parent].size) / radii;
    const auto shown = static_cast<double>(families_[parent + 1].size());
    if (shown >= kMostChildren || (candidates > kDiscsPerLevel && shown >= share)) continue;
    discs[c] = static_cast<u16>(map_.discs.size());
    add_disc(parent, sizes[c]);
  }
  for (const StorageId v : spots.indices()) spots[v].disc = discs[finer.labels[v]];
}

// Each cluster takes the next free places of its parent's range.
void Discs::order_matrix(std::span<const PartitionOf<StorageId>> levels, Budget& budget) {
  const u64 n = spots.size();
  const u64 side = map_.matrix.side = static_cast<u32>(std::min<u64>(n, kMatrixSide));
  Array<u32, ClusterId> next_places = levels.front().sizes(budget);
  exclusive_sums(next_places.span());
  for (size_t level = 1; level < levels.size(); ++level) {
    const auto parents = parents_of(levels[level], levels[level - 1], budget);
    Array<u32, ClusterId> places = levels[level].sizes(budget);
    for (const ClusterId c : places.indices()) {
      const u32 size = std::exchange(places[c], next_places[parents[c]]);
      next_places[parents[c]] += size;
    }
    next_places = std::move(places);
  }
  for (const StorageId v : spots.indices()) {
    const u64 place = next_places[levels.back().labels[v]]++;
    spots[v].bin = static_cast<u16>(place * side / n);
  }
}

const Discs::Path& Discs::path_of(u16 disc) const {
  static constexpr Path kNowhere{kNoDisc, kNoDisc, kNoDisc};
  return disc == kNoDisc ? kNowhere : paths_[disc];
}

u64 Discs::pair_of(u32 a, u32 b) const {
  return first_pairs_[std::max(a, b)] + ranks_[std::min(a, b)];
}

// All sums are of integers, so they are the same in any order.
void Discs::scan(const GraphFile& graph, const WeightScale& scale, Resources& resources) {
  const u64 side = map_.matrix.side;
  Array<u64> link_weights(resources.budget, pairs_);
  map_.matrix.weights.resize(side * side);
  if (!scale.is_unit)
    map_.matrix.mean_weight = static_cast<double>(scale.volume) / static_cast<double>(graph.arcs());
  resources.monitor.begin("draw", graph.arcs(), "arcs");
  Scanner scanner(graph.adjacency(), resources);
  std::vector<std::vector<u64>> matrices(scanner.threads(), map_.matrix.weights);

  const auto visit = [&](const Lists& lists, u64 i, u64* matrix) {
    const StorageId v = lists.vertex(i);
    const Spot own = spots[v];
    const Path path = path_of(own.disc);
    const std::span<const StorageId> neighbours = lists.neighbours(i);
    std::array<u32, kMostLevels> inside_discs{};
    u32 inside = 0;
    for (u64 k = 0; k < neighbours.size(); ++k) {
      const Spot other = spots[neighbours[k]];
      const u64 weight = scale.is_unit ? 1 : scale.integer(lists.weights_of(i)[k]);
      matrix[own.bin * side + other.bin] += weight;
      inside += other.community == own.community ? 1 : 0;
      const Path& other_path = path_of(other.disc);
      for (size_t level = 0; level < kMostLevels && path[level] != kNoDisc; ++level) {
        if (path[level] == other_path[level]) {
          ++inside_discs[level];
          continue;
        }
        if (other_path[level] < path[level]) {
          std::atomic_ref(link_weights[pair_of(path[level], other_path[level])]) += weight;
        }
        break;
      }
    }
    degrees[v] = {static_cast<u32>(neighbours.size()), inside};
    for (size_t level = 0; level < kMostLevels && path[level] != kNoDisc; ++level) {
      Disc& disc = map_.discs[path[level]];
      std::atomic_ref(disc.edges) += inside_discs[level];
      std::atomic_ref(disc.edges_out) += neighbours.size() - inside_discs[level];
    }
  };
  scanner.lists([&](const Lists& lists, unsigned worker) {
    for (u64 i = 0; i < lists.count(); ++i) visit(lists, i, matrices[worker].data());
  });

  for (Disc& disc : map_.discs) disc.edges /= 2;  // Each was seen from both ends.
  for (const std::vector<u64>& part : matrices)
    std::ranges::transform(map_.matrix.weights, part, map_.matrix.weights.begin(), std::plus());
  keep_links(link_weights, scale);
}

void Discs::keep_links(const Array<u64>& weights, const WeightScale& scale) {
  const auto links_among = [&](const std::vector<u32>& siblings) {
    std::vector<Link> links;
    for (size_t later = 0; later < siblings.size(); ++later) {
      for (size_t earlier = 0; earlier < later; ++earlier) {
        const u32 a = siblings[earlier];
        const u32 b = siblings[later];
        const auto sum = static_cast<double>(weights[pair_of(a, b)]);
        if (sum > 0) links.push_back({a, b, sum / scale.largest_integer * scale.largest});
      }
    }
    return links;
  };
  std::vector<Link> outer = links_among(families_.front());
  std::ranges::copy_if(outer, std::back_inserter(map_.leading_links),
                       [](const Link& link) { return link.b < kLinkedCommunities; });
  map_.links = heaviest_links(std::move(outer), kLinksPerDisc * families_.front().size());

  std::vector<Link> inner;
  for (const std::vector<u32>& siblings : std::span(families_).subspan(1)) {
    std::ranges::copy(heaviest_links(links_among(siblings), kInnerLinks),
                      std::back_inserter(inner));
  }
  map_.inner_links = heaviest_links(std::move(inner), kInnerLinks);
}

}  // namespace lexcore
