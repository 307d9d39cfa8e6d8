#include "base/cancellation.hpp"

#include <utility>

#include "lexcore/error.hpp"

namespace lexcore {
namespace {

thread_local std::stop_token thread_stop_token;

}  // namespace

StopScope::StopScope(std::stop_token token)
    : outer_(std::exchange(thread_stop_token, std::move(token))) {}

StopScope::~StopScope() { thread_stop_token = std::move(outer_); }

const std::stop_token& current_stop_token() { return thread_stop_token; }

void throw_if_cancelled() {
  if (thread_stop_token.stop_requested()) throw CancelledError();
}

}  // namespace lexcore
