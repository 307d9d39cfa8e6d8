#include "hierarchy/exports.hpp"

#include <cmath>

#include "base/text.hpp"
#include "base/union_find.hpp"

namespace lexcore {
namespace {

/// The dendrogram as one binary tree. Leaves are nodes 0 to n - 1, and merge k is node n + k.
class BinaryTree {
 public:
  BinaryTree(const Hierarchy& hierarchy, Budget& budget) : hierarchy_(hierarchy), budget_(budget) {}

  [[nodiscard]] u64 merges() const { return saturating_sub(hierarchy_.vertices, 1); }

  [[nodiscard]] double height(u64 node) const {
    const Array<double>& scores = hierarchy_.scores;
    if (node < hierarchy_.vertices) return 0;
    if (const u64 merge = node - hierarchy_.vertices; merge < scores.size()) {
      return std::max(0.0, 1 - scores[merge]);
    }
    return 2 - (scores.empty() ? 0 : std::min(0.0, scores[scores.size() - 1]));
  }

  /// Calls `visit(merge, lower child, higher child, size)` in order.
  template <class Visit>
  void for_each_merge(const Visit& visit) const {
    const u64 n = hierarchy_.vertices;
    UnionFind<CanonicalId> sets(budget_, n);
    Array<u32, CanonicalId> last_merge(budget_, n, kNone);
    u32 done = 0;
    const auto node = [&](CanonicalId root) {
      return last_merge[root] == kNone ? u64{root} : n + last_merge[root];
    };
    const auto join = [&](CanonicalId u, CanonicalId v) {
      const CanonicalId a = sets.find(u);
      const CanonicalId b = sets.find(v);
      if (a == b) return;
      visit(done, std::min(node(a), node(b)), std::max(node(a), node(b)),
            sets.size(a) + sets.size(b));
      last_merge[sets.join(a, b)] = done++;
    };
    for (const Join& merge : hierarchy_.merges) join(merge.u, merge.v);
    for (u32 v = 1; done < merges(); ++v) join(CanonicalId{0}, CanonicalId{v});
  }

 private:
  const Hierarchy& hierarchy_;
  Budget& budget_;
};

/// Unquoted, an underscore would be read as a blank. Not even quotes may hold a line break.
void append_newick_name(std::string& out, const std::string& name) {
  const auto is_plain = [](char c) { return std::isalnum(static_cast<u8>(c)) != 0 || c == '.'; };
  if (std::all_of(name.begin(), name.end(), is_plain)) {
    out += name;
    return;
  }
  out += '\'';
  for (const char c : name) {
    if (is_line_end(c)) {
      out += c == '\n' ? "\\n" : "\\r";
    } else {
      out.append(c == '\'' ? 2 : 1, c);
    }
  }
  out += '\'';
}

}  // namespace

void for_each_linkage_row(const Hierarchy& hierarchy, Budget& budget,
                          const std::function<void(u64, u64, double, u64)>& visit) {
  const BinaryTree tree(hierarchy, budget);
  Array<double> heights(budget, tree.merges());
  double above = HUGE_VAL;
  for (u64 merge = heights.size(); merge-- > 0;) {
    heights[merge] = std::min(tree.height(hierarchy.vertices + merge), std::nextafter(above, 0.0));
    above = heights[merge];
  }
  tree.for_each_merge(
      [&](u64 merge, u64 a, u64 b, u64 size) { visit(a, b, heights[merge], size); });
}

void write_linkage(const Hierarchy& hierarchy, Budget& budget, Output& out) {
  for_each_linkage_row(hierarchy, budget, [&](u64 a, u64 b, double height, u64 size) {
    append_number(out.text(), a);
    append_cells(out.text(), b, height, size);
    out.end_row();
  });
}

void write_newick(const Hierarchy& hierarchy, const Names& names, Budget& budget, Output& out) {
  const BinaryTree tree(hierarchy, budget);
  const u64 n = hierarchy.vertices;
  Array<std::array<u64, 2>> children(budget, tree.merges());
  tree.for_each_merge([&](u64 merge, u64 a, u64 b, u64) { children[merge] = {a, b}; });
  Array<u32> ancestors(budget, tree.merges());  // The open merges: trees are too deep to recurse.
  u64 depth = 0;
  for (u64 node = saturating_sub(2 * n, 2); n > 0;) {
    for (; node >= n; node = children[node - n][0]) {
      ancestors[depth++] = static_cast<u32>(node - n);
      out.write("(");
    }
    append_newick_name(out.text(), names[static_cast<CanonicalId>(node)]);
    for (; depth > 0; node = n + ancestors[--depth]) {
      const u32 parent = ancestors[depth - 1];
      append_real(out.text() += ':', tree.height(n + parent) - tree.height(node));
      if (node == children[parent][0]) break;
      out.write(")");
    }
    if (depth == 0) break;
    out.write(",");
    node = children[ancestors[depth - 1]][1];
  }
  out.write(";\n");
}

void write_labels(const Names& names, Output& out) {
  for (const CanonicalId id : id_range<CanonicalId>(names.size())) {
    names.append_field(out.text(), id);
    out.end_row();
  }
}

}  // namespace lexcore
