// Pairs within a radius, and their count. A pair that crosses a border is kept by the part that
// holds its lower row. So each row's pairs are found and sorted on one rank. The rows' homes add up
// their counts, which gives each pair its place in the whole list, and each rank gets an equal run
// of that. Keeping pairs at their first row's home would give rank 0 twice its share.
#include <algorithm>
#include <mutex>

#include "core/csr.hpp"
#include "core/fixed_dim.hpp"
#include "core/sort.hpp"
#include "mpi/borders/answers.hpp"
#include "mpi/problems/problems.hpp"
#include "proximity/balls.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the pairs";

struct CrossingPair {
  int32_t point;  // of the part
  Neighbour other;
};

// A part's pairs, each kind sorted by its point and then by the other's row.
struct PartPairs {
  Array<uint64_t> inner;
  Array<CrossingPair> crossing;
  Array<int64_t> places;  // where each point's pairs start in the whole list
};

// A pair travels as its distance's bits and its second row. Before a row's pairs goes a heading:
// the complement of their place, which is negative as no distance is, and their first row.
struct Record {
  int64_t word;
  int64_t row;
};

// A heading comes at no regular step, so a branch on it would often be mispredicted.
int64_t choose(bool is_first, int64_t first, int64_t second) noexcept {
  return second ^ ((first ^ second) & -static_cast<int64_t>(is_first));
}

// Sorted by point, and then by the other's row.
Array<CrossingPair> crossing_pairs(const Region& region, double limit) {
  Job& job = region.job();
  auto pairs = job.array<CrossingPair>(0, what);
  std::mutex pairs_lock;
  const auto answer = [&](const VisitingBalls& balls) {
    const Rows<double> own = region.points().positions();
    const Rows<double> others = balls.visitors.positions();
    const auto list_run = [&](size_t begin, size_t end) {
      auto found = job.array<CrossingPair>(0, what);
      list_inside(region, balls, limit, nullptr, begin, end, [&](size_t visitor, size_t slot) {
        const int64_t other = balls.visitors.tag(visitor);
        if (other < region.row_at(slot)) return;
        const int32_t point = region.tree().rows[slot];
        found.push_back(
            {point, {region.metric().key(own[point], others[visitor], own.dim), other}});
      });
      const std::lock_guard lock(pairs_lock);
      pairs.insert(pairs.end(), found.begin(), found.end());
    };
    job.for_ranges(balls.tree.leaves.size(), leaves_a_task(region.structure()), list_run);
  };
  region.send(
      {region.tree().leaves, [&](size_t) { return limit; },
       [&](size_t slot) { return region.row_at(slot); }, region.atlas().open(Toward::all_others)},
      answer);
  std::ranges::sort(pairs, {},
                    [](const CrossingPair& pair) { return std::pair(pair.point, pair.other.row); });
  return pairs;
}

// Collective. Fills in the places, and returns the length of the whole list. A home and a part list
// the points that they share in the same order, so no rows are sent.
int64_t place_pairs(const Region& region, const Share& share, PartPairs& pairs) {
  Team& team = region.team();
  const Part& part = region.part();
  Array<int64_t> lengths = team.job().array<int64_t>(part.count(), what);
  std::ranges::fill(lengths, 0);
  for (const uint64_t pair : pairs.inner) ++lengths[first_of(pair)];
  for (const CrossingPair& pair : pairs.crossing) ++lengths[pair.point];

  auto starts = team.job().array<int64_t>(share.points.count() + 1, what);
  std::vector<size_t> taken(team.size());
  const auto send_lengths = [&](Outbox& outbox) {
    team.for_each_rank([&](int home) {
      for (int64_t point = part.starts()[home]; point < part.starts()[home + 1]; ++point) {
        *outbox.add<int64_t>(home) = lengths[point];
      }
    });
  };
  exchange<int64_t>(team, 1, send_lengths, [&](int source, std::span<const int64_t> arrived) {
    const auto rows = part.departures().items_for(source).subspan(taken[source]);
    for (size_t i = 0; i < arrived.size(); ++i) starts[rows[i]] = arrived[i];
    taken[source] += arrived.size();
  });

  const std::vector<int64_t> homes = team.starts(lengths_to_offsets(starts));
  const auto send_places = [&, first = homes[team.rank()]](Outbox& outbox) {
    part.departures().for_each(
        [&](size_t row, int rank) { *outbox.add<int64_t>(rank) = first + starts[row]; });
  };
  pairs.places = std::move(lengths);
  exchange_into<int64_t>(team, 1, send_places, part.starts(), pairs.places);
  return homes.back();
}

// Is given points' pairs in order, and sends one rank those whose places are in [from, to).
class PairWriter {
 public:
  PairWriter(Outbox& outbox, int rank, int64_t from, int64_t to)
      : outbox_(outbox), rank_(rank), from_(from), to_(to) {
    make_room();
  }

  /// `start` is the place of the first row's first pair.
  [[gnu::always_inline]] void add(int64_t first, int64_t start, int64_t second, double distance) {
    const bool is_new = std::exchange(first_, first) != first;
    place_ = choose(is_new, start, place_ + 1);
    if (place_ < from_ || place_ >= to_) return;
    if (end_ - next_ < 2) {
      finish();
      make_room();
    }
    *next_ = {~place_, first};
    next_ += static_cast<int>(is_new) | static_cast<int>(place_ == from_);
    *next_++ = {std::bit_cast<int64_t>(distance), second};
  }
  void finish() noexcept { outbox_.commit(next_); }

 private:
  [[gnu::always_inline]] void make_room() {
    const std::span<Record> room = outbox_.room<Record>(rank_, 2);
    next_ = room.data();
    end_ = next_ + room.size();
  }

  Outbox& outbox_;
  int rank_;
  int64_t from_;
  int64_t to_;
  int64_t first_ = -1;
  int64_t place_ = 0;
  Record* next_ = nullptr;
  Record* end_ = nullptr;
};

// Sends one rank the pairs whose places are in [from, to), in order.
template <class Axes>
void send_pairs(const Region& region, const PartPairs& pairs, Axes axes, int64_t from, int64_t to,
                int rank, Outbox& outbox) {
  const Array<int64_t>& places = pairs.places;
  const int64_t begin = std::ranges::upper_bound(places, from) - places.begin() - 1;
  const int64_t end = std::ranges::lower_bound(places, to) - places.begin();
  const std::span<const uint64_t> inner(std::ranges::lower_bound(pairs.inner, begin, {}, first_of),
                                        std::ranges::lower_bound(pairs.inner, end, {}, first_of));
  const auto point_of = &CrossingPair::point;
  auto crossing = std::ranges::lower_bound(pairs.crossing, begin, {}, point_of);
  const auto crossing_end = std::ranges::lower_bound(pairs.crossing, end, {}, point_of);
  if (inner.empty() && crossing == crossing_end) return;

  const Part& part = region.part();
  const Metric& metric = region.metric();
  const Rows<double> positions = region.points().positions();
  PairWriter writer(outbox, rank, from, to);
  for (size_t i = 0;; ++crossing) {
    const bool is_last = crossing == crossing_end;
    const std::pair<int64_t, int64_t> stop(is_last ? end : crossing->point,
                                           is_last ? 0 : crossing->other.row);
    for (; i < inner.size(); ++i) {
      const int32_t later = second_of(inner[std::min(i + 32, inner.size() - 1)]);
      __builtin_prefetch(part.record(later));
      __builtin_prefetch(positions[later] + axes - 1);
      const int32_t first = first_of(inner[i]);
      const int32_t second = second_of(inner[i]);
      if (std::pair<int64_t, int64_t>(first, part.row(second)) > stop) break;
      writer.add(part.row(first), places[first], part.row(second),
                 metric.distance(metric.key(positions[first], positions[second], axes)));
    }
    if (is_last) break;
    writer.add(part.row(crossing->point), places[crossing->point], crossing->other.row,
               metric.distance(crossing->other.key));
  }
  writer.finish();
}

// One source's way through a rank's run.
struct Cursor {
  int64_t first_row = 0;
  int64_t place = 0;
};

// A heading is stored too, and the pair that follows overwrites it.
Cursor store_pairs(std::span<const Record> records, Cursor cursor, int64_t from, EdgeRun& edges) {
  int64_t* const firsts = edges.first.data();
  int64_t* const seconds = edges.second.data();
  double* const distances = edges.distances.data();
  for (const Record record : records) {
    const bool is_heading = record.word < 0;
    cursor = {choose(is_heading, record.row, cursor.first_row),
              choose(is_heading, ~record.word - from, cursor.place)};
    firsts[cursor.place] = cursor.first_row;
    seconds[cursor.place] = record.row;
    distances[cursor.place] = std::bit_cast<double>(record.word);
    cursor.place += static_cast<int>(!is_heading);
  }
  return cursor;
}

void add_pairs(int64_t& total, int64_t count, int64_t times = 1) {
  if (__builtin_mul_overflow(count, times, &count) ||
      __builtin_add_overflow(total, count, &total)) {
    fail(ErrorCode::unsupported, "there are more than 2^63 - 1 pairs");
  }
}

}  // namespace

EdgeRun pairs_within(Team& team, const Share& share, double radius) {
  Job& job = team.job();
  const double limit = share.points.metric().key_limit(radius);
  Region region(team, share, Need::within(limit), true);
  const Stage stage(job, 0.6);
  PartPairs pairs;
  pairs.inner = collect_pairs(job, region.structure(), region.metric(), Balls::of_one_size(limit),
                              2 * sizeof(uint64_t));
  sort_keys(job, pairs.inner);
  pairs.crossing = crossing_pairs(region, limit);
  region.release_tree();

  const int64_t total = place_pairs(region, share, pairs);
  const auto start_of = [&](int rank) {
    return total / team.size() * rank + std::min<int64_t>(rank, total % team.size());
  };
  const int64_t first = start_of(team.rank());
  EdgeRun edges = EdgeRun::allocate(job, start_of(team.rank() + 1) - first, what);
  const auto send = [&](Outbox& outbox) {
    team.for_each_rank([&](int rank) {
      if (start_of(rank) == start_of(rank + 1)) return;
      with_fixed_dim(region.points().positions().dim, [&](auto axes) {
        send_pairs(region, pairs, axes, start_of(rank), start_of(rank + 1), rank, outbox);
      });
    });
  };
  std::vector<Cursor> cursors(team.size());
  exchange<Record>(team, 1, send, [&](int source, std::span<const Record> records) {
    cursors[source] = store_pairs(records, cursors[source], first, edges);
  });
  return edges;
}

// A run of equal points sends one ball, tagged with how many they are.
int64_t count_pairs_within(Team& team, const Share& share, double radius) {
  const double limit = share.points.metric().key_limit(radius);
  const Region region(team, share, Need::count_within(limit));
  const Stage stage(team.job(), 0.7);
  auto own = static_cast<int64_t>(
      count_pairs(team.job(), region.structure(), region.metric(), Balls::of_one_size(limit)));
  const Array<uint8_t> repeats = region.find_repeats();
  const auto run_length = [&](size_t slot) {
    const auto first = repeats.begin() + static_cast<ptrdiff_t>(slot);
    return int64_t{std::find(first + 1, repeats.end(), 0) - first};
  };
  region.send(
      {region.tree().leaves, [&](size_t slot) { return repeats[slot] != 0 ? no_ball : limit; },
       run_length, region.atlas().open(Toward::half)},
      [&](const VisitingBalls& balls) {
        const Array<int32_t> counts = count_inside(region, balls, limit, SIZE_MAX);
        for (size_t slot = 0; slot < counts.size(); ++slot) {
          add_pairs(own, counts[slot], balls.visitors.tag(balls.tree.rows[slot]));
        }
      });
  int64_t total = 0;
  for (const int64_t count : team.gather<int64_t>({&own, 1}, 1, what)) add_pairs(total, count);
  return total;
}

}  // namespace kith::impl::mpi
