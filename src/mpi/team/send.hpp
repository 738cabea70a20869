// The usual forms of an exchange: a record for each item, and a request with its reply.
#pragma once

#include <algorithm>

#include "mpi/team/exchange.hpp"

namespace kith::impl::mpi {

/// The destination of an item that is not sent.
inline constexpr int nowhere = -1;
/// How many items of a light loop make one task.
inline constexpr size_t items_a_task = size_t{1} << 14;

/// The rank whose run of `starts` holds `place`. It has no branch to mispredict.
inline int rank_holding(std::span<const int64_t> starts, int64_t place) noexcept {
  size_t rank = 0;
  for (size_t span = starts.size() - 1; span > 1; span -= span / 2) {
    rank += starts[rank + span / 2] <= place ? span / 2 : 0;
  }
  return static_cast<int>(rank);
}

/// The items 0 to count - 1, grouped by destination and ascending within each group.
class Destinations {
 public:
  template <class RankOf>
  Destinations(const Team& team, size_t count, const RankOf& rank_of) : team_(team) {
    auto ranks = team.job().array<int32_t>(count, "the records' destinations");
    team.job().for_ranges(count, items_a_task, [&](size_t begin, size_t end) {
      for (size_t item = begin; item < end; ++item) ranks[item] = rank_of(item);
    });
    group(ranks);
  }

  std::span<const uint32_t> items_for(int rank) const noexcept {
    return std::span(items_).subspan(starts_[rank + 1], starts_[rank + 2] - starts_[rank + 1]);
  }
  /// Frees the lists, which ends their use.
  void release_items() noexcept { release(items_); }
  /// Calls `body(item, rank)` for each item that is sent.
  template <class Body>
  void for_each(const Body& body) const {
    team_.for_each_rank([&](int rank) {
      for (const uint32_t item : items_for(rank)) body(size_t{item}, rank);
    });
  }

 private:
  void group(std::span<const int32_t> ranks);

  const Team& team_;
  std::vector<int64_t> starts_;  // the first group goes nowhere
  Array<uint32_t> items_;
};

/// Collective. Sends `record_of(item)` to `rank_of(item)`, which calls `take(record)`.
template <class RankOf, class RecordOf, class Take>
void send_each(Team& team, size_t count, const RankOf& rank_of, const RecordOf& record_of,
               const Take& take) {
  using Record = decltype(record_of(size_t{0}));
  const Destinations destinations(team, count, rank_of);
  const auto send = [&](Outbox& outbox) {
    destinations.for_each([&](size_t item, int rank) {
      Record* place = outbox.add<Record>(rank);
      *place = record_of(item);
    });
  };
  exchange<Record>(team, 1, send, [&](int, std::span<const Record> records) {
    for (const Record& record : records) take(record);
  });
}

/// Collective. As `exchange`, and lays each source's records in `all`, from its place in `starts`.
template <class T>
void exchange_into(Team& team, size_t width, FunctionRef<void(Outbox&)> send,
                   std::span<const int64_t> starts, std::span<T> all) {
  std::vector<size_t> filled(team.size());
  exchange<T>(team, width, send, [&](int source, std::span<const T> elements) {
    std::ranges::copy(elements, all.data() + starts[source] * width + filled[source]);
    filled[source] += elements.size();
  });
}

template <class Question>
struct Request {
  Question question;
  uint32_t item;
  int32_t source;
};

/// Collective. Puts `question_of(item)` to `rank_of(item)`, and returns what this rank was asked.
template <class RankOf, class QuestionOf>
auto ask(Team& team, size_t count, const RankOf& rank_of, const QuestionOf& question_of) {
  using Asked = Request<decltype(question_of(size_t{0}))>;
  auto requests = team.job().array<Asked>(0, "the other ranks' requests");
  send_each(
      team, count, rank_of,
      [&](size_t item) {
        return Asked{question_of(item), static_cast<uint32_t>(item), team.rank()};
      },
      [&](const Asked& request) { requests.push_back(request); });
  return requests;
}

/// Collective. Returns `answer_to(question)` to each asker, which calls `take(item, answer)`.
template <class Question, class AnswerTo, class Take>
void reply(Team& team, const Array<Request<Question>>& requests, const AnswerTo& answer_to,
           const Take& take) {
  struct Reply {
    decltype(answer_to(std::declval<Question>())) answer;
    uint64_t item;
  };
  send_each(
      team, requests.size(), [&](size_t i) { return requests[i].source; },
      [&](size_t i) { return Reply{answer_to(requests[i].question), requests[i].item}; },
      [&](const Reply& record) { take(static_cast<size_t>(record.item), record.answer); });
}

/// Which of this rank's `count` items join a sample of all the ranks' items. The sample is even
/// enough to cut them into one part a rank, and no larger than a part unless parts are tiny.
std::vector<size_t> choose_sample(Team& team, size_t count);

}  // namespace kith::impl::mpi
