#include "base/kernels.hpp"

#include <set>

#include "base/cancellation.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "graph/list_codec.hpp"
#include "input/table/fast_fields.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

/// Calls `check(keys, count)` on each target, with keys of every count and range, and slack after.
template <class Check>
void for_random_keys(const Check& check) {
  for (size_t target = simd_targets().size(); target-- > 0;) {
    use_simd_target(target);
    INFO(simd_targets()[target]);
    Random random(target);
    for (u64 count = 0; count < 230; count += 1 + count / 16) {
      std::vector<u32> keys(count + kSlack);
      for (u32& key : keys) key = static_cast<u32>(random.below(u64{kNone} >> (count * 5 % 31)));
      check(keys, count);
    }
  }
}

}  // namespace

TEST_CASE("ranks and equal counts match plain counting", "[kernels]") {
  for_random_keys([](const std::vector<u32>& keys, u64 count) {
    std::vector<u32> ranks(count + kSlack);
    std::vector<u32> equals(count + kSlack);
    kernels().rank(keys.data(), count, ranks.data());
    kernels().count_equal(keys.data(), count, equals.data());
    const auto used = std::span(keys).first(count);
    for (u64 i = 0; i < count; ++i) {
      REQUIRE(ranks[i] ==
              std::count_if(used.begin(), used.end(), [&](u32 key) { return key < keys[i]; }));
      REQUIRE(equals[i] == std::count(used.begin(), used.end(), keys[i]));
    }
  });
}

TEST_CASE("the unmarked indices are kept, in order", "[kernels]") {
  constexpr u32 kRange = 5000;
  std::vector<u64> bits(kRange / 64 + 1);
  for (u64 i = 0; i < bits.size(); ++i) bits[i] = mix(i);
  for_random_keys([&](std::vector<u32> keys, u64 count) {
    std::vector<u32> plain;
    for (u32& key : std::span(keys).first(count)) {
      key %= kRange;
      if ((bits[key / 64] >> (key % 64)) % 2 == 0) plain.push_back(key);
    }
    keys.resize(kernels().keep_unmarked(bits.data(), keys.data(), count));
    REQUIRE(keys == plain);
  });
}

TEST_CASE("values in a range, and higher values, are found as a plain loop finds them",
          "[kernels]") {
  for_random_keys([](const std::vector<u32>& keys, u64 count) {
    const auto [low, high] = std::minmax(keys[0], keys[1]);
    std::vector<u32> plain_indices;
    std::vector<u32> plain_higher;
    for (u32 i = 0; i < count; ++i) {
      if (keys[i] >= low && keys[i] <= high) plain_indices.push_back(i);
      if (keys[i] > low) plain_higher.push_back(keys[i]);
    }
    std::vector<u32> indices(count + kSlack);
    indices.resize(kernels().find_in_range(keys.data(), count, low, high - low, indices.data()));
    REQUIRE(indices == plain_indices);

    std::vector<u32> from(count + kSlack);
    std::vector<u32> to(count + kSlack);
    to.resize(kernels().pair_with_higher(low, keys.data(), count, from.data(), to.data()));
    from.resize(to.size());
    REQUIRE(to == plain_higher);
    REQUIRE(from == std::vector(to.size(), low));
  });
}

TEST_CASE("edges are found by their hashes as a plain loop finds them", "[kernels]") {
  for_random_keys([](const std::vector<u32>& keys, u64 count) {
    constexpr u32 kLow = 1U << 30;
    constexpr u32 kWidth = 1U << 31;
    const EdgeHash hash{keys[1]};
    std::vector<u32> plain;
    for (u32 i = 0; i < count; ++i) {
      if (hash(keys[i], keys[0]) - kLow <= kWidth) plain.push_back(i);
    }
    std::vector<u32> indices(count + kSlack);
    indices.resize(
        kernels().find_by_hash(hash, keys[0], keys.data(), count, kLow, kWidth, indices.data()));
    REQUIRE(indices == plain);
  });
}

TEST_CASE("a sort on threads equals std::sort", "[kernels][threads]") {
  Random random(1);
  const u64 spread = GENERATE(1, 3, 1000000);
  std::vector<Wide> keys(150000);
  for (Wide& key : keys) key = {random.below(spread), random.below(spread)};
  std::vector<Wide> plain = keys;
  std::sort(plain.begin(), plain.end());
  sort_on_threads(keys, 3);
  CHECK((keys == plain));
}

TEST_CASE("ASCII is read up to the byte at which a plain loop stops", "[kernels]") {
  Random random(1);
  for (int trial = 0; trial < 20000; ++trial) {
    const char delimiter = " \t,;|"[random.below(5)];
    std::string text(80, '\0');
    for (char& c : std::span(text).first(50))
      c = static_cast<char>(random.below(8) == 0 ? random.below(256) : ' ' + random.below(96));
    const auto end = std::ranges::find_if(
        text, [&](char c) { return c == delimiter || static_cast<signed char>(c) < ' '; });
    REQUIRE(read_ascii(text.data(), delimiter) == std::string(text.begin(), end));
  }
}

TEST_CASE("an integer is read eight bytes at a time as it is one at a time", "[kernels]") {
  Random random(1);
  for (int trial = 0; trial < 20000; ++trial) {
    std::string digits(random.below(27), '0');
    for (char& c : digits) c = static_cast<char>('0' + random.below(10));
    const std::string text = digits + " \n/:\xb5"[random.below(5)] + std::string(16, '7');
    const bool has_leading_zero = digits.size() > 1 && digits.front() == '0';
    u64 value = 0;
    const char* end = read_integer(text.data(), value);
    if (digits.empty() || digits.size() > 19 || has_leading_zero) {
      REQUIRE(end == nullptr);
    } else {
      REQUIRE(end == &text[digits.size()]);
      REQUIRE(value == std::stoull(digits));
    }
  }
}

TEST_CASE("a sorted, distinct list survives encoding", "[kernels]") {
  for_random_keys([](std::vector<u32> keys, u64 count) {
    const std::set<u32> plain(keys.data(), keys.data() + count);
    const auto list = std::span(keys).first(sort_distinct(std::span(keys).first(count)));
    REQUIRE(std::equal(list.begin(), list.end(), plain.begin(), plain.end()));
    std::vector<u8> code(most_list_bytes(count) + kSlack);
    const u8* end = encode_neighbours(
        {reinterpret_cast<const StorageId*>(list.data()), list.size()}, code.data());
    REQUIRE(measure_list({code.data(), end}, {})->bytes == static_cast<u64>(end - code.data()));
    REQUIRE(!measure_list({code.data(), end - 1}, {}));
    const u8* at = code.data();
    REQUIRE(read_degree(at) == list.size());
    std::vector<u32> decoded(count + kSlack);
    REQUIRE(kernels().decode(at, list.size(), decoded.data()) == end);
    REQUIRE(std::equal(list.begin(), list.end(), decoded.begin()));
  });
}

TEST_CASE("sorting in pieces matches a plain sort", "[kernels]") {
  Random random(1);
  for (const u64 distinct : {u64{1}, u64{3}, u64{1000}, ~u64{0}}) {
    for (const u64 piece_bytes : {16, 1000}) {
      std::vector<u64> keys(3000);
      for (u64& key : keys) key = random.below(distinct);
      std::vector<Wide> wide(keys.size());
      for (Wide& key : wide) key = {random.below(distinct), random.below(distinct)};
      auto plain_keys = keys;
      auto plain_wide = wide;
      std::sort(plain_keys.begin(), plain_keys.end());
      std::sort(plain_wide.begin(), plain_wide.end());
      sort_keys(keys, piece_bytes);
      sort_keys(wide, piece_bytes);
      REQUIRE(keys == plain_keys);
      REQUIRE(wide == plain_wide);
    }
  }
}

TEST_CASE("a sort of several pieces can be cancelled", "[kernels]") {
  std::stop_source stop;
  stop.request_stop();
  const StopScope scope(stop.get_token());
  std::vector<u64> keys(100);
  REQUIRE_THROWS_AS(sort_keys(keys, 80), CancelledError);
}

TEST_CASE("row distances match a plain sum", "[kernels]") {
  for_random_keys([](std::vector<u32> matrix, u64 count) {
    const u64 width = count / 3;
    if (width == 0) return;
    for (u32& time : matrix) time /= static_cast<u32>(width == 1 ? 1 : 2 * width);
    const std::vector<u32> from{0, 2, 1};
    const std::vector<u32> to{1, 0, 1};
    std::vector<u32> distances(3);
    kernels().row_distances(matrix.data(), width, from.data(), to.data(), 3, distances.data());
    for (size_t i = 0; i < 3; ++i) {
      u32 sum = 0;
      for (u64 k = 0; k < width; ++k) {
        const auto [low, high] =
            std::minmax(matrix[from[i] * width + k], matrix[to[i] * width + k]);
        sum += high - low;
      }
      REQUIRE(distances[i] == sum);
    }
  });
}

TEST_CASE("numbers are written as std::to_string writes them", "[kernels]") {
  u64 wrong = 0;
  for (u64 value = 0; value < u64{1} << 62; value += 1 + value / 20000) {
    std::string text;
    append_number(text, value);
    wrong += text == std::to_string(value) ? 0 : 1;
  }
  CHECK(wrong == 0);
}

TEST_CASE("every kind of line end counts once", "[kernels]") {
  for_random_keys([](const std::vector<u32>& keys, u64 count) {
    const std::array<std::string, 4> pieces{"x\n", "x\r", "x\r\n", "x"};
    std::string text;
    u64 lines = 0;
    for (u64 i = 0; i < count; ++i) {
      text += pieces.at(keys[i] % 4);
      lines += keys[i] % 4 == 3 ? 0 : 1;
    }
    REQUIRE(kernels().count_lines(text.data(), text.size()) == lines);
  });
}

}  // namespace lexcore::test
