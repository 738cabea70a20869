// Disjoint sets whose elements lie on many ranks.
//
// Sets merge by hooking one root under another, and then pointers are doubled until each element
// knows its root (Shiloach and Vishkin 1982). An element that knows it asks no more, and a rank
// asks about each element once, however many of its own point there.
#pragma once

#include <compare>

#include "core/union_find.hpp"
#include "mpi/team/send.hpp"

namespace kith::impl::mpi {

/// An element's rank, above its number on that rank. A double holds one exactly.
using Element = int64_t;

class Forest {
 public:
  struct Link {
    auto operator<=>(const Link&) const = default;

    Element first;
    Element second;
  };

  /// This rank's `count` elements, each in a set of its own.
  Forest(Team& team, size_t count);

  static Element element(int rank, size_t number) noexcept {
    return int64_t{rank} << number_bits | static_cast<int64_t>(number);
  }

  /// Collective. The links may name any rank's roots. Each pass hooks every root to the lowest that
  /// a link offers it. A root that outlasts two passes has taken in another, so there are O(log n).
  void join(Array<Link> links);
  /// Collective. Joins each set that is rooted here to the root that `targets` names, in the order
  /// of `roots`. Two sets may name each other, but there must be no longer cycle.
  void hook(std::span<const Element> targets);

  // The sets that have an element on this rank are numbered from 0.

  /// Each set's root: those on other ranks, ascending, and then those on this one, ascending.
  std::span<const Element> roots() const noexcept { return roots_; }
  size_t sets_rooted_elsewhere() const noexcept { return rooted_elsewhere_; }
  int32_t set_of(size_t number) const noexcept { return sets_[number]; }
  /// The set with this root, or -1 if it has no element here.
  int32_t find(Element root) const noexcept;

  /// Collective. Replaces each set's value by the least that any rank has for that set.
  template <class Value>
  void share_least(std::span<Value> values) const {
    const auto requests = ask(
        team_, rooted_elsewhere_, [&](size_t set) { return rank_of(roots_[set]); },
        [&](size_t set) { return Offer<Value>{roots_[set], values[set]}; });
    const auto held = [&](const Offer<Value>& offer) -> Value& {
      return values[sets_[number_of(offer.root)]];
    };
    for (const auto& request : requests) {
      held(request.question) = std::min(held(request.question), request.question.value);
    }
    reply(
        team_, requests, [&](const Offer<Value>& offer) -> Value { return held(offer); },
        [&](size_t set, const Value& value) { values[set] = value; });
  }

  /// Collective. As share_least, but only the roots' ranks learn the least values. A rank sends
  /// only the sets for which `is_news` holds.
  template <class Value, class IsNews>
  void send_least_to_roots(std::span<Value> values, const IsNews& is_news) const {
    send_each(
        team_, rooted_elsewhere_,
        [&](size_t set) { return is_news(set) ? rank_of(roots_[set]) : nowhere; },
        [&](size_t set) { return Offer<Value>{roots_[set], values[set]}; },
        [&](const Offer<Value>& offer) {
          Value& held = values[sets_[number_of(offer.root)]];
          held = std::min(held, offer.value);
        });
  }

 private:
  static constexpr int number_bits = 31;

  template <class Value>
  struct Offer {
    Element root;
    Value value;
  };
  struct Parent {
    Element element;
    int64_t is_root;  // surely
  };

  static int rank_of(Element element) noexcept { return static_cast<int>(element >> number_bits); }
  static size_t number_of(Element element) noexcept {
    return static_cast<size_t>(element & ((int64_t{1} << number_bits) - 1));
  }
  bool is_here(Element element) const noexcept { return rank_of(element) == team_.rank(); }

  Element own(size_t number) const noexcept { return element(team_.rank(), number); }

  Array<Element> distinct_elsewhere(std::span<const Element> elements) const;
  Array<Parent> parents_of(std::span<const Element> elements) const;
  void shorten_here(size_t number) noexcept;
  void settle(Array<uint32_t> climbers);
  void settle_all();
  void list_sets();

  Team& team_;
  Array<Element> parents_;     // each element's root, outside a join or a hook
  Array<uint8_t> knows_root_;  // whether that parent is surely a root
  Array<Element> roots_;
  Array<int32_t> sets_;
  size_t rooted_elsewhere_ = 0;
};

/// Writes each element's set, numbered from 0 in the order of the roots, or no_set. Returns how
/// many sets there are.
size_t number_sets(const UnionFind<>& sets, std::span<int32_t> numbers) noexcept;

/// Sorts, and drops repeats.
template <class T>
void keep_distinct(Array<T>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace kith::impl::mpi
