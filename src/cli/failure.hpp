// Why the command stops, and the exit code that says so.
#pragma once

#include <stdexcept>
#include <string>

namespace kith::cli {

enum class Exit { success = 0, bad_data = 1, bad_usage = 2, no_resources = 3 };

class Failure : public std::runtime_error {
 public:
  Failure(Exit code, const std::string& message) : std::runtime_error(message), code_(code) {}
  Exit code() const noexcept { return code_; }

 private:
  Exit code_;
};

[[noreturn]] inline void bad_data(const std::string& message) {
  throw Failure(Exit::bad_data, message);
}

[[noreturn]] inline void bad_usage(const std::string& message) {
  throw Failure(Exit::bad_usage, message);
}

}  // namespace kith::cli
