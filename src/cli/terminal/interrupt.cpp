#include "cli/terminal/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>
#include <utility>

#include "cli/failure.hpp"

namespace kith::cli {
namespace {

// One for the result and one for the picture.
std::atomic<const char*> unfinished_files[2];

void exchange_slot(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : unfinished_files) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

void on_signal(int signal) {
  for (const std::atomic<const char*>& slot : unfinished_files) {
    if (const char* path = slot.load()) unlink(path);
  }
  const std::string_view message = signal == SIGBUS
                                       ? "\nkith: a file shrank or failed while it was being read\n"
                                       : "\nkith: cancelled\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  if (signal == SIGBUS) _exit(static_cast<int>(Exit::bad_data));
  // Dying of the signal, rather than exiting, also stops a shell loop around the command.
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void handle_signals() {
  struct sigaction action{};
  action.sa_handler = on_signal;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  sigaction(SIGBUS, &action, nullptr);
  // nohup ignores this one on purpose.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

RemoveOnSignal::RemoveOnSignal(std::string path) : path_(std::move(path)) {
  exchange_slot(nullptr, path_.c_str());
}

RemoveOnSignal::~RemoveOnSignal() { exchange_slot(path_.c_str(), nullptr); }

}  // namespace kith::cli
