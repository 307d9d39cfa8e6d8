#include "graph/reweighing.hpp"

#include <cmath>

#include "base/random.hpp"
#include "graph/adjacency_writer.hpp"

namespace lexcore {
namespace {

/// Gives each vertex `summarise(vertex, list, room)`, where `room` has an Item for each entry.
template <class Summary, class Item, class Summarise>
Array<Summary, StorageId> summarise_lists(const Adjacency& adjacency, Resources& resources,
                                          const Summarise& summarise) {
  Array<Summary, StorageId> summaries(resources.budget, adjacency.totals().vertex);
  Scanner scanner(adjacency, resources);
  std::vector<PerWorker<Array<Item>>> rooms(scanner.threads());
  scanner.lists([&](const Lists& lists, unsigned worker) {
    for (u64 i = 0; i < lists.count(); ++i) {
      const auto list = lists.list<StoredWeights>(i);
      if (list.targets.empty()) continue;
      rooms[worker].ensure(resources.budget, round_up(list.targets.size(), 1024));
      summaries[lists.vertex(i)] =
          summarise(lists.vertex(i), list, rooms[worker].span().first(list.targets.size()));
    }
  });
  return summaries;
}

/// Writes the lists anew. `reweigh(vertex, other, edge, arc)` gives the new weight of an arc, where
/// `edge` is the old weight with direction ignored. 0 drops it.
template <class Reweigh>
void rewrite_lists(Grouped& grouped, const EdgeForm& form, Resources& resources,
                   const Reweigh& reweigh) {
  const Adjacency& old = grouped.adjacency;
  SlabReader reader(old, resources.budget);
  AdjacencyWriter writer =
      scratch_writer(grouped, WeightCoding(form), old.totals().edge, resources);
  std::vector<u64> starts;
  for (u64 slab = 0; slab < old.slabs(); ++slab) {
    Lists lists = reader.lists(slab, ListDetail::directions);
    starts.assign(1, 0);
    u64 kept = 0;
    for (u64 i = 0; i < lists.count(); ++i) {
      for (u64 k = lists.starts[i]; k < lists.starts[i + 1]; ++k) {
        const auto new_weight = [&](double arc) {
          return arc == 0 ? 0 : reweigh(lists.vertex(i), lists.targets[k], lists.weights[k], arc);
        };
        const double outward = new_weight(lists.outward[k]);
        const double inward = form.directed ? new_weight(lists.inward[k]) : outward;
        if (outward == 0 && inward == 0) continue;
        lists.targets[kept] = lists.targets[k];
        lists.outward[kept] = outward;
        lists.inward[kept] = inward;
        ++kept;
      }
      starts.push_back(kept);
    }
    lists.starts = starts;
    writer.append(lists);
  }
  finish_scratch(writer, grouped);
}

/// An edge's place in the order of strength. No two edges have the same.
struct Strength {
  double size;
  u64 lot;

  bool operator<(const Strength& other) const {
    return size < other.size || (size == other.size && lot < other.lot);
  }
};

Strength strength_of(StorageId a, StorageId b, double weight) {
  return {std::abs(weight), mix(pack(std::min(a, b), std::max(a, b)))};
}

/// How far a vertex's close neighbours reach. `distances` ascend, and ranks count from 1.
///
/// Where a group of neighbours stands apart, it is the distance at which that group ends: the rank
/// from which a quarter more neighbours take the longest step outward. Otherwise the close ones are
/// the square root of the degree in number.
double local_scale(std::span<const double> distances) {
  constexpr u64 kSmallestGroup = 4;
  constexpr double kLeastGap = 1.3;
  constexpr double kLeastGapAmongFew = 2;  // Few distances differ much by chance.
  const u64 degree = distances.size();
  const u64 zeros = std::upper_bound(distances.begin(), distances.end(), 0.0) - distances.begin();
  if (zeros == degree) return HUGE_VAL;
  const auto usual = static_cast<u64>(std::ceil(std::sqrt(static_cast<double>(degree))));
  double scale = usual > zeros ? distances[usual - 1] : distances[zeros] / 2;
  double widest = 0;
  for (u64 rank = std::max(std::min(usual, kSmallestGroup), zeros + 1); rank <= 2 * degree / 3;
       ++rank) {
    // A float hides the last digits, which change with the unit.
    const auto gap =
        static_cast<float>(distances[rank + ceil_div(rank, 4) - 1] / distances[rank - 1]);
    if (gap < (rank < usual ? kLeastGapAmongFew : kLeastGap) || gap <= widest) continue;
    scale = distances[rank - 1];
    widest = gap;
  }
  return scale;
}

double similarity(double distance, double scale, double other_scale) {
  constexpr double kLeast = 0x1p-24;
  constexpr int kBits = 8;
  const double square = (distance / scale) * (distance / other_scale);
  const double fourth = square * square;
  const double exact = std::max(kLeast, 1 / (1 + fourth * fourth));
  // Rounding hides the last digits, which change with the unit, and leaves few distinct values.
  const double step = std::ldexp(1.0, std::ilogb(exact) + 1 - kBits);
  return std::round(exact / step) * step;
}

}  // namespace

void keep_nearest(Grouped& grouped, u64 count, bool keeps_weights, Resources& resources) {
  resources.monitor.begin("nearest", 2 * grouped.adjacency.totals().arc, "arcs");
  const auto weakest_kept = summarise_lists<Strength, Strength>(
      grouped.adjacency, resources,
      [&](StorageId vertex, const auto& list, std::span<Strength> all) {
        for (u64 k = 0; k < all.size(); ++k) {
          all[k] = strength_of(vertex, list.targets[k], list.weights[k]);
        }
        const auto last = all.begin() + static_cast<ptrdiff_t>(std::min(count, all.size()) - 1);
        std::nth_element(all.begin(), last, all.end(),
                         [](const auto& a, const auto& b) { return b < a; });
        return *last;
      });
  EdgeForm form = grouped.adjacency.coding.form();
  form.weighted = keeps_weights;
  const u64 rows = grouped.rows();
  rewrite_lists(grouped, form, resources, [&](StorageId a, StorageId b, double edge, double arc) {
    const Strength strength = strength_of(a, b, edge);
    if (strength < weakest_kept[a] && strength < weakest_kept[b]) return 0.0;
    return keeps_weights ? arc : 1;
  });
  grouped.light_edges += rows - grouped.rows();
}

void turn_distances_into_similarities(Grouped& grouped, Resources& resources) {
  resources.monitor.begin("distances", 2 * grouped.adjacency.totals().arc, "arcs");
  const auto scales = summarise_lists<double, double>(
      grouped.adjacency, resources, [](StorageId, const auto& list, std::span<double> distances) {
        for (u64 k = 0; k < distances.size(); ++k) distances[k] = reverse_order(list.weights[k]);
        std::sort(distances.begin(), distances.end());
        return local_scale(distances);
      });
  const EdgeForm form = grouped.adjacency.coding.form();
  rewrite_lists(grouped, form, resources, [&](StorageId a, StorageId b, double, double arc) {
    return similarity(reverse_order(arc), scales[a], scales[b]);
  });
}

}  // namespace lexcore
