// A program in another language that runs jobs on request, so that languages can take turns.
//
// Its arguments are a file of raw doubles and their dimension. For each line that it reads, it
// prints one number. The line is the name of a job, or a question about the latest one: "sum", of
// the distances that it found, or "allocated", the bytes that it took from the language's heap.
#pragma once

#include <sys/types.h>

#include <cstdio>
#include <filesystem>
#include <string>

#include "bench/support/suite.hpp"

namespace kith::bench {

class Worker {
 public:
  /// Starts the worker that prepare.sh built for "java", "dotnet" or "go".
  Worker(const std::string& language, const Cloud& cloud);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  double ask(const std::string& line);

 private:
  std::string language_;
  std::filesystem::path points_;
  pid_t process_ = 0;
  FILE* channel_ = nullptr;
};

}  // namespace kith::bench
