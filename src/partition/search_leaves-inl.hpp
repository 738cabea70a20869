// Runs a search for each point of a layout against the layout itself, by the layout's method.
#if defined(KITH_PARTITION_SEARCH_LEAVES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_PARTITION_SEARCH_LEAVES_INL
#undef KITH_PARTITION_SEARCH_LEAVES_INL
#else
#define KITH_PARTITION_SEARCH_LEAVES_INL
#endif

#include <optional>

#include "partition/layout.hpp"
#include "partition/walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

// All of a leaf's groups take each other leaf in turn, while it is in the cache.
template <class Make>
HWY_NOINLINE void search_by_brute_force(const Job& job, const Tree& tree, uint32_t leaf,
                                        const Make& make) {
  std::optional<decltype(make(Group(tree, leaf, 0)))> searches[leaf_capacity / lanes];
  const size_t groups = (tree.nodes[leaf].count() + lanes - 1) / lanes;
  for (size_t i = 0; i < groups; ++i) searches[i].emplace(make(Group(tree, leaf, i * lanes)));
  for (const uint32_t other : tree.leaves) {
    job.check_cancelled();
    for (auto& search : searches) {
      if (search && !search->ignores(tree.nodes[other])) search->scan(tree.nodes[other]);
    }
  }
  for (auto& search : searches) {
    if (search) search->finish();
  }
}

/// Runs `make(group)`, a GroupSearch, for each group in the leaves numbered [begin, end). The
/// searches of one leaf may be alive together.
template <class Make>
HWY_INLINE void search_leaves(const Job& job, const Layout& layout, size_t begin, size_t end,
                              const Make& make) {
  const Tree& tree = layout.tree;
  for (size_t number = begin; number < end; ++number) {
    const uint32_t leaf = tree.leaves[number];
    if (layout.method == Method::brute_force) {
      search_by_brute_force(job, tree, leaf, make);
      continue;
    }
    const uint32_t home = home_of(tree, leaf);
    for (size_t first = 0; first < tree.nodes[leaf].count(); first += lanes) {
      job.check_cancelled();
      auto search = make(Group(tree, leaf, first));
      walk_outward(tree, home, search);
      search.finish();
    }
  }
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
