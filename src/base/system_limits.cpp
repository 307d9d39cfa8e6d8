#include "base/system_limits.hpp"

#include <fmt/format.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <sstream>
#include <thread>

#include "base/text.hpp"

namespace lexcore {
namespace {

std::string read_system_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

/// The word at `place`, from 0. Control groups write "max" or -1 for no limit.
u64 number_in(const std::string& text, size_t place = 0) {
  std::istringstream words(text);
  std::string word;
  for (size_t i = 0; i <= place; ++i) {
    if (!(words >> word)) return kUnlimited;
  }
  return parse_unsigned(word).value_or(kUnlimited);
}

u64 cpus_of_quota(u64 quota, u64 period) {
  if (quota == kUnlimited || period == kUnlimited || period == 0) return kUnlimited;
  return std::max<u64>(1, ceil_div(quota, period));
}

/// Lowers `limits` to those of one group. A file that its version or controllers lack sets none.
void apply_group(const std::string& folder, const ReadText& read, GroupLimits& limits) {
  for (const char* file : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    limits.memory = std::min(limits.memory, number_in(read(folder + file)));
  }
  const std::string quota_and_period = read(folder + "/cpu.max");
  limits.cpus = std::min(
      {limits.cpus, cpus_of_quota(number_in(quota_and_period), number_in(quota_and_period, 1)),
       cpus_of_quota(number_in(read(folder + "/cpu.cfs_quota_us")),
                     number_in(read(folder + "/cpu.cfs_period_us")))});
}

/// In a container the root of the mount is its own group, and the folders below it do not exist.
void apply_ancestors(const std::string& mount, std::string group, const ReadText& read,
                     GroupLimits& limits) {
  if (group == "/") group.clear();
  while (true) {
    apply_group(mount + group, read, limits);
    const size_t slash = group.rfind('/');
    if (slash == std::string::npos) return;
    group.resize(slash);
  }
}

/// Reading them takes as long as a small job does, so a thread's answer stands for a second.
GroupLimits recent_group_limits() {
  using Clock = std::chrono::steady_clock;
  thread_local GroupLimits limits;
  thread_local Clock::time_point stale_from = Clock::time_point::min();
  if (const Clock::time_point now = Clock::now(); now >= stale_from) {
    limits = control_group_limits(read_system_file);
    stale_from = now + std::chrono::seconds(1);
  }
  return limits;
}

u64 soft_limit(int resource) {
  rlimit limit{};
  const bool is_set = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return is_set ? limit.rlim_cur : kUnlimited;
}

/// What the limit leaves, after the pages that /proc/self/statm counts at `place`.
u64 room_under(int resource, size_t place) {
  const u64 limit = soft_limit(resource);
  if (limit == kUnlimited) return limit;
  const u64 pages = number_in(read_system_file("/proc/self/statm"), place);
  return pages == kUnlimited ? limit : saturating_sub(limit, pages * sysconf(_SC_PAGESIZE));
}

}  // namespace

GroupLimits control_group_limits(const ReadText& read) {
  const std::string root = "/sys/fs/cgroup";
  GroupLimits limits;
  std::istringstream lines(read("/proc/self/cgroup"));
  // A line is id:controllers:path, and the path may hold colons of its own.
  for (std::string id, controllers, group; std::getline(lines, id, ':') &&
                                           std::getline(lines, controllers, ':') &&
                                           std::getline(lines, group);) {
    if (controllers.empty()) apply_ancestors(root, group, read, limits);
    std::istringstream list(controllers);
    for (std::string controller; std::getline(list, controller, ',');) {
      if (controller != "memory" && controller != "cpu") continue;
      // Controllers that share a hierarchy are mounted under their joint name, or under each.
      apply_ancestors(fmt::format("{}/{}", root, controller), group, read, limits);
      if (controller == controllers) continue;
      apply_ancestors(fmt::format("{}/{}", root, controllers), group, read, limits);
    }
  }
  return limits;
}

u64 machine_memory() {
  constexpr size_t kMappedPlace = 0;
  constexpr size_t kDataPlace = 5;
  const u64 ram = static_cast<u64>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return std::min({ram, recent_group_limits().memory, room_under(RLIMIT_AS, kMappedPlace),
                   room_under(RLIMIT_DATA, kDataPlace)});
}

unsigned allowed_cpus() {
  cpu_set_t set;
  const u64 cpus = sched_getaffinity(0, sizeof set, &set) == 0
                       ? CPU_COUNT(&set)
                       : std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(std::min(cpus, recent_group_limits().cpus));
}

void economise_address_space() {
  // glibc reserves this much for each arena, and by default makes one for every thread.
  constexpr u64 kArenaBytes = 64 * kMiB;
  constexpr u64 kArenasShare = 16;  // They may take a 16th; the default budget leaves a quarter.
  constexpr u64 kMostArenas = 1024;
  constexpr u64 kStackBytes = kMiB;  // The usual 8 MiB are for deep recursion, and we have none.
  const u64 limit = std::min(soft_limit(RLIMIT_AS), soft_limit(RLIMIT_DATA));
  if (limit == kUnlimited) return;
  const u64 arenas = std::min(kMostArenas, 1 + limit / kArenasShare / kArenaBytes);
  mallopt(M_ARENA_MAX, static_cast<int>(arenas));
  pthread_attr_t attributes;
  if (pthread_getattr_default_np(&attributes) != 0) return;
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

}  // namespace lexcore
