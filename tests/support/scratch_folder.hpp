// A new, empty folder that is deleted with all that it holds.
#pragma once

#include <filesystem>
#include <random>
#include <string>

namespace kith::test {

struct ScratchFolder {
  ScratchFolder() {
    namespace fs = std::filesystem;
    do {
      folder = fs::temp_directory_path() / ("kith-test-" + std::to_string(std::random_device()()));
    } while (!fs::create_directory(folder));
    fs::permissions(folder, fs::perms::owner_all);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder, ignored);
  }

  /// The path of a file in the folder, in UTF-8, as the library takes it. On Windows,
  /// std::filesystem would read the name in another encoding.
  std::string path_of(const std::string& name) const { return (folder / "").string() + name; }
  ptrdiff_t files() const { return std::distance(std::filesystem::directory_iterator(folder), {}); }

  std::filesystem::path folder;
};

}  // namespace kith::test
