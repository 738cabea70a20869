// Moves the points so that each rank holds one compact part of about the same size.
//
// Every rank cuts the same sample in the same way, by planes through its quantiles (Bentley 1976).
// Points on a plane are parted by their rows, so equal points are shared out like any others. The
// cuts decide only who does the work, never an answer.
#pragma once

#include <bit>

#include "dominance/sieve.hpp"
#include "metric/point_set.hpp"
#include "mpi/team/send.hpp"

namespace kith::impl::mpi {

/// The points that one rank gave. That rank is their *home*.
struct Share {
  int64_t total() const noexcept { return starts.back() - starts.front(); }

  PointSet points;
  std::vector<int64_t> starts;  // each rank's first global row, then the end
  /// If there are any, `points` reads them in place, and they have been checked only for NaN.
  Array<double> objectives = {};
};

/// The points that one rank works on. They are in the order of their global rows, so a search of
/// them alone settles ties as a search of all points does.
class Part {
 public:
  /// A record is the bits of a point's global row, and then its `dim` axes.
  Part(size_t dim, Array<double> records, std::vector<int64_t> starts, Destinations departures)
      : width_(dim + 1),
        records_(std::move(records)),
        starts_(std::move(starts)),
        departures_(std::move(departures)) {}

  size_t count() const noexcept { return static_cast<size_t>(starts_.back()); }
  const double* record(size_t point) const noexcept { return records_.data() + point * width_; }
  int64_t row(size_t point) const noexcept { return std::bit_cast<int64_t>(*record(point)); }
  Rows<double> points() const noexcept {
    return {records_.empty() ? nullptr : &records_[1], count(), width_ - 1, width_};
  }

  /// The first point from each home, then the count.
  std::span<const int64_t> starts() const noexcept { return starts_; }
  int home_of(size_t point) const noexcept {
    return rank_holding(starts_, static_cast<int64_t>(point));
  }
  /// Where this rank's own points went. Each list is in the order that its part has them in.
  const Destinations& departures() const noexcept { return departures_; }

  void release_departures() noexcept { departures_.release_items(); }
  /// Frees what `points` and `departures` need.
  void keep_only_rows(Job& job);

 private:
  size_t width_;
  Array<double> records_;
  std::vector<int64_t> starts_;
  Destinations departures_;
};

/// Collective. Moves the `chosen` points of each share. The cuts are made in `places`, which is the
/// share's positions or its coordinates.
Part shuffle(Team& team, const Share& share, const Rows<double>& places,
             dominance::RowSubset chosen);

}  // namespace kith::impl::mpi
