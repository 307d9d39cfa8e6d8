#include "base/system_limits.hpp"

#include <map>

#include "support/catch.hpp"

namespace lexcore::test {
namespace {

/// `files` are named from /sys/fs/cgroup.
GroupLimits limits_of(const std::string& membership,
                      const std::map<std::string, std::string>& files) {
  return control_group_limits([&](const std::string& path) {
    if (path == "/proc/self/cgroup") return membership;
    for (const auto& [name, text] : files) {
      if (path == "/sys/fs/cgroup/" + name) return text;
    }
    return std::string();
  });
}

}  // namespace

TEST_CASE("a control group's path may hold colons", "[system_limits]") {
  const std::string group = "system.slice/pod.slice:cri-containerd:4f";
  CHECK(limits_of("0::/" + group + "\n", {{group + "/memory.max", "5000\n"}}).memory == 5000);
  CHECK(limits_of("4:memory:/" + group + "\n",
                  {{"memory/" + group + "/memory.limit_in_bytes", "6000\n"}})
            .memory == 6000);
}

TEST_CASE("the tightest limit among a group and its ancestors holds", "[system_limits]") {
  const GroupLimits limits = limits_of("0::/a/b\n", {{"a/b/memory.max", "max\n"},
                                                     {"a/b/cpu.max", "max 100000\n"},
                                                     {"a/memory.high", "700\n"},
                                                     {"a/cpu.max", "250000 100000\n"},
                                                     {"memory.max", "900\n"},
                                                     {"other/memory.max", "1\n"}});
  CHECK(limits.memory == 700);
  CHECK(limits.cpus == 3);
  CHECK(limits_of("0::/\n", {{"cpu.max", "1000 100000\n"}}).cpus == 1);
}

TEST_CASE("controllers of version 1 may share a hierarchy", "[system_limits]") {
  for (const std::string mount : {"cpu,memory", "memory"}) {
    const GroupLimits limits = limits_of("9:name=systemd:/x\n3:cpu,memory:/job\n2:cpuset:/\n",
                                         {{mount + "/job/memory.limit_in_bytes", "800\n"},
                                          {"cpu/job/cpu.cfs_quota_us", "100000\n"},
                                          {"cpu/job/cpu.cfs_period_us", "50000\n"},
                                          {"cpu/cpu.cfs_quota_us", "-1\n"},
                                          {"cpu/cpu.cfs_period_us", "100000\n"}});
    CHECK(limits.memory == 800);
    CHECK(limits.cpus == 2);
  }
}

TEST_CASE("missing or odd text sets no limit", "[system_limits]") {
  for (const char* membership : {"", "nonsense", "0::/a\n"}) {
    const GroupLimits limits = limits_of(membership, {{"a/cpu.max", "5 0\n"}, {"cpu.max", "7"}});
    CHECK(limits.memory == kUnlimited);
    CHECK(limits.cpus == kUnlimited);
  }
}

}  // namespace lexcore::test
