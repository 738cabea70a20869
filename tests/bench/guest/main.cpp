// Every entry point on very few and very many points. Jobs: small, large; a set names one function.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <future>

#include "bench/support/measure.hpp"
#include "bench/support/suite.hpp"
#include "support/calls/entries.hpp"

using namespace kith;
using namespace kith::bench;
using test::Entry;
using test::Scene;

namespace {

using Clock = std::chrono::steady_clock;
using Milliseconds = std::chrono::duration<double, std::milli>;

bool grows_with_points(const Entry& entry) {
  const std::string name = entry.function;
  return name.find("options") == name.npos && name.find("metric") == name.npos &&
         !name.ends_with("_create");
}

// Uniform points in the plane; 3-D cells, which take a minute on ten million, get a tenth as many.
template <class Body>
void for_entries(const Suite& suite, size_t count, const Body& body) {
  for (const size_t dim : {2, 3}) {
    const size_t fewer = dim == 3 && count > 1000 ? count / 10 : count;
    Scene scene(test::uniform_cloud(fewer, dim, 1));
    Scene tenfold(test::uniform_cloud(10 * fewer, dim, 1));
    for (const Entry& entry : test::all_entries()) {
      if (std::max<size_t>(entry.dim, 2) != dim || !grows_with_points(entry)) continue;
      if (suite.wants_set(entry.function)) body(entry, scene, tenfold);
    }
  }
}

struct Cost {
  double milliseconds;
  double bytes_a_point;
};

double time_of(test::Attempt& call, const Options& options) {
  const auto start = Clock::now();
  check(call.run(options));
  return Milliseconds(Clock::now() - start).count();
}

Cost cost_of(const Entry& entry, Scene& scene) {
  const auto call = entry.prepare(scene);
  double time = 0;
  const double bytes = peak_memory([&] { time = time_of(*call, Options().threads(threads)); });
  return {time, bytes / static_cast<double>(scene.count())};
}

// How long the call goes on after it is cancelled at this moment; NaN if it takes no options.
double delay_of_cancelling(const Entry& entry, Scene& scene, double moment) {
  const auto call = entry.prepare(scene);
  if (!call->takes_options()) return NAN;
  Progress progress;
  auto end = std::async(std::launch::async, [&] {
    kith_error_free(call->run(Options().threads(threads).progress(progress)));
    return Clock::now();
  });
  end.wait_for(Milliseconds(moment));
  const auto asked = Clock::now();
  progress.cancel();
  return std::max(0.0, Milliseconds(end.get() - asked).count());
}

void measure_large(const Suite& suite) {
  Table table("Each call on a million points and on ten million",
              {"ms", "ms, tenfold", "time ratio", "bytes a point", "bytes a point, tenfold",
               "ms to cancel"});
  size_t turn = 0;
  for_entries(suite, 1'000'000, [&](const Entry& entry, Scene& scene, Scene& tenfold) {
    const Cost usual = cost_of(entry, scene);
    const Cost large = cost_of(entry, tenfold);
    // An early moment and a later one, which shift from call to call.
    const double shift = static_cast<double>(turn++ % 5) / 5;
    const double delay =
        std::fmax(delay_of_cancelling(entry, tenfold, (0.02 + 0.15 * shift) * large.milliseconds),
                  delay_of_cancelling(entry, tenfold, (0.25 + 0.7 * shift) * large.milliseconds));
    table.add_row(entry.name(),
                  {usual.milliseconds, large.milliseconds, large.milliseconds / usual.milliseconds,
                   usual.bytes_a_point, large.bytes_a_point, delay});
  });
}

double median_microseconds(const Entry& entry, Scene& scene, const Options& options) {
  std::vector<double> times(21);
  for (double& time : times) time = 1000 * time_of(*entry.prepare(scene), options);
  std::ranges::sort(times);
  return times[times.size() / 2];
}

void measure_small(const Suite& suite) {
  Table table("Each call on few points, µs",
              {"100", "100, one thread", "1,000", "1,000, one thread", "over one thread"});
  for_entries(suite, 100, [&](const Entry& entry, Scene& scene, Scene& tenfold) {
    std::vector<double> row;
    for (Scene* size : {&scene, &tenfold}) {
      row.push_back(median_microseconds(entry, *size, Options()));
      row.push_back(median_microseconds(entry, *size, Options().threads(1)));
    }
    row.push_back(std::max(row[0] / row[1], row[2] / row[3]));
    table.add_row(entry.name(), row);
  });
}

}  // namespace

int main(int argc, char** argv) {
  return run_suite(argc, argv, [](const Suite& suite) {
    if (suite.wants("small")) measure_small(suite);
    if (suite.wants("large")) measure_large(suite);
  });
}
