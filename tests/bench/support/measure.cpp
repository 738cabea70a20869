#include "bench/support/measure.hpp"

#include <kith/memory.h>
#include <malloc.h>
#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <thread>

#include "bench/support/suite.hpp"

namespace kith::bench {
namespace {

double status_bytes(const std::string& label) {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word;) {
    if (double kibibytes = 0; word == label && status >> kibibytes) return 1024 * kibibytes;
  }
  throw std::runtime_error("the kernel does not report " + label);
}

void print_row(const std::string& name, const std::vector<double>& values) noexcept {
  std::printf("| %s |", name.c_str());
  for (const double value : values) {
    if (std::isnan(value)) {
      std::printf(" – |");
    } else {
      std::printf(" %.*f |", value >= 100 ? 0 : value >= 10 ? 1 : 2, value);
    }
  }
  std::printf("\n");
  std::fflush(stdout);
}

}  // namespace

size_t rounds() {
  const char* asked = std::getenv("KITH_BENCH_ROUNDS");
  return asked != nullptr ? std::max(1UL, std::stoul(asked)) : 5;
}

std::vector<double> median_times(const std::vector<Contender>& contenders,
                                 std::chrono::milliseconds pause) {
  using Clock = std::chrono::steady_clock;
  const auto enough = Clock::now() + rounds() * std::chrono::milliseconds(100);
  std::vector<std::vector<double>> times(contenders.size());
  for (size_t round = 0; round < rounds() || Clock::now() < enough; ++round) {
    for (size_t i = 0; i < contenders.size(); ++i) {
      std::this_thread::sleep_for(pause);
      const auto start = Clock::now();
      contenders[i]();
      times[i].push_back(std::chrono::duration<double, std::milli>(Clock::now() - start).count());
    }
  }
  std::vector<double> medians;
  for (std::vector<double>& runs : times) {
    std::ranges::sort(runs);
    medians.push_back((runs[(runs.size() - 1) / 2] + runs[runs.size() / 2]) / 2);
  }
  return medians;
}

double peak_memory(const Contender& job) {
  kith_trim_memory();
  malloc_trim(0);
  // Writing 5 resets the peak to the present size.
  if (!(std::ofstream("/proc/self/clear_refs") << 5 << std::flush)) {
    throw std::runtime_error("could not reset the peak memory");
  }
  const double before = status_bytes("VmRSS:");
  job();
  return status_bytes("VmHWM:") - before;
}

void parallel_ranges(size_t count, const std::function<void(size_t, size_t)>& body) {
  static tbb::task_arena arena(threads);
  arena.execute([&] {
    tbb::parallel_for(tbb::blocked_range<size_t>(0, count, 64),
                      [&](const auto& range) { body(range.begin(), range.end()); });
  });
}

Table::Table(const std::string& title, std::vector<std::string> columns)
    : columns_(std::move(columns)), log_sums_(columns_.size()) {
  std::printf("\n%s\n\n| |", title.c_str());
  for (const std::string& column : columns_) std::printf(" %s |", column.c_str());
  std::printf("\n|---|");
  for (size_t i = 0; i < columns_.size(); ++i) std::printf("--:|");
  std::printf("\n");
}

Table::~Table() {
  bool has_ratios = false;
  for (size_t i = 0; i < columns_.size(); ++i) {
    const bool is_ratio = columns_[i].starts_with("×");
    log_sums_[i] = is_ratio ? std::exp(log_sums_[i] / static_cast<double>(rows_)) : NAN;
    has_ratios = has_ratios || is_ratio;
  }
  if (has_ratios && rows_ > 1) print_row("geometric mean", log_sums_);
}

void Table::add_row(const std::string& name, const std::vector<double>& values) {
  for (size_t i = 0; i < columns_.size(); ++i) log_sums_[i] += std::log(values.at(i));
  ++rows_;
  print_row(name, values);
}

}  // namespace kith::bench
