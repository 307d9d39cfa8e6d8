// Building the chain of Boost.Iostreams behind a Source: a device, such as a file, and the filters
// that are pushed on it, such as a decoder.
//
// The links are joined by `compose`. A `filtering_stream` would copy every byte into a buffer at
// each link, whereas here the last filter writes straight into the reader's memory.
#pragma once

#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/concepts.hpp>
#include <boost/ref.hpp>

#include "input/source.hpp"

namespace lexcore {

/// The result and its copies share the device.
template <class Device>
AnyDevice as_device(std::shared_ptr<Device> device) {
  return {[device](char* data, std::streamsize bytes) {
    return boost::iostreams::read(*device, data, bytes);
  }};
}

/// The unread bytes of the source, as they come out of an input filter.
template <class Filter>
Source filtered(Source source, std::shared_ptr<Filter> filter) {
  auto chain = boost::iostreams::compose(boost::ref(*filter), source.take_unread());
  // The chain only refers to the filter, which the capture keeps alive.
  const auto read = [filter, chain](char* data, std::streamsize bytes) mutable {
    return boost::iostreams::read(chain, data, bytes);
  };
  return {source.name(), AnyDevice{read}};
}

/// A filter that changes nothing. It shows the bytes that pass to a function, and then, at the end,
/// an empty view.
class Watcher : public boost::iostreams::multichar_input_filter {
 public:
  using Watch = std::function<void(std::string_view)>;

  explicit Watcher(Watch watch) : watch_(std::move(watch)) {}

  template <class Device>
  std::streamsize read(Device& upstream, char* data, std::streamsize bytes) {
    const std::streamsize got = boost::iostreams::read(upstream, data, bytes);
    if (got != 0) watch_(got == kEndOfStream ? std::string_view() : std::string_view(data, got));
    return got;
  }

 private:
  Watch watch_;
};

inline Source watched(Source source, Watcher::Watch watch) {
  return filtered(std::move(source), std::make_shared<Watcher>(std::move(watch)));
}

}  // namespace lexcore
