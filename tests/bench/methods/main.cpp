// Jobs: nearest10, nearest1, pairs, closest (each method by set), and shortcut.
#include <kith/kith.hpp>

#include <algorithm>
#include <cmath>

#include "bench/support/measure.hpp"
#include "bench/support/suite.hpp"

using namespace kith;
using namespace kith::bench;

namespace {

// A job, from the caller's coordinates to its result. It returns a figure that depends on all of it
// only when `checks` is set, so that the sum is not timed.
using Job = std::function<double(const Options&, bool checks)>;

double sum_of(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += value;
  return sum;
}

Job nearest_job(const Cloud& cloud, size_t k) {
  const size_t places = cloud.count() * k;
  return
      [&cloud, k, result = Neighbours{std::vector<int32_t>(places), std::vector<double>(places)}](
          const Options& options, bool checks) mutable {
        all_nearest(Points(cloud.coords, cloud.dim), k, options, result.rows, result.distances);
        return checks ? sum_of(result.distances) : 0;
      };
}

Job pairs_job(const Cloud& cloud) {
  return [&cloud, radius = radius_for(cloud, 10)](const Options& options, bool checks) {
    const Edges pairs = pairs_within(Points(cloud.coords, cloud.dim), radius, options);
    return checks ? sum_of(pairs.distances()) : 0;
  };
}

Job closest_job(const Cloud& cloud) {
  return [&cloud](const Options& options, bool) {
    const Edges pair = closest_pairs(Points(cloud.coords, cloud.dim), 1, options);
    return pair.distances()[0] + pair.first()[0] + pair.second()[0];
  };
}

// Brute force on the seven sets would take minutes.
bool takes_part(int32_t method, size_t dim) {
  if (method == KITH_METHOD_BRUTE_FORCE) return dim > 3;
  if (method == KITH_METHOD_CELLS) return dim <= 6;
  return method != KITH_METHOD_SPHERES || dim <= 8;
}

void compare_methods(const Suite& suite, const std::string& title,
                     const std::function<Job(const Cloud&)>& job_for) {
  Table table(title + ", ms", {"AUTO", "BRUTE_FORCE", "CELLTREE", "CUT_PLANES", "CELLS", "SPHERES",
                               "AUTO / best", "slowest tree or grid / best"});
  std::vector<std::string> sets = seven_sets;
  sets.insert(sets.end(), {"uniform-8d", "letters"});
  suite.for_sets(sets, [&](const Cloud& cloud) {
    const Job job = job_for(cloud);
    std::vector<int32_t> methods;
    std::vector<Contender> contenders;
    std::vector<double> answers(KITH_METHOD_SPHERES + 1, NAN);
    for (int32_t method = KITH_METHOD_AUTO; method <= KITH_METHOD_SPHERES; ++method) {
      if (!takes_part(method, cloud.dim)) continue;
      const auto run = [&job, method](bool checks) {
        return job(Options().threads(threads).method(method), checks);
      };
      answers[method] = run(true);
      require_agreement(answers[method] == answers[KITH_METHOD_AUTO], cloud.name);
      methods.push_back(method);
      contenders.emplace_back([run] { run(false); });
    }
    const std::vector<double> times = median_times(contenders);
    std::vector<double> row(answers.size(), NAN);
    for (size_t i = 0; i < methods.size(); ++i) row[methods[i]] = times[i];
    const double best = *std::min_element(times.begin() + 1, times.end());
    double slowest = 0;
    for (size_t method = KITH_METHOD_CELLTREE; method < row.size(); ++method) {
      slowest = std::fmax(slowest, row[method]);
    }
    row.insert(row.end(), {times[0] / best, slowest / best});
    table.add_row(cloud.name, row);
  });
}

void compare_closest_with_nearest(const Suite& suite) {
  Table table("The closest pair against all 1 nearest, ms",
              {"closest pair", "all 1 nearest", "× all 1 nearest"});
  suite.for_sets(seven_sets, [&](const Cloud& cloud) {
    const Job closest = closest_job(cloud);
    const Job nearest = nearest_job(cloud, 1);
    Options options;
    options.threads(threads);
    const auto times =
        median_times({[&] { closest(options, false); }, [&] { nearest(options, false); }});
    table.add_row(cloud.name, {times[0], times[1], times[1] / times[0]});
  });
}

}  // namespace

int main(int argc, char** argv) {
  return run_suite(argc, argv, [](const Suite& suite) {
    for (const size_t k : {10, 1}) {
      if (!suite.wants("nearest" + std::to_string(k))) continue;
      compare_methods(suite, "All " + std::to_string(k) + " nearest",
                      [k](const Cloud& cloud) { return nearest_job(cloud, k); });
    }
    if (suite.wants("pairs")) compare_methods(suite, "Pairs within a radius", pairs_job);
    if (suite.wants("closest")) compare_methods(suite, "The closest pair", closest_job);
    if (suite.wants("shortcut")) compare_closest_with_nearest(suite);
  });
}
