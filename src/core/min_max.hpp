// std::min and std::max by value, for numbers and for GCC's vectors. In a loop, GCC makes branches
// of the standard ones.
#pragma once

namespace kith::impl {

inline constexpr auto lesser = [](auto a, auto b) { return b < a ? b : a; };
inline constexpr auto greater = [](auto a, auto b) { return a < b ? b : a; };

}  // namespace kith::impl
