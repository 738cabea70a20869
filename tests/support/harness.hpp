// Ways of running a call that every problem's tests need.
#pragma once

#include <kith/kith.hpp>

#include <boost/test/tools/assertion_result.hpp>
#include <functional>
#include <string>
#include <vector>

namespace kith::test {

struct Setting {
  std::string name;
  Options options;
};

/// Every instruction set this machine runs, and 1, 2 and 7 threads, all with `method`.
std::vector<Setting> all_settings(int32_t method = KITH_METHOD_AUTO);

/// For BOOST_TEST: whether `error`, which is freed, has this code and mentions `words`.
boost::test_tools::assertion_result is_error(kith_error* error, int32_t code,
                                             const std::string& words);
/// The same for a call through the C++ wrapper.
boost::test_tools::assertion_result throws(const std::function<void()>& call, int32_t code,
                                           const std::string& words);

/// Runs `call` on a thread with a 256 KiB stack, and rethrows what it throws.
void on_small_stack(const std::function<void()>& call);

}  // namespace kith::test
