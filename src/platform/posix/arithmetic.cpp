#include "platform/arithmetic.hpp"

#include <cmath>

namespace kith::platform {

double fused_multiply_add(double a, double b, double c) noexcept { return std::fma(a, b, c); }

}  // namespace kith::platform
