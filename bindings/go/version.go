package kith

import (
	"kith/internal/native"
)

// Version is the C library's version, such as "0.2.0".
func Version() string { return native.Kith_version() }

// TrimMemory gives the system back, at once, the freed memory that the library is keeping for later
// calls, and returns its bytes. That memory also goes back by itself, after about ten seconds.
// Since 0.2.
func TrimMemory() int64 { return int64(native.Kith_trim_memory()) }

// InstructionSet names the vector instructions that a call uses. All give the same answers.
type InstructionSet int32

// The instruction sets.
const (
	InstructionSetAuto     InstructionSet = native.KITH_INSTRUCTION_SET_AUTO // the widest here
	InstructionSetPortable InstructionSet = native.KITH_INSTRUCTION_SET_PORTABLE
	InstructionSetSSE4     InstructionSet = native.KITH_INSTRUCTION_SET_SSE4
	InstructionSetAVX2     InstructionSet = native.KITH_INSTRUCTION_SET_AVX2
	InstructionSetAVX512   InstructionSet = native.KITH_INSTRUCTION_SET_AVX512
	InstructionSetNEON     InstructionSet = native.KITH_INSTRUCTION_SET_NEON
)

// BestInstructionSet is what InstructionSetAuto stands for on this processor.
func BestInstructionSet() InstructionSet {
	return InstructionSet(native.Kith_instruction_set_best())
}

// Supported reports whether this library and processor can run the set.
func (s InstructionSet) Supported() bool {
	return native.Kith_instruction_set_supported(int32(s)) != 0
}

func (s InstructionSet) String() string { return native.Kith_instruction_set_name(int32(s)) }
