#include "mpi/borders/shuffle.hpp"

#include <algorithm>

#include "core/csr.hpp"
#include "core/fixed_dim.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "this rank's part of the points";

void write_point(int64_t row, const double* axes, size_t dim, double* record) noexcept {
  record[0] = std::bit_cast<double>(row);
  for (size_t axis = 0; axis < dim; ++axis) record[1 + axis] = axes[axis];
}
int64_t row_in(const double* record) noexcept { return std::bit_cast<int64_t>(record[0]); }

class Cuts {
 public:
  Cuts(int ranks, std::span<const double> sample, size_t dim) : dim_(dim), cuts_(ranks) {
    std::vector<const double*> records;
    for (size_t at = 0; at < sample.size(); at += dim + 1) records.push_back(&sample[at]);
    cut(0, ranks, records);
  }

  // It has no branch on the point, as that would be mispredicted half of the time.
  int rank_of(const double* place, int64_t row) const noexcept {
    int low = 0;
    for (int high = static_cast<int>(cuts_.size()); high - low > 1;) {
      const int middle = (low + high) / 2;
      const Cut& plane = cuts_[middle];
      const double value = place[plane.axis];
      const bool is_below = (value < plane.value) | ((value == plane.value) & (row < plane.row));
      const int below = -static_cast<int>(is_below);
      low += (middle - low) & ~below;
      high -= (high - middle) & below;
    }
    return low;
  }

 private:
  struct Cut {
    size_t axis = 0;
    double value = 0;
    int64_t row = 0;
  };

  void cut(int low, int high, std::span<const double*> records) {
    if (high - low < 2 || records.empty()) return;
    const int middle = (low + high) / 2;
    const size_t axis = widest_axis(records);
    const size_t below = records.size() * (middle - low) / (high - low);
    std::ranges::nth_element(
        records, records.begin() + static_cast<ptrdiff_t>(below), {},
        [&](const double* record) { return std::pair(record[1 + axis], row_in(record)); });
    cuts_[middle] = {axis, records[below][1 + axis], row_in(records[below])};
    cut(low, middle, records.first(below));
    cut(middle, high, records.subspan(below));
  }

  // The outer sixteenths are left out, so that outliers do not decide.
  size_t widest_axis(std::span<const double*> records) const {
    std::vector<double> values(std::min<size_t>(records.size(), 256));
    std::pair widest(0.0, 0.0);
    size_t choice = 0;
    for (size_t axis = 0; axis < dim_; ++axis) {
      for (size_t i = 0; i < values.size(); ++i) {
        values[i] = records[i * records.size() / values.size()][1 + axis];
      }
      std::ranges::sort(values);
      const size_t outer = values.size() / 16;
      const std::pair width(values[values.size() - 1 - outer] - values[outer],
                            values.back() - values.front());
      if (width > widest) {
        widest = width;
        choice = axis;
      }
    }
    return choice;
  }

  size_t dim_;
  std::vector<Cut> cuts_;  // by the first rank above the cut
};

Cuts cuts_for(Team& team, const Rows<double>& places, dominance::RowSubset chosen,
              int64_t first_row) {
  const size_t width = places.dim + 1;
  const std::vector<size_t> picks = choose_sample(team, chosen.count);
  auto mine = team.job().array<double>(picks.size() * width, "the sample");
  for (size_t i = 0; i < picks.size(); ++i) {
    const int32_t row = chosen[picks[i]];
    write_point(first_row + row, places[row], places.dim, &mine[i * width]);
  }
  return {team.size(), team.gather<double>(mine, width, "the sample"), places.dim};
}

// The first point from each home, then the count.
std::vector<int64_t> starts_of_part(Team& team, const Destinations& destinations) {
  std::vector<int64_t> counts(team.size());
  team.for_each_rank([&](int rank) { counts[rank] = std::ssize(destinations.items_for(rank)); });
  std::vector<int64_t> starts = team.transpose(counts);
  starts.push_back(0);
  const size_t count = lengths_to_offsets(starts);
  require(count <= most_rows, "its part would have ", count, " points, but the limit is ",
          most_rows, "; use more ranks");
  return starts;
}

}  // namespace

void Part::keep_only_rows(Job& job) {
  release_departures();
  auto rows = job.array<double>(count(), what);
  job.for_ranges(count(), items_a_task, [&](size_t begin, size_t end) {
    for (size_t point = begin; point < end; ++point) rows[point] = *record(point);
  });
  records_ = std::move(rows);
  width_ = 1;
}

Part shuffle(Team& team, const Share& share, const Rows<double>& places,
             dominance::RowSubset chosen) {
  const int64_t first_row = share.starts[team.rank()];
  const Rows<double> coords = share.points.coords();
  const size_t dim = coords.dim;
  const Cuts cuts = cuts_for(team, places, chosen, first_row);
  Destinations destinations(team, chosen.count, [&](size_t item) {
    return cuts.rank_of(places[chosen[item]], first_row + chosen[item]);
  });
  std::vector<int64_t> starts = starts_of_part(team, destinations);
  auto records = team.job().array<double>(starts.back() * (dim + 1), what);

  const int64_t earlier_messages = team.traffic().messages;
  const auto send = [&](Outbox& outbox) {
    with_fixed_dim(dim, [&](auto axes) {
      destinations.for_each([&](size_t item, int rank) {
        write_point(first_row + chosen[item], coords[chosen[item]], axes, outbox.add<double>(rank));
      });
    });
  };
  exchange_into<double>(team, dim + 1, send, starts, records);
  team.traffic().shuffle_messages += team.traffic().messages - earlier_messages;
  team.traffic().points_held = starts.back();
  return {dim, std::move(records), std::move(starts), std::move(destinations)};
}

}  // namespace kith::impl::mpi
