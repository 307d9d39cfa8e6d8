// The memory of each job, added up from what its phases state.
#pragma once

#include "communities/refine.hpp"
#include "communities/tree_cut.hpp"
#include "describe/description.hpp"
#include "detect/communities.hpp"
#include "detect/group_hierarchy.hpp"
#include "detect/scales.hpp"
#include "detect/upper_merges.hpp"
#include "hierarchy/dendrogram_reader.hpp"
#include "hierarchy/forest.hpp"
#include "lexcore/graph.hpp"
#include "lexdfs/traverse.hpp"
#include "partition/reader.hpp"
#include "quality/tree_diameters.hpp"
#include "report/map_findings.hpp"

namespace lexcore {

inline constexpr Job kClusterJob{
    "cluster", peak_of({kConvertJob.need, kTraverseNeed, kScoreNeed, kMergeNeed})};

/// Merges that are kept in memory, then laid out on the graph.
inline constexpr MemoryNeed kUpToTheTree =
    peak_of({kClusterJob.need + kHierarchyNeed, kCutJob.need, kHierarchyNeed + kClusterTreeNeed});

inline constexpr Job kEvalJob{"eval", peak_of({kConvertJob.need, kReadPartitionJob.need,
                                               kListStoreNeed + kPartitionNeed + kEvaluateNeed})};

inline constexpr Job kDescribeJob{
    "describe", peak_of({kConvertJob.need, kReadPartitionJob.need, kDescribeNeed})};

inline constexpr Job kProfileJob{
    "profile", peak_of({kUpToTheTree, kListStoreNeed + kClusterTreeNeed + kTreeDiametersNeed})};

inline constexpr Job kCommunitiesJob{
    "communities", peak_of({kProfileJob.need, kListStoreNeed + kClusterTreeNeed + kTreeCutNeed})};

inline constexpr Job kRefineJob{"refined communities",
                                peak_of({kCommunitiesJob.need, kListStoreNeed + kRefineNeed})};

inline constexpr Job kReportJob{
    "report", peak_of({kRefineJob.need, kPartitionNeed + kMapNeed}) + kFindingsNeed};

inline constexpr Job kDetectJob{
    "detect",
    peak_of({kConvertJob.need, peak_of({kFindCommunitiesNeed, kGroupsNeed}) + kHubMovesNeed})};

/// The groups stay while they are divided into pieces.
inline constexpr Job kAverageLinkageJob{"average linkage",
                                        peak_of({kDetectJob.need + kPartitionNeed + kPartitionNeed,
                                                 kClusterJob.need + kUpperMergesNeed})};

/// Two published levels, and the groups by storage id, stay while the cores are found.
inline constexpr Job kLevelsJob{
    "detect with levels",
    peak_of({kDetectJob.need, kRefineJob.need}) + kPartitionNeed + kPartitionNeed + kPartitionNeed};

inline constexpr MemoryNeed kAllScalesNeed{kMostScales * kPartitionNeed.per_vertex};

/// The three levels stay while they are measured, and while the scales are found and drawn.
inline constexpr Job kLevelsReportJob{"report",
                                      peak_of({kEvalJob.need, kDetectJob.need + kAllScalesNeed,
                                               kMapNeed + kFindingsNeed + kAllScalesNeed}) +
                                          kPartitionNeed + kPartitionNeed + kPartitionNeed};

// So a graph that was opened for its levels has room for their report.
static_assert(kLevelsReportJob.need.per_vertex <= kLevelsJob.need.per_vertex &&
              kLevelsReportJob.need.fixed <= kLevelsJob.need.fixed);

const Job& job_for(Purpose purpose);

}  // namespace lexcore
