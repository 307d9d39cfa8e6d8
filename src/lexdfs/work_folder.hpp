// A folder that keeps finished work through a crash, and shares runs between machines.
//
// Every file in it appears whole or not at all, and says which graph and seed it is for. One that
// fails its checksum is computed again. A file that others may be reading is never replaced, since
// on NFS their reads would then fail.
#pragma once

#include <mutex>
#include <optional>

#include "graph/convert.hpp"
#include "lexdfs/run_store.hpp"
#include "storage/atomic_file.hpp"

namespace lexcore {

class WorkFolder final : public RunStore {
 public:
  /// Many `traverse` processes may share a folder; any other use is exclusive.
  enum class Use { shared, exclusive };

  /// The conversion of the input. It may also be given as the input.
  static constexpr std::string_view kGraphName = "graph.lexg";
  /// Ends the names of the searches' files. Raise it with any change to what a search finds.
  static constexpr u64 kSearchVersion = 4;
  /// The contents of a stored file start here.
  static constexpr u64 kHeaderBytes = 64;

  /// Creates the folder if need be. Throws if it is in use, or is for another seed or version.
  WorkFolder(std::string path, u64 seed, Use use, Resources& resources);

  /// Whether a work folder would write a file of this name.
  static bool is_own_name(std::string_view name);

  [[nodiscard]] const std::string& path() const { return path_; }
  /// Throws if the folder is for another seed.
  void require_seed(u64 seed) const;

  /// Like load_graph, but keeps a conversion and reuses it while the inputs are unchanged.
  LoadedGraph load_graph(const GraphRequest& request);
  /// Ties the folder to a graph. Throws if it belongs to another.
  void bind(const GraphFile& graph);

  bool has(u64 run) override;
  void save(u64 run, std::span<const u32> times, u64 components) override;
  void load(u64 run, u64 first, std::span<u32> times) override;

  /// The stored file `kind`-`number`, if it is here and whole, with `bytes` of contents.
  std::optional<File> find(std::string_view kind, u64 number, u64 bytes);
  /// `fill` writes `bytes` from kHeaderBytes on, and returns their checksum.
  void store(std::string_view kind, u64 number, u64 bytes, const std::function<u64(File&)>& fill);

 private:
  struct Header;

  [[nodiscard]] std::string path_of(std::string_view name) const {
    return fmt::format("{}/{}", path_, name);
  }
  void lock();
  /// Nothing if the file is absent. Throws if it cannot be read.
  [[nodiscard]] std::optional<std::string> read_text(std::string_view name) const;
  void write_text(std::string_view name, const std::string& text) const;
  /// Throws if there is one, and it is for another version or seed.
  void read_manifest();
  /// Unless another process has been faster, in which case that one's is read.
  void create_manifest(const std::string& text);
  [[nodiscard]] std::string manifest_line(std::string_view key) const;
  [[nodiscard]] File open(std::string_view kind, u64 number) const;

  std::string path_;
  u64 seed_;
  Use use_;
  Resources& resources_;
  File lock_;
  std::optional<std::string> manifest_;
  u64 fingerprint_ = 0;
  u64 vertices_ = 0;
  std::mutex mutex_;  ///< One file is open at a time, however many threads there are.
};

}  // namespace lexcore
