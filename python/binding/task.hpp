// Work that runs on a thread of its own, while Python's thread stays free to see Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <future>

#include "binding/job.hpp"
#include "lexcore/handle.hpp"

namespace lexcore::python {

namespace py = pybind11;

class Task {
 public:
  /// `work` runs without the GIL, so it may hold no Python object. The arrays that it reads are
  /// `pinned`: they stay in place as long as the task lives.
  template <class Work>
  Task(JobPointer job, Work work, std::vector<py::buffer_info> pinned = {})
      : job_(std::move(job)), pinned_(std::move(pinned)) {
    work_ = [work = std::move(work)]() mutable -> Delivery {
      if constexpr (std::is_void_v<decltype(work())>) {
        work();
        return [] { return py::none(); };
      } else {
        return [result = work()]() mutable { return py::cast(std::move(result)); };
      }
    };
  }
  Task(Task&&) = default;
  ~Task();

  /// Brief work is left to the first wait(), which spares a thread and cannot be cut short.
  void start(bool is_brief);
  /// Whether the work has ended. It releases the GIL.
  bool wait(double seconds);
  /// Waits, then returns what the work returned, or throws what it threw.
  py::object result();
  /// Ends the work if it still runs, and lets go of what it holds.
  void close();

 private:
  /// Turns the result into a Python object, once the GIL is held.
  using Delivery = std::function<py::object()>;

  JobPointer job_;
  std::vector<py::buffer_info> pinned_;
  std::function<Delivery()> work_;
  std::stop_source stop_;
  std::future<Delivery> outcome_;
};

/// An array of the library as read-only bytes, which numpy.frombuffer takes without a copy.
struct Bytes {
  template <class T>
  explicit Bytes(const SharedSpan<T>& items)
      : bytes(std::as_bytes(std::span<const T>(items)), std::make_shared<SharedSpan<T>>(items)) {}

  template <class T>
  explicit Bytes(std::vector<T> items) {
    const auto owner = std::make_shared<const std::vector<T>>(std::move(items));
    bytes = {std::as_bytes(std::span(*owner)), owner};
  }

  SharedSpan<std::byte> bytes;
};

/// Throws unless the buffer is one row of adjacent, aligned items of this type.
template <class T>
std::span<const T> items_of(const py::buffer_info& buffer) {
  const bool is_aligned = reinterpret_cast<std::uintptr_t>(buffer.ptr) % alignof(T) == 0;
  if (buffer.ndim != 1 || buffer.itemsize != sizeof(T) || (buffer.size > 0 && !is_aligned) ||
      (buffer.size > 1 && buffer.strides[0] != sizeof(T))) {
    throw py::type_error("expected a contiguous array of one dimension");
  }
  return {static_cast<const T*>(buffer.ptr), static_cast<std::size_t>(buffer.size)};
}

template <class... Buffers>
std::vector<py::buffer_info> pin(const Buffers&... buffers) {
  std::vector<py::buffer_info> pinned;
  (pinned.push_back(buffers.request()), ...);
  return pinned;
}

}  // namespace lexcore::python
