#include "spanning/boruvka.hpp"

#include <atomic>
#include <bit>

#include "core/csr.hpp"
#include "proximity/bichromatic/finder.hpp"

namespace kith::impl {
namespace {

constexpr size_t items_a_task = size_t{1} << 13;
constexpr const char* what = "the spanning tree";
constexpr auto relaxed = std::memory_order_relaxed;

class Boruvka {
 public:
  Boruvka(Job& job, const SearchStructure& structure, const Metric& metric,
          const EdgeWeights& weights, const Seeds& seeds)
      : job_(job),
        structure_(structure),
        tree_(structure.tree),
        metric_(metric),
        weights_(weights),
        seeds_(seeds),
        count_(tree_.count()),
        budget_(count_),
        components_(slot_array<int32_t>(job, tree_, what)),
        partners_(job.array<int32_t>(count_, what)),
        keys_(job.array<double>(count_, what)) {
    job.for_ranges(count_, items_a_task, [&](size_t begin, size_t end) {
      for (size_t slot = begin; slot < end; ++slot) {
        components_[slot] = partners_[slot] = static_cast<int32_t>(slot);
        keys_[slot] = weights.core_keys.empty() ? 0 : weights.core_keys[slot];
      }
    });
    if (weights.core_keys.empty()) return;
    node_core_keys_ = summarise(
        job, tree_, [&](size_t slot) { return weights.core_keys[slot]; },
        [](double a, double b) { return std::min(a, b); });
  }

  Array<uint64_t> run() {
    // A round usually leaves under a third of the components.
    for (double left = 1; count_ > 1;) {
      const double share = left / (static_cast<double>(std::bit_width(count_)) / 2);
      const Stage stage(job_, share);
      left -= share;
      const size_t before = count_;
      merge(choose_edges());
      if (4 * count_ > 3 * before) budget_ *= 4;
    }
    return std::move(edges_);
  }

 private:
  // For each component, the slot that its lightest outgoing edge starts from.
  Array<int32_t> choose_edges() {
    auto limits = job_.array<SharedLimit>(count_, what);
    auto choices = job_.array<int32_t>(count_, what);
    release(spent_);
    // A single point searches once, so in the first round, which takes the most memory, none waits.
    spent_ = job_.array<float>(count_ == tree_.count() ? 0 : count_, what);
    job_.for_ranges(count_, items_a_task, [&](size_t begin, size_t end) {
      std::fill_n(&limits[begin], end - begin, SharedLimit::none());
      std::fill_n(&choices[begin], end - begin, no_slot);
      if (!spent_.empty()) std::fill_n(&spent_[begin], end - begin, 0);
    });
    for_each_leaf(job_, tree_, 0.3, [&](uint32_t, const Node& leaf) { refresh(leaf, limits); });

    const Array<double> node_labels = label_nodes(job_, tree_, components_);
    const bool has_cores = !weights_.core_keys.empty();
    const BichromaticTask task{metric_,
                               tree_,
                               components_.data(),
                               structure_,
                               components_.data(),
                               node_labels.data(),
                               has_cores ? weights_.core_keys.data() : nullptr,
                               node_core_keys_.data()};
    const auto search_run = [&](size_t begin, size_t end) {
      BichromaticFinder finder(job_, task);
      for (size_t i = begin; i < end; ++i) search(tree_.leaves[i], finder, limits, choices);
    };
    job_.for_ranges(tree_.leaves.size(), 2 * leaves_a_task(structure_), 0.6, search_run);
    return choices;
  }

  // Replaces each partner that has joined its point's component, from the seeds if they can.
  void refresh(const Node& leaf, Array<SharedLimit>& limits) {
    const int32_t* components = components_.data();
    uint32_t partnered[leaf_capacity + 1];
    size_t count = 0;
    for (uint32_t slot = leaf.begin; slot < leaf.end; ++slot) {
      partnered[count] = slot;
      count += partners_[slot] != no_slot ? 1 : 0;
    }
    for (const uint32_t slot : std::span(partnered, count)) {
      const int32_t own = components[slot];
      if (components[partners_[slot]] == own) take_next_seed(slot, own);
      if (partners_[slot] != no_slot) limits[own].lower_to(keys_[slot]);
    }
  }

  void take_next_seed(uint32_t slot, int32_t own) {
    const std::span<const int32_t> list = seeds_.list(slot);
    if (list.empty()) {
      partners_[slot] = no_slot;
      return;
    }
    size_t place = list.size() - 1;
    for (size_t i = place; i-- != 0;) place = components_[list[i]] != own ? i : place;
    const bool is_fence = place == list.size() - 1;
    partners_[slot] = is_fence ? no_slot : list[place];
    keys_[slot] = std::max(keys_[slot], is_fence ? weights_.key(slot, list[place])
                                                 : weights_.weight(slot, list[place]));
  }

  void search(uint32_t leaf, BichromaticFinder& finder, Array<SharedLimit>& limits,
              Array<int32_t>& choices) {
    uint32_t hopeful[leaf_capacity + 1];
    size_t count = 0;
    for (uint32_t slot = tree_.nodes[leaf].begin, end = tree_.nodes[leaf].end; slot < end; ++slot) {
      hopeful[count] = slot;
      count += keys_[slot] <= limits[components_[slot]].get() ? 1 : 0;
    }
    int32_t payer = 0;  // a dear search is nearly always for a leaf of one component
    for (const uint32_t slot : std::span(hopeful, count)) {
      const int32_t own = components_[slot];
      const bool is_wanted = partners_[slot] == no_slot && !waits(own);
      finder.ask(slot, limits[own].get(), is_wanted);
      payer = is_wanted ? own : payer;
    }
    const size_t excess = finder.answer(leaf, [&](size_t slot, double key, int32_t found) {
      partners_[slot] = found;
      keys_[slot] = std::max(keys_[slot], key);
      if (found != no_slot) limits[components_[slot]].lower_to(key);
    });
    if (excess != 0 && !spent_.empty()) {
      const double share = static_cast<double>(excess) / static_cast<double>(budget_);
      std::atomic_ref(spent_[payer]).fetch_add(static_cast<float>(share), relaxed);
    }
    for (const uint32_t slot : std::span(hopeful, count)) {
      const int32_t own = components_[slot];
      if (partners_[slot] != no_slot && keys_[slot] <= limits[own].get()) {
        propose(static_cast<int32_t>(slot), choices[own]);
      }
    }
  }

  // Once true, it stays so for the round.
  bool waits(size_t component) noexcept {
    return !spent_.empty() && std::atomic_ref(spent_[component]).load(relaxed) > 1;
  }

  // A slot's key and partner do not change again in the round in which it is proposed.
  void propose(int32_t slot, int32_t& choice) const {
    const auto rank = [&](int32_t from) {
      const int32_t a = tree_.rows[from];
      const int32_t b = tree_.rows[partners_[from]];
      return std::pair(keys_[from], pack_pair(std::min(a, b), std::max(a, b)));
    };
    const std::atomic_ref shared(choice);
    for (int32_t held = shared.load(); held == no_slot || rank(slot) < rank(held);) {
      if (shared.compare_exchange_weak(held, slot)) return;
    }
  }

  // Each component points at the target that its edge leads to. Along such pointers the edges only
  // get lighter, and their order is total, so the one cycle that can form is a pair of components
  // that chose the same edge. The lower of the pair becomes the root of the merged component. Every
  // other component records its edge, which records the shared one once. One that waits is its own
  // target, and so a root.
  void merge(Array<int32_t> choices) {
    auto targets = job_.array<int32_t>(count_, what);
    job_.for_ranges(count_, items_a_task, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        targets[i] = waits(i) ? static_cast<int32_t>(i) : components_[partners_[choices[i]]];
      }
    });
    const auto is_root = [&](size_t i) {
      const auto self = static_cast<int32_t>(i);
      const bool is_mutual = targets[targets[i]] == self;
      const bool is_lower = self <= targets[i];
      return is_mutual && is_lower;
    };
    auto roots_before = job_.array<int64_t>((count_ - 1) / items_a_task + 2, what);
    job_.for_ranges(count_, items_a_task, [&](size_t begin, size_t end) {
      int64_t roots = 0;
      for (size_t i = begin; i < end; ++i) roots += is_root(i) ? 1 : 0;
      roots_before[begin / items_a_task] = roots;
    });
    const size_t root_count = lengths_to_offsets(roots_before);

    if (edges_.empty()) edges_ = job_.array<uint64_t>(count_ - 1, what);
    uint64_t* new_edges = &edges_[tree_.count() - count_];
    job_.for_ranges(count_, items_a_task, [&](size_t begin, size_t end) {
      size_t roots = roots_before[begin / items_a_task];
      for (size_t i = begin; i < end; ++i) {
        if (is_root(i)) {
          choices[i] = ~static_cast<int32_t>(roots++);
        } else {
          new_edges[i - roots] = pack_pair(choices[i], partners_[choices[i]]);
          choices[i] = targets[i];
        }
      }
    });
    renumber(choices);
    count_ = root_count;
  }

  // A link is a component nearer the root, or the complement of the new component's number.
  void renumber(Array<int32_t>& links) {
    const auto link = [&](int32_t component) { return std::atomic_ref(links[component]); };
    job_.for_ranges(count_, items_a_task, [&](size_t begin, size_t end) {
      for (auto first = static_cast<int32_t>(begin); first < static_cast<int32_t>(end); ++first) {
        int32_t last = first;
        while (last >= 0) last = link(last).load(relaxed);
        for (int32_t at = first; at >= 0;) {
          const int32_t next = link(at).load(relaxed);
          link(at).store(last, relaxed);
          at = next;
        }
      }
    });
    job_.for_ranges(tree_.count(), items_a_task, 0.1, [&](size_t begin, size_t end) {
      for (size_t slot = begin; slot < end; ++slot) components_[slot] = ~links[components_[slot]];
    });
  }

  Job& job_;
  const SearchStructure& structure_;
  const Tree& tree_;
  const Metric& metric_;
  const EdgeWeights& weights_;
  const Seeds& seeds_;
  size_t count_;               // of components
  size_t budget_;              // the excess steps that a component may take in a round
  Array<float> spent_;         // the share of that which each has taken
  Array<int32_t> components_;  // by slot
  Array<int32_t> partners_;    // each slot's nearest foreign slot when last asked, or no_slot
  Array<double> keys_;         // at most the weight of its lightest foreign edge; the partner's
  Array<double> node_core_keys_;
  Array<uint64_t> edges_;
};

}  // namespace

Array<uint64_t> boruvka(Job& job, const SearchStructure& structure, const Metric& metric,
                        const EdgeWeights& weights, const Seeds& seeds) {
  return Boruvka(job, structure, metric, weights, seeds).run();
}

}  // namespace kith::impl
