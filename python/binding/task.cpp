#include "binding/task.hpp"

namespace lexcore::python {
namespace {

/// Not gil_scoped_release: at exit, Python ends a daemon thread that asks for the GIL by unwinding
/// it, which inside a destructor would abort the process.
template <class Wait>
void without_gil(const Wait& wait) {
  PyThreadState* state = PyEval_SaveThread();
  wait();
  PyEval_RestoreThread(state);
}

}  // namespace

Task::~Task() {
  if (!outcome_.valid()) return;
  stop_.request_stop();
  outcome_.wait();
}

void Task::start(bool is_brief) {
  if (!work_) throw std::logic_error("a task runs once");
  const std::launch policy = is_brief ? std::launch::deferred : std::launch::async;
  outcome_ = std::async(
      policy, [job = job_, stop = stop_.get_token(), work = std::exchange(work_, nullptr)] {
        job->context.set_stop(stop);
        return work();
      });
}

bool Task::wait(double seconds) {
  if (!outcome_.valid()) return true;
  std::future_status status{};
  without_gil([&] {
    status = outcome_.wait_for(std::chrono::duration<double>(seconds));
    if (status == std::future_status::deferred) outcome_.wait();
  });
  return status != std::future_status::timeout;
}

py::object Task::result() {
  if (!outcome_.valid()) throw std::logic_error("the task is not running");
  without_gil([&] { outcome_.wait(); });
  return outcome_.get()();
}

void Task::close() {
  if (outcome_.valid()) {
    stop_.request_stop();
    without_gil([&] { outcome_.wait(); });
    outcome_ = {};
  }
  work_ = nullptr;
  pinned_.clear();
}

}  // namespace lexcore::python
