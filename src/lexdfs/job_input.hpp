// A job's graph, with the work folder that it is bound to if there is one.
#pragma once

#include <memory>

#include "lexdfs/work_folder.hpp"

namespace lexcore {

class JobInput {
 public:
  JobInput(const GraphRequest& request, const ClusterOptions& options, Resources& resources,
           WorkFolder::Use use = WorkFolder::Use::exclusive)
      : folder_(options.work_dir.empty()
                    ? nullptr
                    : std::make_unique<WorkFolder>(options.work_dir, options.seed, use, resources)),
        loaded_(folder_ ? folder_->load_graph(request) : load_graph(request, resources)) {}

  [[nodiscard]] const LoadedGraph& loaded() const { return loaded_; }
  [[nodiscard]] const GraphFile& graph() const { return loaded_.graph; }
  [[nodiscard]] WorkFolder* folder() const { return folder_.get(); }

 private:
  std::unique_ptr<WorkFolder> folder_;
  LoadedGraph loaded_;
};

}  // namespace lexcore
