// The dominance index's jobs.
#pragma once

namespace kith::bench {

/// Ranks and box counts among a million points in the plane, beside the point index's box counts.
void compare_box_counts();

/// The range tree beside the celltree, in each dimension where AUTO has to choose.
void compare_structures();

}  // namespace kith::bench
