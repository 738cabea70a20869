// Lets a loop over the axes be unrolled for the common dimensions.
#pragma once

#include <cstddef>
#include <type_traits>

namespace kith::impl {

/// Calls `body(dim)` with a compile-time constant for 2 and 3, and with the number otherwise.
template <class Body>
decltype(auto) with_fixed_dim(size_t dim, const Body& body) {
  if (dim == 2) return body(std::integral_constant<size_t, 2>());
  if (dim == 3) return body(std::integral_constant<size_t, 3>());
  return body(dim);
}

}  // namespace kith::impl
