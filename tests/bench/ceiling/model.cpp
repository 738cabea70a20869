#include "bench/ceiling/model.hpp"

#include <algorithm>
#include <ctime>
#include <stdexcept>
#include <utility>
#include <vector>

#include "bench/support/measure.hpp"
#include "core/workers.hpp"
#include "platform/spare_pages.hpp"

namespace kith::bench {
namespace {

enum class Event { loop_starts, task_ends, loop_ends, call_ends };

// Serial work, and the event that ends it.
struct Strand {
  double milliseconds;
  Event end;
};

double thread_milliseconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return 1e3 * static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_nsec);
}

struct Trace {
  void record(Event event) {
    strands.push_back({thread_milliseconds() - start, event});
    start = thread_milliseconds();
  }

  std::vector<Strand> strands;
  double start = thread_milliseconds();
};

Trace* running = nullptr;

void record(Event event) {
  if (running != nullptr) running->record(event);
}

std::vector<Strand> strands_of(const std::function<void()>& call) {
  Trace trace;
  running = &trace;
  call();
  record(Event::call_ends);
  running = nullptr;
  return std::move(trace.strands);
}

WorkAndSpan work_and_span_of(const std::vector<Strand>& strands) {
  struct Loop {
    double start;
    double latest_end;
  };
  std::vector<Loop> open;
  double work = 0;
  double now = 0;  // if every task started when its loop did
  for (const Strand& strand : strands) {
    work += strand.milliseconds;
    now += strand.milliseconds;
    if (strand.end == Event::loop_starts) {
      open.push_back({now, now});
    } else if (strand.end == Event::task_ends) {
      open.back().latest_end = std::max(open.back().latest_end, now);
      now = open.back().start;
    } else if (strand.end == Event::loop_ends) {
      now = open.back().latest_end;
      open.pop_back();
    }
  }
  return {work, now};
}

}  // namespace

WorkAndSpan model_call(const std::function<void()>& call, const std::function<void()>& reset) {
  std::vector<Strand> least;
  for (size_t round = 0; round < rounds(); ++round) {
    const std::vector<Strand> strands = strands_of(call);
    reset();
    if (round == 0) least = strands;
    if (!std::ranges::equal(strands, least, {}, &Strand::end, &Strand::end)) {
      throw std::runtime_error("a call's tasks differ from one round to the next");
    }
    for (size_t i = 0; i < least.size(); ++i) {
      least[i].milliseconds = std::min(least[i].milliseconds, strands[i].milliseconds);
    }
  }
  return work_and_span_of(least);
}

}  // namespace kith::bench

namespace kith::impl {

size_t usable_processors() { return 128; }

void run_tasks(size_t count, size_t, FunctionRef<void(size_t)> task) {
  platform::renew_spare_pages(std::chrono::steady_clock::now());  // as a worker would
  bench::record(bench::Event::loop_starts);
  for (size_t number = 0; number < count; ++number) {
    task(number);
    bench::record(bench::Event::task_ends);
  }
  bench::record(bench::Event::loop_ends);
}

}  // namespace kith::impl
