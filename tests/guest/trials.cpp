#include "guest/trials.hpp"

#include <boost/test/unit_test.hpp>
#include <chrono>
#include <cstdlib>

#include "support/harness.hpp"
#include "support/heap/heap_watch.hpp"

namespace kith::test {

bool wants_long_form() { return std::getenv("KITH_LONG_TESTS") != nullptr; }

Subject::Subject(const Entry& entry, Scene& scene, int32_t method, size_t threads)
    : entry_(entry),
      scene_(scene),
      method_(method),
      threads_(threads),
      name_(entry.name() + " on " + scene.name() + ", method " + std::to_string(method) + ", " +
            std::to_string(threads) + " threads") {
  const auto call = entry.prepare(scene);
  takes_options_ = call->takes_options();
  state_before_ = call->state();
  const Options how = options();
  const size_t allocations_before = all_allocations();
  const auto start = std::chrono::steady_clock::now();
  kith_error* error = call->run(how);
  seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  allocations_ = all_allocations() - allocations_before;
  if (method != KITH_METHOD_AUTO &&
      (!takes_options_ || kith_error_code(error) == KITH_ERROR_UNSUPPORTED)) {
    is_served_ = false;
    kith_error_free(error);
    return;
  }
  check(error);
  outcome_ = call->outcome();
}

Options Subject::options() const {
  Options how;
  how.method(method_).threads(threads_);
  return how;
}

bool Subject::endures(const Ordeal& ordeal, int32_t code, const std::string& words) const {
  const size_t held_before = heap_bytes();
  bool failed = false;
  const char* fault = nullptr;
  {
    const auto call = entry_.prepare(scene_);
    Options how = options();
    if (kith_error* error = ordeal(*call, how)) {
      failed = true;
      const auto verdict = is_error(error, code, words);
      if (!verdict) BOOST_ERROR(name_ << ": " << verdict.message());
      if (call->state() != state_before_) fault = "failed, but changed a handle";
      check(call->run(options()));
    }
    if (call->outcome() != outcome_) fault = "gave another answer";
  }
  if (heap_bytes() > held_before) fault = "leaked";
  BOOST_CHECK_MESSAGE(fault == nullptr, name_ << " " << (fault != nullptr ? fault : "endured"));
  return failed;
}

// Entries take turns between the plane and space, and the long form gives each both.
void for_each_subject(size_t count, size_t threads, bool every_method,
                      const std::function<void(const Subject&)>& body) {
  for (const size_t dim : {2, 3}) {
    Scene scene(dim == 2 ? lattice_cloud(count, dim, 1) : uniform_cloud(count, dim, 1));
    size_t turn = dim + threads;
    for (const Entry& entry : all_entries()) {
      const bool has_turn = ++turn % 2 == 0 || entry.dim != 0 || wants_long_form();
      if (!has_turn || !entry.serves(scene)) continue;
      for (int32_t method = 0; method <= (every_method ? KITH_METHOD_SPHERES : 0); ++method) {
        const Subject subject(entry, scene, method, threads);
        if (subject.is_served()) body(subject);
      }
    }
  }
}

std::vector<size_t> spread_under(size_t count, size_t most) {
  std::vector<size_t> numbers(std::min(count, most));
  for (size_t i = 0; i < numbers.size(); ++i)
    numbers[i] = (2 * i + 1) * count / (2 * numbers.size());
  return numbers;
}

}  // namespace kith::test
