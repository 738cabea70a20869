package kith;

/**
 * The vector instructions that a call uses. All give the same answers.
 *
 * @since 0.1
 */
public enum InstructionSet {
  /** The widest that this processor runs. */
  AUTO(Native.KITH_INSTRUCTION_SET_AUTO),
  /** Plain code, which runs everywhere. */
  PORTABLE(Native.KITH_INSTRUCTION_SET_PORTABLE),
  /** 128 bits on x86. */
  SSE4(Native.KITH_INSTRUCTION_SET_SSE4),
  /** 256 bits on x86. */
  AVX2(Native.KITH_INSTRUCTION_SET_AVX2),
  /** 512 bits on x86. */
  AVX512(Native.KITH_INSTRUCTION_SET_AVX512),
  /** 128 bits on Arm. */
  NEON(Native.KITH_INSTRUCTION_SET_NEON);

  final int value;

  InstructionSet(int value) {
    this.value = value;
  }

  /** What {@link #AUTO} stands for on this processor. */
  public static InstructionSet best() {
    int best = Native.kith_instruction_set_best();
    for (InstructionSet set : values()) {
      if (set.value == best) {
        return set;
      }
    }
    return AUTO;
  }

  /** Whether this library and processor can run it. */
  public boolean isSupported() {
    return Native.kith_instruction_set_supported(value) != 0;
  }

  /** The name that Kith's messages and its command use, such as "avx2". */
  public String shortName() {
    return Native.kith_instruction_set_name(value);
  }
}
