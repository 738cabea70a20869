// The dynamic index copies an empty tree before its box is set, which GCC notices.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include <cmath>

#include "bench/index/peers.hpp"
#include "bench/support/nanoflann_peer.hpp"

namespace kith::bench {
namespace {

template <int Dim>
NearestPeer static_tree(const Cloud& cloud) {
  const auto adaptor = std::make_shared<NanoflannCloud<Dim>>(
      NanoflannCloud<Dim>{cloud.coords.data(), cloud.count()});
  const auto tree = std::make_shared<NanoflannTree<Dim>>(Dim, *adaptor, nanoflann_parameters);
  return [adaptor, tree](const Cloud& queries, size_t begin, size_t end, size_t k, uint32_t* rows,
                         double* squares) {
    for (size_t i = begin; i < end; ++i) {
      tree->knnSearch(queries[i], k, rows + i * k, squares + i * k);
    }
  };
}

template <int Dim>
class DynamicTree {
 public:
  explicit DynamicTree(const Churn& churn)
      : churn_(churn),
        coords_(churn.cloud[0], churn.cloud[churn.half()]),
        adaptor_{coords_.data(), churn.half()},
        tree_(Dim, adaptor_, nanoflann_parameters, size_t{1} << 26) {}

  double run(size_t begin, size_t end) {
    double sum = 0;
    for (size_t step = begin; step < end; ++step) {
      const auto id = static_cast<uint32_t>(churn_.inserted(step));
      coords_.insert(coords_.end(), churn_.point(id), churn_.point(id) + Dim);
      adaptor_ = {coords_.data(), id + size_t{1}};
      tree_.addPoints(id, id);
      tree_.removePoint(churn_.removed(step));
      uint32_t rows[10];
      double squares[10];
      nanoflann::KNNResultSet<double, uint32_t> found(Churn::k(step));
      found.init(rows, squares);
      tree_.findNeighbors(found, churn_.query(step), nanoflann::SearchParams());
      sum += std::sqrt(found.worstDist());
    }
    return sum;
  }

 private:
  Churn churn_;
  std::vector<double> coords_;
  NanoflannCloud<Dim> adaptor_;
  nanoflann::KDTreeSingleIndexDynamicAdaptor<NanoflannDistance<Dim>, NanoflannCloud<Dim>, Dim>
      tree_;
};

template <int Dim>
ChurnPeer dynamic_tree(const Churn& churn) {
  return std::bind_front(&DynamicTree<Dim>::run, std::make_shared<DynamicTree<Dim>>(churn));
}

}  // namespace

NearestPeer nanoflann_tree(const Cloud& cloud) {
  if (cloud.dim == 8) return static_tree<8>(cloud);
  if (cloud.dim == 16) return static_tree<16>(cloud);
  return cloud.dim == 2 ? static_tree<2>(cloud) : static_tree<3>(cloud);
}

ChurnPeer nanoflann_churn(const Churn& churn) {
  return churn.cloud.dim == 2 ? dynamic_tree<2>(churn) : dynamic_tree<3>(churn);
}

}  // namespace kith::bench
