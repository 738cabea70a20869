// A whole file in memory.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace kith::cli {

class Contents {
 public:
  /// "-" is standard input. A regular file is mapped, so that it costs no memory of its own; if it
  /// shrinks meanwhile, reading it raises SIGBUS. Anything else is read to its end.
  explicit Contents(const std::string& path);

  std::string_view view() const { return {bytes_.get(), size_}; }

 private:
  bool map(int descriptor, size_t size);
  void read_all(int descriptor);

  std::shared_ptr<const char> bytes_;
  size_t size_ = 0;
};

}  // namespace kith::cli
