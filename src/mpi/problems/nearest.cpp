// All k nearest. A point's k nearest in its own part bound a ball that holds its true ones, so only
// the ranks that the ball reaches are asked, and their lists are merged in by (key, row). A part is
// done a slab of leaves at a time, so that it never holds a second copy of the whole answer.
#include <algorithm>
#include <cstring>

#include "mpi/borders/answers.hpp"
#include "mpi/problems/problems.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the nearest neighbours";
constexpr size_t slabs = 4;
constexpr size_t ahead = 12;  // lists, for prefetching

// The caller's arrays.
struct Output {
  int64_t first_row;
  size_t k;
  int64_t* rows;
  double* distances;
};

// A list as it travels home: the bits of its point's row, then those of its k rows, then its keys.
struct ListRecord {
  static constexpr size_t width(size_t k) noexcept { return 1 + 2 * k; }

  void set(size_t place, Neighbour neighbour) const noexcept {
    words[1 + place] = std::bit_cast<double>(neighbour.row);
    words[1 + k + place] = neighbour.key;
  }

  double* words;
  size_t k;
};

void store(std::span<const double> records, size_t k, const Metric& metric,
           const Output& output) noexcept {
  const size_t width = ListRecord::width(k);
  const auto start_of = [&](size_t at) {
    return static_cast<size_t>(std::bit_cast<int64_t>(records[at]) - output.first_row) * output.k;
  };
  for (size_t at = 0; at < records.size(); at += width) {
    const size_t later = start_of(std::min(at + ahead * width, records.size() - width));
    for (const size_t place : {later, later + k / 2, later + k - 1}) {
      __builtin_prefetch(output.rows + place, 1);
      __builtin_prefetch(output.distances + place, 1);
    }
    const size_t start = start_of(at);
    std::memcpy(output.rows + start, &records[at + 1], k * sizeof(int64_t));
    std::memcpy(output.distances + start, &records[at + 1 + k], k * sizeof(double));
    metric.to_distances({output.distances + start, k});
  }
}

// Each slab takes over the memory of the one before.
class Slab {
 public:
  /// `k` is less than the number of points on all ranks.
  Slab(const Region& region, size_t k)
      : region_(region),
        job_(region.job()),
        tree_(region.tree()),
        k_(k),
        own_k_(std::min(k, std::max<size_t>(region.count(), 1) - 1)),
        own_rows_(job_.array<int32_t>(saturating_product(most_points(), own_k_), what)),
        own_keys_(job_.array<double>(own_rows_.size(), what)),
        askers_(job_.array<uint32_t>(most_points(), what)),
        list_numbers_(job_.array<int32_t>(most_points(), what)),
        lists_(job_.array<Neighbour>(0, what)) {}

  void search(size_t number) {
    const size_t begin = first_leaf(number);
    const size_t end = first_leaf(number + 1);
    leaves_ = std::span(tree_.leaves).subspan(begin, end - begin);
    first_slot_ = first_slot(begin);
    count_ = first_slot(end) - first_slot_;
    lists_.clear();
    std::ranges::fill(list_numbers_, no_list);
    const Stage stage(job_, 0.8 / slabs);
    find_knn_in_leaves(
        job_, region_.structure(), region_.metric(),
        {own_k_, own_rows_.data(), own_keys_.data(), KnnTable::Form::keys_by_slot, first_slot_},
        begin, end);
  }

  void correct(std::span<const uint8_t> repeats, std::span<const double> atlas_labels) {
    // Equal points have one ball, which a lower row among them sends.
    for (uint32_t i = 0; i < count_; ++i) {
      const bool follows = i != 0 && repeats[first_slot_ + i] != 0 &&
                           tree_.rows[first_slot_ + askers_[i - 1]] < tree_.rows[first_slot_ + i];
      askers_[i] = follows ? askers_[i - 1] : i;
    }
    const auto limit_of = [&](size_t slot) {
      const size_t i = slot - first_slot_;
      return askers_[i] != i ? no_ball : own_k_ < k_ ? infinity : own_keys_[(i + 1) * k_ - 1];
    };
    region_.send({leaves_, limit_of, [](size_t) { return int64_t{0}; }, atlas_labels, 12 * k_},
                 [&](const VisitingBalls& balls) { answer(balls); });
  }

  void send_home(const Output& output) const {
    Team& team = region_.team();
    const Destinations homes(team, count_,
                             [&](size_t i) { return region_.home_at(first_slot_ + i); });
    const auto send = [&](Outbox& outbox) {
      team.for_each_rank([&](int rank) { send_lists(homes.items_for(rank), rank, outbox); });
    };
    exchange<double>(team, ListRecord::width(k_), send, [&](int, std::span<const double> records) {
      store(records, k_, region_.metric(), output);
    });
  }

 private:
  static constexpr int32_t no_list = -1;

  struct Reply {
    Neighbour neighbour;
    uint64_t asker;
  };

  size_t first_leaf(size_t number) const noexcept { return tree_.leaves.size() * number / slabs; }
  size_t first_slot(size_t leaf) const noexcept {
    return leaf < tree_.leaves.size() ? tree_.nodes[tree_.leaves[leaf]].begin : tree_.count();
  }
  size_t most_points() const noexcept {
    size_t most = 0;
    for (size_t number = 0; number < slabs; ++number) {
      most = std::max(most, first_slot(first_leaf(number + 1)) - first_slot(first_leaf(number)));
    }
    return most;
  }

  void answer(const VisitingBalls& balls) {
    const size_t k = std::min(k_, region_.count());
    auto rows = job_.array<int32_t>(balls.tree.count() * k, what);
    auto keys = job_.array<double>(rows.size(), what);
    find_nearest_inside(region_, balls,
                        {k, rows.data(), keys.data(), KnnTable::Form::keys_by_slot});
    const Destinations sources(region_.team(), balls.tree.count(), [&](size_t slot) {
      return balls.visitors.source(balls.tree.rows[slot]);
    });
    const auto send = [&](Outbox& outbox) {
      sources.for_each([&](size_t slot, int rank) {
        for (size_t place = slot * k; place < (slot + 1) * k && rows[place] >= 0; ++place) {
          Reply* reply = outbox.add<Reply>(rank);
          *reply = {{keys[place], region_.part().row(rows[place])},
                    balls.visitors.item(balls.tree.rows[slot])};
        }
      });
    };
    auto old = job_.array<Neighbour>(k_, what);
    exchange<Reply>(region_.team(), 1, send, [&](int, std::span<const Reply> replies) {
      while (!replies.empty()) replies = replies.subspan(merge_first_run(replies, old));
    });
  }

  // Merges in the leading replies that are for one asker, which are sorted, and counts them.
  size_t merge_first_run(std::span<const Reply> replies, std::span<Neighbour> old) {
    size_t length = 1;
    while (length < replies.size() && replies[length].asker == replies[0].asker) ++length;
    const size_t i = replies[0].asker - first_slot_;
    if (list_numbers_[i] == no_list) {
      list_numbers_[i] = static_cast<int32_t>(lists_.size() / k_);
      for (size_t place = 0; place < k_; ++place) lists_.push_back(own_neighbour(i, place));
    }
    Neighbour* list = &lists_[list_numbers_[i] * k_];
    std::copy_n(list, k_, old.begin());
    for (size_t place = 0, taken = 0; place < k_; ++place) {
      const bool takes = taken < length && replies[taken].neighbour < old[place - taken];
      list[place] = takes ? replies[taken++].neighbour : old[place - taken];
    }
    return length;
  }

  Neighbour own_neighbour(size_t i, size_t place) const noexcept {
    if (place >= own_k_) return no_neighbour;
    const size_t at = i * own_k_ + place;
    return {own_keys_[at], region_.part().row(own_rows_[at])};
  }

  // A list is fetched well ahead, and then the global rows that it names, which lie scattered.
  void send_lists(std::span<const uint32_t> items, int rank, Outbox& outbox) const {
    const Part& part = region_.part();
    const size_t k = own_k_;
    const auto item_at = [&](size_t turn) { return items[std::min(turn, items.size() - 1)]; };
    for (size_t turn = 0; turn < items.size(); ++turn) {
      const size_t far = item_at(turn + 2 * ahead) * k;
      for (const size_t at : {far, far + k / 2, far + k}) {
        __builtin_prefetch(own_rows_.data() + at);
        __builtin_prefetch(own_keys_.data() + at);
      }
      const size_t near = item_at(turn + ahead);
      __builtin_prefetch(part.record(tree_.rows[first_slot_ + near]));
      for (const int32_t point : std::span(own_rows_).subspan(near * k, k)) {
        __builtin_prefetch(part.record(point));
      }
      write_list(items[turn], {outbox.add<double>(rank), k_});
    }
  }

  void write_list(size_t i, ListRecord record) const noexcept {
    const int64_t own_row = region_.row_at(first_slot_ + i);
    record.words[0] = std::bit_cast<double>(own_row);
    const size_t asker = askers_[i];
    const size_t k = k_;
    if (list_numbers_[asker] == no_list) {
      for (size_t place = 0; place < k; ++place) record.set(place, own_neighbour(i, place));
      return;
    }
    const Neighbour* found = &lists_[list_numbers_[asker] * k];
    if (asker == i) {
      for (size_t place = 0; place < k; ++place) record.set(place, found[place]);
      return;
    }
    // The asker's list, with the asker in it and this point out of it.
    const Neighbour twin{0, region_.row_at(first_slot_ + asker)};
    bool has_twin = false;
    for (size_t place = 0, next = 0; place < k_; ++place) {
      if (next < k_ && found[next].row == own_row && has_twin) ++next;
      const bool is_twins_turn = !has_twin && (next == k_ || twin < found[next]);
      record.set(place, is_twins_turn ? twin : found[next++]);
      has_twin |= is_twins_turn;
    }
  }

  const Region& region_;
  Job& job_;
  const Tree& tree_;
  std::span<const uint32_t> leaves_;
  size_t first_slot_ = 0;
  size_t count_ = 0;
  size_t k_;
  size_t own_k_;  // how many the part itself can give
  Array<int32_t> own_rows_;
  Array<double> own_keys_;
  Array<uint32_t> askers_;       // the point that sends each one's ball
  Array<int32_t> list_numbers_;  // for the askers that another rank has answered
  Array<Neighbour> lists_;
};

}  // namespace

void all_nearest(Team& team, const Share& share, size_t k, std::span<int64_t> rows,
                 std::span<double> distances) {
  const size_t found = std::min<uint64_t>(k, std::max<int64_t>(share.total(), 1) - 1);
  if (found < k) {
    std::ranges::fill(rows, no_neighbour.row);
    std::ranges::fill(distances, infinity);
  }
  if (found == 0) return;
  const Region region(team, share, Need::nearest(found));
  const Array<uint8_t> repeats = region.find_repeats();
  const Array<double> atlas_labels = region.atlas().open(Toward::all_others);
  Slab slab(region, found);
  for (size_t number = 0; number < slabs; ++number) {
    slab.search(number);
    slab.correct(repeats, atlas_labels);
    slab.send_home({share.starts[team.rank()], k, rows.data(), distances.data()});
  }
}

}  // namespace kith::impl::mpi
