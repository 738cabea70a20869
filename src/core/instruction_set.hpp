// The vector instruction sets that kernels are compiled for.
#pragma once

#include <cstdint>
#include <type_traits>

namespace kith::impl {

enum class InstructionSet : int32_t { automatic = 0, portable, sse4, avx2, avx512, neon };

bool is_supported(InstructionSet set) noexcept;
InstructionSet best_instruction_set() noexcept;
const char* name_of(InstructionSet set) noexcept;

/// The version of a kernel for `set`, which must be supported. Versions not compiled are null.
template <class Function>
Function* choose_kernel(InstructionSet set, Function* portable,
                        std::type_identity_t<Function>* const (&vector_versions)[4]) noexcept {
  const int32_t place = static_cast<int32_t>(set) - static_cast<int32_t>(InstructionSet::sse4);
  return place < 0 ? portable : vector_versions[place];
}

}  // namespace kith::impl

/// A pointer to the version of a Highway kernel for one instruction set. Highway's own dispatch
/// is not used because it can only be overridden for the whole process.
#define KITH_KERNEL(set, name)                                               \
  ::kith::impl::choose_kernel(set, HWY_CHOOSE_FALLBACK(name),                \
                              {HWY_CHOOSE_SSE4(name), HWY_CHOOSE_AVX2(name), \
                               HWY_CHOOSE_AVX3(name), HWY_CHOOSE_NEON(name)})
