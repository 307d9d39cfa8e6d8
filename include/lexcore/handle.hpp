// The two ways in which lexcore's objects own what they hold.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>

#pragma GCC visibility push(default)
namespace lexcore {

/// The base of an object that shares its hidden state with its copies, which are therefore cheap.
template <class State>
class Handle {
 public:
  // These two are for the library itself: State is not a public type.
  explicit Handle(std::shared_ptr<State> state) : state_(std::move(state)) {}
  [[nodiscard]] const std::shared_ptr<State>& state() const { return state_; }

 private:
  std::shared_ptr<State> state_;
};

/// A read-only span that keeps its memory alive, whatever becomes of the object that it came from.
/// The memory counts against the budget of the Context that made it.
template <class T>
class SharedSpan : public std::span<const T> {
 public:
  SharedSpan() = default;
  SharedSpan(std::span<const T> items, std::shared_ptr<const void> owner)
      : std::span<const T>(items), owner_(std::move(owner)) {}

 private:
  std::shared_ptr<const void> owner_;
};

}  // namespace lexcore
#pragma GCC visibility pop
