// A fuzzer's input, read as a list of choices. When it runs out, every choice is the first.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>

namespace kith::test {

/// Stops the fuzzer, which keeps the input.
inline void expect(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error(what);
}

class Choices {
 public:
  Choices(const uint8_t* bytes, size_t size) : left_(bytes, size) {}

  std::span<const uint8_t> left() const { return left_; }

  template <class T>
  T raw() {
    T value{};
    const size_t size = std::min(sizeof value, left_.size());
    if (size != 0) std::memcpy(&value, left_.data(), size);
    left_ = left_.subspan(size);
    return value;
  }
  /// `bound` is from 1 to 256.
  size_t below(size_t bound) { return raw<uint8_t>() % bound; }
  template <class T>
  T among(std::initializer_list<T> options) {
    return options.begin()[below(options.size())];
  }

  /// A valid coordinate. Most are small integers or a last bit away from one, which makes ties and
  /// near ties.
  double coordinate() {
    const size_t kind = below(256);
    const double small = static_cast<double>(kind % 8) - 3;
    if (kind < 160) return small;
    if (kind < 192) return std::nextafter(small, kind < 176 ? -9.0 : 9.0);
    if (kind < 232) return raw<int8_t>() / 10.0;
    if (kind < 250) return std::ldexp(small, 3 * raw<int8_t>());
    if (kind < 254) return among({-0.0, 1e150, -1e150, 1e-150, 5e-324, 90.0, -90.0, 180.0, -180.0});
    const auto any = raw<double>();
    return std::abs(any) <= 1e150 ? any : 0;
  }

 private:
  std::span<const uint8_t> left_;
};

}  // namespace kith::test
