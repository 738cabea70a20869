// Arithmetic that not every system's C library gets right.
#pragma once

namespace kith::platform {

/// a * b + c, rounded once to the nearest, for finite operands. Use it in place of std::fma.
double fused_multiply_add(double a, double b, double c) noexcept;

}  // namespace kith::platform
