// DBSCAN. Points that are not yet core count across the borders. Each part then joins its own cores
// into *pieces*, and the cores' balls link the pieces into clusters. Every other point takes the
// piece of its nearest core, on any rank. No pair is stored, so memory does not grow with the
// radius.
#include <algorithm>
#include <mutex>
#include <numeric>

#include "clustering/core_links.hpp"
#include "clustering/labels.hpp"
#include "mpi/borders/answers.hpp"
#include "mpi/problems/problems.hpp"
#include "mpi/team/forest.hpp"
#include "proximity/bichromatic/counts_within.hpp"
#include "proximity/bichromatic/finder.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the clusters";

class Dbscan {
 public:
  Dbscan(const Region& region, double key_limit)
      : region_(region),
        team_(region.team()),
        job_(region.job()),
        tree_(region.tree()),
        limit_(std::min(key_limit, BichromaticFinder::no_limit)),
        all_others_(region.atlas().open(Toward::all_others)),
        is_core_(slot_array<int32_t>(job_, tree_, what)),
        is_alone_(job_.array<uint8_t>(tree_.count(), what)),
        pieces_(job_.array<int32_t>(tree_.count(), what)),
        links_(job_.array<Forest::Link>(0, what)) {
    std::fill_n(is_core_.begin(), tree_.count(), 1);
  }

  void find_cores(size_t min_samples) {
    auto counts = job_.array<int32_t>(tree_.count(), what);
    const RadiusTask task{region_.metric(), tree_, region_.structure(), limit_};
    job_.for_ranges(tree_.leaves.size(), leaves_a_task(task.targets), 0.25,
                    [&](size_t begin, size_t end) {
                      count_within(job_, task, min_samples, begin, end, counts.data());
                    });
    auto totals = job_.array<uint64_t>(counts.size(), what);
    std::ranges::copy(counts, totals.begin());
    struct Count {
      uint32_t slot;
      int32_t points;
    };
    const auto limit_of = [&](size_t slot) {
      return totals[slot] < min_samples ? limit_ : no_ball;
    };
    region_.send({tree_.leaves, limit_of, no_tag, all_others_}, [&](const VisitingBalls& balls) {
      const Array<int32_t> found = count_inside(region_, balls, limit_, min_samples);
      const Array<int32_t>& visitors = balls.tree.rows;
      send_each(
          team_, found.size(),
          [&](size_t i) { return found[i] != 0 ? balls.visitors.source(visitors[i]) : nowhere; },
          [&](size_t i) { return Count{balls.visitors.item(visitors[i]), found[i]}; },
          [&](const Count& count) { totals[count.slot] += count.points; });
    });
    for (size_t slot = 0; slot < counts.size(); ++slot) {
      is_core_[slot] = totals[slot] >= min_samples ? 1 : 0;
      is_alone_[slot] = totals[slot] == 1 ? 1 : 0;
    }
  }

  void make_pieces() {
    UnionFind<> sets(job_, tree_.count(), what);
    for (size_t slot = 0; slot < tree_.count(); ++slot) {
      sets.set_parent(slot, is_core_[slot] != 0 ? static_cast<int32_t>(slot) : no_set);
    }
    const Stage stage(job_, 0.35);
    link_cores(job_, region_.structure(), region_.metric(), limit_, sets);
    piece_count_ = number_sets(sets, pieces_);
  }

  void link_pieces() {
    const Array<int32_t> node_sets = summarise(
        job_, tree_, [&](size_t slot) { return pieces_[slot]; },
        [](int32_t a, int32_t b) {
          return a == no_set ? b : b == no_set || a == b ? a : several_sets;
        });
    const SlotSets sets{pieces_.data(), node_sets.data()};
    std::mutex links_lock;
    const auto answer = [&](const VisitingBalls& balls) {
      const auto link_run = [&](size_t begin, size_t end) {
        auto found = job_.array<Forest::Link>(0, what);
        list_inside(region_, balls, limit_, &sets, begin, end, [&](size_t visitor, size_t slot) {
          const Forest::Link link{balls.visitors.tag(visitor), piece_at(slot)};
          if (found.empty() || found.back() != link) found.push_back(link);
        });
        keep_distinct(found);
        const std::lock_guard lock(links_lock);
        links_.insert(links_.end(), found.begin(), found.end());
      };
      job_.for_ranges(balls.tree.leaves.size(), leaves_a_task(region_.structure()), link_run);
      keep_distinct(links_);
    };
    const Array<uint8_t> repeats = region_.find_repeats();
    region_.send({tree_.leaves,
                  [&](size_t slot) { return is_core_[slot] > repeats[slot] ? limit_ : no_ball; },
                  [&](size_t slot) { return piece_at(slot); }, region_.atlas().open(Toward::half)},
                 answer);
  }

  // A point whose nearest core is on another rank becomes a piece, linked to that core's.
  void attach_borders() {
    const Array<double> node_labels = label_nodes(job_, tree_, is_core_);
    Array<Neighbour> nearest = attach_within_part(node_labels);
    auto offers = job_.array<Found>(0, what);
    const auto limit_of = [&](size_t slot) {
      return may_attach(slot) ? std::min(limit_, nearest[slot].key) : no_ball;
    };
    ask_for_foreign(region_, {tree_.leaves, limit_of, no_tag, all_others_},
                    {is_core_, node_labels, [](int64_t) { return 0; },
                     [&](size_t slot) { return piece_at(slot); }},
                    [&](const Found& found) {
                      if (Neighbour{found.key, found.row} > nearest[found.asker]) return;
                      nearest[found.asker] = {found.key, found.row};
                      offers.push_back(found);
                    });
    for (const Found& offer : offers) {
      if (offer.row != nearest[offer.asker].row) continue;
      pieces_[offer.asker] = static_cast<int32_t>(piece_count_++);
      links_.push_back({piece_at(offer.asker), offer.tag});
    }
  }

  void send_home(const Share& share, std::span<int64_t> labels, std::span<uint8_t> is_core) {
    Forest clusters(team_, piece_count_);
    clusters.join(std::move(links_));
    const Array<int64_t> numbers = number_clusters(share, clusters);
    struct Label {
      uint32_t row;  // within its home's share
      uint32_t is_core;
      int64_t cluster;
    };
    const auto label_at = [&](size_t slot) {
      return Label{
          static_cast<uint32_t>(region_.row_at(slot) - share.starts[region_.home_at(slot)]),
          static_cast<uint32_t>(is_core_[slot]),
          pieces_[slot] == no_set ? noise : numbers[clusters.set_of(pieces_[slot])]};
    };
    send_each(
        team_, tree_.count(), [&](size_t slot) { return region_.home_at(slot); }, label_at,
        [&](const Label& label) {
          labels[label.row] = label.cluster;
          if (!is_core.empty()) is_core[label.row] = static_cast<uint8_t>(label.is_core);
        });
  }

 private:
  static constexpr auto no_tag = [](size_t) { return int64_t{0}; };

  Element piece_at(size_t slot) const noexcept {
    return Forest::element(team_.rank(), static_cast<uint32_t>(pieces_[slot]));
  }
  bool may_attach(size_t slot) const noexcept {
    return is_core_[slot] == 0 && is_alone_[slot] == 0;
  }

  Array<Neighbour> attach_within_part(const Array<double>& node_labels) {
    auto nearest = job_.array<Neighbour>(tree_.count(), what);
    const BichromaticTask task{region_.metric(),    tree_,           is_core_.data(),
                               region_.structure(), is_core_.data(), node_labels.data()};
    const auto search_run = [&](size_t begin, size_t end) {
      BichromaticFinder finder(job_, task);
      for (const uint32_t leaf : std::span(tree_.leaves).subspan(begin, end - begin)) {
        for (size_t slot = tree_.nodes[leaf].begin; slot < tree_.nodes[leaf].end; ++slot) {
          finder.ask(slot, limit_, may_attach(slot));
        }
        finder.answer(leaf, [&](size_t slot, double key, int32_t found) {
          nearest[slot] = found == no_slot ? no_neighbour : Neighbour{key, region_.row_at(found)};
          pieces_[slot] = found == no_slot ? no_set : pieces_[found];
        });
      }
    };
    job_.for_ranges(tree_.leaves.size(), leaves_a_task(task.targets), 0.15, search_run);
    return nearest;
  }

  // Each cluster's root names its lowest row to that row's home, which counts such rows in order.
  Array<int64_t> number_clusters(const Share& share, const Forest& clusters) const {
    auto lowest_points = job_.array<int32_t>(clusters.roots().size(), what);
    std::ranges::fill(lowest_points, INT32_MAX);
    for (size_t slot = 0; slot < tree_.count(); ++slot) {
      if (pieces_[slot] == no_set) continue;
      int32_t& lowest = lowest_points[clusters.set_of(pieces_[slot])];
      lowest = std::min(lowest, tree_.rows[slot]);
    }
    auto values = job_.array<int64_t>(lowest_points.size(), what);
    std::ranges::transform(lowest_points, values.begin(),
                           [&](int32_t point) { return region_.part().row(point); });
    clusters.share_least<int64_t>(values);

    const size_t elsewhere = clusters.sets_rooted_elsewhere();
    const auto requests = ask(
        team_, values.size(),
        [&](size_t set) {
          return set < elsewhere ? nowhere : rank_holding(share.starts, values[set]);
        },
        [&](size_t set) { return values[set]; });
    const int64_t first_row = share.starts[team_.rank()];
    auto earlier = job_.array<int32_t>(share.points.count(), what);
    std::ranges::fill(earlier, 0);
    for (const auto& request : requests) earlier[request.question - first_row] = 1;
    std::exclusive_scan(earlier.begin(), earlier.end(), earlier.begin(), 0);
    const int64_t first_number = team_.starts(requests.size())[team_.rank()];
    std::fill_n(values.begin(), elsewhere, INT64_MAX);
    reply(
        team_, requests, [&](int64_t row) { return first_number + earlier[row - first_row]; },
        [&](size_t set, int64_t number) { values[set] = number; });
    clusters.share_least<int64_t>(values);
    return values;
  }

  const Region& region_;
  Team& team_;
  Job& job_;
  const Tree& tree_;
  double limit_;
  Array<double> all_others_;
  Array<int32_t> is_core_;   // by slot, as are the next two
  Array<uint8_t> is_alone_;  // in its ball
  Array<int32_t> pieces_;    // or no_set
  size_t piece_count_ = 0;
  Array<Forest::Link> links_;
};

}  // namespace

void dbscan(Team& team, const Share& share, double radius, size_t min_samples,
            std::span<int64_t> labels, std::span<uint8_t> is_core) {
  const double limit = share.points.metric().key_limit(radius);
  const Region region(team, share, Need{std::min(min_samples, leaf_capacity), limit, false});
  Dbscan clustering(region, limit);
  if (min_samples > 1) clustering.find_cores(min_samples);
  clustering.make_pieces();
  clustering.link_pieces();
  if (min_samples > 2) clustering.attach_borders();
  clustering.send_home(share, labels, is_core);
}

}  // namespace kith::impl::mpi
