// Files for saving and loading. Failures throw `io`, naming the path and the system's reason.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "core/function_ref.hpp"

namespace kith::impl::storage {

/// Closes a file descriptor, unless it is negative.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) noexcept : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(-1); }

  int get() const noexcept { return number_; }
  /// False if closing the old one failed.
  bool reset(int number) noexcept;

 private:
  int number_;
};

/// A regular file. It is read rather than mapped, as truncating a mapped file kills its reader.
class InputFile {
 public:
  explicit InputFile(const char* path);

  size_t size() const noexcept { return size_; }
  /// Thread-safe.
  void read(size_t offset, void* to, size_t count) const;

 private:
  const char* path_;
  Descriptor file_;
  size_t size_ = 0;
};

/// A new file that takes the place of `path` when it is committed, and is deleted otherwise. Where
/// the file system allows, it has no name until it is whole, so that even a kill leaves no litter.
class ReplacementFile {
 public:
  explicit ReplacementFile(const char* path);
  ~ReplacementFile();

  /// Passing the process's limit on file sizes would raise a signal that kills it.
  void require_size_allowed(size_t size) const;
  void write(std::span<const uint8_t> bytes);
  void commit();

 private:
  void open_nameless(unsigned mode);
  void give_name(FunctionRef<int(const char*)> create);

  const char* path_;
  std::string target_;  // the path, with symbolic links followed
  std::string folder_;
  std::string temporary_;  // empty while the file has no name, and once it is committed
  Descriptor file_;
};

}  // namespace kith::impl::storage
