// The best `count` pairs seen so far by several threads, in the order (key, first, second).
#pragma once

#include <atomic>
#include <mutex>

#include "core/limits.hpp"
#include "core/results.hpp"
#include "metric/metric.hpp"

namespace kith::impl {

struct KeyedPair {
  bool operator<(const KeyedPair& other) const noexcept {
    return key < other.key || (key == other.key && pair < other.pair);
  }

  double key;
  uint64_t pair;
};

class PairRanking {
 public:
  /// One thread's side: it batches pairs, and keeps a copy of the limit that may lag.
  class Entrant {
   public:
    explicit Entrant(PairRanking& ranking) : ranking_(ranking) { exchange(); }

    /// Only a pair that precedes this one can still be among the best.
    const KeyedPair& limit() const noexcept { return limit_; }
    void offer(KeyedPair pair) {
      batch_[size_++] = pair;
      if (size_ == std::size(batch_)) exchange();
    }
    /// Hands in the batch and takes the latest limit. Cheap when there is no news either way.
    void exchange() {
      if (size_ != 0 || version_ != ranking_.version_.load(std::memory_order_relaxed)) {
        ranking_.admit(*this);
      }
    }

   private:
    friend class PairRanking;
    PairRanking& ranking_;
    KeyedPair limit_{infinity, 0};
    uint64_t version_ = 0;
    size_t size_ = 0;
    KeyedPair batch_[128];
  };

  /// `count` is at least 1, and at least that many pairs will be offered.
  PairRanking(Job& job, size_t count);

  /// For a count of 1: starts from a known pair, before any Entrant exists.
  void seed(KeyedPair pair) {
    kept_.push_back(pair);
    cut_back();
  }

  /// The best pairs, in order. Keys that were negated, to rank the farthest first, are restored.
  Edges finish(const Metric& metric);

 private:
  void admit(Entrant& entrant);
  void cut_back();

  Job& job_;
  size_t count_;
  std::mutex lock_;
  Array<KeyedPair> kept_;
  KeyedPair limit_{infinity, 0};
  std::atomic<uint64_t> version_{0};
};

}  // namespace kith::impl
