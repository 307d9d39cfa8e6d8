#include "storage/background_reader.hpp"
#include "storage/external_sorter.hpp"
#include "storage/external_stack.hpp"
#include "storage/read_queue.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {

TEST_CASE("runs merge in order, be they mixed, apart or all equal", "[storage][threads]") {
  const u64 spread = GENERATE(0, 1, 1000000);
  const u64 shift = GENERATE(0, 1000000);
  Random random(spread);
  std::vector<std::vector<u64>> runs(7);
  std::vector<u64> all;
  for (u64 run = 1; run < runs.size(); ++run) {
    for (u64 i = 0; i < 9000 * run; ++i)
      runs[run].push_back(run * shift + random.below(spread + 1));
    std::sort(runs[run].begin(), runs[run].end());
    all.insert(all.end(), runs[run].begin(), runs[run].end());
  }
  std::sort(all.begin(), all.end());
  std::vector<std::span<const u64>> rest(runs.begin(), runs.end());
  const auto next_block = [&](u64 run) {
    const auto block = rest[run].first(std::min(rest[run].size(), 1 + random.below(20000)));
    rest[run] = rest[run].subspan(block.size());
    return block;
  };
  std::vector<u64> merged;
  MultiwayMerge<u64>(runs.size(), next_block).run(2, {[&](std::span<const u64> piece) {
                                                    merged.insert(merged.end(), piece.begin(),
                                                                  piece.end());
                                                  }});
  CHECK((merged == all));
}

TEST_CASE("a read in the background arrives, or its error does", "[storage][threads]") {
  const Folder folder;
  const File file = File::open(folder.write("text", std::string(kPage, 'x') + "tail"));
  alignas(kPage) std::array<char, kPage> page{};
  BackgroundReader reader(file, 2);
  reader.start(1, kPage, page.data(), 4);
  reader.wait(1);
  CHECK(std::string(page.data()) == "tail");
  std::filesystem::resize_file(file.name(), 10);
  reader.start(0, 0, page.data(), kPage);
  CHECK_THROWS_WITH(reader.wait(0), file.name() + ": the file is cut off at byte 10");
}

TEST_CASE("the external sort equals std::sort, extreme keys included", "[storage]") {
  const Folder folder;
  for (const u64 bytes : {u64{1024}, 200 * kKiB, 8 * kMiB}) {
    Resources resources({2, 64 * kMiB, folder.path()});
    ExternalSorter<Wide> sorter(resources, bytes, 30000, 2);
    Random random(bytes);
    std::vector<Wide> keys{{0, 0}, {~u64{0}, ~u64{0}}, {~u64{0}, ~u64{0}}};
    while (keys.size() < 30000)
      keys.push_back({random.below(50), random.next() >> random.below(64)});
    for (const Wide& key : keys) sorter.push(static_cast<unsigned>(random.below(2)), key);
    CHECK(sorter.has_spilled() == (bytes < kMiB));
    std::vector<Wide> sorted;
    const auto is_dropped = [](const Wide& key) { return key.low == 7; };
    sorter.drain({[&](std::span<const Wide> piece) {
                    sorted.insert(sorted.end(), piece.begin(), piece.end());
                  },
                  [&](std::vector<Wide>& piece) { std::erase_if(piece, is_dropped); }});
    std::erase_if(keys, is_dropped);
    std::sort(keys.begin(), keys.end());
    CHECK((sorted == keys));
  }
}

TEST_CASE("external stacks that share a file behave as vectors", "[storage]") {
  const Folder folder;
  Resources resources({1, 64 * kMiB, folder.path()}, tiny_caps());
  StackStore store(resources);
  std::array stacks{ExternalStack(store), ExternalStack(store)};
  std::array<std::vector<StorageId>, 2> plain;
  Random random(1);
  for (const StorageId step : id_range<StorageId>(20000)) {
    const u64 which = random.below(2);
    REQUIRE(stacks.at(which).empty() == plain.at(which).empty());
    if (plain.at(which).empty() || random.below(10) < (step / 2000 % 2 == 0 ? 8 : 2)) {
      stacks.at(which).push(plain.at(which).emplace_back(step));
    } else {
      REQUIRE(stacks.at(which).pop() == plain.at(which).back());
      plain.at(which).pop_back();
    }
  }
  CHECK(store.blocks_made() > 50);
}

TEST_CASE("overlapped reads deliver, and report a file that is too short", "[storage][threads]") {
  const Folder folder;
  const File file = File::open(folder.write("data", "0123456789"));
  for (const bool io_uring : {true, false}) {
    std::array<u8, 4> bytes{};
    const auto queue = ReadQueue::create(file, 2, io_uring);
    queue->submit(0, {7, bytes.data(), 2, 2});
    queue->submit(1, {1, &bytes[2], 2, 2});
    CHECK(*queue->finished(true) + *queue->finished(true) == 1);
    CHECK(std::string(bytes.begin(), bytes.end()) == "7812");
    queue->submit(0, {9, bytes.data(), 2, 2});
    CHECK_THROWS_AS(queue->finished(true), Error);
  }
}

TEST_CASE("the budget refuses what it cannot hold, and gets back what is freed", "[storage]") {
  Budget budget(32 * kMiB, 1);
  {
    const Array<u8> held(budget, 16 * kMiB);
    CHECK_THROWS_AS(Array<u8>(budget, 16 * kMiB), BudgetError);
  }
  CHECK(budget.used() == 0);
}

TEST_CASE("a freed array is used again, zeroed, and gives way to other needs", "[storage]") {
  Budget budget(32 * kMiB, 1);
  {
    const ReuseScope reuse(budget);
    const void* first = Array<u8>(budget, 1100 * kKiB, 7).data();
    for (const u64 size : {1050 * kKiB, 1200 * kKiB}) {
      CHECK(budget.spares().bytes() > kMiB);
      Array<u8> again(budget, size);
      CHECK(again.data() == first);
      CHECK(std::ranges::max(again) == 0);
      again.fill(7);
    }
    CHECK(budget.used() == 0);
    { const Charge everything(budget, budget.capacity()); }
    CHECK(budget.spares().bytes() == 0);
    const Array<u8> kept_until_the_scope_ends(budget, kMiB);
  }
  CHECK(budget.spares().bytes() == 0);
}

}  // namespace lexcore::test
