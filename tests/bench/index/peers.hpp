// The structures that the index is compared with, each compiled for 2 and 3 axes. Calls take whole
// runs of work, so that a peer's own code is inlined into the loop that is timed.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bench/support/suite.hpp"

namespace kith::bench {

/// An endless run of steps on half of a shuffled cloud. Each step inserts a point, removes one and
/// asks for the neighbours of a query.
struct Churn {
  size_t half() const { return cloud.count() / 2; }
  const double* point(size_t id) const { return cloud[id % (2 * half())]; }
  size_t inserted(size_t step) const { return half() + step; }
  /// The oldest half's ids, in a scattered order: the factor is a prime above any count.
  size_t removed(size_t step) const {
    return step / half() * half() + step % half() * 2147483659 % half();
  }
  const double* query(size_t step) const { return queries[step % queries.count()]; }
  static size_t k(size_t step) { return step % 2 == 0 ? 1 : 10; }

  const Cloud& cloud;
  const Cloud& queries;
};

/// Takes steps [begin, end), which follow the last ones, and returns the sum over the queries of
/// the farthest neighbour's distance.
using ChurnPeer = std::function<double(size_t begin, size_t end)>;

ChurnPeer nanoflann_churn(const Churn& churn);
/// With a few settings, of which the best counts.
std::vector<ChurnPeer> rtree_churns(const Churn& churn);

/// Writes the k least squared distances of queries [begin, end), at k places a query.
using NearestPeer = std::function<void(const Cloud& queries, size_t begin, size_t end, size_t k,
                                       uint32_t* rows, double* squares)>;

/// The cloud must outlive the tree.
NearestPeer nanoflann_tree(const Cloud& cloud);

struct BoxPeer {
  /// Replaces `ids` with those in the box, in no order.
  std::function<void(const double* low, const double* high, std::vector<int64_t>& ids)> report;
  std::function<size_t(const double* low, const double* high)> count;
};

/// Packed R-trees with a few settings, of which the best counts.
std::vector<BoxPeer> packed_rtrees(const Cloud& cloud);

}  // namespace kith::bench
