// A borrowed callable. It keeps TBB's headers and templates out of the files that run loops.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

namespace kith::impl {

template <class Signature>
class FunctionRef;

/// For parameters only: it does not keep the callable alive.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
 public:
  template <class Callable>
    requires std::is_invocable_r_v<Result, const Callable&, Arguments...>
  FunctionRef(const Callable& callable) noexcept
      : callable_(std::addressof(callable)),
        call_([](const void* erased, Arguments... arguments) -> Result {
          return (*static_cast<const Callable*>(erased))(std::forward<Arguments>(arguments)...);
        }) {}

  Result operator()(Arguments... arguments) const {
    return call_(callable_, std::forward<Arguments>(arguments)...);
  }

 private:
  const void* callable_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace kith::impl
