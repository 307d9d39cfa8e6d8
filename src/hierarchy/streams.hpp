// The text that the method writes: visit orders, edge scores and the dendrogram stream.
#pragma once

#include "lexdfs/work_folder.hpp"
#include "storage/output.hpp"

namespace lexcore {

// `folder` may be null. None of these commits the output.
void write_orders(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                  Resources& resources, Output& out);
void write_scores(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                  Resources& resources, Output& out);
void write_dendrogram(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                      Resources& resources, Output& out);

}  // namespace lexcore
