#include "report/chart.hpp"

#include <fmt/format.h>

#include <array>

namespace lexcore {
namespace {

constexpr double kTopMargin = 12;
constexpr double kRightMargin = 22;
constexpr double kBottomMargin = 42;
constexpr size_t kMostTicks = 7;

std::string tick_text(double value) {
  if (value >= 1e9) return fmt::format("{:g}G", value / 1e9);
  if (value >= 1e6) return fmt::format("{:g}M", value / 1e6);
  return value >= 1e3 ? fmt::format("{:g}k", value / 1e3) : fmt::format("{:.4g}", value);
}

}  // namespace

Axis Axis::linear(std::string label, double low, double high) {
  if (high <= low) high = low + 1;
  double step = 1e-9;
  for (int i = 0; 6 * step < high - low; ++i) step *= i % 3 == 1 ? 2.5 : 2;  // 1, 2, 5, 10, ...
  Axis axis{std::move(label)};
  const auto last = static_cast<int>(std::ceil(high / step - 1e-9));
  for (auto i = static_cast<int>(std::floor(low / step + 0.05)); i <= last; ++i)
    axis.ticks.push_back(i * step);
  axis.low = axis.ticks.front();
  axis.high = axis.ticks.back();
  return axis;
}

Axis Axis::counting(std::string label, double high) {
  Axis axis = linear(std::move(label), 0, high);
  std::erase_if(axis.ticks, [](double tick) { return std::abs(tick - std::round(tick)) > 1e-6; });
  return axis;
}

Axis Axis::logarithmic(std::string label, double low, double high) {
  Axis axis{.label = std::move(label), .is_logarithmic = true};
  double tick = 1e-15;
  while (10 * tick <= low * (1 + 1e-9)) tick *= 10;
  for (axis.ticks = {tick}; axis.ticks.size() < 2 || tick * (1 + 1e-9) < high;)
    axis.ticks.push_back(tick *= 10);
  axis.low = axis.ticks.front();
  axis.high = axis.ticks.back();
  while (axis.ticks.size() > kMostTicks) {
    size_t index = 0;
    std::erase_if(axis.ticks, [&](double) { return index++ % 2 == 1; });
  }
  return axis;
}

double Axis::share(double value) const {
  value = std::clamp(value, low, high);
  return is_logarithmic ? std::log(value / low) / std::log(high / low)
                        : (value - low) / (high - low);
}

Chart::Chart(Axis x, Axis y, double width, double height, double left)
    : x_(std::move(x)), y_(std::move(y)), width_(width), height_(height), left_(left) {
  for (const double tick : x_.ticks) {
    line(std::array<Point, 2>{{{tick, y_.low}, {tick, y_.high}}}, "grid");
    body_ +=
        fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)",
                    to_pixels({tick, y_.low}).x, height_ - kBottomMargin + 16, tick_text(tick));
  }
  for (const double tick : y_.ticks) {
    line(std::array<Point, 2>{{{x_.low, tick}, {x_.high, tick}}}, "grid");
    text({x_.low, tick}, tick_text(tick), "tick");
  }
  body_ += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)",
                       (left_ + width_ - kRightMargin) / 2, height_ - 6, x_.label);
  body_ += fmt::format(
      R"svg(<text transform="translate(12 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
      (height_ - kBottomMargin + kTopMargin) / 2, y_.label);
}

Point Chart::to_pixels(Point point) const {
  return {left_ + x_.share(point.x) * (width_ - left_ - kRightMargin),
          kTopMargin + (1 - y_.share(point.y)) * (height_ - kTopMargin - kBottomMargin)};
}

std::string Chart::coordinates(std::span<const Point> points) const {
  std::string text;
  for (const Point& point : points)
    text += fmt::format("{:.1f},{:.1f} ", to_pixels(point).x, to_pixels(point).y);
  return text;
}

void Chart::line(std::span<const Point> points, std::string_view style) {
  body_ += fmt::format(R"(<polyline class="{}" points="{}"/>)", style, coordinates(points));
}

void Chart::area(std::span<const Point> outline, std::string_view style) {
  body_ += fmt::format(R"(<polygon class="{}" points="{}"/>)", style, coordinates(outline));
}

// Round ends make a dot of each empty stroke, in a third of the bytes of a circle.
void Chart::dots(std::span<const Point> points) {
  body_ += R"(<path class="dots" d=")";
  for (const Point& point : points)
    body_ += fmt::format("M{:.1f} {:.1f}h0", to_pixels(point).x, to_pixels(point).y);
  body_ += R"("/>)";
}

void Chart::dot(Point centre, std::string_view style) {
  body_ += fmt::format(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="4"/>)", style,
                       to_pixels(centre).x, to_pixels(centre).y);
}

void Chart::text(Point end, std::string_view markup, std::string_view style, double lift) {
  body_ += fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}" text-anchor="end">{}</text>)",
                       style, to_pixels(end).x - 6, to_pixels(end).y + 4 - lift, markup);
}

std::string Chart::svg(std::string_view title) const {
  return fmt::format(R"(<svg viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>)", width_,
                     height_, title, body_);
}

}  // namespace lexcore
