// Pairs within a radius. A pair that crosses a border is kept by the part that holds its lower row.
// So each row's pairs are found and sorted on one rank. The rows' homes add up their counts, which
// gives each pair its place in the whole list, and each rank gets an equal run of that. Keeping
// pairs at their first row's home would give rank 0 twice its share.
//
// The parts send the second rows and the distances. The homes send the first rows afterwards, when
// the parts' memory is free to hold them.
#include <algorithm>

#include "core/csr.hpp"
#include "core/fixed_dim.hpp"
#include "mpi/problems/part_pairs.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the pairs";

// Places in the whole list.
struct Run {
  size_t size() const noexcept { return static_cast<size_t>(to - from); }

  int64_t from;
  int64_t to;
};

// What a home knows of the whole list.
struct Layout {
  Run run_of(int rank) const noexcept { return {start_of(rank), start_of(rank + 1)}; }
  int64_t start_of(int rank) const noexcept {
    const int64_t ranks = std::ssize(homes) - 1;
    return homes.back() / ranks * rank + std::min<int64_t>(rank, homes.back() % ranks);
  }

  std::vector<int64_t> homes;  // where each home's rows' pairs start, then the total
  Array<int64_t> starts;       // the same for this home's rows, counted from the first
};

// Collective. A home and a part list the points that they share in one order, so no rows are sent.
Layout lay_out(const Region& region, const Share& share, const PartPairs& pairs) {
  Team& team = region.team();
  const Part& part = region.part();
  const auto send = [&](Outbox& outbox) {
    team.for_each_rank([&](int home) {
      const int64_t begin = part.starts()[home];
      auto crossing = std::ranges::lower_bound(pairs.crossing, begin, {}, &CrossingPair::point);
      for (int64_t point = begin; point < part.starts()[home + 1]; ++point) {
        int64_t length = pairs.offsets[point + 1] - pairs.offsets[point];
        for (; crossing != pairs.crossing.end() && crossing->point == point; ++crossing) ++length;
        *outbox.add<int64_t>(home) = length;
      }
    });
  };
  auto starts = team.job().array<int64_t>(share.points.count() + 1, what);
  std::vector<size_t> taken(team.size());
  exchange<int64_t>(team, 1, send, [&](int source, std::span<const int64_t> lengths) {
    const auto rows = part.departures().items_for(source).subspan(taken[source]);
    for (size_t i = 0; i < lengths.size(); ++i) starts[rows[i]] = lengths[i];
    taken[source] += lengths.size();
  });
  std::vector<int64_t> homes = team.starts(lengths_to_offsets(starts));
  return {std::move(homes), std::move(starts)};
}

// Collective. Where the pairs of each of the part's points start.
Array<int64_t> fetch_places(const Region& region, const Layout& layout) {
  Team& team = region.team();
  const Part& part = region.part();
  auto places = team.job().array<int64_t>(part.count(), what);
  const auto send = [&, first = layout.homes[team.rank()]](Outbox& outbox) {
    part.departures().for_each(
        [&](size_t row, int rank) { *outbox.add<int64_t>(rank) = first + layout.starts[row]; });
  };
  exchange_into<int64_t>(team, 1, send, part.starts(), places);
  return places;
}

// A pair's distance, as bits, and its second row. Before a row's pairs goes a heading, whose word
// is the complement of their place. That is negative, as no distance is.
struct Record {
  int64_t word;
  int64_t row;
};

// Sends one rank the pairs of its run, in order.
template <class Axes>
void send_pairs(const Region& region, const PartPairs& pairs, std::span<const int64_t> places,
                Axes axes, Run run, int rank, Outbox& outbox) {
  constexpr int64_t ahead = 64;
  const Part& part = region.part();
  const Metric& metric = region.metric();
  const Rows<double> positions = region.points().positions();
  const int32_t* const others = pairs.others.data();
  const int64_t last_other = std::ssize(pairs.others) - 1;
  const int64_t begin =
      std::max<int64_t>(std::ranges::upper_bound(places, run.from) - places.begin() - 1, 0);
  const int64_t end = std::ranges::lower_bound(places, run.to) - places.begin();
  auto crossing = std::ranges::lower_bound(pairs.crossing, begin, {}, &CrossingPair::point);
  Outbox::Writer<Record> writer(outbox, rank);
  for (int64_t point = begin; point < end; ++point) {
    int64_t next = pairs.offsets[point];
    const int64_t stop = pairs.offsets[point + 1];
    auto crossing_stop = crossing;
    while (crossing_stop != pairs.crossing.end() && crossing_stop->point == point) ++crossing_stop;
    int64_t place = places[point];
    const int64_t first_sent = std::max(place, run.from);
    if (place + (stop - next) + (crossing_stop - crossing) <= first_sent) {
      crossing = crossing_stop;
      continue;
    }
    writer.add({~first_sent, 0});
    const auto send = [&](double key, int64_t row) {
      if (place >= run.from && place < run.to) {
        writer.add({std::bit_cast<int64_t>(metric.distance(key)), row});
      }
      ++place;
    };
    for (; next < stop; ++next) {
      const int32_t later = others[std::min(next + ahead, last_other)];
      __builtin_prefetch(part.record(later));
      __builtin_prefetch(positions[later] + axes - 1);
      const int64_t row = part.row(others[next]);
      for (; crossing != crossing_stop && crossing->other.row < row; ++crossing) {
        send(crossing->other.key, crossing->other.row);
      }
      send(metric.key(positions[point], positions[others[next]], axes), row);
    }
    for (; crossing != crossing_stop; ++crossing) send(crossing->other.key, crossing->other.row);
  }
}

// Returns the place that follows. Headings come at no regular step, so nothing branches on them:
// one is stored like a pair, and the pair that follows overwrites it.
int64_t store_pairs(std::span<const Record> records, int64_t place, Run run, EdgeRun& edges) {
  int64_t* const seconds = edges.second.data();
  double* const distances = edges.distances.data();
  for (const Record record : records) {
    const int64_t heading_mask = record.word >> 63;
    place ^= (place ^ (~record.word - run.from)) & heading_mask;
    seconds[place] = record.row;
    distances[place] = std::bit_cast<double>(record.word);
    place += 1 + heading_mask;
  }
  return place;
}

// `count` uninitialised elements, in the spare array's memory if little of that is then wasted.
Array<double> take_over(const Job& job, Array<double>& spare, size_t count) {
  if (spare.size() < count || spare.size() > count + count / 4) {
    release(spare);
    return job.array<double>(count, what);
  }
  spare.resize(count);
  return std::move(spare);
}

// Collective. Fills in all but the first rows.
Layout find_and_deal(Team& team, const Share& share, double key_limit, EdgeRun& edges) {
  Job& job = team.job();
  Region region(team, share, Need::within(key_limit), true);
  const Stage stage(job, 0.6);
  PartPairs pairs = find_part_pairs(region, key_limit);
  Layout layout = lay_out(region, share, pairs);
  const Array<int64_t> places = fetch_places(region, layout);
  region.release_departures();

  const Run own = layout.run_of(team.rank());
  edges.distances = take_over(job, pairs.spare, own.size());
  edges.second = job.array<int64_t>(own.size(), what);
  const auto send = [&](Outbox& outbox) {
    team.for_each_rank([&](int rank) {
      if (layout.run_of(rank).size() == 0) return;
      with_fixed_dim(region.points().positions().dim, [&](auto axes) {
        send_pairs(region, pairs, places, axes, layout.run_of(rank), rank, outbox);
      });
    });
  };
  std::vector<int64_t> cursors(team.size());
  exchange<Record>(team, 1, send, [&](int source, std::span<const Record> records) {
    cursors[source] = store_pairs(records, cursors[source], own, edges);
  });
  return layout;
}

// Collective. The first rows of this rank's run.
Array<int64_t> fetch_first_rows(Team& team, const Share& share, const Layout& layout) {
  struct List {
    int64_t row;
    int64_t end;
  };
  const int64_t first_row = share.starts[team.rank()];
  const int64_t first_place = layout.homes[team.rank()];
  const std::span<const int64_t> starts = layout.starts;
  const auto send = [&](Outbox& outbox) {
    team.for_each_rank([&](int rank) {
      const Run run = layout.run_of(rank);
      const int64_t to = std::min(run.to - first_place, starts.back());
      const int64_t from = std::max<int64_t>(run.from - first_place, 0);
      if (from >= to) return;
      Outbox::Writer<List> writer(outbox, rank);
      int64_t row = std::ranges::upper_bound(starts, from) - starts.begin() - 1;
      for (; starts[row] < to; ++row) {
        writer.add({first_row + row, first_place + std::min(starts[row + 1], to)},
                   starts[row] != starts[row + 1]);
      }
    });
  };
  const Run own = layout.run_of(team.rank());
  auto firsts = team.job().array<int64_t>(own.size(), what);
  std::vector<int64_t> cursors = layout.homes;
  exchange<List>(team, 1, send, [&](int source, std::span<const List> lists) {
    // Most lists are short, and filling past the end of one spares a branch on its length.
    constexpr int64_t stroke = 12;
    int64_t place = std::max(cursors[source], own.from);
    const int64_t end = cursors[source] = lists.back().end;
    for (const List list : lists) {
      int64_t* const start = &firsts[place - own.from];
      if (list.end - place <= stroke && end - place >= stroke) {
        std::fill_n(start, stroke, list.row);
      } else {
        std::fill_n(start, list.end - place, list.row);
      }
      place = list.end;
    }
  });
  return firsts;
}

}  // namespace

EdgeRun pairs_within(Team& team, const Share& share, double radius) {
  EdgeRun edges;
  const Layout layout = find_and_deal(team, share, share.points.metric().key_limit(radius), edges);
  edges.first = fetch_first_rows(team, share, layout);
  return edges;
}

}  // namespace kith::impl::mpi
