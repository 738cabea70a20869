#include "core/instruction_set.hpp"

#include <hwy/targets.h>

namespace kith::impl {

bool is_supported(InstructionSet set) noexcept {
  static const int64_t runnable = hwy::SupportedTargets() & HWY_TARGETS;
  switch (set) {
    case InstructionSet::automatic:
    case InstructionSet::portable:
      return true;
    case InstructionSet::sse4:
      return (runnable & HWY_SSE4) != 0;
    case InstructionSet::avx2:
      return (runnable & HWY_AVX2) != 0;
    case InstructionSet::avx512:
      return (runnable & HWY_AVX3) != 0;
    case InstructionSet::neon:
      return (runnable & HWY_NEON) != 0;
  }
  return false;
}

InstructionSet best_instruction_set() noexcept {
  static const InstructionSet best = [] {
    using enum InstructionSet;
    for (const InstructionSet set : {avx512, avx2, sse4, neon}) {
      if (is_supported(set)) return set;
    }
    return portable;
  }();
  return best;
}

const char* name_of(InstructionSet set) noexcept {
  constexpr const char* names[] = {"auto", "portable", "sse4", "avx2", "avx512", "neon"};
  const auto place = static_cast<uint32_t>(set);
  return place < std::size(names) ? names[place] : "unknown";
}

}  // namespace kith::impl
