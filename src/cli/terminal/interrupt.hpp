// Ctrl-C and its kin end the process at once, whatever it is doing, after a little tidying.
#pragma once

#include <string>

namespace kith::cli {

/// Also turns a closed pipe and a file-size limit into errors that a write returns, and a mapped
/// input that shrinks into an exit for bad data.
void handle_signals();

/// While this lives, a signal removes the file at `path`.
class RemoveOnSignal {
 public:
  explicit RemoveOnSignal(std::string path);
  RemoveOnSignal(const RemoveOnSignal&) = delete;
  RemoveOnSignal& operator=(const RemoveOnSignal&) = delete;
  ~RemoveOnSignal();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace kith::cli
