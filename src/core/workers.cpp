#include "core/workers.hpp"

#include <tbb/cache_aligned_allocator.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "core/fork_order.hpp"
#include "platform/floating_point.hpp"
#include "platform/limits.hpp"
#include "platform/spare_pages.hpp"
#include "platform/threads.hpp"

namespace kith::impl {
namespace {

// An arena, which serves one loop at a time and is never freed.
struct Team {
  explicit Team(size_t its_width)
      : width(its_width), arena(static_cast<int>(width), static_cast<unsigned>(width)) {
    arena.initialize();
  }

  // A worker becomes a member before it takes a seat, so the seat is never of a loop long past.
  bool try_to_join() noexcept {
    if (seats == 0) return false;
    ++members;
    for (size_t left = seats; left != 0;) {
      if (seats.compare_exchange_weak(left, left - 1)) return true;
    }
    --members;
    return false;
  }

  const size_t width;
  tbb::task_arena arena;
  tbb::task_group gate;  // waiting for it runs the arena's tasks until the loop ends
  Team* next = nullptr;
  std::atomic<size_t> seats{0};
  std::atomic<size_t> members{1};  // with the loop's own thread; 0 once another loop may have it
};

struct Worker {
  const uintptr_t thread = platform::thread_id();
  std::condition_variable alarm;
  bool is_asleep = false;
  Worker* next = nullptr;  // among the sleepers
};

// The process that the workers run in, or 0 before any loop.
std::atomic<uint64_t> home_process{0};

class Workers {
 public:
  // Never destroyed, since the threads outlive the program's statics.
  static Workers& instance() {
    static Workers& workers = *new Workers;
    return workers;
  }

  void run(size_t width, FunctionRef<void()> loop) {
    struct Lease {
      ~Lease() {
        team.seats = 0;
        demand -= team.width - 1;
        holds_gate = {};
        --team.members;
      }
      Team& team;
      std::atomic<size_t>& demand;
      tbb::task_handle holds_gate;
    } lease{take_team(width), demand_, {}};
    start_up_to(std::min(demand_ += width - 1, usable_processors() - 1));
    lease.holds_gate = lease.team.gate.defer([] {});
    lease.team.seats = width - 1;
    wake(width - 1);
    lease.team.arena.execute([&] { tbb::this_task_arena::isolate(loop); });
  }

 private:
  using Clock = std::chrono::steady_clock;
  // Loops come in quick succession, so a worker looks for the next one a while before it sleeps.
  // It does not yield, which would give any other process a whole time slice.
  static constexpr std::chrono::microseconds wakefulness{100};
  static constexpr std::chrono::seconds pause_after_refusal{1};

  void start_up_to(size_t wanted) {
    if (started_ >= wanted) return;
    const std::lock_guard lock(starting_);
    while (started_ < wanted && Clock::now() >= next_attempt_) {
      if (platform::start_lasting_thread([] { instance().work(); })) {
        ++started_;
      } else {
        next_attempt_ = Clock::now() + pause_after_refusal;
      }
    }
  }

  Team& take_team(size_t width) {
    for (Team* team = teams_; team != nullptr; team = team->next) {
      size_t none = 0;
      if (team->width == width && team->members.compare_exchange_strong(none, 1)) return *team;
    }
    Team* team = new (tbb::cache_aligned_allocator<Team>().allocate(1)) Team(width);
    team->next = teams_;
    while (!teams_.compare_exchange_weak(team->next, team)) {
    }
    return *team;
  }

  // Each worker that finds seats left wakes two more, so no thread has to wake them all.
  void wake(size_t seats) {
    for (size_t woken = 0; woken < std::min<size_t>(seats, 2) && sleepers_ != nullptr; ++woken) {
      std::unique_lock lock(sleeping_);
      Worker* worker = sleepers_;
      if (worker == nullptr) return;
      sleepers_ = worker->next;
      worker->is_asleep = false;
      platform::keep_off_this_processor(worker->thread);
      lock.unlock();
      worker->alarm.notify_one();
    }
  }

  Team* try_to_join() noexcept {
    Team* team = teams_;
    while (team != nullptr && !team->try_to_join()) team = team->next;
    return team;
  }

  // Meanwhile it gives back the spare pages whose time is up.
  static void sleep(Worker& self, std::unique_lock<std::mutex>& lock) {
    const auto is_woken = [&] { return !self.is_asleep; };
    while (!is_woken()) {
      lock.unlock();
      const auto next_expiry = platform::expire_spare_pages(Clock::now());
      lock.lock();
      if (next_expiry) {
        self.alarm.wait_until(lock, *next_expiry, is_woken);
      } else {
        self.alarm.wait(lock, is_woken);
      }
    }
  }

  Team& join(Worker& self) {
    while (true) {
      for (const auto bedtime = Clock::now() + wakefulness; Clock::now() < bedtime;) {
        if (Team* team = try_to_join()) return *team;
      }
      // It is listed before its last look, so a loop that it misses will see it.
      std::unique_lock lock(sleeping_);
      self.next = sleepers_.exchange(&self);
      if (Team* team = try_to_join()) {
        sleepers_ = self.next;
        return *team;
      }
      self.is_asleep = true;
      sleep(self, lock);
      lock.unlock();
      platform::use_all_processors();
    }
  }

  void work() noexcept {
    Worker self;
    while (true) {
      Team& team = join(self);
      wake(team.seats);
      platform::renew_spare_pages(Clock::now());
      try {
        team.arena.execute([&] { team.gate.wait(); });
      } catch (...) {  // NOLINT(bugprone-empty-catch): TBB had no memory to let this thread in
      }
      --team.members;
    }
  }

  std::atomic<Team*> teams_{nullptr};
  std::atomic<size_t> demand_{0};  // the seats of all running loops
  std::atomic<size_t> started_{0};
  std::mutex starting_;
  Clock::time_point next_attempt_;
  std::atomic<Worker*> sleepers_{nullptr};  // changed only under `sleeping_`
  std::mutex sleeping_;
};

size_t arena_width() { return static_cast<size_t>(tbb::this_task_arena::max_concurrency()); }

// A loop within a task stays in that task's arena, unless the arena is too wide. So nested loops
// share their team, and a call from a host's task shares the host's workers.
bool stays_in_arena(size_t width) {
  return width == arena_width() && tbb::task::current_context() != nullptr;
}

// A fork may have copied TBB's locks while a worker held them, so the child keeps clear of TBB.
size_t loop_width(size_t wanted) {
  const uint64_t process = platform::process_id();
  uint64_t home = home_process;
  if (home == 0 && home_process.compare_exchange_strong(home, process)) home = process;
  if (home != process) return 1;
  const size_t width = std::min({wanted, usable_processors(), arena_width()});
  if (stays_in_arena(width)) return width;
  using tbb::global_control;
  return std::min(width, global_control::active_value(global_control::max_allowed_parallelism));
}

}  // namespace

size_t usable_processors() {
  static const size_t count =
      std::min(static_cast<size_t>(tbb::info::default_concurrency()), platform::processor_quota());
  return count;
}

void run_tasks(size_t count, size_t threads, FunctionRef<void(size_t)> task) {
  const platform::DefaultX87 x87;  // TBB reads its control word, which springs a pending trap
  const size_t width = loop_width(threads);
  if (width == 1) {
    for (size_t number = 0; number < count; ++number) task(number);
    return;
  }
  ForkOrder order;
  const auto loop = [&] {
    // Isolated, or a host that cancels its own tasks would silently skip some of these.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto run = [&](size_t number) {
      // TBB gives a task the state of whichever thread made the arena.
      const platform::DefaultFloatingPoint state;
      order.run_task(task, number);
    };
    tbb::parallel_for(size_t{0}, count, run, tbb::simple_partitioner(), context);
  };
  if (stays_in_arena(width)) {
    tbb::this_task_arena::isolate(loop);
  } else {
    Workers::instance().run(width, loop);
  }
}

}  // namespace kith::impl
