// A chart as inline SVG. Colours come from the page's style sheet, by class.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "report/findings.hpp"

namespace lexcore {

class Axis {
 public:
  /// Each widens the range to round numbers.
  static Axis linear(std::string label, double low, double high);
  /// `low` must be above 0.
  static Axis logarithmic(std::string label, double low, double high);
  /// From 0, with whole numbers for ticks.
  static Axis counting(std::string label, double high);
  /// Without ticks.
  static Axis bare(double low, double high) { return {"", low, high, false}; }

  /// From 0 to 1. Values outside are drawn at the edge.
  [[nodiscard]] double share(double value) const;

  std::string label;
  double low = 0;
  double high = 1;
  bool is_logarithmic = false;
  std::vector<double> ticks;
};

class Chart {
 public:
  /// `left` is the room for the labels of the y axis.
  Chart(Axis x, Axis y, double width = 440, double height = 280, double left = 58);

  void line(std::span<const Point> points, std::string_view style);
  void area(std::span<const Point> outline, std::string_view style);
  void dots(std::span<const Point> points);
  void dot(Point centre, std::string_view style);
  /// `markup` must be escaped. It ends at `end`, moved up by `lift` pixels.
  void text(Point end, std::string_view markup, std::string_view style, double lift = 0);

  [[nodiscard]] std::string svg(std::string_view title) const;

 private:
  [[nodiscard]] Point to_pixels(Point point) const;
  [[nodiscard]] std::string coordinates(std::span<const Point> points) const;

  Axis x_;
  Axis y_;
  double width_;
  double height_;
  double left_;
  std::string body_;
};

}  // namespace lexcore
