#include "base/thread_pool.hpp"

#include <system_error>

namespace lexcore {
namespace {

thread_local ThreadPool* current_pool = nullptr;

}  // namespace

ThreadPool::ThreadPool() {
  if (current_pool == nullptr) current_pool = this;
}

ThreadPool::~ThreadPool() {
  if (current_pool == this) current_pool = nullptr;
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  invited_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::run(unsigned helpers, const Loop& loop) {
  if (helpers == 0) return loop(0);
  const ThreadPool outside_any_job;
  current_pool->run_with_helpers(helpers, loop);
}

void ThreadPool::run_with_helpers(unsigned helpers, const Loop& loop) {
  Invitation invitation{loop, helpers};
  std::unique_lock lock(mutex_);
  start_threads(places_ + helpers);
  open_.push_back(&invitation);
  places_ += helpers;
  lock.unlock();
  invited_.notify_one();

  loop(0);

  lock.lock();
  std::erase(open_, &invitation);
  invitation.finished.wait(lock, [&] { return invitation.running == 0; });
  places_ -= helpers;
}

void ThreadPool::start_threads(size_t count) {
  try {
    while (threads_.size() < count) threads_.emplace_back([this] { serve(); });
  } catch (const std::system_error&) {
    // The threads that did start take all the tasks.
  }
}

void ThreadPool::serve() {
  current_pool = this;
  std::unique_lock lock(mutex_);
  while (true) {
    invited_.wait(lock, [&] { return is_closing_ || !open_.empty(); });
    if (is_closing_) return;
    Invitation& invitation = *open_.back();
    const unsigned worker = ++invitation.joined;
    ++invitation.running;
    if (invitation.joined == invitation.places) open_.pop_back();
    const bool has_places_left = !open_.empty();
    lock.unlock();
    // Each helper wakes two more: a long step soon has all threads, and a short one wakes few.
    if (has_places_left) {
      invited_.notify_one();
      invited_.notify_one();
    }

    invitation.loop(worker);

    lock.lock();
    --invitation.running;
    if (invitation.running == 0) invitation.finished.notify_one();
  }
}

}  // namespace lexcore
