#include "cli/output/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <utility>

#include "cli/failure.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

std::filesystem::path resolved(const std::string& path) {
  std::error_code error;
  const std::filesystem::path full =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? std::filesystem::path(path) : full;
}

}  // namespace

OutputFile::OutputFile(const std::string& path)
    : name_(path == "-" ? "standard output" : printable(path, 200)) {
  struct stat status{};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (path == "-" || path == "/dev/stdout") {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    const std::filesystem::path target = resolved(path);
    const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
    target_ = target;
    const std::string& temporary =
        temporary_
            .emplace(target.parent_path() /
                     (".kith-" + std::to_string(getpid()) + "-" + std::to_string(now)))
            .path();
    descriptor_ = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (descriptor_ >= 0 && exists) fchmod(descriptor_, status.st_mode & 0777);
  }
  if (descriptor_ < 0) fail();
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (temporary_) unlink(temporary_->path().c_str());
}

bool OutputFile::is_terminal() const { return isatty(descriptor_) != 0; }

bool OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno == EPIPE) return false;
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

void OutputFile::commit() {
  if (temporary_ && fsync(descriptor_) != 0) fail();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_ && std::rename(temporary_->path().c_str(), target_.c_str()) != 0) fail();
  temporary_.reset();
}

void OutputFile::fail() const {
  const char* cause = std::strerror(errno);
  throw Failure(Exit::no_resources, name_ + ": cannot be written: " + cause);
}

bool is_same_file(const std::string& first, const std::string& second) {
  std::error_code error;
  if (!std::filesystem::exists(first, error)) return resolved(first) == resolved(second);
  return std::filesystem::is_regular_file(first, error) &&
         std::filesystem::equivalent(first, second, error);
}

}  // namespace kith::cli
