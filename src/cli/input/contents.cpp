#include "cli/input/contents.hpp"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "cli/failure.hpp"

namespace kith::cli {
namespace {

[[noreturn]] void fail() { bad_data(std::string("cannot be read: ") + std::strerror(errno)); }

}  // namespace

Contents::Contents(const std::string& path) {
  if (path == "-") {
    read_all(STDIN_FILENO);
    return;
  }
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  struct stat status{};
  if (!file || fstat(fileno(file.get()), &status) != 0) fail();
  if (!S_ISREG(status.st_mode) || !map(fileno(file.get()), status.st_size)) {
    read_all(fileno(file.get()));
  }
}

bool Contents::map(int descriptor, size_t size) {
  void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
  if (start == MAP_FAILED) return false;
  bytes_.reset(static_cast<char*>(start), [size](char* bytes) { munmap(bytes, size); });
  size_ = size;
  return true;
}

// With realloc, which grows a large block without copying it.
void Contents::read_all(int descriptor) {
  std::unique_ptr<char, void (*)(void*)> block(nullptr, std::free);
  for (size_t capacity = 0;;) {
    if (size_ == capacity) {
      capacity += capacity / 2 + (1 << 16);
      char* const old = block.release();
      char* const grown = static_cast<char*>(std::realloc(old, capacity));
      block.reset(grown != nullptr ? grown : old);
      if (grown == nullptr) throw std::bad_alloc();
    }
    const ssize_t count = read(descriptor, block.get() + size_, capacity - size_);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) size_ += count;
  }
  bytes_ = std::move(block);
}

}  // namespace kith::cli
