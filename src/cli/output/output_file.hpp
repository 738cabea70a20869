// Where results go. A file appears whole or not at all.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/terminal/interrupt.hpp"

namespace kith::cli {

class OutputFile {
 public:
  /// "-" is standard output. Devices and pipes are written directly; any other path gets a
  /// temporary file beside it until `commit`.
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  bool is_terminal() const;
  /// False once the reader of a pipe has gone, as `head` does; that is no error.
  bool write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::optional<RemoveOnSignal> temporary_;
  int descriptor_ = -1;
};

/// Whether the paths lead to one regular file, or to one place where there is none yet.
bool is_same_file(const std::string& first, const std::string& second);

}  // namespace kith::cli
