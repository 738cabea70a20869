#include "cli/picture/labels.hpp"

#include <algorithm>

#include "cli/text.hpp"

namespace kith::cli {
namespace {

constexpr size_t always_labelled = 50;
constexpr size_t most_labels = 400;
constexpr size_t most_tries = 200'000;
constexpr size_t longest_label = 60;

// Which parts of the frame are taken, on a coarse grid.
class Room {
 public:
  explicit Room(const Frame& frame)
      : columns_(cell(frame.width()) + 1), rows_(cell(frame.height()) + 1) {
    taken_.resize(static_cast<size_t>(columns_) * rows_);
  }

  bool is_inside(const Segment& box) const {
    return box.from.x >= 0 && box.from.y >= 0 && cell(box.to.x) < columns_ &&
           cell(box.to.y) < rows_;
  }
  bool is_free(const Segment& box) {
    return is_inside(box) && all_cells(box, [](char taken) { return taken == 0; });
  }
  void take(const Segment& box) {
    all_cells(box, [](char& taken) {
      taken = 1;
      return true;
    });
  }

 private:
  static int cell(double pixel) { return static_cast<int>(std::clamp(pixel / 2, -1.0, 1e4)); }

  template <class Test>
  bool all_cells(const Segment& box, Test test) {
    for (int y = std::max(0, cell(box.from.y)); y <= std::min(rows_ - 1, cell(box.to.y)); ++y) {
      for (int x = std::max(0, cell(box.from.x)); x <= std::min(columns_ - 1, cell(box.to.x));
           ++x) {
        if (!test(taken_[y * columns_ + x])) return false;
      }
    }
    return true;
  }

  int columns_;
  int rows_;
  std::vector<char> taken_;
};

// Beside the dot, then a little above and below; right before left.
std::vector<Segment> boxes_around(Spot dot, double gap, double width, bool reaches_far) {
  std::vector<Segment> boxes;
  std::vector<double> tops = {-label_size / 2, -label_size - 2, 2.0};
  if (reaches_far) tops.insert(tops.end(), {-1.5 * label_size - 3, label_size / 2 + 3});
  for (const double top : tops) {
    for (const double left : {gap, -gap - width}) {
      boxes.push_back(
          {{dot.x + left, dot.y + top}, {dot.x + left + width, dot.y + top + label_size}});
    }
  }
  return boxes;
}

}  // namespace

double text_width(std::string_view text, double size) {
  double ems = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0) != 0x80) ems += byte >= 0xE3 ? 1 : c >= 'A' && c <= 'Z' ? 0.72 : 0.59;
  }
  return ems * size;
}

std::vector<PlacedLabel> place_labels(const Picture& picture, const Frame& frame,
                                      std::span<const Spot> dots, double dot_radius) {
  Room among_labels(frame);
  Room among_all(frame);
  for (const Spot dot : dots) {
    among_all.take(
        {{dot.x - dot_radius, dot.y - dot_radius}, {dot.x + dot_radius, dot.y + dot_radius}});
  }
  const bool are_few = picture.label_count <= always_labelled;
  std::vector<PlacedLabel> placed;
  // A label that is needed may stand farther off, or cover dots.
  const auto place = [&](size_t i, bool is_needed) {
    const Label label = picture.label(i);
    const Spot dot = frame.pixel(label.spot);
    if (label.text.empty() || !among_all.is_inside({dot, dot})) return;
    const std::string text = printable(label.text, longest_label);
    const std::vector<Segment> boxes =
        boxes_around(dot, dot_radius + 3, text_width(text, label_size), is_needed);
    const auto first_free = [&](Room& room) {
      return std::ranges::find_if(boxes, [&](const Segment& box) { return room.is_free(box); });
    };
    auto box = first_free(among_all);
    if (box == boxes.end() && is_needed) box = first_free(among_labels);
    if (box == boxes.end() && are_few) box = boxes.begin() + (dot.x > frame.width() / 2 ? 1 : 0);
    if (box == boxes.end()) return;
    among_labels.take(*box);
    among_all.take(*box);
    const bool is_left = box->from.x < dot.x;
    placed.push_back({{is_left ? box->to.x : box->from.x, box->to.y - 2}, is_left, text});
  };

  const std::vector<size_t>& keys = picture.key_labels;
  for (size_t i = 0; i < keys.size() && placed.size() < most_labels;
       i += 1 + keys.size() / most_tries) {
    place(keys[i], true);
  }
  // Among many points, the key labels would be lost in the others.
  if (!keys.empty() && !are_few) return placed;
  for (size_t i = 0; i < picture.label_count && placed.size() < most_labels;
       i += 1 + picture.label_count / most_tries) {
    if (!std::ranges::binary_search(keys, i)) place(i, are_few);
  }
  return placed;
}

}  // namespace kith::cli
