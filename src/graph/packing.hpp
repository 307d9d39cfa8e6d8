// The last pass of a conversion: the lists in their new order, and the rest of the .lexg file.
//
// Each scan of the grouped lists fills a window of as many new lists as memory holds. Windows end
// where slabs do, so the file's bytes do not depend on their size.
#pragma once

#include "graph/format.hpp"
#include "graph/grouping.hpp"

namespace lexcore {

/// `header` comes with its counts and its names section, and is completed and written last.
void pack_graph(Grouped grouped, Array<CanonicalId, StorageId> order, File& file,
                GraphHeader& header, Resources& resources);

}  // namespace lexcore
