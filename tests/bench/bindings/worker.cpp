#include "bench/bindings/worker.hpp"

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <stdexcept>

namespace kith::bench {

Worker::Worker(const std::string& language, const Cloud& cloud)
    : language_(language),
      points_(std::filesystem::temp_directory_path() /
              ("kith-bench-" + std::to_string(getpid()) + "-" + language)) {
  std::ofstream(points_, std::ios::binary)
      .write(reinterpret_cast<const char*>(cloud.coords.data()),
             static_cast<std::streamsize>(cloud.coords.size() * sizeof(double)));

  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    throw std::runtime_error("could not make a channel to " + language);
  }
  channel_ = fdopen(ends[0], "r");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  std::string words[] = {"build/bindings/bench/" + language + "/worker", points_.string(),
                         std::to_string(cloud.dim)};
  char* arguments[] = {words[0].data(), words[1].data(), words[2].data(), nullptr};
  const int failure = posix_spawn(&process_, arguments[0], &actions, nullptr, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (failure != 0) {
    std::fclose(channel_);
    std::filesystem::remove(points_);
    throw std::runtime_error("could not start " + words[0] + ", which ./run bench builds");
  }
}

Worker::~Worker() {
  std::fclose(channel_);
  waitpid(process_, nullptr, 0);
  std::error_code ignored;
  std::filesystem::remove(points_, ignored);
}

double Worker::ask(const std::string& line) {
  const std::string request = line + '\n';
  char answer[64];
  if (send(fileno(channel_), request.data(), request.size(), MSG_NOSIGNAL) < 0 ||
      std::fscanf(channel_, "%63s", answer) != 1) {
    throw std::runtime_error("the " + language_ + " worker failed at " + line);
  }
  return std::stod(answer);
}

}  // namespace kith::bench
