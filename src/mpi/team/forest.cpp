#include "mpi/team/forest.hpp"

#include <algorithm>
#include <numeric>

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the sets that cross borders";

size_t place_in(std::span<const Element> sorted, Element element) noexcept {
  return static_cast<size_t>(std::ranges::lower_bound(sorted, element) - sorted.begin());
}

}  // namespace

Forest::Forest(Team& team, size_t count)
    : team_(team),
      parents_(team.job().array<Element>(count, what)),
      knows_root_(team.job().array<uint8_t>(count, what)),
      sets_(team.job().array<int32_t>(count, what)) {
  std::iota(parents_.begin(), parents_.end(), own(0));
  std::ranges::fill(knows_root_, 1);
  list_sets();
}

// Only the roots that a pass hooks are settled in it, as only they can be the ends of links.
void Forest::join(Array<Link> links) {
  for (Link& link : links) {
    if (link.first < link.second) std::swap(link.first, link.second);
  }
  while (team_.any(!links.empty())) {
    keep_distinct(links);
    // Only the lowest offer to each root can win.
    const auto destination = [&](size_t i) {
      return i != 0 && links[i].first == links[i - 1].first ? nowhere : rank_of(links[i].first);
    };
    auto hooked = team_.job().array<uint32_t>(0, what);
    send_each(
        team_, links.size(), destination, [&](size_t i) { return links[i]; },
        [&](const Link& link) {
          Element& parent = parents_[number_of(link.first)];
          if (parent == link.first) hooked.push_back(static_cast<uint32_t>(number_of(link.first)));
          parent = std::min(parent, link.second);
        });
    settle(std::move(hooked));

    auto ends = team_.job().array<Element>(2 * links.size(), what);
    for (size_t i = 0; i < links.size(); ++i) {
      ends[2 * i] = links[i].first;
      ends[2 * i + 1] = links[i].second;
    }
    const Array<Parent> roots = parents_of(ends);
    links.clear();
    for (size_t i = 0; i < roots.size(); i += 2) {
      const auto [low, high] = std::minmax(roots[i].element, roots[i + 1].element);
      if (low != high) links.push_back({high, low});
    }
  }
  settle_all();
}

// Of two that name each other, the lower stays a root. Across ranks, `settle` sees to that.
void Forest::hook(std::span<const Element> targets) {
  for (size_t i = 0; i < targets.size(); ++i) {
    const Element root = roots_[rooted_elsewhere_ + i];
    const Element target = targets[i];
    const bool is_mutual = is_here(target) && parents_[number_of(target)] == root;
    if (is_mutual) parents_[number_of(target)] = target;
    parents_[number_of(root)] = target;
  }
  settle_all();
}

Array<Element> Forest::distinct_elsewhere(std::span<const Element> elements) const {
  auto distinct = team_.job().array<Element>(0, what);
  for (const Element element : elements) {
    if (!is_here(element) && (distinct.empty() || distinct.back() != element)) {
      distinct.push_back(element);
    }
  }
  keep_distinct(distinct);
  return distinct;
}

// Collective.
Array<Forest::Parent> Forest::parents_of(std::span<const Element> elements) const {
  const auto parent_of = [&](Element element) {
    return Parent{parents_[number_of(element)], knows_root_[number_of(element)]};
  };
  const Array<Element> asked = distinct_elsewhere(elements);
  auto answers = team_.job().array<Parent>(asked.size(), what);
  const auto requests = ask(
      team_, asked.size(), [&](size_t i) { return rank_of(asked[i]); },
      [&](size_t i) { return asked[i]; });
  reply(team_, requests, parent_of, [&](size_t i, const Parent& parent) { answers[i] = parent; });
  auto parents = team_.job().array<Parent>(elements.size(), what);
  std::ranges::transform(elements, parents.begin(), [&](Element element) {
    return is_here(element) ? parent_of(element) : answers[place_in(asked, element)];
  });
  return parents;
}

// Takes an element, and those on its way, as far up as this rank knows.
void Forest::shorten_here(size_t number) noexcept {
  size_t top = number;
  while (knows_root_[top] == 0 && is_here(parents_[top])) top = number_of(parents_[top]);
  while (number != top) {
    knows_root_[number] = knows_root_[top];
    number = number_of(std::exchange(parents_[number], parents_[top]));
  }
}

// Collective. Points the climbers at their roots. Their ancestors are all climbers or roots.
void Forest::settle(Array<uint32_t> climbers) {
  for (const uint32_t number : climbers) knows_root_[number] = 0;
  while (true) {
    for (const uint32_t number : climbers) shorten_here(number);
    std::erase_if(climbers, [&](uint32_t number) { return knows_root_[number] != 0; });
    if (!team_.any(!climbers.empty())) return;
    auto parents = team_.job().array<Element>(climbers.size(), what);
    for (size_t i = 0; i < climbers.size(); ++i) parents[i] = parents_[climbers[i]];
    const Array<Parent> above = parents_of(parents);
    for (size_t i = 0; i < climbers.size(); ++i) {
      const Element self = own(climbers[i]);
      const bool is_mutual = above[i].element == self;
      parents_[climbers[i]] = is_mutual ? std::min(self, parents[i]) : above[i].element;
      knows_root_[climbers[i]] = is_mutual || above[i].is_root != 0 ? 1 : 0;
    }
  }
}

// Collective.
void Forest::settle_all() {
  auto climbers = team_.job().array<uint32_t>(0, what);
  for (uint32_t number = 0; number < parents_.size(); ++number) {
    if (parents_[number] != own(number)) climbers.push_back(number);
  }
  settle(std::move(climbers));
  list_sets();
}

void Forest::list_sets() {
  roots_ = distinct_elsewhere(parents_);
  rooted_elsewhere_ = roots_.size();
  for (size_t number = 0; number < parents_.size(); ++number) {
    if (parents_[number] != own(number)) continue;
    sets_[number] = static_cast<int32_t>(roots_.size());
    roots_.push_back(own(number));
  }
  for (size_t number = 0; number < parents_.size(); ++number) {
    const Element root = parents_[number];
    sets_[number] = is_here(root) ? sets_[number_of(root)] : find(root);
  }
}

int32_t Forest::find(Element root) const noexcept {
  if (is_here(root)) return sets_[number_of(root)];
  const size_t set = place_in(roots().first(rooted_elsewhere_), root);
  return set < rooted_elsewhere_ && roots_[set] == root ? static_cast<int32_t>(set) : -1;
}

// A parent is never above its child, so it has its number first.
size_t number_sets(const UnionFind<>& sets, std::span<int32_t> numbers) noexcept {
  int32_t count = 0;
  for (size_t element = 0; element < numbers.size(); ++element) {
    const int32_t parent = sets.parent_of(element);
    const bool is_root = parent == static_cast<int32_t>(element);
    numbers[element] = is_root ? count++ : parent == no_set ? no_set : numbers[parent];
  }
  return static_cast<size_t>(count);
}

}  // namespace kith::impl::mpi
