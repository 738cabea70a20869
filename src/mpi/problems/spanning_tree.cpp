// The minimum spanning tree: Borůvka's rounds over the parts' fragments. In each, every component
// takes its lightest outgoing edge, which is a doubtful edge of some part or crosses a border. A
// point asks other ranks only if its clearance lets it beat the best edge that its component knows
// of, and each answer raises its clearance. The order of edges is total, so the tree is unique.
#include <algorithm>

#include "mpi/borders/answers.hpp"
#include "mpi/problems/fragments.hpp"
#include "mpi/team/forest.hpp"
#include "proximity/bichromatic/finder.hpp"
#include "spanning/seeds.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the spanning tree";

struct Choice {
  bool operator<(const Choice& other) const noexcept { return edge < other.edge; }

  Edge edge{BichromaticFinder::no_limit, INT64_MAX, INT64_MAX};
  Element target = -1;  // the root of the component that the edge leads to
};

class Round {
 public:
  Round(const Region& region, Fragments& fragments, const Forest& components)
      : region_(region),
        job_(region.job()),
        tree_(region.tree()),
        fragments_(fragments),
        components_(components),
        roots_(components.roots()),
        labels_(slot_array<int32_t>(job_, tree_, what)),
        choices_(job_.array<Choice>(roots_.size(), what)),
        asks_(job_.array<uint8_t>(tree_.count(), what)) {
    job_.for_ranges(tree_.count(), items_a_task, [&](size_t begin, size_t end) {
      for (size_t slot = begin; slot < end; ++slot) {
        labels_[slot] = components.set_of(fragments.of_slot[slot]);
      }
    });
    node_labels_ = label_nodes(job_, tree_, labels_);
    atlas_labels_ = region.atlas().labelled([&](uint32_t node) {
      const double label = node_labels_[node];
      return label == mixed_labels ? label
                                   : static_cast<double>(roots_[static_cast<size_t>(label)]);
    });
  }

  /// Records the edges of the components that are rooted here, and returns their targets.
  Array<Element> run() {
    offer_doubtful_edges();
    components_.share_least<Choice>(choices_);
    // One scout for each component goes first, as a distant best edge would send every point.
    const Array<uint32_t> hopefuls = find_hopefuls();
    send_balls(scouts_among(hopefuls));
    components_.share_least<Choice>(choices_);
    const Array<Choice> shared = choices_;
    auto others = job_.array<uint32_t>(0, what);
    std::ranges::copy_if(hopefuls, std::back_inserter(others),
                         [&](uint32_t slot) { return is_hopeful(slot) && asks_[slot] == 0; });
    send_balls(others);
    components_.send_least_to_roots<Choice>(
        choices_, [&](size_t set) { return choices_[set] < shared[set]; });

    auto targets = job_.array<Element>(0, what);
    for (size_t set = components_.sets_rooted_elsewhere(); set < roots_.size(); ++set) {
      if (choices_[set].target < 0) fail(ErrorCode::internal, "a component found no edge");
      fragments_.certain.push_back(choices_[set].edge);
      targets.push_back(choices_[set].target);
    }
    return targets;
  }

 private:
  void offer(int32_t set, const Choice& choice) { choices_[set] = std::min(choices_[set], choice); }

  void offer_doubtful_edges() {
    std::erase_if(fragments_.doubtful, [&](const DoubtfulEdge& doubtful) {
      const int32_t a = components_.set_of(doubtful.fragments[0]);
      const int32_t b = components_.set_of(doubtful.fragments[1]);
      if (a == b) return true;
      offer(a, {doubtful.edge, roots_[b]});
      offer(b, {doubtful.edge, roots_[a]});
      return false;
    });
  }

  bool is_hopeful(size_t slot) const noexcept {
    return fragments_.clearances[slot] <= choices_[labels_[slot]].edge.key;
  }

  Array<uint32_t> find_hopefuls() const {
    auto slots = job_.array<uint32_t>(0, what);
    for (uint32_t slot = 0, count = asks_.size(); slot < count; ++slot) {
      if (is_hopeful(slot)) slots.push_back(slot);
    }
    return slots;
  }

  // For each component, the slot of least clearance. They are ascending.
  Array<uint32_t> scouts_among(std::span<const uint32_t> hopefuls) const {
    auto scouts = job_.array<uint32_t>(roots_.size(), what);
    for (const uint32_t slot : hopefuls) scouts[labels_[slot]] = slot;
    for (const uint32_t slot : hopefuls) {
      uint32_t& scout = scouts[labels_[slot]];
      if (fragments_.clearances[slot] < fragments_.clearances[scout]) scout = slot;
    }
    auto chosen = job_.array<uint32_t>(0, what);
    std::ranges::copy_if(hopefuls, std::back_inserter(chosen),
                         [&](uint32_t slot) { return scouts[labels_[slot]] == slot; });
    return chosen;
  }

  // Collective. `slots` is ascending, and is left marked in `asks_`.
  void send_balls(std::span<const uint32_t> slots) {
    auto limits = job_.array<double>(choices_.size(), what);
    std::ranges::transform(choices_, limits.begin(), [](const Choice& c) { return c.edge.key; });
    std::ranges::fill(asks_, 0);
    auto leaves = job_.array<uint32_t>(0, what);
    auto leaf = tree_.leaves.begin();
    for (const uint32_t slot : slots) {
      asks_[slot] = 1;
      fragments_.clearances[slot] = key_above(limits[labels_[slot]]);
      while (tree_.nodes[*leaf].end <= slot) ++leaf;
      if (leaves.empty() || leaves.back() != *leaf) leaves.push_back(*leaf);
    }
    const auto root_at = [&](size_t slot) { return roots_[labels_[slot]]; };
    ask_for_foreign(
        region_,
        {leaves, [&](size_t slot) { return asks_[slot] != 0 ? limits[labels_[slot]] : no_ball; },
         root_at, atlas_labels_},
        {labels_, node_labels_, [&](int64_t root) { return components_.find(root); }, root_at},
        [&](const Found& found) {
          double& clearance = fragments_.clearances[found.asker];
          clearance = std::min(clearance, found.key);
          offer(labels_[found.asker],
                {Edge::between(found.key, region_.row_at(found.asker), found.row), found.tag});
        });
  }

  const Region& region_;
  Job& job_;
  const Tree& tree_;
  Fragments& fragments_;
  const Forest& components_;
  std::span<const Element> roots_;
  Array<int32_t> labels_;  // each slot's component, by its number on this rank
  Array<double> node_labels_;
  Array<double> atlas_labels_;
  Array<Choice> choices_;  // by component
  Array<uint8_t> asks_;    // by slot
};

// Two components that choose the same edge both record it.
Array<Edge> unsorted_edges(Team& team, const Share& share) {
  const Region region(team, share,
                      Need::nearest(neighbours_to_seed(share.points.positions().dim, 1)));
  Fragments fragments = find_fragments(region);
  Forest components(team, fragments.count);
  while (team.starts(components.roots().size() - components.sets_rooted_elsewhere()).back() > 1) {
    const Array<Element> targets = Round(region, fragments, components).run();
    components.hook(targets);
  }
  return std::move(fragments.certain);
}

}  // namespace

EdgeRun spanning_tree(Team& team, const Share& share) {
  return sort_edges(team, share.points.metric(), unsorted_edges(team, share));
}

}  // namespace kith::impl::mpi
