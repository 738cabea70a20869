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

/// Calls a C function whose last parameter receives a value, and returns that value.
template <class T, class Function, class... Arguments>
T receive(Function function, const Arguments&... arguments) {
  T out{};
  check(function(arguments..., &out));
  return out;
}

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

}  // namespace kith
