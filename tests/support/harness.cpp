#include "support/harness.hpp"

#include <pthread.h>

#include <future>

namespace kith::test {

std::vector<Setting> all_settings(int32_t method) {
  std::vector<Setting> settings;
  const auto add = [&](int32_t set, size_t threads) {
    Setting& setting = settings.emplace_back();
    setting.name = std::string(kith_instruction_set_name(set)) + ", " + std::to_string(threads) +
                   " threads, method " + std::to_string(method);
    setting.options.method(method).instruction_set(set).threads(threads);
  };
  for (const size_t threads : {1, 2, 7}) add(kith_instruction_set_best(), threads);
  for (int32_t set = KITH_INSTRUCTION_SET_PORTABLE; set <= KITH_INSTRUCTION_SET_NEON; ++set) {
    if (kith_instruction_set_supported(set) != 0 && set != kith_instruction_set_best()) add(set, 2);
  }
  return settings;
}

boost::test_tools::assertion_result throws(const std::function<void()>& call, int32_t code,
                                           const std::string& words) {
  boost::test_tools::assertion_result result(false);
  try {
    call();
    result.message() << "the call succeeded";
  } catch (const Error& error) {
    result = error.code() == code && std::string(error.what()).find(words) != std::string::npos;
    result.message() << "the error was " << error.code() << ": " << error.what();
  }
  return result;
}

boost::test_tools::assertion_result is_error(kith_error* error, int32_t code,
                                             const std::string& words) {
  return throws([&] { check(error); }, code, words);
}

void on_small_stack(const std::function<void()>& call) {
  std::packaged_task<void()> task(call);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 * 1024);
  const auto start = [](void* erased) -> void* {
    (*static_cast<std::packaged_task<void()>*>(erased))();
    return nullptr;
  };
  pthread_t thread;
  const int failure = pthread_create(&thread, &attributes, start, &task);
  pthread_attr_destroy(&attributes);
  if (failure != 0) throw std::runtime_error("could not start a thread with a small stack");
  pthread_join(thread, nullptr);
  task.get_future().get();
}

}  // namespace kith::test
