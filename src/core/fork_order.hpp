// Tells ThreadSanitizer what it cannot see inside TBB's library: a loop's tasks run after the code
// before the loop, and before the code after it. They stay unordered among themselves, so their
// races are still found. In any other build this is nothing.
#pragma once

#include <cstddef>

#ifdef KITH_SANITIZED_THREAD
#include <sanitizer/tsan_interface.h>
#endif

namespace kith::impl {

/// Lives for as long as one parallel loop.
class ForkOrder {
 public:
#ifdef KITH_SANITIZED_THREAD
  ForkOrder() noexcept { __tsan_release(&start_); }
  ~ForkOrder() { __tsan_acquire(&end_); }

  template <class Task>
  void run_task(const Task& task, size_t number) {
    __tsan_acquire(&start_);
    try {
      task(number);
    } catch (...) {
      __tsan_release(&end_);
      throw;
    }
    __tsan_release(&end_);
  }

 private:
  char start_ = 0;
  char end_ = 0;
#else
  template <class Task>
  void run_task(const Task& task, size_t number) {
    task(number);
  }
#endif
};

}  // namespace kith::impl
