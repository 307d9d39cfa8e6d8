// Ending a job early, at another thread's request.
//
// The request is looked up through the current thread, so that every long loop can ask without
// being handed anything. The functions of parallel.hpp pass it on to the threads that help them.
#pragma once

#include <stop_token>

namespace lexcore {

/// While it lives, work on this thread answers to the token.
class StopScope {
 public:
  explicit StopScope(std::stop_token token);
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope();

 private:
  std::stop_token outer_;
};

const std::stop_token& current_stop_token();

/// Throws CancelledError if a stop was requested. It costs a few loads.
void throw_if_cancelled();

}  // namespace lexcore
