// Wrappers for <kith/options.h>, <kith/progress.h> and <kith/memory.h>.
#pragma once

#include <kith/memory.h>
#include <kith/options.h>
#include <kith/version.h>
#include <kith/cpp/handle.hpp>

namespace kith {

/// Watches and cancels a call from any thread.
class Progress : public detail::Handle<kith_progress, kith_progress_free> {
 public:
  Progress() : Handle(detail::receive<kith_progress*>(kith_progress_create)) {}
  double fraction() const noexcept { return kith_progress_fraction(get()); }
  void cancel() noexcept { kith_progress_cancel(get()); }
  bool is_cancelled() const noexcept { return kith_progress_is_cancelled(get()) != 0; }
};

/// The setters chain: `kith::Options().threads(2).memory_limit(1 << 30)`.
class Options : public detail::Handle<kith_options, kith_options_free> {
 public:
  Options() : Handle(detail::receive<kith_options*>(kith_options_create)) {}
  Options& threads(size_t count) { return after(kith_options_set_threads(get(), count)); }
  Options& method(int32_t value) { return after(kith_options_set_method(get(), value)); }
  Options& memory_limit(size_t bytes) { return after(kith_options_set_memory_limit(get(), bytes)); }
  Options& progress(kith_progress* handle) {
    return after(kith_options_set_progress(get(), handle));
  }
  Options& instruction_set(int32_t value) {
    return after(kith_options_set_instruction_set(get(), value));
  }

 private:
  Options& after(kith_error* error) {
    check(error);
    return *this;
  }
};

inline size_t trim_memory() noexcept { return kith_trim_memory(); }

}  // namespace kith
