// The limits of a job object. Wine forgets those that are set, so a stand-in gives the answers.
#include <boost/test/unit_test.hpp>
#include <cstring>

#include "platform/limits.hpp"
#include "platform/windows/system.hpp"

namespace kith::test {
namespace {

using namespace platform;

constexpr size_t mebibyte = size_t{1} << 20;

struct Job {
  Job() { current = this; }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() { current = nullptr; }

  static inline const Job* current = nullptr;
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION memory{};
  // NOLINTNEXTLINE(bugprone-invalid-enum-default-initialization): the system leaves zeros too
  JOBOBJECT_LIMIT_VIOLATION_INFORMATION usage{};
  JOBOBJECT_CPU_RATE_CONTROL_INFORMATION rate{};
};

BOOL WINAPI describe_job(HANDLE, JOBOBJECTINFOCLASS topic, void* to, DWORD size, DWORD*) {
  const auto answer = [&](const auto& information) {
    if (size == sizeof information) std::memcpy(to, &information, size);
    return size == sizeof information;
  };
  const Job* job = Job::current;
  if (job == nullptr) return FALSE;
  if (topic == JobObjectExtendedLimitInformation) return answer(job->memory);
  if (topic == JobObjectLimitViolationInformation) return answer(job->usage);
  return topic == JobObjectCpuRateControlInformation && answer(job->rate);
}

BOOST_AUTO_TEST_CASE(outside_a_job_the_machine_is_the_limit) {
  const HostMemory memory = host_memory();
  BOOST_TEST((0 < memory.available && memory.available < memory.total && memory.total < SIZE_MAX));
  BOOST_TEST(processor_quota() == SIZE_MAX);
}

BOOST_FIXTURE_TEST_CASE(a_jobs_memory_is_limited_for_each_process_or_for_all, Job) {
  memory.ProcessMemoryLimit = 400 * mebibyte;
  memory.JobMemoryLimit = 600 * mebibyte;
  usage.JobMemory = 590 * mebibyte;
  BOOST_TEST(host_memory().total > 600 * mebibyte);

  memory.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY;
  BOOST_TEST(host_memory().total == 400 * mebibyte);
  BOOST_TEST(host_memory().available < 400 * mebibyte);

  memory.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_JOB_MEMORY;
  BOOST_TEST(host_memory().total == 600 * mebibyte);
  BOOST_TEST(host_memory().available == 10 * mebibyte);
  usage.JobMemory = 601 * mebibyte;
  BOOST_TEST(host_memory().available == 0U);
}

BOOST_FIXTURE_TEST_CASE(a_jobs_rate_is_a_share_of_all_processors, Job) {
  const size_t all = GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
  rate.ControlFlags = JOB_OBJECT_CPU_RATE_CONTROL_ENABLE | JOB_OBJECT_CPU_RATE_CONTROL_HARD_CAP;
  rate.CpuRate = 1;
  BOOST_TEST(processor_quota() == 1U);
  rate.CpuRate = 10000;
  BOOST_TEST(processor_quota() == all);

  // A range from all but nothing to half.
  rate.ControlFlags = JOB_OBJECT_CPU_RATE_CONTROL_ENABLE | 0x10;
  rate.CpuRate = 5000 << 16 | 1;
  BOOST_TEST(processor_quota() == (all + 1) / 2);

  rate.ControlFlags = JOB_OBJECT_CPU_RATE_CONTROL_ENABLE | JOB_OBJECT_CPU_RATE_CONTROL_WEIGHT_BASED;
  BOOST_TEST(processor_quota() == SIZE_MAX);
}

}  // namespace
}  // namespace kith::test

// A call into a DLL goes through a pointer of this name, and the linker prefers the program's own.
extern decltype(&QueryInformationJobObject) const job_query asm("__imp_QueryInformationJobObject");
decltype(&QueryInformationJobObject) const job_query = kith::test::describe_job;
