// Running every entry point while something goes wrong.
#pragma once

#include <functional>

#include "support/calls/entries.hpp"

namespace kith::test {

/// Whether KITH_LONG_TESTS asks for the long forms, which take minutes.
bool wants_long_form();

/// One entry on one scene under one method and thread count, with the outcome of a calm run.
class Subject {
 public:
  /// Makes the call in some hostile way, with these options or changed ones.
  using Ordeal = std::function<kith_error*(Attempt&, Options&)>;

  Subject(const Entry& entry, Scene& scene, int32_t method, size_t threads);

  bool is_served() const { return is_served_; }
  bool takes_options() const { return takes_options_; }
  size_t allocations() const { return allocations_; }
  double seconds() const { return seconds_; }
  const std::string& name() const { return name_; }

  /// The call must give the calm outcome, or else fail with `code`, leave its handles as they were
  /// and succeed when it is made again. Nothing may leak. Returns whether it failed.
  bool endures(const Ordeal& ordeal, int32_t code, const std::string& words) const;

 private:
  Options options() const;

  const Entry& entry_;
  Scene& scene_;
  int32_t method_;
  size_t threads_;
  std::string name_;
  bool is_served_ = true;
  bool takes_options_ = false;
  size_t allocations_ = 0;
  double seconds_ = 0;
  uint64_t state_before_ = 0;
  uint64_t outcome_ = 0;
};

/// Each entry on `count` points, by AUTO and, if asked, by every other method that serves it.
void for_each_subject(size_t count, size_t threads, bool every_method,
                      const std::function<void(const Subject&)>& body);

/// All the numbers under `count`, or `most` of them, evenly spread.
std::vector<size_t> spread_under(size_t count, size_t most);

}  // namespace kith::test
