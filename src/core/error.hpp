// The one exception type that the library throws. The C boundary turns it into a kith_error.
#pragma once

#include <charconv>
#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace kith::impl {

enum class ErrorCode : int32_t {
  invalid_argument = 1,
  unsupported = 2,
  memory_limit = 3,
  out_of_memory = 4,
  cancelled = 5,
  unknown_id = 6,
  duplicate_id = 7,
  io = 8,
  bad_format = 9,
  newer_format = 10,
  internal = 11,
};

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

inline void append_text(std::string& text, std::string_view part) { text += part; }

// Numbers avoid streams and printf, which follow the host's locale.
template <class Number>
  requires std::integral<Number> || std::floating_point<Number>
void append_text(std::string& text, Number number) {
  char digits[32];
  text.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
}

/// Throws an Error whose message is the strings and numbers in `parts`, joined.
template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void fail(ErrorCode code, Parts... parts) {
  std::string message;
  (append_text(message, parts), ...);
  throw Error(code, message);
}

/// Refuses an argument unless `holds`.
template <class... Parts>
void require(bool holds, const Parts&... parts) {
  if (!holds) fail(ErrorCode::invalid_argument, parts...);
}

}  // namespace kith::impl
