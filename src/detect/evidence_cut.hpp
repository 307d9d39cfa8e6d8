// Where to cut the tree of groups when nobody says how many communities there are.
//
// Each merge is tested. Its cluster is kept whole for either of two reasons:
//
// 1. Its parts are linked more than chance explains. The evidence is the Poisson deviance of the
//    weight between them against the configuration model, less the cost of naming one pair of
//    groups among all pairs. It adds up over the subtree, so strong merges can carry a weak one.
//    Noise that happens to join two groups fails this test, which modularity does not make.
// 2. Its parts are not worth telling apart: what they add to the likelihood of its edges does not
//    pay for saying which vertex is in which. That undoes a division fitted to noise. Parts linked
//    clearly less than chance predicts stay apart regardless.
//
// Evidence is in nats. O(groups).
#pragma once

#include "detect/group_tree.hpp"
#include "leiden/vertex_graph.hpp"

namespace lexcore {

PartitionOf<StorageId> cut_by_evidence(const GroupTree& tree, const WeightScale& weights,
                                       Budget& budget);

}  // namespace lexcore
