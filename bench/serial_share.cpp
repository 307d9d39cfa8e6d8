// Runs `cluster` or `detect` from a file, and prints for each phase, in CPU seconds: all its work,
// the part that only one thread can do, and the time that it would take on a core for each thread.
//
//   serial_share cluster|detect GRAPH OUTPUT THREADS
#include <fmt/format.h>

#include <cmath>
#include <ctime>
#include <lexcore/detect.hpp>
#include <lexcore/method.hpp>

#include "base/work_meter.hpp"

namespace lexcore {
namespace {

double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

class PhaseMeter final : public Monitor {
 public:
  explicit PhaseMeter(unsigned threads) : threads_(threads) {}

  void begin(std::string_view phase, u64 /*total*/, std::string_view /*unit*/) override {
    const double work = seconds_on(CLOCK_PROCESS_CPUTIME_ID) - start_;
    const double alone = seconds_on(CLOCK_THREAD_CPUTIME_ID) - callers_start_ - callers_tasks_;
    // Each helper wakes two more, so the last one starts after a chain of that many wakings.
    const double waking = (work - in_teams_ - alone) / threads_ * std::log2(threads_);
    if (!phase_.empty())
      fmt::print("{}\t{:.3f}\t{:.3f}\t{:.3f}\n", phase_, work, alone + serial_,
                 alone + waking + span_);
    phase_ = phase;
    start_ = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    callers_start_ = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    in_teams_ = callers_tasks_ = serial_ = span_ = 0;
  }

  void add(const TeamWork& team) {
    in_teams_ += team.total;
    callers_tasks_ += team.callers;
    serial_ += team.tasks == 1 ? team.total : team.ordered;
    span_ += std::max({team.total / threads_, team.ordered, team.longest});
  }

 private:
  unsigned threads_;
  std::string phase_;
  double start_ = 0;
  double callers_start_ = 0;
  // Of the teams of this phase.
  double in_teams_ = 0;
  double callers_tasks_ = 0;
  double serial_ = 0;
  double span_ = 0;
};

void run(const std::string& job, const std::string& input, const std::string& output,
         unsigned threads) {
  PhaseMeter meter(threads);
  set_work_meter([&](const TeamWork& team) { meter.add(team); });
  {
    const Context context(Limits{.threads = threads, .temp_dir = ".", .monitor = &meter});
    const Graph graph = Graph::open({input}, {}, context);
    OutputFile out(output, context);
    if (job == "cluster") {
      stream_dendrogram(graph, {}, out);
    } else {
      detect(graph, {}).communities().write(out);
    }
    out.commit();
  }
  meter.begin("", 0, "");
}

}  // namespace
}  // namespace lexcore

int main(int count, char** words) try {
  if (count != 5)
    throw std::invalid_argument("usage: serial_share cluster|detect GRAPH OUTPUT THREADS");
  lexcore::run(words[1], words[2], words[3], std::stoi(words[4]));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
