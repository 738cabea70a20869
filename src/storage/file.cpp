#include "storage/file.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <filesystem>
#include <system_error>
#include <utility>

#include "core/error.hpp"

namespace kith::impl::storage {
namespace {

[[noreturn]] void fail_to(const char* verb, const char* path, int reason) {
  fail(ErrorCode::io, "cannot ", verb, " ", path, ": ",
       std::generic_category().message(reason).c_str());
}

void require_regular(const struct stat& status, const char* verb, const char* path) {
  if (S_ISDIR(status.st_mode)) fail_to(verb, path, EISDIR);
  if (!S_ISREG(status.st_mode)) {
    fail(ErrorCode::io, "cannot ", verb, " ", path, ": it is not a regular file");
  }
}

// Repeats a system call that a signal interrupted.
template <class Call>
auto patiently(const Call& call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

// Also follows a link whose target does not exist yet.
std::filesystem::path follow_links(const char* path) {
  std::filesystem::path target = path;
  for (int links = 0; links < 40; ++links) {
    std::error_code is_no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(target, is_no_link);
    if (is_no_link) return target;
    target = target.parent_path() / next;
  }
  fail_to("write", path, ELOOP);
}

std::string temporary_name() {
  static std::atomic<uint64_t> saves{0};
  std::string name = ".kith-";
  append_text(name, getpid());
  name += '-';
  append_text(name, std::chrono::steady_clock::now().time_since_epoch().count() + saves++);
  return name + ".tmp";
}

std::string link_to(const Descriptor& file) {
  std::string link = "/proc/self/fd/";
  append_text(link, file.get());
  return link;
}

}  // namespace

bool Descriptor::reset(int number) noexcept {
  const int old = std::exchange(number_, number);
  return old < 0 || close(old) == 0 || errno == EINTR;
}

// Without O_NONBLOCK, opening a named pipe would wait for a writer.
InputFile::InputFile(const char* path)
    : path_(path), file_(patiently([&] { return open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK); })) {
  struct stat status{};
  if (file_.get() < 0 || fstat(file_.get(), &status) != 0) fail_to("read", path, errno);
  require_regular(status, "read", path);
  size_ = static_cast<size_t>(status.st_size);
}

void InputFile::read(size_t offset, void* to, size_t count) const {
  for (size_t done = 0; done < count;) {
    const ssize_t more = patiently([&] {
      return pread(file_.get(), static_cast<char*>(to) + done, count - done,
                   static_cast<off_t>(offset + done));
    });
    if (more < 0) fail_to("read", path_, errno);
    if (more == 0) fail(ErrorCode::bad_format, path_, " is truncated: it shrank while being read");
    done += static_cast<size_t>(more);
  }
}

ReplacementFile::ReplacementFile(const char* path) : path_(path) {
  struct stat old{};
  const bool replaces = stat(path, &old) == 0;
  if (replaces) require_regular(old, "write", path);
  const std::filesystem::path target = follow_links(path);
  target_ = target;
  folder_ = target.has_parent_path() ? target.parent_path() : ".";
  // A private file is never readable by others, not even while it is written.
  const mode_t mode = replaces ? old.st_mode & 0777 : 0666;
  open_nameless(mode);
  if (file_.get() < 0) {
    give_name([&](const char* name) {
      file_.reset(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
      return file_.get();
    });
  }
  if (!replaces) return;
  // Either may be refused, by a file system without owners or to a process that is not the owner.
  if (fchown(file_.get(), old.st_uid, old.st_gid) != 0) {
    std::ignore = fchown(file_.get(), static_cast<uid_t>(-1), old.st_gid);
  }
  fchmod(file_.get(), mode);
}

// Without privileges, such a file can only be given a name through /proc.
void ReplacementFile::open_nameless(unsigned mode) {
  file_.reset(
      patiently([&] { return open(folder_.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode); }));
  if (file_.get() >= 0 && access(link_to(file_).c_str(), F_OK) != 0) file_.reset(-1);
}

// `create(name)` is a system call that fails if the name is taken.
void ReplacementFile::give_name(FunctionRef<int(const char*)> create) {
  while (temporary_.empty()) {
    std::string name = folder_ + "/" + temporary_name();
    if (patiently([&] { return create(name.c_str()); }) >= 0) {
      temporary_ = std::move(name);
    } else if (errno != EEXIST) {
      fail_to("write", path_, errno);
    }
  }
}

ReplacementFile::~ReplacementFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void ReplacementFile::require_size_allowed(size_t size) const {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur) fail_to("write", path_, EFBIG);
}

void ReplacementFile::write(std::span<const uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t done =
        patiently([&] { return ::write(file_.get(), bytes.data(), bytes.size()); });
    if (done <= 0) fail_to("write", path_, done < 0 ? errno : ENOSPC);
    bytes = bytes.subspan(static_cast<size_t>(done));
  }
}

void ReplacementFile::commit() {
  if (patiently([&] { return fsync(file_.get()); }) != 0) fail_to("write", path_, errno);
  const std::string link = link_to(file_);
  give_name([&](const char* name) {
    return linkat(AT_FDCWD, link.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
  });
  if (!file_.reset(-1) || rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail_to("write", path_, errno);
  }
  temporary_.clear();
  // The new file is in place whatever happens now; this makes its name survive a power cut.
  const Descriptor folder(open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder.get() >= 0) fsync(folder.get());
}

}  // namespace kith::impl::storage
