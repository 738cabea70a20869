// Errors as exceptions, and ownership of C handles.
#pragma once

#include <kith/error.h>

#include <cstdint>
#include <memory>
#include <stdexcept>

namespace kith {

/// A failed call. `code()` is one of the KITH_ERROR_ values.
class Error : public std::runtime_error {
 public:
  Error(int32_t code, const char* message) : std::runtime_error(message), code_(code) {}
  int32_t code() const noexcept { return code_; }

 private:
  int32_t code_;
};

/// Frees what a C function returned and, if it was an error, throws it.
inline void check(kith_error* error) {
  if (error == nullptr) return;
  const std::unique_ptr<kith_error, void (*)(kith_error*)> owner(error, kith_error_free);
  throw Error(kith_error_code(error), kith_error_message(error));
}

/// Not part of the API, except for the public members that classes inherit from Handle.
namespace detail {

/// Calls a C function whose last parameter receives a value, and returns that value.
template <class T, class Function, class... Arguments>
T receive(Function function, const Arguments&... arguments) {
  T out{};
  check(function(arguments..., &out));
  return out;
}

/// `each` places a row. A size that overflows is 0, which C refuses with the reason.
inline size_t places(size_t rows, size_t each) noexcept {
  return each != 0 && rows > SIZE_MAX / each ? 0 : rows * each;
}

/// The whole rows in `length` numbers. A moved-from index has no axes; C then gives the error.
inline size_t rows_in(size_t length, size_t dim) noexcept { return dim != 0 ? length / dim : 0; }

/// The sole owner of a C handle.
template <class T, void (*Free)(T*)>
class Handle {
 public:
  explicit Handle(T* handle) noexcept : handle_(handle) {}
  T* get() const noexcept { return handle_.get(); }
  operator T*() const noexcept { return handle_.get(); }

 private:
  struct Deleter {
    void operator()(T* handle) const noexcept { Free(handle); }
  };
  std::unique_ptr<T, Deleter> handle_;
};

}  // namespace detail
}  // namespace kith
