#include <kith/version.h>

#include "core/instruction_set.hpp"

#define KITH_TEXT(number) #number
#define KITH_VERSION_TEXT(major, minor, patch) \
  KITH_TEXT(major) "." KITH_TEXT(minor) "." KITH_TEXT(patch)

using namespace kith::impl;

static_assert(static_cast<int32_t>(InstructionSet::neon) == KITH_INSTRUCTION_SET_NEON);

const char* kith_version() {
  return KITH_VERSION_TEXT(KITH_VERSION_MAJOR, KITH_VERSION_MINOR, KITH_VERSION_PATCH);
}

int32_t kith_instruction_set_best() { return static_cast<int32_t>(best_instruction_set()); }

int32_t kith_instruction_set_supported(int32_t instruction_set) {
  return is_supported(static_cast<InstructionSet>(instruction_set)) ? 1 : 0;
}

const char* kith_instruction_set_name(int32_t instruction_set) {
  return name_of(static_cast<InstructionSet>(instruction_set));
}
