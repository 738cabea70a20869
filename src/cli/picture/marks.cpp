#include "cli/picture/marks.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_set>

namespace kith::cli {
namespace {

constexpr size_t most_marks = 200'000;
// XML parsers limit the length of an attribute, and renderers slow down on long paths.
constexpr size_t marks_a_path = 2000;
constexpr int tenths = 10;

struct Corner {
  int x = 0;
  int y = 0;

  uint64_t key() const { return static_cast<uint64_t>(x) << 16 | static_cast<uint64_t>(y); }
};

void append_pair(std::string& path, char command, int x, int y) {
  path += command + std::to_string(x) + ' ' + std::to_string(y);
}

// Fills `marks` on a grid of `step` tenths of a pixel, unless too many remain.
bool place_on_grid(const Picture& picture, const Frame& frame, int step, Marks& marks) {
  marks = {{}, static_cast<double>(step) / tenths, {}};
  const auto snap = [&](Spot spot) {
    return Corner{static_cast<int>(std::lround(spot.x * tenths / step)) * step,
                  static_cast<int>(std::lround(spot.y * tenths / step)) * step};
  };
  std::unordered_set<uint64_t> seen;
  for (const Layer& layer : picture.layers) {
    std::vector<std::string>& paths = marks.paths.emplace_back();
    size_t drawn = 0;
    const std::function<void(const Segment&)> draw = [&](const Segment& segment) {
      const Corner from = snap(segment.from);
      const Corner to = snap(segment.to);
      const uint64_t low = std::min(from.key(), to.key());
      const uint64_t high = std::max(from.key(), to.key());
      // A line with no length is hidden by a dot, and a dot by one in an earlier layer.
      if (low == high && layer.kind == Layer::Kind::lines) return;
      if (!seen.insert(low << 32 | high).second) return;
      if (drawn++ % marks_a_path == 0) paths.emplace_back();
      append_pair(paths.back(), 'M', from.x, from.y);
      append_pair(paths.back(), 'l', to.x - from.x, to.y - from.y);
      if (layer.kind == Layer::Kind::dots) marks.dots.push_back(segment.from);
    };
    for (size_t i = 0; i < layer.count; ++i) {
      if (const std::optional<Segment> mark = layer.mark(i)) frame.trace(*mark, draw);
      if (seen.size() > most_marks) return false;
    }
  }
  return true;
}

}  // namespace

Marks place_marks(const Picture& picture, const Frame& frame) {
  Marks marks;
  int step = 1;
  while (!place_on_grid(picture, frame, step, marks)) step = std::max(5, step + step / 2);
  return marks;
}

}  // namespace kith::cli
