// Finds room beside the dots for their labels.
#pragma once

#include <span>

#include "cli/picture/frame.hpp"

namespace kith::cli {

inline constexpr double label_size = 11;

struct PlacedLabel {
  /// On the baseline: where the text starts, or ends if it stands left of its dot.
  Spot anchor;
  bool is_left = false;
  std::string text;
};

/// A few points all get their label. Of many, those do that have room, covering no dot or label.
std::vector<PlacedLabel> place_labels(const Picture& picture, const Frame& frame,
                                      std::span<const Spot> dots, double dot_radius);

/// A generous estimate, in pixels, for a sans-serif font.
double text_width(std::string_view text, double size);

}  // namespace kith::cli
